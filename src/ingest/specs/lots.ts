import type { Verdict } from '../../contract/column-names.ts';
import { doubt } from '../../contract/doubts.ts';
import { unlessRefused } from '../../contract/errors.ts';
import { advice, advised, setting } from '../../contract/message.ts';
import { type Warning, warning } from '../../contract/warnings.ts';
import { precise, quoted } from '../../contract/wording.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { tidy } from '../../numerics/tidy.ts';
import { areFarApart } from '../../tables/columns/doubts.ts';
import { fitsLoosely, senseOf } from '../../tables/columns/phrases.ts';
import { keyOf } from '../../tables/words.ts';
import { converterFor } from '../units.ts';
import { OTHER_IDS } from './columns.ts';
import { heldBackOf } from './held-back.ts';
import { boughtIn } from './purchase-units.ts';
import type { ItemRecord, LotRecord, Note, RowSource, Status } from './record.ts';
import { inTable, unitOf } from './record.ts';
import type { RecordTable } from './record-table.ts';
import type { Table } from './spec.ts';
import { headerOf } from './spec.ts';

/* Which rows of a table of quantities count, and for how many of the item's units. */

/** A row that counts. */
export interface CountedRow {
  /** In the item's units. */
  readonly quantity: number;
  /** Likewise: what its order asked for, and what has come of an order with a reference. */
  readonly ordered?: number;
  readonly received?: number;
  readonly fields: Partial<LotRecord['fields']>;
  readonly source: RowSource;
}

/** What sets one table of lots apart from the others. */
export interface LotRules {
  readonly name: string;
  /** A row of 0 says something, and so its status matters. */
  readonly hasEmptyRows?: boolean;
  /** A lone row with no quantity is then the same as no row. */
  readonly mayBeBlank?: boolean;
  /** Where a row's other cells bear on what its status means. */
  verdictOf?(status: Status, fields: LotRecord['fields']): Verdict;
  /** A last look at an item's rows together. */
  settle?(rows: readonly CountedRow[], note: Note): readonly CountedRow[];
}

/** Quantity columns that are already net of what has come; or already in the item's own unit. */
const IS_NET = { saying: /open|outstanding|remaining|pending|incoming|onorder|backorder|balance|due|left/ };
const IS_BASE = /base|stock/;

export const isNet = (header: string): boolean => fitsLoosely(IS_NET, senseOf(header));

/** Drops, in place, what the quantity's own header makes beside the point. */
export function withoutSpentFields(table: Table<LotRecord>): Table<LotRecord> {
  const header = keyOf(headerOf(table, 'quantity'));
  const unit = keyOf(table.mapping.columns?.find(({ field }) => field === 'quantity')?.unit ?? 'units');
  // A mapping may know of a unit that the header does not name.
  const isPlain = unit === 'units' || header.includes(unit);
  const isBase = IS_BASE.test(header) && isPlain && !/cases?$|packs?$|box(?:es)?$|cartons?$/.test(header);
  const isOutstanding = isNet(headerOf(table, 'quantity'));
  const inRowsUnit = (['received', 'ordered'] as const).filter(
    (field) => isBase && headerOf(table, field) && !IS_BASE.test(keyOf(headerOf(table, field))),
  );
  for (const { fields } of table.rows) {
    const { conversionFactor: factor } = fields;
    for (const field of inRowsUnit) fields[field] &&= fields[field] * (factor ?? 1);
    if (isOutstanding) Object.assign(fields, { netOf: fields.received ?? Infinity, received: undefined });
    if (isOutstanding) fields.cancelled = undefined;
    if (!isBase) continue;
    // Beside a factor, the unit is that of the quantity as it was ordered.
    if (factor !== undefined || /base|^stock(?:qty|quantity)$|stockuom/.test(header)) fields.unit = undefined;
    fields.conversionFactor = undefined;
  }
  return table;
}

/** Whether its statuses and its type let a row count. */
function isCounted(rules: LotRules, fields: LotRecord['fields'], quantity: number, note: Note): boolean {
  const marks = (['status', 'lineStatus', 'documentType'] as const).flatMap((field) => {
    const status = fields[field];
    return status ? { field, ...status, verdict: rules.verdictOf?.(status, fields) ?? status.verdict } : [];
  });
  const bar = marks.find(({ verdict }) => verdict === 'excluded' || (verdict === 'return' && quantity > 0));
  if (bar) {
    const wayOut = advice`If they should be, add ${setting(`columns[${rules.name}.${bar.field}]`, '')}.`;
    note(warning('rows-left-out', advised(`Rows marked ${quoted(bar.text)} were not counted.`, wayOut)));
    return false;
  }
  for (const { field, text, verdict } of marks) {
    const subject = `Rows are marked ${quoted(text)}`;
    const wayOut = advice`Remove those that do not count, say what it means in a mapping, or count all with ${setting(`columns[${rules.name}.${field}]`, '')}.`;
    if (verdict === 'doubtful') note(doubt('order-unconfirmed', advised(`${subject}, and so may not come.`, wayOut)));
    if (verdict === 'unknown')
      note(doubt('status-unknown', advised(`${subject}, and that status is not known.`, wayOut)));
  }
  return true;
}

/** Gives the item's units in one of a row's, or in one of `unit`. */
function factorsFor({ name }: LotRules, all: readonly LotRecord[], item: ItemRecord, notes: Warning[]) {
  const note: Note = (said) => void notes.push(inTable(name, said));
  const factorOf = converterFor(
    all.map((row) => row.fields.unit),
    unitOf(item),
    name,
    notes,
  );
  return (fields: LotRecord['fields'], unit?: string): number => {
    const packSize = fields.packSize || undefined;
    if (unit) return factorOf(unit, packSize);
    return (
      fields.conversionFactor ?? (fields.lacksUnit ? boughtIn(fields, item, note) : factorOf(fields.unit, packSize))
    );
  };
}

export function countedRows(
  rules: LotRules,
  all: readonly LotRecord[],
  item: ItemRecord,
  notes: Warning[],
): readonly CountedRow[] {
  const note: Note = (said) => void notes.push(inTable(rules.name, said));
  // Each store counts on its own day.
  const latest = new Map<string | undefined, string>();
  for (const { location, countedOn = '' } of all.map(({ fields }) => fields))
    if (countedOn > (latest.get(location) ?? '')) latest.set(location, countedOn);
  const factorOf = factorsFor(rules, all, item, notes);
  const quietFactorOf = factorsFor(rules, all, item, []);
  // What has come of a closed line moves no order, so its unit raises no question.
  const receivedIn = (fields: LotRecord['fields']): number | undefined => {
    const { orderReference, received = fields.netOf ?? 0 } = fields;
    if (!orderReference || received <= 0) return undefined;
    return unlessRefused(() => tidy(received * quietFactorOf(fields)));
  };
  const rows = all.flatMap(({ fields, source }): CountedRow[] => {
    const { quantity, ordered, received = 0, cancelled = 0, countedOn, location } = fields;
    if (quantity === undefined) {
      if (!rules.mayBeBlank || all.length > 1)
        note(doubt('rows-unread', `Row ${source.row} has no quantity. Fill it in, or remove the row.`));
      return [];
    }
    if (countedOn && countedOn !== latest.get(location)) return [];
    const gone = Math.max(received, 0) + Math.abs(cancelled || 0) + heldBackOf(quantity, fields);
    const left = gone > 0 && quantity > 0 ? Math.max(quantity - gone, 0) : quantity;
    // What does not count still says that its order is closed.
    const { orderReference, list } = fields;
    const row = { quantity: 0, received: receivedIn(fields), fields, source };
    if ((left !== 0 || rules.hasEmptyRows) && !isCounted(rules, fields, left, note))
      return [{ ...row, fields: { orderReference, list } }];
    if (left === 0 && !ordered) return [row];
    const factor = factorOf(fields);
    const asked = ordered && tidy(ordered * (fields.orderedUnit ? factorOf(fields, fields.orderedUnit) : factor));
    return [{ ...row, quantity: tidy(left * factor), ordered: asked }];
  });
  return rules.settle?.(rows, note) ?? rows;
}

/** Two records of one stock differ by this many units through slips alone. */
const FEW_UNITS = 3;

/** The rows, or for want of any the total in the item's own row. */
export function orTotal(
  rows: readonly CountedRow[],
  field: 'onHand' | 'onOrder',
  item: ItemRecord,
  notes: Warning[],
): readonly CountedRow[] {
  const { [field]: total, expiresOn, receivedOn, arrivesOn } = item.fields;
  if (total === undefined) return rows;
  const fields = field === 'onHand' ? { expiresOn, receivedOn } : { arrivesOn };
  if (rows.length === 0) return [{ quantity: total, fields, source: item.source }];
  const sum = sumOf(rows.map(({ quantity }) => quantity));
  const heldBack = sumOf(rows.map((row) => heldBackOf(row.fields.quantity ?? 0, row.fields)));
  if (Math.abs(total - sum) > 1e-9 * Math.abs(sum)) {
    const message = `Its ${field} is ${precise(total)}, but its rows add up to ${precise(sum)}, and those were used.`;
    const isFar = areFarApart(total, sum + heldBack) && areFarApart(total, sum) && Math.abs(total - sum) > FEW_UNITS;
    const wayOut = advice`To go by the rows, add ${setting(`columns[${field}]`, '')}.`;
    notes.push(isFar ? doubt('stock-differs', advised(message, wayOut)) : warning('stock-differs', message));
  }
  return rows;
}

/** What every table of lots has in its spec. */
export const LOT_TABLE = {
  notes: { required: { quantity: [] } },
  labels: ['location'],
  countedBy: 'quantity',
  aliases: OTHER_IDS,
  refine: withoutSpentFields,
} satisfies Partial<RecordTable<LotRecord>>;
