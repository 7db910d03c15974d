import { groupedBy } from '../contract/lists.ts';
import { dateAfter } from './dates.ts';
import { checksumOf } from './format.ts';
import { undatedName } from './parts.ts';
import type { Found, ShopFile } from './shop-file.ts';

/* A file of sales for each day and store would pass a form's limit of parts in a year. So old ones are joined, line for line. */

/** Until then, a file may be mended or removed by itself. */
const DAYS_APART = 14;
const FEWEST_JOINED = 14;
const NEWLINE = 10;

type Span = Found & { readonly firstDate: string; readonly lastDate: string };

function spanOf({ found, setAside }: ShopFile): Span | undefined {
  const sales = setAside.includes('sales') ? undefined : found.find(({ table }) => table === 'sales');
  return sales?.firstDate && sales.lastDate ? (sales as Span) : undefined;
}

const overlap = (one: Span, other: Span): boolean => one.firstDate <= other.lastDate && other.firstDate <= one.lastDate;

/** The same for files that can be joined: text in one encoding, with no open quote that would swallow the next file's rows. */
function kindOf(file: ShopFile): string | undefined {
  const { header, content, said, found, unsettled, store, till } = file;
  const isPlain = header && said === 'sales' && found.length === 1 && !unsettled && !content.includes(0);
  const text = isPlain ? new TextDecoder().decode(content) : '';
  if (!text.includes('\n') || text.split('"').length % 2 === 0) return undefined;
  const isUtf8 = !text.includes('\uFFFD');
  return JSON.stringify([undatedName(file), header, store, till, isUtf8]);
}

const rowsOf = ({ content }: ShopFile): Uint8Array => content.subarray(content.indexOf(NEWLINE) + 1);

/** Under a title, each file would bring its header along as a row. */
function sharesRows(files: readonly ShopFile[]): boolean {
  const starts = files.flatMap((file) => new TextDecoder().decode(rowsOf(file).subarray(0, 2000)).split('\n', 10));
  const rows = starts.filter((row) => row.trim() !== '');
  return [...groupedBy(rows, (row) => row).values()].some(({ length }) => length >= files.length);
}

function joined(files: readonly ShopFile[]): ShopFile {
  const [first, last] = [files[0], files.at(-1)] as [ShopFile, ShopFile];
  const pieces = [first.content, ...files.slice(1).map(rowsOf)].map((piece) =>
    piece.at(-1) === NEWLINE ? piece.subarray(0, -1) : piece,
  );
  const content = new Uint8Array(pieces.reduce((size, { length }) => size + length + 1, 0)).fill(NEWLINE);
  let end = 0;
  for (const piece of pieces) {
    content.set(piece, end);
    end += piece.length + 1;
  }
  const spans = files.map(spanOf) as Span[];
  const dates = spans.flatMap(({ firstDate, lastDate }) => [firstDate, lastDate]).sort();
  const found = [{ ...(spans[0] as Span), firstDate: dates[0], lastDate: dates.at(-1) }];
  return { ...last, id: `${last.id}j`, content, checksum: checksumOf(content), found, joins: files.length };
}

/** Only files whose days no other file corrects, since of two that have a day the later counts. */
export function withOldSalesJoined(files: readonly ShopFile[], morning: string): readonly ShopFile[] {
  const lastDay = dateAfter(morning, -DAYS_APART);
  const old = files.filter((file) => file.day <= lastDay && !file.joins && spanOf(file));
  if (old.length < FEWEST_JOINED) return files;
  const seriesOf = (file: ShopFile): string => JSON.stringify([undatedName(file), file.store, file.till]);
  const series = groupedBy(files.filter(spanOf), seriesOf);
  // Another store or till sends its own files day after day. A correction comes alone.
  const mayCorrect = (other: ShopFile, file: ShopFile): boolean =>
    seriesOf(other) === seriesOf(file) || (series.get(seriesOf(other))?.length ?? 0) < DAYS_APART / 2;
  const standsAlone = (file: ShopFile): boolean =>
    !files.some((other) => {
      const span = other !== file && spanOf(other);
      return span && overlap(span, spanOf(file) as Span) && mayCorrect(other, file);
    });
  const groups = [...groupedBy(old.filter(standsAlone), kindOf)].flatMap(([kind, own]) =>
    kind && own.length >= FEWEST_JOINED && !sharesRows(own) ? [own] : [],
  );
  const gone = new Set(groups.flat());
  const inPlaceOf = new Map(groups.map((own) => [own.at(-1), joined(own)]));
  return files.flatMap((file) => inPlaceOf.get(file) ?? (gone.has(file) ? [] : file));
}
