import type { Static } from 'typebox';
import { Type } from 'typebox';
import { choiceOf, closed } from '../../contract/fields.ts';
import { checkFor } from '../../contract/validation.ts';
import type { TradingSettings } from '../../forecast/history/trading-days.ts';
import { ClosedDates, estimateFields } from '../../forecast/schema.ts';
import { TableQuery, textsByField } from '../../tables/schema.ts';

const { Optional } = Type;
const { sheet, decimal } = TableQuery.properties;

/** The settings of any route that reads a table of sales. */
export const salesSettings = {
  today: estimateFields.today,
  closedDates: Optional(Type.String({ description: 'Dates as YYYY-MM-DD, with commas between them.' })),
  period: estimateFields.period,
  dates: Optional(
    choiceOf(['day-first', 'month-first'], { description: 'Needed where no date in the file settles it.' }),
  ),
  location: Optional(
    Type.String({
      description:
        "A store's id answers for that store alone. In tables, `all` adds the stores up and `each` keeps them apart; an estimate's ids are then written as `item@location`.",
    }),
  ),
  decimal,
};

export const SalesQuery = closed({
  columns: Optional(
    textsByField(
      'The column that holds the `id`, `date`, `quantity`, `soldOut` or `location`: `columns[date]=Sold on`. An empty name means none.',
    ),
  ),
  ...salesSettings,
  sheet,
});
export type SalesQuery = Static<typeof SalesQuery>;

const checkDates = checkFor<Pick<TradingSettings, 'closedDates'>>(closed({ closedDates: ClosedDates }));

/** The settings that a JSON body has as fields. */
export function tradingSettingsIn({
  today,
  closedDates,
  period,
}: Pick<SalesQuery, 'today' | 'closedDates' | 'period'>): TradingSettings {
  const dates = closedDates?.split(/[\s,;]+/).filter(Boolean);
  return { ...(today && { today }), ...(period && { period }), ...(dates && checkDates({ closedDates: dates })) };
}
