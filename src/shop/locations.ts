import type { Static } from 'typebox';
import { Type } from 'typebox';
import { dateField } from '../contract/dates.ts';
import { closed, component } from '../contract/fields.ts';
import { ItemId } from '../contract/items.ts';
import { SomeParameters } from '../item/daily/parameters.ts';
import { ExternalIds } from './erp-fields.ts';
import { HolidayCalendar } from './plans.ts';

/* A store as a request lists it. */

const { Optional } = Type;

export const ClosedDates = Type.Array(dateField('A day on which the business is closed.'), {
  description: 'Past or future.',
  maxItems: 10_000,
});

export const MOST_LOCATIONS = 10_000;

export const LocationId = Type.Unsafe<ItemId>({ ...ItemId, description: "The store's id." });

export const locationEcho = {
  id: ItemId,
  name: Optional(Type.String({ description: 'Echoed.', maxLength: 500 })),
  address: Optional(Type.String({ description: 'Echoed.', maxLength: 500 })),
  externalIds: Optional(ExternalIds),
};

export const Location = closed(
  {
    ...locationEcho,
    closedDates: Optional(Type.Array(dateField("Beside the request's."), { maxItems: 10_000 })),
    defaults: Optional(SomeParameters),
    holidays: Optional(HolidayCalendar),
  },
  component('Location', 'A store.'),
);
export type Location = Static<typeof Location>;
