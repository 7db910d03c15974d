import type { FastifyInstance } from 'fastify';
import { Type } from 'typebox';
import { component, open } from '../../contract/fields.ts';
import { listCalendars } from '../../holidays/calendars.ts';
import { json } from '../responses.ts';

const named = {
  code: Type.String({ description: 'As `holidays` takes it.', examples: ['GB'] }),
  name: Type.String({ examples: ['United Kingdom'] }),
};
const HolidayCalendars = open(
  { countries: Type.Array(open({ ...named, regions: Type.Array(open(named)) })) },
  component('HolidayCalendars'),
);

export function registerHolidays(app: FastifyInstance): void {
  const schema = {
    tags: ['purchasing'],
    operationId: 'listHolidayCalendars',
    summary: 'List the holiday calendars',
    description: 'The countries and regions whose holidays the forecast knows.',
    response: { 200: json('The calendars.', HolidayCalendars) },
  };
  let countries: ReturnType<typeof listCalendars> | undefined;
  app.get('/demand/holidays', { schema }, () => {
    countries ??= listCalendars();
    return { countries };
  });
}
