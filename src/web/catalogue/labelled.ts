import type { BatchAnswer, TableCell } from '../../catalogue/schema.ts';
import { LABELLED_MARK } from '../../contract/wording.ts';
import type { ModelDescription } from '../api.ts';
import { inDays } from '../form/times.ts';
import { capitalised, inWords, percent } from '../format.ts';
import { LEVEL_NAMES } from '../item/levels.ts';
import { notesOn, whyFailed } from './notes.ts';
import type { Cells, StoredRow } from './stored-rows.ts';

/* An answer's table for a person to read: its own columns as the screen names them, and its notes in the screen's words. */

const TIMES: Readonly<Record<string, string>> = {
  cycleTime: 'Every (days)',
  stockTime: 'In stock (days)',
  shortageTime: 'Out of stock (days)',
};
const SHARES: Readonly<Record<string, string>> = {
  fillRate: 'Fill rate',
  wasteShare: 'Waste',
};

function labelsFor({ units }: ModelDescription, added: readonly string[]): Readonly<Record<string, string>> {
  const isMinMax = added.includes('levels');
  return {
    ...TIMES,
    ...SHARES,
    ...(isMinMax && LEVEL_NAMES),
    orderQuantity: isMinMax ? 'Average order (units)' : 'Order (units)',
    levels: 'Minimum and maximum by weekday',
    ordersPerYear: 'Orders a year',
    stockOutDaysPerYear: 'Days out of stock a year',
    paymentDays: 'Pay on day',
    discountPercent: 'Discount (%)',
    objective: `Amount a ${units.amountsPer}`,
    objectiveKind: 'Profit or cost',
    warnings: 'Notes',
    error: 'Why it has no rule',
  };
}

const asShare = (value: number): TableCell => ({
  text: percent(value),
  value: Number(value.toFixed(4)),
  format: '0.0%',
});

type Answered = Pick<Required<BatchAnswer>, 'header' | 'reading'>;

export interface Layout {
  readonly header: Cells;
  /** How many of the columns are the user's own. */
  readonly ownWidth: number;
  rowOf(row: StoredRow): Cells;
}

/** The mark tells these columns from the user's own, also when the file comes back. They are then written anew. */
export function labelledLayout(model: ModelDescription, { header: { input, added }, reading }: Answered): Layout {
  const { parameterSchema: schema, units } = model;
  const own = input.flatMap((header, at) => (header.endsWith(LABELLED_MARK) ? [] : [at]));
  const labels = labelsFor(model, added);
  const isRule = (name: string): boolean => added.includes('levels') && (name in LEVEL_NAMES || name === 'levels');
  const ruleFirst = [...added.entries()].sort(([, one], [, other]) => Number(isRule(other)) - Number(isRule(one)));
  const cellOf = (name: string, cell: TableCell, { warnings, error }: StoredRow): TableCell => {
    if (name === 'warnings') return error ? '' : notesOn(schema, [...warnings, ...reading.warnings]).join(' ');
    if (name === 'error') return error ? whyFailed(schema, error) : '';
    if (typeof cell !== 'number') return name === 'objectiveKind' ? capitalised(String(cell)) : cell;
    if (name in TIMES) return inDays(cell, units.time);
    return name in SHARES ? asShare(cell) : cell;
  };
  const labelOf = (name: string): string => labels[name] ?? inWords(name.replace(' (result)', ''));
  return {
    header: [
      ...own.map((at) => input[at]?.replace(/ \(input\)$/, '') ?? ''),
      ...ruleFirst.map(([, name]) => labelOf(name) + LABELLED_MARK),
    ],
    ownWidth: own.length,
    rowOf: (row) => [
      ...own.map((at) => row.cells[at] ?? ''),
      ...ruleFirst.map(([at, name]) => cellOf(name, row.cells[input.length + at] ?? '', row)),
    ],
  };
}
