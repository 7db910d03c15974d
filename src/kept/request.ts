import type { SchemaNode } from '../contract/fields.ts';
import type { Mapping } from '../tables/mapping.ts';
import { verbatimCsv } from '../tables/output/csv.ts';
import { assumeSettingOf } from './assumptions.ts';
import { defaultSettings, flatten } from './draft.ts';
import { FILE_TYPES, mediaTypeOf } from './file-types.ts';
import { sentNameOf } from './files.ts';
import { ENTRIES, entriesOf, isFiledLedger } from './ledger-parts.ts';
import { columnMappings, fileMappings } from './mappings.ts';
import { readNumber } from './numbers.ts';
import { orderRecordOf } from './on-order.ts';
import { isAllSetAside, type Part, partsOf, type Tables } from './parts.ts';
import type { Plan } from './plans.ts';
import { planRows } from './plans.ts';
import type { KeptShop } from './shop.ts';
import { tillsOf } from './tills.ts';

/* A shop as the purchasing routes are told it. */

interface FormPart {
  readonly part: Part;
  readonly name: string;
  readonly type: string;
  readonly content: string | Uint8Array<ArrayBuffer>;
}

export interface KeptRequest {
  readonly parts: readonly FormPart[];
  /** They go in the form, since a query has room for few. */
  readonly mappings: readonly Mapping[];
  readonly query: string;
  /** The same as long as the answer would be. */
  readonly key: string;
}

function ownTable(part: Part, rows: readonly (string | undefined)[][]): FormPart {
  return { part, name: `${part}.csv`, type: FILE_TYPES.csv, content: `\uFEFF${verbatimCsv(rows)}` };
}

const JSON_TYPE = 'application/json';

function jsonPart(part: Part, value: object): FormPart {
  return { part, name: `${part}.json`, type: JSON_TYPE, content: JSON.stringify(value) };
}

function plansTable({ plans, settings }: KeptShop, kind: Plan['kind']): FormPart[] {
  const rows = planRows(plans, kind, settings);
  return rows.length > 0 ? [ownTable(`${kind}s`, rows)] : [];
}

/** No share is above 1, so a bare 30 is 30%. */
function shareIn(typed: string): number | string {
  const share = readNumber(typed, 'fraction');
  return share !== undefined && share > 1 && share <= 100 && !typed.includes('%') ? share / 100 : (share ?? typed);
}

function queryOf(shop: KeptShop, schema: SchemaNode): string {
  const {
    columns: _columns,
    assumed: _assumed,
    isSelfService: _said,
    isHoldingAgreed: _agreed,
    defaults,
    daySoldShare = '',
    ...plain
  } = shop.settings;
  return new URLSearchParams([
    ...flatten({
      ...plain,
      stockCountedOn: shop.settings.today,
      daySoldShare: shareIn(daySoldShare),
      assume: assumeSettingOf(shop),
      detail: true,
    }),
    ...defaultSettings(schema, defaults),
  ]).toString();
}

export function requestOf(shop: KeptShop, tables: Tables, schema: SchemaNode): KeptRequest {
  const [partOf, tills] = [partsOf(shop.files, tables), tillsOf(shop, tables)];
  const files = shop.files.flatMap((given, at) => {
    const file = { ...given, till: tills.get(given) };
    const part = partOf[at] ?? '';
    return !part || isFiledLedger(file) || isAllSetAside(file, part) ? [] : { file, part, name: sentNameOf(file) };
  });
  const own = [
    // On a first morning the page knows of no orders, which is not to say that there are none.
    ...(shop.round || shop.onOrder.length > 0 ? [jsonPart('orderRecord', orderRecordOf(shop, tables))] : []),
    jsonPart(ENTRIES, entriesOf(shop)),
    ...plansTable(shop, 'event'),
    ...plansTable(shop, 'promotion'),
  ];
  const mappings = [
    ...columnMappings(shop.settings),
    ...files.flatMap(({ file, part }) => fileMappings(file, part, tables)),
  ];
  const query = queryOf(shop, schema);
  const filed = shop.files.filter(isFiledLedger);
  return {
    mappings,
    query,
    parts: [
      ...files.map(({ file, part, name }) => ({ part, name, type: mediaTypeOf(file), content: file.content })),
      ...filed.map(({ id, content }) => ({ part: ENTRIES, name: `${id}.json`, type: JSON_TYPE, content })),
      ...own,
    ],
    key: JSON.stringify([query, mappings, files.map(({ part, name }) => [part, name]), filed.length, own]),
  };
}
