const LONGEST_QUOTE = 60;

function withThousands(digits: string): string {
  const point = digits.indexOf('.');
  let text = digits;
  const start = digits.startsWith('-') ? 1 : 0;
  for (let at = (point < 0 ? digits.length : point) - 3; at > start; at -= 3) {
    text = `${text.slice(0, at)},${text.slice(at)}`;
  }
  return text;
}

/** A number for a sentence: whole from 100 up, three significant digits below. Intl would cost more than a solve. */
export function rounded(value: number): string {
  const size = Math.abs(value);
  if (size < 1 || size >= 1e15) return String(Number(value.toPrecision(3)));
  const shift = size >= 100 ? 1 : size >= 10 ? 10 : 100;
  return withThousands(String(Math.round(value * shift) / shift));
}

/** A number that someone will type into an order: as it stands if it is short, else to two decimals. */
export function precise(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e15) return rounded(value);
  if (Math.round(value * 1e4) / 1e4 === value) return withThousands(String(value));
  return size < 1 ? rounded(value) : withThousands(String(Math.round(value * 100) / 100));
}

/** "1 day", "11.9 days". */
export function counted(number: string, noun: string): string {
  return number === '1' ? `1 ${noun}` : `${number} ${noun}s`;
}

/** A caller's own text inside a message: quoted, on one line, and cut short. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
}

/** "a, b or c". */
export function listed(words: readonly string[], conjunction: 'and' | 'or'): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}` : words.join('');
}

/** "a, b and 7 more". */
export function someOf(words: readonly string[], most = 5): string {
  return listed(words.length > most ? [...words.slice(0, most), `${words.length - most} more`] : words, 'and');
}

/** "97%", with decimals only where whole numbers would say all or nothing. */
export function percent(share: number): string {
  const nearEdge = Math.min(share, 1 - share);
  const decimals = nearEdge < 5e-5 ? 0 : nearEdge < 0.002 ? 2 : nearEdge < 0.02 ? 1 : 0;
  return `${Number((100 * share).toFixed(decimals))}%`;
}

/** Ends the header of each column that the page adds to a catalogue for people to read. */
export const LABELLED_MARK = ' (lotwise)';
