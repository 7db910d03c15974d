import type { Bag } from '../../contract/bag.ts';
import type { ColumnNames } from '../../contract/column-names.ts';
import type { SchemaNode } from '../../contract/fields.ts';
import { split } from '../../item/columns.ts';
import { type Reliability, reliabilityFields } from '../../shop/reliability.ts';
import type { ColumnSpec } from './spec.ts';

/* How a supplier fails, in the row of the supplier or of an item. */

type Figure = keyof Reliability;

const shareOf = (word: string, names: string): ColumnNames => ({
  names: split(names),
  phrases: [`${word} PERCENT delivery|deliveries|lines?`, `${word} rate|share delivery|deliveries|lines?`],
});
/** A system writes 0 days where nothing is late. */
const daysOf = (names: string): ColumnNames => ({ names: split(names), unset: { values: [0] } });

const NAMES: Record<Figure, ColumnNames> = {
  lateShare: shareOf('late', 'share late|verspätungsquote|taux de retard'),
  daysLate: daysOf('average days late|avg days late|average delay|mean delay'),
  missedShare: shareOf('missed', 'share missed|no-show rate'),
  shortShare: shareOf('short', 'share short|short shipment rate'),
  shortBy: { names: split('average shortfall') },
  shortDatedShare: shareOf('short dated', 'share short-dated'),
  daysShortDated: daysOf('average days short-dated'),
};
const FIGURES = Object.keys(NAMES) as Figure[];

export const RELIABILITY_COLUMNS: Record<string, ColumnSpec> = Object.fromEntries(
  FIGURES.map((figure) => {
    const schema = reliabilityFields[figure];
    return [figure, { title: (schema as SchemaNode).title ?? figure, schema, ...NAMES[figure] }];
  }),
);

/** A row's fields, with those figures together as in JSON. */
export function withReliability(fields: Bag): Bag & { reliability?: Reliability } {
  const given = FIGURES.filter((figure) => fields[figure] !== undefined);
  const others = Object.fromEntries(Object.entries(fields).filter(([field]) => !(field in NAMES)));
  if (given.length === 0) return others;
  return { ...others, reliability: Object.fromEntries(given.map((figure) => [figure, fields[figure]])) };
}
