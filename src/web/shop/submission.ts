import type { SchemaNode } from '../../contract/fields.ts';
import type { Tables } from '../../kept/parts.ts';
import { type KeptRequest, requestOf } from '../../kept/request.ts';
import type { KeptShop } from '../../kept/shop.ts';
import type { Api } from '../api.ts';

export interface Submission extends KeptRequest {
  readonly api: Api;
}

/** What the page's own tables are called in a message. */
export const OWN_NAMES: Readonly<Record<string, string>> = {
  'events.csv': 'the events that you added',
  'promotions.csv': 'the promotions that you added',
};

export function submissionOf(api: Api, shop: KeptShop, tables: Tables, schema: SchemaNode): Submission {
  return { api, ...requestOf(shop, tables, schema) };
}

/** The same shop, asked about in another way. An undefined setting stays as it was. */
export function narrowed(submission: Submission, settings: Record<string, string | number | undefined>): Submission {
  const query = new URLSearchParams(submission.query);
  for (const [name, value] of Object.entries(settings)) if (value !== undefined) query.set(name, String(value));
  return { ...submission, query: query.toString(), key: `${submission.key} ${query}` };
}

export function formOf({ parts, mappings }: Submission): FormData {
  const form = new FormData();
  form.append('mappings', JSON.stringify(mappings));
  for (const { part, name, type, content } of parts) form.append(part, new File([content], name, { type }));
  return form;
}
