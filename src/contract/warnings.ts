import Type, { type Static } from 'typebox';
import { component, open } from './fields.ts';

/** Every warning that lotwise gives. The OpenAPI document lists them from here. */
const MEANINGS = {
  'stock-expires': 'A minimum order, a pack size or a price break makes part of each order expire.',
  'heavy-spoilage': 'More than a quarter of each order spoils.',
  'sold-at-a-loss': 'The price is below the cost, or the yearly profit is negative.',
  'no-demand': 'Demand is 0, so nothing is ordered.',
  'rate-looks-like-percentage': 'A rate is above 1, that is 100% a year.',
  'discount-looks-like-fraction': 'A discount is below 0.1%.',
  'end-of-month-averaged': 'A month-end deadline was replaced by its average.',
  'prepaid-without-lead-time': 'The prepayment was taken to fall on delivery.',
  'published-formula': "The answer comes from a paper's printed formula, slips included.",

  'percent-read-as-fraction': 'No value in a percentage column is above 1.',
  'percent-read-as-points': 'Most values in a percentage column are at most 1, but not all.',
  'column-ignored': 'A column that could change the answer was not used.',
  'unit-not-understood': 'A column chosen with `columns` has unknown words in its brackets.',
  'two-id-columns': 'Two columns could be the id, and the first was taken.',
  'measures-differ': 'A column chosen with `columns` counts in another measure than the rest.',
  'sheets-not-read': 'Other sheets hold items too.',
  'uneven-row': 'The row is shorter or longer than the header, so its cells may have shifted.',
} as const;

export type WarningCode = keyof typeof MEANINGS;

const table = Object.entries(MEANINGS).map(([code, meaning]) => `| \`${code}\` | ${meaning} |`);
export const WARNINGS_AS_MARKDOWN = ['| `code` | Meaning |', '| --- | --- |', ...table].join('\n');

export const Warning = open(
  {
    code: Type.String({ description: `Stable, for programs to act on. More may be added.\n\n${WARNINGS_AS_MARKDOWN}` }),
    message: Type.String({ description: 'The cause and the way out.' }),
  },
  component('Warning'),
);
export type Warning = Static<typeof Warning>;

export function warning(code: WarningCode, message: string): Warning {
  return { code, message };
}
