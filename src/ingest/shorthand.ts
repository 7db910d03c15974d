import { refusal } from '../contract/errors.ts';
import { listed, quoted } from '../contract/wording.ts';
import type { GivenMapping } from '../tables/mapping.ts';
import type { FileLabel } from './mappings.ts';
import type { PurchasingQuery } from './specs/query.ts';
import type { TableInput } from './specs/spec.ts';

/* The settings that stand for mappings. Nothing else reads them. */

/** The items' own columns that stand in for a table. */
const TOTALS = { stock: 'onHand', openOrders: 'onOrder' };
/** `columns[sales.date]` is for the sales; so is a bare `columns[date]`. */
const OF_SALES = [
  'date',
  'quantity',
  'soldOut',
  'location',
  'promotion',
  'markdown',
  'price',
  'amount',
  'daysOutOfStock',
];

/** `sheet` and `tables`, which say where the tables are. `labels` are of the files of the main table, the first of `all`. */
export function placingShorthand(
  { sheet, tables = {} }: Pick<PurchasingQuery, 'sheet' | 'tables'>,
  labels: readonly FileLabel[],
  all: readonly string[],
): GivenMapping[] {
  const [main = ''] = all;
  const lists = new Map<unknown, string[]>();
  for (const [file, list] of Object.entries(tables)) {
    const names = list.split(/[\s,;]+/).filter(Boolean);
    const unknown = names.find((name) => !all.includes(name));
    if (unknown !== undefined)
      throw refusal('invalid-request', `${quoted(unknown)} is no table. Choose from ${listed(all, 'and')}.`, '/tables');
    if (!labels.some((label) => label.file === file))
      throw refusal('invalid-request', `No file of items is named ${quoted(file)}. Check tables[…].`, '/tables');
    lists.set(file, names);
  }
  const withSheet = labels
    .filter(({ file }) => lists.get(file)?.includes(main) ?? true)
    .filter(({ file }, at) => sheet && (at === 0 || lists.has(file)));
  return [
    ...withSheet.map((label) => ({ ...label, table: main, sheet, optional: true })),
    ...[...lists].flatMap(([file, names]) => {
      const columns = Object.entries(TOTALS).flatMap(([table, field]) => (names.includes(table) ? [] : { field }));
      return all.map((table) => ({
        file: String(file),
        table,
        optional: true,
        skip: !names.includes(table),
        ...(table === main && { columns }),
      }));
    }),
  ];
}

/** The other settings, put before the mappings that each of a table's sources has. `all` are the route's tables. */
export function withShorthand<Own extends Pick<TableInput, 'label' | 'mappings'>>(
  query: Pick<
    PurchasingQuery,
    'columns' | 'dates' | 'decimal' | 'percent' | 'overlap' | 'tills' | 'stockOverlap' | 'shelves'
  >,
  table: string,
  sources: readonly Own[],
  all: readonly string[],
): Own[] {
  const { dates, decimal, percent } = query;
  const columns = Object.entries(query.columns ?? {}).flatMap(([key, column]): GivenMapping[] => {
    const named = all.length > 1 ? all.find((name) => key.startsWith(`${name}.`)) : undefined;
    const field = named ? key.slice(named.length + 1) : key;
    if ((named ?? (OF_SALES.includes(key) && all.includes('sales') ? 'sales' : all[0])) !== table) return [];
    return [{ columns: [{ column, field }], ...(field === 'location' && column !== '' && { namesStores: true }) }];
  });
  const isCounted = table === 'stock' || table === 'counts';
  const [overlap, origins = {}] =
    table === 'sales' ? [query.overlap, query.tills] : isCounted ? [query.stockOverlap, query.shelves] : [];
  const said = new Map<unknown, string>(Object.entries(origins));
  return sources.map((source, at) => {
    const { file = '' } = source.label;
    const isFirst = sources.findIndex(({ label }) => label.file === source.label.file) === at;
    const own = isFirst && file ? file : `${file} (${at + 1})`;
    const origin = said.get(file) ?? (overlap && (overlap === 'add' ? own : ''));
    return { ...source, mappings: [{ dates, decimal, percent, origin }, ...columns, ...source.mappings] };
  });
}
