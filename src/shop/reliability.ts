import { type Static, Type } from 'typebox';
import { closed, component } from '../contract/fields.ts';
import type { SupplierFaults } from '../inventory/daily/faults.ts';

const share = (title: string, description: string) =>
  Type.Optional(Type.Number({ title, description, minimum: 0, maximum: 1, 'x-unit': 'fraction' }));
const days = (title: string, description: string) =>
  Type.Optional(Type.Number({ title, description, minimum: 1, maximum: 365, 'x-unit': 'days' }));

export const reliabilityFields = {
  lateShare: share('Late share', 'Of deliveries: those that come after their day.'),
  daysLate: days('Days late', 'The mean delay of a late one.'),
  missedShare: share('Missed share', 'Of ordered lines: those that never come.'),
  shortShare: share('Short share', 'Of lines that come: those with less than was ordered.'),
  shortBy: share('Short by', 'The mean part that a short line lacks.'),
  shortDatedShare: share('Short-dated share', 'Of lines that come: those with less than the shelf life left.'),
  daysShortDated: days('Days short-dated', 'The mean days that a short-dated line lacks.'),
};

export const Reliability = closed(
  reliabilityFields,
  component('Reliability', 'How a supplier fails. What is left out is learned from `deliveries`.'),
);
export type Reliability = Static<typeof Reliability>;

/** How a line is really supplied. */
export interface Supply {
  readonly faults: SupplierFaults;
  readonly basis: 'stated' | 'learned';
  /** Its supplier's, in all stores, that say whether they were as ordered. */
  readonly deliveries: number;
  /** Enough is known of it to say what an overdue order will do. */
  readonly explainsOverdue: boolean;
  /** The days by which its deliveries follow their promised day as a rule. Its lead time has them already. */
  readonly usualDelay: number;
}
