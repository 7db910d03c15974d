import type { Static } from 'typebox';
import { Type } from 'typebox';
import { dateField } from '../contract/dates.ts';
import { FailureSchema } from '../contract/failure.ts';
import { choiceOf, closed, component, figure, open } from '../contract/fields.ts';
import { BatchSummary, ItemId } from '../contract/items.ts';
import { Warning } from '../contract/warnings.ts';
import { ClosedDates, Location, LocationId, MOST_LOCATIONS } from '../shop/locations.ts';
import { HolidayCalendar, planFields, shopListFields } from '../shop/plans.ts';
import { Sales, SalesPeriod } from '../shop/records.ts';

const { Optional } = Type;

export const MOST_ITEMS_ESTIMATED = 100_000;
export const FORECAST_DAYS = 28;
export const LONGEST_FORECAST = 366;

export const SalesItem = closed(
  { id: ItemId, location: Optional(LocationId), sales: Optional(Sales), ...planFields },
  component('SalesItem'),
);
export type SalesItem = Static<typeof SalesItem>;

export const estimateFields = {
  today: Optional(
    dateField('The first day of the forecast. Sales from it on are left out. Default: the day after the last sale.'),
  ),
  closedDates: Optional(ClosedDates),
  period: Optional(SalesPeriod),
  locations: Optional(Type.Array(Location, { maxItems: MOST_LOCATIONS })),
  holidays: Optional(HolidayCalendar),
  events: shopListFields.events,
  horizonDays: Optional(
    Type.Integer({ description: 'The days to forecast. Default: 28.', minimum: 1, maximum: LONGEST_FORECAST }),
  ),
};

export const EstimateRequest = closed(
  { ...estimateFields, items: Type.Array(SalesItem) },
  component('EstimateRequest'),
);
export type EstimateRequest = Static<typeof EstimateRequest>;

export const Driver = open(
  {
    cause: choiceOf(['event', 'promotion', 'price', 'season', 'closure'], { description: 'More may be added.' }),
    name: Type.String({ description: "An event's own, or ours in a buyer's words." }),
    from: dateField('Its first day within the forecast.'),
    to: dateField('Its last.'),
    factor: figure("On a plain day's demand. Those of one day multiply."),
    basis: choiceOf(['learned', 'borrowed', 'given'], {
      description: "From the item's own sales in this store, from other sales, or from the request.",
    }),
  },
  component('Driver', 'What moves the forecast by over 5%.'),
);
export type Driver = Static<typeof Driver>;

/** Of past sales, in an answer with detail. */
export const DAYS_SHOWN = 56;

export const Occasion = open(
  {
    cause: choiceOf(['event', 'promotion'], { description: 'A holiday is an event.' }),
    name: Type.String(),
    from: dateField('Its first day.'),
    to: dateField('Its last.'),
  },
  component('Occasion', 'An event or a promotion, whether or not it moves the demand.'),
);
export type Occasion = Static<typeof Occasion>;

export const Estimate = open(
  {
    summary: Type.String({ description: "The demand in a buyer's words." }),
    parameters: open(
      {
        annualDemand: figure('Demand now on a plain day, with no event or promotion, over a year.'),
        dailyDemandStdDev: figure("Of a day's forecast error, so it covers doubt about the level too."),
        weekdayFactors: Optional(
          Type.Array(Type.Number(), { description: 'Monday first. Left out for weekly or monthly totals.' }),
        ),
        soldByWeight: Optional(Type.Boolean({ description: 'There if a tenth of its days are fractional.' })),
      },
      { description: 'They go into `uncertain-demand` as they are.' },
    ),
    forecast: Type.Array(Type.Number(), { description: 'Mean demand on each day, today first.' }),
    forecastStdDev: Type.Array(Type.Number(), { description: "Of each day's error. Take the days as independent." }),
    drivers: Type.Array(Driver),
    history: open({
      firstDate: dateField("The item's first sale."),
      lastDate: dateField('The last day whose sales are known.'),
      openDays: Type.Integer(),
      soldOutDays: Type.Integer({ description: 'Those that were marked.' }),
      quantity: figure('All that was read, returns netted, to check against your own total.'),
    }),
    warnings: Type.Array(Warning),
  },
  component('Estimate'),
);
export type Estimate = Static<typeof Estimate>;

const EstimateResult = open(
  { id: Optional(ItemId), location: Optional(LocationId), result: Optional(Estimate), error: Optional(FailureSchema) },
  component('EstimateResult', 'Has either a result or an error.'),
);
export type EstimateResult = Static<typeof EstimateResult>;

export const Estimates = open({
  today: Optional(dateField('The first day of each forecast. Left out if it was not given and there are no sales.')),
  results: Type.Array(EstimateResult),
  closedDates: Type.Array(dateField('A day that was given as closed, or found to be, in every store.')),
  locations: Optional(Type.Array(open({ id: ItemId, closedDates: Type.Array(dateField('Likewise, in this store.')) }))),
  warnings: Type.Array(Warning),
  summary: BatchSummary,
});
export type Estimates = Static<typeof Estimates>;
