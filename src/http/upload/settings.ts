import type { FastifyRequest } from 'fastify';
import { refusal } from '../../contract/errors.ts';
import { quoted } from '../../contract/wording.ts';
import type { Received } from './receive.ts';

/** Their keys are a file's name or an item's id, and no path. */
const KEYED_BY_USER = ['tables', 'tills', 'shelves', 'quantities'];
const GROUPS = ['defaults', 'columns', 'buyer', 'markdown', ...KEYED_BY_USER];

/** The query's settings and a form's. */
export function settingsIn({ query }: FastifyRequest, { settings }: Received): object {
  const fromQuery = Object.entries(query as Record<string, string | string[]>).flatMap(([key, values]) =>
    [values].flat().map((value) => [key, value] as const),
  );
  return nestedSettings([...fromQuery, ...settings]);
}

/** With `defaults[shortage.maxDays]` and `defaults[shortage][maxDays]` alike nested. */
export function nestedSettings(settings: Iterable<readonly [name: string, value: string]>): object {
  const seen = new Set<string>();
  const groups = new Map(GROUPS.map((group): [string, [string, string][]] => [group, []]));
  const plain: [string, unknown][] = [];
  for (const [key, value] of settings) {
    if (seen.has(key)) throw refusal('invalid-request', `${quoted(key)} is given twice. Keep one.`);
    seen.add(key);
    const [, group = '', name = ''] = /^(\w+)\[(.+)\]$/s.exec(key) ?? [];
    if (groups.has(group))
      groups.get(group)?.push([KEYED_BY_USER.includes(group) ? name : name.replaceAll('][', '.'), value]);
    else plain.push([key, value]);
  }
  const nested = [...groups].filter(([, entries]) => entries.length > 0);
  return Object.fromEntries([...nested.map(([group, entries]) => [group, Object.fromEntries(entries)]), ...plain]);
}
