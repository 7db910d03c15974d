const TAX =
  '(?:\\d+(?:[.,]\\d+)? ?% ?)?(?:vat|(?:sales )?tax(?:es)?|gst|hst|mwst|ust|steuer|tva|iva|btw|impuestos?|tasse)';
const WITHOUT =
  'ex|exc|excl|exkl|exclusive|excluding|excludes|excluded|exclusief|before|pre|net of|without|w o|no|plus|zzgl|ohne|hors|sans|sin|senza|zonder|escl|esclusa|excluido|no incluido';
const WITH =
  'inc|incl|inkl|inclusive|including|includes|included|inclusief|with|after|mit|avec|con|met|inclusa|incluse|compresa|comprise|incluido';

const note = (side: string, word: string, inBrackets: string): RegExp =>
  new RegExp(
    `\\b(?:(?:${side})(?: of)? ?${TAX}|${TAX} (?:${side})|${word})\\b|(?<=[(\\[])(?:${inBrackets})(?=[)\\]])`,
    'i',
  );

const NOTES = [
  ['excluded', note(WITHOUT, 'ht|h t|htva|netto', 'net|neto')],
  ['included', note(WITH, 'ttc|t t c|tvac|brutto|bruto', 'gross')],
] as const;

export type Tax = (typeof NOTES)[number][0];

/** What a header says of tax, as in "Cost (excl. VAT)" or "Prix TTC", and the rest of it. */
export function taxNoteIn(header: string): { tax: Tax; rest: string } | undefined {
  const spaced = header
    .replace(/\bw\/o\b/i, 'without')
    .replace(/(?<=\p{Ll})(?=\p{Lu})(?!St\b)/gu, ' ')
    .replace(/(?<!\d)\.|[\s_-]/g, ' ')
    .replace(/ +/g, ' ');
  const [tax, pattern] = NOTES.find(([, one]) => one.test(spaced)) ?? [];
  return tax && pattern && { tax, rest: spaced.replace(pattern, ' ').replace(/[([][\s,]*[)\]]/, '') };
}
