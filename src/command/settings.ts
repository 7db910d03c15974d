import { Type } from 'typebox';
import { type Bag, isBag } from '../contract/bag.ts';
import { dayOf } from '../contract/dates.ts';
import { refusal } from '../contract/errors.ts';
import { closed } from '../contract/fields.ts';
import { checkFor } from '../contract/validation.ts';
import { quoted } from '../contract/wording.ts';
import { nestedSettings } from '../http/upload/settings.ts';
import type { Job } from '../jobs/job.ts';
import { jobs } from '../jobs/registry.ts';
import { localToday } from '../kept/dates.ts';
import { asDraft, defaultSettings } from '../kept/draft.ts';
import type { KeptShop } from '../kept/shop.ts';
import { type Mapping, SentMapping } from '../tables/mapping.ts';
import { jsonAt } from './disk.ts';
import type { SettingOptions } from './options.ts';
import { savedShopOn, settingsOfSaved } from './saved-shop.ts';

/** The settings file and the command line together. */
export interface Settings {
  readonly today: string;
  /** Those of the file, by their names in a query. A job takes the ones that it knows. */
  readonly ofFile: ReadonlyMap<string, string>;
  /** Those of the command line, which win, and which the job must know. */
  readonly ofLine: ReadonlyMap<string, string>;
  readonly mappings: readonly Mapping[];
  /** The file's `sync`, which is for a connector and not for the request. */
  readonly sync?: unknown;
  /** Where the file is a shop that the page saved: that shop, on this morning. */
  readonly saved?: KeptShop;
}

type Entry = [name: string, text: string];

const checkMappings = checkFor<{ mappings: Mapping[] }>(closed({ mappings: Type.Array(SentMapping) }));

function entriesOf(name: string, value: unknown): Entry[] {
  if (value === null) return [];
  if (name === 'defaults' && isBag(value)) return defaultSettings({}, asDraft(value));
  if (isBag(value)) return Object.entries(value).flatMap(([key, inner]) => entriesOf(`${name}[${key}]`, inner));
  return [[name, String(value)]];
}

function entryIn(text: string): Entry {
  const [, name, value = ''] = /^(\w+(?:\[.*?\])?)=(.*)$/s.exec(text) ?? [];
  if (name === 'mappings') throw refusal('invalid-request', 'mappings go into the file of --settings.');
  if (name) return [name, value];
  throw refusal('invalid-request', `--set takes name=value, as in --set holidays=GB, not ${quoted(text)}.`);
}

export async function settingsFrom(options: SettingOptions): Promise<Settings> {
  const file: Bag = options.settings === undefined ? {} : await jsonAt(options.settings);
  const isSaved = 'format' in file && 'shop' in file;
  const ofLine = new Map(options.set?.map(entryIn));
  const today = options.today ?? ofLine.get('today') ?? localToday();
  if (Number.isNaN(dayOf(today)))
    throw refusal('invalid-request', `--today must be a date such as 2027-01-04, not ${quoted(today)}.`);
  if ('today' in file)
    throw refusal('invalid-request', 'A settings file holds for every morning. Leave today out, and give --today.');

  const saved = isSaved ? savedShopOn(today, file, options.settings as string) : undefined;
  const { mappings = [], sync, ...rest } = saved ? {} : file;
  const ofFile = new Map(saved ? settingsOfSaved(saved) : Object.entries(rest).flatMap((entry) => entriesOf(...entry)));
  ofFile.set('today', today);
  ofLine.delete('today');
  const assumed = [ofFile.get('assume'), ofLine.get('assume'), ...(options.assume ?? [])].filter(Boolean);
  ofLine.delete('assume');
  if (assumed.length > 0) ofFile.set('assume', assumed.join());
  return { today, ofFile, ofLine, ...checkMappings({ mappings }), sync, saved };
}

const takes = ({ route }: Job, name: string): boolean =>
  Object.hasOwn(route.query.properties, name.split('[', 1)[0] as string);

/** The query of a job's route. One file serves all jobs, so what only others take is left out. `mappings` are for files. */
export function queryFor<Query extends object>(
  job: Job,
  { ofFile, ofLine }: Settings,
  mappings: readonly Mapping[] = [],
): Query {
  const own = [...ofFile].filter(([name]) => takes(job, name) || !jobs.some((other) => takes(other, name)));
  const entries = new Map([...own, ...ofLine]);
  if (mappings.length > 0) entries.set('mappings', JSON.stringify(mappings));
  return checkFor<Query>(job.route.query, 'text')(nestedSettings(entries));
}
