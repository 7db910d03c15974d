import type { SchemaNode } from '../../contract/fields.ts';
import type { Estimate } from '../../forecast/schema.ts';
import { asDraft, asText, type Draft, toJson } from '../../kept/draft.ts';

/*
 * An item as the buyer gives it. Beside the request's own fields it has `salesPer` and `costPer`, which say what the
 * numbers in annualDemand and unitCost are for, and the pasted `history` with its settings.
 */

/** Holding must cost something, and few know what. It is listed among the values in force. */
export const BLANK: Draft = { salesPer: 'day', parameters: { holdingRatePerYear: '20%' } };

const A_YEAR: ReadonlyMap<unknown, number> = new Map([
  ['day', 365],
  ['week', 365 / 7],
]);

/** The fields that a sales history fills. */
export const FROM_HISTORY = [
  'annualDemand',
  'dailyDemandStdDev',
  'weekdayFactors',
  'soldByWeight',
  'demandProbabilities',
];

const SHORTAGE_COSTS = ['sellingPrice', 'lostSaleCostPerUnit', 'backorderCostPerUnitYear', 'targetFillRate'];

export const usesHistory = ({ salesPer }: Draft): boolean => salesPer === 'history';

/** The answers that are still needed, in words. */
export function missingFrom(entry: Draft): string[] {
  const parameters = asDraft(entry.parameters);
  const has = (key: string): boolean => asText(parameters[key]).trim() !== '';
  return [
    usesHistory(entry)
      ? asText(entry.history).trim() === '' && 'its sales'
      : !has('annualDemand') && !has('demandProbabilities') && 'how much it sells',
    !has('unitCost') && 'what it costs',
    entry.costPer === 'case' && !has('orderMultiple') && 'the units in a case',
    !SHORTAGE_COSTS.some(has) && 'what it sells for',
  ].filter((words) => words !== false);
}

const scaled = (value: unknown, factor: number): unknown =>
  typeof value === 'number' && value > 0 && Number.isFinite(factor) && factor > 0
    ? Number((value * factor).toPrecision(12))
    : value;

/** The body for the model's routes. */
export function requestOf(entry: Draft, schema: SchemaNode, estimate: Estimate | undefined): Draft {
  const typed = asDraft(toJson(schema, entry.parameters));
  const { annualDemand, unitCost, orderMultiple } = typed;
  const demand = estimate
    ? { ...Object.fromEntries(FROM_HISTORY.map((key) => [key, undefined])), ...estimate.parameters }
    : { annualDemand: scaled(annualDemand, A_YEAR.get(entry.salesPer) ?? 1) };
  return {
    simulatedYears: entry.simulatedYears,
    parameters: {
      ...typed,
      ...demand,
      unitCost: scaled(unitCost, entry.costPer === 'case' ? 1 / Number(orderMultiple) : 1),
    },
  };
}

/** A model's example, with its sales by the day where that is a round number. */
export function exampleEntry(title: string, request: Draft): Draft {
  const parameters = asDraft(request.parameters);
  const daily = Number(parameters.annualDemand) / 365;
  return Number.isInteger(daily)
    ? { example: title, salesPer: 'day', parameters: { ...parameters, annualDemand: daily } }
    : { example: title, parameters };
}

const MAKE_THE_ITEM = ['annualDemand', 'unitCost', 'sellingPrice'];

/** Other sales or prices make an example another item, so what it had folded away goes. `asked` are the fields in sight. */
export function leftExample(before: Draft, entry: Draft, asked: readonly string[]): Draft | undefined {
  const [was, parameters] = [asDraft(before.parameters), asDraft(entry.parameters)];
  const isAnother = usesHistory(entry) || MAKE_THE_ITEM.some((key) => was[key] !== parameters[key]);
  if (!entry.example || !isAnother) return undefined;
  const kept = Object.fromEntries(asked.map((key) => [key, parameters[key]]));
  return { ...entry, example: undefined, wasExample: true, parameters: { ...kept, ...asDraft(BLANK.parameters) } };
}
