import { calendarRows } from '../files/purchasing/write.ts';
import type { PurchasingQuery } from '../files/specs/query.ts';
import { sumOf } from '../numerics/statistics.ts';
import { Calendars, type SupplierCalendar } from '../purchasing/answers.ts';
import { supplierCalendarOf } from '../purchasing/calendar/supplier-calendar.ts';
import { requestIn } from '../purchasing/entries.ts';
import { CalendarRequest } from '../purchasing/schema.ts';
import { documentJob } from './document-job.ts';
import type { Upload } from './job.ts';
import {
  LINE_TASKS,
  lineSteps,
  linesIn,
  type OrderLines,
  planPurchasing,
  purchasingRoute,
  readUpload,
} from './purchasing.ts';
import { all, type Packed, packed, run, unpacked } from './steps.ts';

function chooseCalendar({ group, chunks }: OrderLines): Packed<SupplierCalendar> {
  return packed(supplierCalendarOf(unpacked(group), linesIn(chunks)));
}

export const calendarJob = documentJob({
  name: 'calendar',
  route: purchasingRoute(
    'calendar',
    {
      operationId: 'planCalendars',
      summary: "Find each supplier's best order days",
      description:
        "Takes the request of `/purchasing/order`, without the need for `today` or stock. A supplier's `orderDays` are the days allowed.",
      request: CalendarRequest,
    },
    Calendars,
    'Calendars',
  ),
  tasks: { ...LINE_TASKS, chooseCalendar },
  read: (upload: Upload<PurchasingQuery>) => readUpload('calendar', upload),
  plan: planPurchasing,
  *steps(work) {
    const orders = yield* lineSteps(work);
    const chosen = orders.map((order) => run(chooseCalendar, order, sumOf(order.chunks.map(({ count }) => count))));
    return { rest: work.rest, calendars: yield* all(chosen) };
  },
  answer: ({ rest, calendars }): Calendars => ({
    suppliers: calendars.map(unpacked),
    warnings: [...unpacked(rest).warnings],
  }),
  forms: (answer) => ({
    outcomes: answer.suppliers.flatMap(({ items }) => items),
    rows: () => calendarRows(answer),
    sheets: () => [{ name: 'Calendars', rows: calendarRows(answer) }],
  }),
});

/** The best order days for each supplier. Takes the body of `POST /purchasing/calendar`, and throws a `LotwiseError`. */
export function planCalendars(request: CalendarRequest): Calendars {
  return calendarJob.inLine(requestIn('calendar', request));
}
