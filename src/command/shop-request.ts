import { refusal } from '../contract/errors.ts';
import { jsonIn } from '../ingest/json/document.ts';
import { RECORD_PART } from '../ingest/read.ts';
import type { PurchasingQuery } from '../ingest/specs/query.ts';
import type { Job, Upload } from '../jobs/job.ts';
import { withTableRead } from '../kept/files.ts';
import { isFiledLedger } from '../kept/ledger-parts.ts';
import { JOURNALS, undatedName } from '../kept/parts.ts';
import type { KeptRequest } from '../kept/request.ts';
import type { KeptShop } from '../kept/shop.ts';
import { ENTRIES_PART } from '../shop/entries.ts';
import type { OrderRecord } from '../shop/open-lines.ts';
import type { Mapping } from '../tables/mapping.ts';
import { type Input, inputsAt, namedFile } from './inputs.ts';
import { requestOfSaved } from './saved-shop.ts';
import { seriesOf } from './series.ts';
import { queryFor, type Settings } from './settings.ts';

/** A shop's files and settings as a purchasing route takes them, but for the record of its orders. */
export interface ShopUpload extends Pick<Upload<PurchasingQuery>, 'files' | 'query'> {
  readonly inputs: readonly Input[];
  /** That of a saved shop; and once it has been read, of a JSON body. */
  readonly record: OrderRecord | undefined;
}

const hasPart = (inputs: readonly Input[], part: string): boolean => inputs.some(({ file }) => file.name === part);

/** Beside new items, only a saved shop's settings, plans, orders and ledger count. Else its files fill in what is not given. */
function savedBeside(shop: KeptShop, inputs: readonly Input[]): KeptRequest {
  const renewed = inputs.map(({ file }) => file.name).filter((part) => !JOURNALS.includes(part));
  const kept = hasPart(inputs, 'items') ? shop.files.filter(isFiledLedger) : shop.files;
  const files = kept.map((file) => renewed.reduce((own, part) => withTableRead(own, part, false), file));
  return requestOfSaved({ ...shop, files });
}

/** A route lets a file take the place of a workbook's sheet. In a folder, each day's sales add to the workbook's. */
function joinedSheets({ file, filename }: Input, inputs: readonly Input[]): Mapping[] {
  const tables = JOURNALS.filter((part) => hasPart(inputs, part));
  if (file.name !== 'items' || file.input !== 'xlsx' || tables.length === 0) return [];
  return ['items', ...tables].map((table) => ({ file: filename, table, optional: true }));
}

/** The settings' own, with those for a file under the name that it has today. */
export function mappingsOf(inputs: readonly Input[], { mappings }: Settings): Mapping[] {
  const isPlaced = (file: string): boolean => inputs.some(({ filename }) => seriesOf(filename) === seriesOf(file));
  const byName = new Map(inputs.map(({ filename, mappings: own }) => [filename, own]));
  return [
    ...mappings.filter(({ file, skip, optional }) => file === undefined || !(skip || optional || isPlaced(file))),
    ...[...byName.values()].flat(),
  ];
}

/** Where tills are added up, the files of one series are of one till, and its days count once. */
function tillsIn(inputs: readonly Input[], { overlap, tills = {} }: PurchasingQuery): Mapping[] {
  const isAlone = ({ filename }: Input): boolean => inputs.filter((one) => one.filename === filename).length === 1;
  return inputs
    .filter((one) => overlap === 'add' && one.file.name === 'sales' && !(one.filename in tills) && isAlone(one))
    .map(({ filename }) => ({ file: filename, origin: undatedName({ name: filename }) }));
}

export async function shopUploadFor(
  job: Job,
  paths: readonly string[],
  settings: Settings,
  out: string | undefined,
): Promise<ShopUpload> {
  const inputs = await inputsAt(paths, settings, out);
  const saved = settings.saved && savedBeside(settings.saved, inputs);
  const kept = (saved?.parts ?? []).map(({ part, name, content }) =>
    namedFile(part, name, [Uint8Array.from(Buffer.from(content))]),
  );
  const all = [...kept.filter(({ name }) => name !== RECORD_PART), ...inputs.map(({ file }) => file)].sort(
    (one, other) => Number(one.name === ENTRIES_PART) - Number(other.name === ENTRIES_PART),
  );
  const [first, ...others] = all;
  if (!first || !all.some(({ name }) => name === 'items'))
    throw refusal('invalid-request', 'No file lists the items. Give a workbook, or a file such as items.csv.');
  const mappings = [
    ...(saved?.mappings ?? []),
    ...inputs.flatMap((input) => joinedSheets(input, inputs)),
    ...tillsIn(inputs, queryFor(job, settings)),
    ...mappingsOf(inputs, settings),
  ];
  const recorded = kept.find(({ name }) => name === RECORD_PART);
  return {
    inputs,
    files: [first, ...others],
    query: queryFor(job, settings, mappings),
    record: recorded && (jsonIn(recorded) as OrderRecord),
  };
}
