import { dayOfMonth, nextMonth } from '../../contract/dates.ts';

/** One move on the way from an invoice's date to a deadline. */
export type Move =
  | { readonly by: 'days' | 'months'; readonly count: number }
  | { readonly by: 'monthEnd' }
  /** To that day of the following month. */
  | { readonly by: 'dayOfNextMonth'; readonly count: number };

const monthEndOf = (day: number): number => nextMonth(day) - 1;

/** That day of the month so many months on, or its last if it has fewer. */
function monthsOn(day: number, months: number, wanted: number): number {
  let first = day - dayOfMonth(day) + 1;
  for (let month = 0; month < months; month++) first = nextMonth(first);
  return Math.min(first + wanted - 1, monthEndOf(first));
}

export function dayAfterMoves(invoiced: number, moves: readonly Move[]): number {
  return moves.reduce((day, move, at) => {
    if (move.by === 'monthEnd') return monthEndOf(day);
    if (move.by === 'days') return day + move.count;
    if (move.by === 'dayOfNextMonth') return monthsOn(day, 1, move.count);
    // A month from a month's end, as such, is the next one's end.
    const isFromEnd = moves.slice(0, at).some(({ by }) => by === 'monthEnd') && day === monthEndOf(day);
    return monthsOn(day, move.count, isFromEnd ? 31 : dayOfMonth(day));
  }, invoiced);
}
