/* What a person sees. The answer goes to stdout, and all else to stderr. */

/** A terminal would obey these, or reorder the text around them. */
const UNSAFE = /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;
/** In characters: a file's name fits. */
const LONGEST_CELL = 72;

export const safe = (text: string): string => text.replace(UNSAFE, ' ');

export function print(...lines: string[]): void {
  clearProgress();
  for (const line of lines) console.log(safe(line));
}

export function warn(...lines: string[]): void {
  clearProgress();
  for (const line of lines) console.error(safe(line));
}

export function printJson(value: unknown): void {
  clearProgress();
  console.log(JSON.stringify(value));
}

/** The first row is the header. Columns that are empty below it are left out. */
export function printTable(rows: readonly (readonly (string | number | undefined)[])[]): void {
  const shortened = (text: string): string =>
    text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL - 1)}…` : text;
  const [header = [], ...body] = rows.map((row) => row.map((cell) => shortened(String(cell ?? ''))));
  const columns = header.flatMap((title, at) => {
    const width = body.reduce((most, row) => Math.max(most, row[at]?.length ?? 0), 0);
    return width > 0 ? { at, width: Math.max(width, title.length) } : [];
  });
  const lineOf = (row: readonly string[]): string =>
    columns.map(({ at, width }) => (row[at] ?? '').padEnd(width)).join('  ');
  if (body.length > 0) for (const row of [header, ...body]) print(lineOf(row).trimEnd());
}

/** The percentage on the terminal's last line, if there is one. */
let shown: number | undefined;

export function showProgress(done: number, total: number): void {
  const percent = Math.min(Math.floor((100 * done) / total), 100);
  if (!process.stderr.isTTY || percent === shown) return;
  process.stderr.write(`\rWorking: ${percent}%`);
  shown = percent;
}

export function clearProgress(): void {
  if (shown !== undefined) process.stderr.write('\r\x1b[K');
  shown = undefined;
}
