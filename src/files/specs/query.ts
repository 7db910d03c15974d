import type { Static } from 'typebox';
import { Type } from 'typebox';
import { dateField } from '../../contract/dates.ts';
import { choiceOf, closed } from '../../contract/fields.ts';
import { requestFields } from '../../purchasing/schema.ts';
import { TableQuery, textsByField } from '../../tables/schema.ts';
import { salesSettings } from '../dated/query.ts';

const { Optional } = Type;
const { defaults, sheet, percent } = TableQuery.properties;

export const PurchasingQuery = closed({
  ...salesSettings,
  today: Optional(dateField('The day of the order. Required, unless a JSON body has it.')),
  daySoldShare: requestFields.daySoldShare,
  detail: requestFields.detail,
  horizonDays: requestFields.horizonDays,
  forecastPeriod: Optional(
    choiceOf(['day', 'week', 'month'], {
      description:
        "What a row of the forecast covers, where its dates are weeks or months apart. A total's date starts its period.",
    }),
  ),
  supplier: Optional(
    Type.String({ description: 'Answers for this supplier alone. An empty name means the items that have none.' }),
  ),
  defaults,
  columns: Optional(
    textsByField(
      'The column that holds a field: `columns[onHand]=Count`. For another table than the items, name it first: `columns[sales.date]=Sold on`.',
    ),
  ),
  sheet,
  percent,
});
export type PurchasingQuery = Static<typeof PurchasingQuery>;
