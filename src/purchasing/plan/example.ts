import { ORDER_EXAMPLE } from '../example.ts';
import type { PlanRequest } from '../schema.ts';

export const PLAN_EXAMPLE: PlanRequest = {
  ...ORDER_EXAMPLE,
  weeks: 4,
  suppliers: ORDER_EXAMPLE.suppliers?.map((supplier) => ({ ...supplier, closedDates: ['2027-01-14', '2027-01-18'] })),
  payables: [{ payOn: '2027-01-08', amount: 164.2, reference: 'INV-2210', supplier: 'Dairy' }],
};
