import type { Case } from '../answer.ts';
import type { CaseMap, CaseRange } from './paper.ts';

/** How far inside an excluded end a search stops, so that its answer truly lies in the case. */
const INSIDE = 1e-12;
/** A time that was added up or read back may miss a boundary by this much. */
const ROUNDING = 1e-14;

export function holdsAt({ from, to, excludes }: CaseRange, stockTime: number): boolean {
  const isAfterStart = excludes === 'from' ? stockTime > from * (1 + ROUNDING) : stockTime >= from * (1 - ROUNDING);
  const isBeforeEnd = excludes === 'to' ? stockTime < to * (1 - ROUNDING) : stockTime <= to * (1 + ROUNDING);
  return isAfterStart && isBeforeEnd;
}

/** The stock times to search for a case, or nothing if it cannot arise. */
export function searchRange(caseMap: CaseMap, caseId: string, allowsShortage: boolean): CaseRange | undefined {
  const range = caseMap.cases[caseId];
  if (!range) return undefined;
  const from = range.excludes === 'from' ? range.from * (1 + INSIDE) : range.from;
  const to = Math.min(range.excludes === 'to' ? range.to * (1 - INSIDE) : range.to, caseMap.limit?.time ?? Infinity);
  const isEmpty = from > to || (to === 0 && (range.excludes !== undefined || !allowsShortage));
  return isEmpty ? undefined : { from, to };
}

/** The two cases of a paper that asks only whether stock outlasts the credit. */
export const CREDIT_CASES: readonly Case[] = [
  { id: 'I', description: 'The supplier is paid before stock runs out, or just as it does.' },
  { id: 'II', description: 'Stock runs out before the supplier is paid.' },
];

export function creditCaseRanges(creditPeriod: number): CaseMap['cases'] {
  return { I: { from: creditPeriod, to: Infinity }, II: { from: 0, to: creditPeriod, excludes: 'to' } };
}
