import type { Static } from 'typebox';
import { Type } from 'typebox';
import { definedIn } from '../../contract/bag.ts';
import { closed } from '../../contract/fields.ts';
import { checkFor } from '../../contract/validation.ts';
import type { EstimateRequest } from '../../forecast/schema.ts';
import { estimateFields } from '../../forecast/schema.ts';
import { ClosedDates } from '../../shop/locations.ts';
import { DateOrder } from '../../tables/mapping.ts';
import { TableQuery, textsByField } from '../../tables/schema.ts';

const { Optional } = Type;
const { sheet, decimal, mappings } = TableQuery.properties;

/** The settings of any route that reads a table of sales. */
export const salesSettings = {
  today: estimateFields.today,
  closedDates: Optional(Type.String({ description: 'Dates as YYYY-MM-DD, with commas between them.' })),
  period: estimateFields.period,
  dates: Optional(DateOrder),
  location: Optional(
    Type.String({
      description:
        "A store's id answers for that store alone. In tables, `all` adds the stores up and `each` keeps them apart; an estimate's ids are then written as `item@location`.",
    }),
  ),
  decimal,
  holidays: estimateFields.holidays,
  horizonDays: estimateFields.horizonDays,
  dayEndsAt: Optional(
    Type.String({
      description: 'As HH:MM, for a bar that closes after midnight: sales before this time count for the day before.',
      pattern: '^(0\\d|1[01]):[0-5]\\d$',
    }),
  ),
};

export const SalesQuery = closed({
  columns: Optional(
    textsByField(
      'The column that holds the `id`, `date`, `quantity`, `soldOut`, `location`, `promotion`, `markdown`, `price`, `amount`, `group`, `daysOutOfStock`, `variant`, `unit`, `conversionFactor`, `discount`, `returned`, `cancelled`, `movedFrom`, `movedTo` or `status`: `columns[date]=Sold on`. An empty name means none. For another table, name it first: `columns[events.from]=Start`.',
    ),
  ),
  ...salesSettings,
  sheet,
  mappings,
});
export type SalesQuery = Static<typeof SalesQuery>;

const checkDates = checkFor<Pick<EstimateRequest, 'closedDates'>>(closed({ closedDates: ClosedDates }));

/** The settings that a JSON body has as fields. */
export function salesSettingsIn({
  today,
  closedDates,
  period,
  holidays,
  horizonDays,
}: SalesQuery): Omit<EstimateRequest, 'items'> {
  const dates = closedDates?.split(/[\s,;]+/).filter(Boolean);
  return {
    ...definedIn({ today: today || undefined, period, holidays: holidays || undefined, horizonDays }),
    ...(dates && checkDates({ closedDates: dates })),
  };
}
