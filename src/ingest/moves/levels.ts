import type { Verdict } from '../../contract/column-names.ts';
import { dateOf, dayOf } from '../../contract/dates.ts';
import { groupedBy } from '../../contract/lists.ts';
import { precise } from '../../contract/wording.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { tidy } from '../../numerics/tidy.ts';
import type { Count, StockLot } from '../../shop/records.ts';
import type { Sourced } from '../../shop/source.ts';
import { countIn, NEGATIVE_COUNT } from '../specs/count-rows.ts';
import { badRow } from '../specs/history.ts';
import type { CountedRow } from '../specs/lots.ts';
import type { Move } from '../specs/record.ts';

/* The counts among an item's moves: its levels, and its adjustments where the level after them is known. */

export interface ItemMove extends Omit<Move, 'lacksWay'> {
  readonly row: CountedRow;
  readonly date: string;
  /** In the item's units: a count's level, and else the change of the stock. */
  readonly quantity: number;
  /** The stock after it, where the table says. */
  readonly balance: number | undefined;
}

export interface Levels {
  readonly counts: Sourced<Count>[];
  /** The adjustments that no count takes in. */
  readonly differences: ItemMove[];
  /** This morning's balance, where the table has balances. */
  readonly book: Sourced<StockLot> | undefined;
  readonly isPartlyCounted: boolean;
}

const isLevel = ({ kind }: ItemMove): boolean => kind === 'count' || kind === 'opening';
const isCheck = (move: ItemMove): boolean => isLevel(move) || move.kind === 'adjustment';
const changeOf = (moves: readonly ItemMove[]): number => sumOf(moves.map(({ quantity }) => quantity));
const shelfOf = ({ row }: ItemMove): string => row.fields.location?.toLowerCase() ?? '';

/** A count is the morning's, unless the order of the rows or their times say otherwise. */
function inTurn(moves: readonly ItemMove[]): ItemMove[] {
  const isFirst = (move: ItemMove): number =>
    Number(move.kind === 'opening' || (isCheck(move) && !move.isInTurn && !move.minute && move.balance === undefined));
  return moves.toSorted(
    (one, other) =>
      one.date.localeCompare(other.date) ||
      isFirst(other) - isFirst(one) ||
      one.minute - other.minute ||
      one.turn - other.turn,
  );
}

/** Such a column may as well be a lot's balance, or today's stock on every row. */
function hasRunningBalance(moves: readonly ItemMove[]): boolean {
  const fits = [...groupedBy(moves, shelfOf).values()].flatMap((own) =>
    own.flatMap((move, at) => {
      const before = own[at - 1]?.balance;
      if (before === undefined || move.balance === undefined || isCheck(move)) return [];
      return tidy(before + move.quantity - move.balance) === 0;
    }),
  );
  return moves.some(({ balance }) => balance !== undefined) && 2 * fits.filter(Boolean).length >= fits.length;
}

/** The stock of each of an item's places, move by move. NaN while it is not known. */
class Book {
  private readonly levels = new Map<string, number>();
  private readonly placeOf: (move: ItemMove) => string;
  readonly hasBalances: boolean;

  constructor(moves: readonly ItemMove[]) {
    this.hasBalances = hasRunningBalance(moves);
    // Shelves are counted together, but each store on its own day.
    this.placeOf = this.hasBalances || moves.some(({ row }) => row.fields.isOfStore) ? shelfOf : () => '';
    for (const move of moves.toReversed()) {
      const { balance = Number.NaN, quantity } = move;
      this.levels.set(this.placeOf(move), this.hasBalances ? balance - (isLevel(move) ? 0 : quantity) : Number.NaN);
    }
  }

  get total(): number {
    return tidy(sumOf([...this.levels.values()]));
  }

  post(day: readonly ItemMove[]): void {
    const isCounted = day.some(({ kind }) => kind === 'count');
    /** By place: the kind of the levels that are being added up, lot by lot. */
    const adding = new Map<string, Verdict>();
    for (const move of day) {
      const place = this.placeOf(move);
      const level = this.levels.get(place) as number;
      if (this.hasBalances && move.balance !== undefined) this.levels.set(place, move.balance);
      else if (isLevel(move)) this.levels.set(place, (adding.get(place) === move.kind ? level : 0) + move.quantity);
      // Beside a count, an adjustment only books its difference.
      else if (move.kind === 'adjustment' && isCounted) continue;
      else this.levels.set(place, level + move.quantity);
      adding.set(place, move.kind);
    }
  }
}

/** A day's checks as a morning's count: that day's, or the next one's where they came after sales. */
function countOf(day: readonly ItemMove[], evening: number, today: string | undefined): Sourced<Count>[] {
  const at = day.findLastIndex(isCheck);
  const { date, row } = day[at] as ItemMove;
  const morning = tidy(evening - changeOf(day.filter((move) => !isCheck(move))));
  const isLate = date !== today && (day.slice(0, at).some(({ kind }) => kind === 'sale') || (at > 0 && morning < 0));
  const count = { date: isLate ? dateOf(dayOf(date) + 1) : date, quantity: Math.max(isLate ? evening : morning, 0) };
  const lots = day.filter(isLevel);
  if (lots.length === 0 || tidy(changeOf(lots)) !== count.quantity) return [{ ...count, source: row.source }];
  return lots.map((lot) => ({ ...countIn(lot.row), date: count.date }));
}

/** `isWhole` says that no kind of move is known to be missing, so that a level can be carried on. */
export function levelsOf(given: readonly ItemMove[], isWhole: boolean): Levels {
  const moves = inTurn(given);
  const [book, { date: first, row }] = [new Book(moves), moves[0] as ItemMove];
  const { today } = row.fields;
  const counts = new Map<string, Sourced<Count>[]>();
  const differences: ItemMove[] = [];
  let [morning, source, isPartlyCounted] = [book.total, row.source, false];
  if (morning >= 0) counts.set(first, [{ date: first, quantity: morning, source }]);
  for (const [date, day] of groupedBy(moves, (move) => move.date)) {
    const negative = day.find(
      ({ kind, quantity, balance }) => kind === 'count' && quantity < 0 && balance === undefined,
    );
    if (negative)
      throw badRow(
        negative.row.source,
        `counts ${precise(negative.quantity)}. ${NEGATIVE_COUNT} A difference has the type "adjustment".`,
      );
    book.post(day);
    const { total } = book;
    if (!today || date < today) [morning, source] = [total, (day.at(-1) as ItemMove).row.source];
    if (!day.some(isCheck)) continue;
    if (Number.isNaN(total) || !(isWhole || book.hasBalances || day.some(isLevel))) {
      differences.push(...day.filter(({ kind }) => kind === 'adjustment'));
      isPartlyCounted ||= day.some(isLevel);
      continue;
    }
    const count = countOf(day, total, today);
    counts.set(count[0]?.date as string, count);
  }
  const hasBook = book.hasBalances && !Number.isNaN(morning);
  return {
    counts: [...counts.values()].flat(),
    differences,
    book: hasBook ? { quantity: morning, source } : undefined,
    isPartlyCounted,
  };
}
