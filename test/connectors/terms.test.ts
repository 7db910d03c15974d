import { expect, it } from 'vitest';
import { supplierOf } from '../../src/connectors/tryton/catalogue.ts';
import { restOf } from '../../src/connectors/tryton/purchases.ts';

const after = (delta) => [{ day: null, months: 0, weeks: 0, days: 0, ...delta }];

it.each([
  ['the end of next month', [{ type: 'remainder', relativedeltas: after({ months: 1, day: 31 }) }], 45],
  [
    '30% now, and the rest in 60 days',
    [
      { type: 'percent_on_total', ratio: 0.3, relativedeltas: [] },
      { type: 'remainder', relativedeltas: after({ days: 60 }) },
    ],
    42,
  ],
])('takes the mean credit of %s', (_name, lines, netDays) => {
  expect(supplierOf('Mill', { supplier_payment_term: { lines } }).defaults).toEqual({ paymentTerms: { netDays } });
});

const move = (id, state, internal_quantity) => ({ id, state, internal_quantity, planned_date: null });

it.each([
  ['has no move yet', [], [], [48]],
  ['came short, before its rest has a move', [move(1, 'done', 36)], [], [12]],
  ['came short', [move(1, 'done', 36), move(2, 'draft', 12)], [], [12]],
  ['came short, with its rest cancelled', [move(1, 'done', 36), move(2, 'cancelled', 12)], [], []],
  ['was cancelled and recreated', [move(1, 'cancelled', 48), move(2, 'draft', 48)], [1], [48]],
  ['came with more', [move(1, 'done', 60)], [], []],
])('counts the rest of four cases of 12 that %s', (_name, moves, moves_recreated, rest) => {
  const line = { quantity: 4, unit: { factor: 12 }, moves, moves_recreated };
  const product = { default_uom: { factor: 1, rounding: 1 }, sources: [] };
  expect(restOf({ id: 1 }, line, product).map(({ quantity }) => quantity)).toEqual(rest);
});
