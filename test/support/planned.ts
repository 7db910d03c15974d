import { HISTORY, live, madeUpLines, quantitiesIn, requestOf } from './untidy.ts';

const WEEKS = 4;

/** A made-up shop's plan, with what the order route then `bought` in each of its weeks. Every other shop's suppliers fail. */
export function livedBesidePlan({ planOrders, planWeeks }, seed, count) {
  const lines = madeUpLines(seed, { count, isReliable: seed % 2 === 0 });
  const weeks = [];
  live(lines, { start: HISTORY, end: HISTORY + 7 * WEEKS }, (_lines, day) => {
    const request = requestOf(lines, day);
    if (day === HISTORY)
      weeks.push(...planWeeks({ ...request, weeks: WEEKS }).weeks.map((week) => ({ ...week, bought: 0 })));
    const answer = planOrders(request);
    for (const { value } of answer.orders) weeks[Math.floor((day - HISTORY) / 7)].bought += value;
    return quantitiesIn(answer, lines);
  });
  return weeks;
}
