/** A long number as a spreadsheet saves it, such as 5.01235E+12. Many ids have then become one. */
export const isRoundedId = (id: string): boolean =>
  id.length < 20 && id.includes('+') && /^\d(?:[.,]\d+)?e\+\d+$/i.test(id);
