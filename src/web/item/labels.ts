import type { SchemaNode } from '../../contract/fields.ts';
import { LEVEL_NAMES } from './levels.ts';

/** What everyone knows, in their words. A column with such a header is read as that field. */
export const LABELS = {
  annualDemand: 'Units sold',
  unitCost: 'You pay',
  orderMultiple: 'Units in a case',
  sellingPrice: 'A unit sells for',
  shelfLifeDays: 'Days it keeps',
  leadTimeDays: 'Days to deliver',
  orderDays: 'Order days',
};

/** The model's fields, called what this form calls them. */
export function withLabels({ properties }: SchemaNode, written = (label: string): string => label): SchemaNode {
  const labelled = Object.entries({ ...LABELS, ...LEVEL_NAMES }).map(([key, label]) => [
    key,
    { ...properties?.[key], title: written(label) },
  ]);
  return { properties: { ...properties, ...Object.fromEntries(labelled) } };
}

/** In a sentence, a label such as "You pay" needs quotes. */
export const vocabularyOf = (schema: SchemaNode): SchemaNode => withLabels(schema, (label) => `“${label}”`);
