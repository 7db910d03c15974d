import { tidy } from '../../numerics/tidy.ts';
import { unitsIn } from '../../shop/records.ts';
import { type Cell, textOf } from '../../tables/cell.ts';
import type { Heading } from '../../tables/columns/column.ts';
import { isRoundedId } from '../../tables/ids.ts';
import { remembering } from '../../tables/remember.ts';
import { keyOf } from '../../tables/words.ts';
import type { DatedLayout } from './layout.ts';

/* Which item a row of sales is of. */

export interface ItemNames {
  /** Empty if the row has none that can be used. */
  readonly id: string;
  /** By the other columns that could be the id. */
  readonly aliases: readonly string[];
  readonly variant: string;
  readonly unit: string;
}

/** All that a row's names say. */
export interface RowNames extends ItemNames {
  /** As it stands in the column of ids. */
  readonly code: string;
  /** The same for all rows of one item, variant and unit. */
  readonly key: string;
  /** Where a name is marked as void or refunded: the names without that mark. */
  readonly unmarked: RowNames | undefined;
  /** It starts with a count, as "2× Bun" does. */
  readonly mayBeList: boolean;
}

/** The name of the one item of a table that has no column for it. */
const ONLY_ITEM = 'item';
/** Each variant has a code of its own. */
const OF_VARIANT = /sku|barcode|ean|gtin|upc|plu|defaultcode|reference/;
const UNDONE =
  /\s*[([]\s*(?:void(?:ed)?|cancell?ed|refund(?:ed)?|storn(?:o|iert)|annul[ée]e?)\s*[)\]]\s*|^void(?:ed)?\s*[:-]\s*|\s+-\s+void(?:ed)?$/iu;
const COUNTED = /^(\d{1,6})\s*(?:×|[xX]\s)\s*(.+)$/;
const LONGEST_LIST = 5000;
/** Two control characters, which no cell has. */
const JOINT = '\u001f\u001e';

/** "Size:Small,Colour:Red" is the variant "Small Red". */
const withoutLabels = (variant: string): string =>
  variant.includes(':')
    ? variant
        .slice(0, LONGEST_LIST)
        .split(/[,;|]/)
        .map((part) => part.slice(part.indexOf(':') + 1).trim())
        .join(' ')
    : variant;

export function rowNames({ id, aliases, variant, unit }: ItemNames, code = id, unmarked?: RowNames): RowNames {
  const key = variant || unit ? [id, variant, unit].join('\n') : id;
  return { id, aliases, variant, unit, code, key, unmarked, mayBeList: COUNTED.test(id) };
}

/** Returns what reads a row's names. A code that is missing or rounded gives way to the name. */
export function namesReaderFor(layout: DatedLayout): (cells: readonly Cell[]) => RowNames {
  const { id: idColumn, otherIds, quantityUnit } = layout;
  const isOfVariant = OF_VARIANT.test(keyOf(idColumn?.header ?? ''));
  const columns = [idColumn, ...otherIds, layout.variant, layout.unit, layout.factor].filter(
    (one) => one !== undefined,
  );
  const namesOf = (texts: readonly string[]): RowNames => {
    const textIn = (column: Heading | undefined): string => (column && texts[columns.indexOf(column)]?.trim()) ?? '';
    const code = idColumn ? textIn(idColumn) : ONLY_ITEM;
    const aliases = otherIds.map(textIn).filter((alias) => alias !== '');
    const hasCode = code !== '' && !isRoundedId(code);
    const names = {
      id: hasCode ? code : (aliases[0] ?? ''),
      aliases,
      variant: hasCode && isOfVariant ? '' : withoutLabels(textIn(layout.variant)),
      // A row's own factor gives single units.
      unit: textIn(layout.factor) ? '' : textIn(layout.unit) || quantityUnit,
    };
    const id = withoutUndone(names.id) ?? (aliases.some(withoutUndone) ? names.id : undefined);
    return rowNames(names, code, id === undefined ? undefined : rowNames({ ...names, id }));
  };
  const known = remembering((joined: string) => {
    const texts = joined.split(JOINT);
    return { texts, names: namesOf(texts) };
  });
  // As a rule the id tells the rest, and then the cells need only be compared with those that it had last.
  const lastWith = remembering((_first: string): { texts?: string[]; names?: RowNames } => ({}));
  return (cells) => {
    const last = lastWith(textOf(cells[columns[0]?.index ?? -1]));
    let same = 1;
    while (same < columns.length && last.texts?.[same] === textOf(cells[(columns[same] as Heading).index])) same++;
    if (!last.names || same < columns.length)
      Object.assign(last, known(columns.map(({ index }) => textOf(cells[index])).join(JOINT)));
    return last.names as RowNames;
  };
}

/** The name without its mark, if it is marked as void or refunded. */
export function withoutUndone(name: string): string | undefined {
  return /[)\]:-]/.test(name) && UNDONE.test(name) ? name.replace(UNDONE, ' ').trim() : undefined;
}

/** So many first rows with a count before each name, equal to their quantity, are no coincidence. */
const LEAST_LISTS = 3;

type Listed = { id: string; quantity: number }[];

function listIn(name: string): Listed | undefined {
  if (name.length > LONGEST_LIST || !COUNTED.test(name)) return undefined;
  return name.split(/\s*[,;+|\n]\s*(?=\d{1,6}\s*(?:×|[xX]\s))/).map((part) => {
    const [, count, id = ''] = COUNTED.exec(part) ?? [];
    return { id: id.trim(), quantity: Number(count) };
  });
}

/**
 * Returns what reads the items of a cell such as "2× Bun, 3× Tart". `total` is the row's quantity, which tells them from
 * "4 x 125 g"; in a column that is all such lists, it is what is left after refunds.
 */
export function listReaderFor({
  id,
  quantities: [column],
}: DatedLayout): (name: string, total: number | undefined) => Listed | undefined {
  const names = id?.samples.map(textOf) ?? [];
  const agreeing = names.filter(
    (name, at) => unitsIn(listIn(name)) === Number(textOf(column?.samples[at])) && listIn(name),
  );
  const isOfLists = agreeing.length >= Math.max(LEAST_LISTS, names.length / 2) && names.every(listIn);
  return (name, total) => {
    const items = listIn(name);
    if (!items) return undefined;
    const sum = unitsIn(items);
    if (isOfLists && total !== undefined && total < sum)
      return items.map((item) => ({ ...item, quantity: tidy((item.quantity * total) / sum) }));
    const isSize = !isOfLists && items.length === 1 && /^\d/.test(items[0]?.id ?? '');
    return !isSize && sum === (total ?? sum) ? items : undefined;
  };
}
