import { readdir, realpath, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { refusal } from '../contract/errors.ts';
import { groupedBy } from '../contract/lists.ts';
import { listed } from '../contract/wording.ts';
import { sentLinesIn } from '../ingest/sent-orders.ts';
import { type Clues, cluesOf, guessFor, JOURNALS, type Part, partLike, partsOf } from '../kept/parts.ts';
import type { Format } from '../tables/formats.ts';
import type { Blocks } from '../tables/input/bytes.ts';
import { digestOf, startOf, unreadable } from '../tables/input/bytes.ts';
import type { NamedFile } from '../tables/input/open.ts';
import { workbookKindOf } from '../tables/input/signatures.ts';
import type { Mapping } from '../tables/mapping.ts';
import { blocksAt } from './disk.ts';
import { TABLES } from './saved-shop.ts';
import { type DatedFile, datesIn, latestOf, seriesOf, untilToday } from './series.ts';
import type { Settings } from './settings.ts';

/* From the paths on the command line to the files that are read this morning, each with its table. */

/** The start of the name of an answer that the command writes. */
export const ANSWER_PREFIX = 'lotwise-';

interface FoundFile extends DatedFile {
  readonly path: string;
  readonly filename: string;
}

export interface Input extends FoundFile {
  readonly file: NamedFile;
  /** Of its name and its bytes, by which a later morning knows it. Sales have dates for that, so their bytes are spared. */
  readonly fingerprint: string;
  /** Those of the settings that name it, or another file of its series. */
  readonly mappings: readonly Mapping[];
}

export function namedFile(name: string, filename: string, blocks: Blocks): NamedFile {
  const [, ending] = /\.(json|ndjson|jsonl|xlsx)(?:\.gz)?$/.exec(filename.toLowerCase()) ?? [];
  const input = ending === 'jsonl' ? 'ndjson' : ((ending as Format) ?? (workbookKindOf(blocks) ? 'xlsx' : 'csv'));
  return { name, filename, input, charset: undefined, blocks };
}

/** Not what is hidden, an office program's lock, or an answer of ours. Notes are text files too. */
const mayBeTable = (name: string): boolean =>
  !/^[.~]/.test(name) &&
  !name.startsWith(ANSWER_PREFIX) &&
  (/\.(?:csv|tsv|xlsx|xls|ods|parquet)(?:\.gz)?$/i.test(name) ||
    (/\.txt(?:\.gz)?$/i.test(name) && guessFor({ name }, TABLES) !== undefined));

async function isOrderFile(path: string): Promise<boolean> {
  const name = basename(path);
  return /^\d{8}\b/.test(name) && (await sentLinesIn(namedFile('', name, await blocksAt(path)))) !== undefined;
}

/** A folder's own files, and not its subfolders'. The orders in `out` are counted from its notes. */
async function filesAt(paths: readonly string[], out: string | undefined): Promise<Omit<FoundFile, 'namedOn'>[]> {
  const outFolder = out && (await realpath(out).catch(() => undefined));
  const found = new Map<string, Omit<FoundFile, 'namedOn'>>();
  for (const given of paths) {
    const isFolder = (await stat(given).catch(unreadable(given))).isDirectory();
    const names = isFolder ? (await readdir(given).catch(unreadable(given))).filter(mayBeTable).sort() : [];
    for (const path of isFolder ? names.map((name) => join(given, name)) : [given]) {
      const [about, folder] = [await stat(path).catch(unreadable(path)), await realpath(dirname(path))];
      if (about.isDirectory() || (folder === outFolder && (await isOrderFile(path)))) continue;
      found.set(join(folder, basename(path)), { path, filename: basename(path), changedAt: about.mtime });
    }
  }
  return [...found.values()];
}

/** A mapping for yesterday's file holds for today's. */
function mappingsFor(filename: string, all: readonly Mapping[]): Mapping[] {
  const alike = all.filter(({ file }) => file !== undefined && seriesOf(file) === seriesOf(filename));
  const name = alike.some(({ file }) => file === filename) ? filename : alike.at(-1)?.file;
  return alike.filter(({ file }) => file === name).map((mapping) => ({ ...mapping, file: filename }));
}

/** What the settings say of a file's table. */
async function cluesAbout({ path, filename }: FoundFile, { mappings, saved }: Settings): Promise<Clues> {
  const clues = cluesOf(filename, startOf(await blocksAt(path)));
  const mapped = mappingsFor(filename, mappings).flatMap(({ table, skip }) => (table && !skip ? table : []));
  const isWorkbookOfItems = mapped.includes('items') || (mapped.length > 1 && new Set(mapped).size > 1);
  const kept = saved && (partLike(clues, saved.files, TABLES) ?? guessFor(clues, TABLES));
  return { ...clues, said: isWorkbookOfItems ? 'items' : (mapped[0] ?? kept) };
}

async function inputOf(found: FoundFile, part: Part, { mappings }: Settings): Promise<Input> {
  const { path, filename } = found;
  const blocks = await blocksAt(path);
  return {
    ...found,
    file: namedFile(part, filename, blocks),
    fingerprint: digestOf(part === 'sales' ? [] : blocks, filename),
    mappings: mappingsFor(filename, mappings),
  };
}

/** The later ones last. */
export async function inputsAt(paths: readonly string[], settings: Settings, out?: string): Promise<Input[]> {
  const { today, mappings } = settings;
  const isSkipped = (filename: string): boolean =>
    mappingsFor(filename, mappings).some(({ skip, table, sheet }) => skip && !table && !sheet);
  const found = (await filesAt(paths, out)).filter(({ filename }) => !isSkipped(filename));
  const bySeries = groupedBy(found, ({ path, filename }) => join(dirname(path), seriesOf(filename)));
  const allSeries = [...bySeries.values()].map((own) => {
    const dates = datesIn(
      own.map(({ filename }) => filename),
      today,
    );
    return untilToday(
      own.map((file, at) => ({ ...file, namedOn: dates[at] })),
      today,
    );
  });
  const clues = await Promise.all(allSeries.map((own) => cluesAbout(latestOf(own)[0] as FoundFile, settings)));
  const parts = partsOf(clues, TABLES);

  const inputs: Input[] = [];
  for (const [at, series] of allSeries.entries()) {
    const part = parts[at];
    if (!part) throw unknownTable(clues[at]?.name ?? '');
    for (const one of JOURNALS.includes(part) ? series : latestOf(series))
      inputs.push(await inputOf(one, part, settings));
  }
  return inputs.sort((one, other) => (one.namedOn ?? '').localeCompare(other.namedOn ?? ''));
}

function unknownTable(file: string): Error {
  const [example, names] = [JSON.stringify({ file, table: 'sales' }), TABLES.map(({ name }) => name)];
  return refusal(
    'invalid-request',
    `Nothing says which table "${file}" holds. Name the file for it, or add ${example} to mappings in the settings file, or "skip": true in place of the table. The tables are ${listed(names, 'and')}.`,
  );
}
