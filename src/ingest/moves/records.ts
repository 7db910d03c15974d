import type { Verdict } from '../../contract/column-names.ts';
import { dateOf } from '../../contract/dates.ts';
import { doubt } from '../../contract/doubts.ts';
import { groupedBy } from '../../contract/lists.ts';
import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { quoted } from '../../contract/wording.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { tidy } from '../../numerics/tidy.ts';
import { netted } from '../../shop/netted.ts';
import type { Delivery, Waste } from '../../shop/records.ts';
import { salesOf } from '../../shop/sales-builder.ts';
import type { Sourced } from '../../shop/source.ts';
import type { ItemFacts } from '../assembly/facts.ts';
import { mergedCounts, PARTLY_COUNTED } from '../specs/count-rows.ts';
import { deliveriesIn } from '../specs/delivery-rows.ts';
import { lastOf, requiredDate } from '../specs/history.ts';
import type { CountedRow, LotRules } from '../specs/lots.ts';
import { countedRows } from '../specs/lots.ts';
import type { ItemRecord, LotRecord, Move, Note } from '../specs/record.ts';
import { inTable } from '../specs/record.ts';
import type { ItemMove } from './levels.ts';
import { levelsOf } from './levels.ts';

/* From an item's moves to its sales, deliveries, waste and counts. */

const RULES: LotRules = { name: 'moves', hasEmptyRows: true };

function doubtAbout({ kind, lacksWay }: Move, { type, movedFrom, movedTo }: CountedRow['fields']): Warning | undefined {
  if (kind === 'transfer' && lacksWay)
    return doubt(
      'rows-unread',
      'Transfers do not say which way they went. Call them "transfer in" and "transfer out", or give them a sign.',
    );
  if (kind !== 'unknown') return undefined;
  const subject = type
    ? `The type ${quoted(type.text)} is not known`
    : movedFrom && movedTo
      ? `Nothing says what a move from ${quoted(movedFrom)} to ${quoted(movedTo)} is`
      : 'Rows have no type';
  const outcome = lacksWay ? 'were left out' : 'only changed the stock';
  const wayOut = 'Call them receipt, sale, waste, count, adjustment or transfer, in the file or in a mapping.';
  return doubt(lacksWay ? 'rows-unread' : 'status-unknown', `${subject}, so those moves ${outcome}. ${wayOut}`);
}

function movesIn(all: readonly LotRecord[], item: ItemRecord, notes: Warning[], note: Note): ItemMove[] {
  const posted = all.filter(({ fields }) => fields.move?.kind !== 'excluded');
  const rows = countedRows(RULES, posted, item, notes).filter(({ fields }) => fields.move);
  // A balance beside rows of several units can only be in the item's own.
  const [factor = 1, other] = new Set(
    rows.flatMap(({ quantity, fields }) => (fields.quantity ? tidy(quantity / fields.quantity) : [])),
  );
  return rows.flatMap((row) => {
    const { quantity, fields } = row;
    const move = fields.move as Move;
    const said = quantity ? doubtAbout(move, fields) : undefined;
    if (said) note(said);
    if ((said && move.lacksWay) || (!quantity && !fields.date)) return [];
    const balance = fields.balance && tidy(fields.balance * (other === undefined ? factor : 1));
    return { ...move, row, date: requiredDate(row, 'Give the day of the move.'), quantity, balance };
  });
}

/** Each day's sum, where that is not 0. */
function byDay(moves: readonly ItemMove[]): Sourced<Delivery>[] {
  return [...groupedBy(moves, ({ date }) => date)].flatMap(([date, day]) => {
    const quantity = tidy(sumOf(day.map((move) => move.quantity)));
    return quantity === 0 ? [] : { date, quantity, source: (day[0] as ItemMove).row.source };
  });
}

const asWaste = ({ date, quantity, source }: Sourced<Delivery>): Sourced<Waste> => ({
  date,
  quantity: -quantity,
  source,
});

/** A table of its own has the last word on an item, so later moves of that kind are news that is lost. */
function noteLaterMoves(moves: readonly ItemMove[], known: Partial<ItemFacts>, note: Note): void {
  const lastDay = known.sales?.days.at(-1);
  const tables = [
    ['sale', 'sales', lastDay === undefined ? undefined : dateOf(lastDay)],
    ['receipt', 'deliveries', lastOf(known.deliveries?.map(({ date }) => date))],
    ['waste', 'waste', lastOf(known.waste?.map(({ date }) => date))],
  ] as const;
  for (const [kind, table, last] of tables)
    if (last && moves.some((move) => move.kind === kind && move.date > last))
      note(
        warning(
          'rows-left-out',
          `The table of ${table} was used for it, though its moves have later ones. Add them there, or leave that table out.`,
        ),
      );
}

/**
 * `known` is what the other tables give the item. Goods that only change place are neither bought nor thrown away: those that
 * come are a delivery with no order behind it, and those that go come off the deliveries since the last count. Only what
 * those cannot cover is waste.
 */
export function recordsOfMoves(
  rows: readonly LotRecord[],
  item: ItemRecord,
  notes: Warning[],
  known: Partial<ItemFacts>,
): Partial<ItemFacts> {
  const note: Note = (said) => void notes.push(inTable(RULES.name, said));
  const moves = movesIn(rows, item, notes, note);
  if (moves.length === 0) return {};
  const of = (...kinds: Verdict[]): ItemMove[] => moves.filter(({ kind }) => kinds.includes(kind));
  const [sold, received] = [of('sale'), of('receipt')];
  noteLaterMoves(moves, known, note);

  const isWhole = (!known.sales || sold.length > 0) && (!known.deliveries || received.length > 0);
  const levels = levelsOf(moves, isWhole);
  if (levels.isPartlyCounted) note(PARTLY_COUNTED);
  const counts = mergedCounts(known.counts, levels.counts);
  const countDays = [
    ...(counts ?? []).map(({ date }) => date),
    ...(known.stock ?? []).flatMap(({ countedOn }) => countedOn ?? []),
  ];
  const differences = byDay(levels.differences);
  const { kept: deliveries, unmet } = netted(
    [
      ...(known.deliveries ??
        deliveriesIn(
          received.map(({ row }) => row),
          known,
          note,
        )),
      ...byDay(of('transfer', 'unknown')),
      ...differences.filter(({ quantity }) => quantity > 0),
    ],
    countDays,
  );
  const lost = [
    ...of('waste').flatMap(({ date, quantity, row }) => (quantity ? { date, quantity, source: row.source } : [])),
    ...differences.filter(({ quantity }) => quantity < 0),
  ];
  const waste = [...(known.waste ?? netted(lost.map(asWaste)).kept), ...unmet.map(asWaste)];
  const sales = sold.map(({ date, quantity }) => ({ date, quantity: 0 - quantity }));
  return {
    sales: known.sales ?? (sales.length > 0 ? salesOf(sales) : undefined),
    stock: known.stock ?? (levels.book && [levels.book]),
    counts,
    deliveries: deliveries.length > 0 ? deliveries : known.deliveries && [],
    waste: waste.length > 0 ? waste : known.waste,
  };
}
