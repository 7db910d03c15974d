import type { WithNulls } from '../contract/as-meant.ts';
import { refusal } from '../contract/errors.ts';
import { advice, advised, setting } from '../contract/message.ts';
import { calendarRows } from '../export/order-rows.ts';
import { requestIn } from '../ingest/json/shop.ts';
import type { PurchasingQuery } from '../ingest/specs/query.ts';
import type { OrderTerms } from '../inventory/daily/joint/terms.ts';
import { Calendars, type SupplierCalendar } from '../purchasing/answers.ts';
import { type OrderCalendar, ordersAWeek } from '../purchasing/calendar/calendar.ts';
import { likeliestCalendars } from '../purchasing/calendar/candidates.ts';
import { type CalendarLine, calendarLineOf, calendarLinesOf, sampleOf } from '../purchasing/calendar/lines.ts';
import { daysOfRules, type ItemRule, itemRuleOf } from '../purchasing/calendar/min-max.ts';
import type { Fit } from '../purchasing/calendar/score.ts';
import { byValue, type CalendarScore, scoresOf } from '../purchasing/calendar/score.ts';
import { finalistsOf, isPastTheBest, type Verdict, verdictOf } from '../purchasing/calendar/search.ts';
import { fittingCalendars } from '../purchasing/calendar/shelves.ts';
import { supplierCalendarOf } from '../purchasing/calendar/supplier-calendar.ts';
import { plannedCalendarAmong, widenings } from '../purchasing/calendar/usual.ts';
import { grouped } from '../purchasing/groups.ts';
import { termsInPlay } from '../purchasing/order/ample.ts';
import { CalendarRequest, MOST_ITEMS_IN_CALENDARS } from '../purchasing/schema.ts';
import type { FailedLine } from '../shop/failures.ts';
import { orFailure, soundIn } from '../shop/failures.ts';
import type { ShopRequest } from '../shop/shop.ts';
import { documentJob } from './document-job.ts';
import type { Upload } from './job.ts';
import { chunkOf, inputsIn, type OrderLines } from './packed-lines.ts';
import type { PurchasingWork } from './purchasing.ts';
import { LINE_TASKS, lineSteps, planPurchasing, purchasingRoute, readUpload } from './purchasing.ts';
import { all, both, type Packed, packed, part, run, type Steps, unpacked } from './steps.ts';

/** Calendars of each frequency that are screened. */
const BREADTH = 4;

/** Some lines of an order, with their weights and seeds in its search. */
interface Picked {
  readonly order: OrderLines;
  readonly places: Pick<CalendarLine, 'weight' | 'seed'>[];
}

function picked({ group }: OrderLines, lines: readonly CalendarLine[]): Picked {
  const chunk = chunkOf(lines.map(({ input }) => ({ input })));
  return { order: { group, chunks: [chunk] }, places: lines.map(({ weight, seed }) => ({ weight, seed })) };
}

function linesOf({ order, places }: Picked): CalendarLine[] {
  return soundIn(inputsIn(order).inputs).map((input, at) => ({
    ...(calendarLineOf(input) as CalendarLine),
    ...places[at],
  }));
}

function startSearch(order: OrderLines): {
  sample: Picked;
  each: Picked[];
  fitting: OrderCalendar[];
  frequencies: OrderCalendar[][];
  terms: OrderTerms;
} {
  const { group, inputs } = inputsIn(order);
  const lines = calendarLinesOf(soundIn(inputs));
  const sample = sampleOf(lines);
  const fitting = fittingCalendars(lines, sample);
  return {
    sample: picked(order, sample),
    each: lines.map((line) => picked(order, [line])),
    fitting,
    frequencies: likeliestCalendars(fitting, sample, BREADTH),
    terms: termsInPlay(group, soundIn(inputs)),
  };
}

type Trying = { readonly sample: Picked; readonly calendar: OrderCalendar; readonly terms: OrderTerms };

function score({ sample, calendar, terms, fit }: Trying & { fit: Fit }): CalendarScore[] {
  return scoresOf(calendar, [calendar], linesOf(sample), terms, fit);
}

/** The days for which the order route plans, and close scores of its usual days with each number of others. */
function scorePlanned({ sample, terms, fitting }: Omit<Trying, 'calendar'> & { fitting: OrderCalendar[] }): {
  ofRoute?: OrderCalendar;
  scores: CalendarScore[];
} {
  const lines = linesOf(sample);
  const { calendar: ofRoute, usual } = plannedCalendarAmong(lines, terms, fitting) ?? {};
  return { ofRoute, scores: usual ? scoresOf(usual, [usual, ...widenings(usual, lines)], lines, terms, 'close') : [] };
}

function findItemRule({ one, calendar }: { one: Picked; calendar: OrderCalendar }): ItemRule | FailedLine {
  const [line] = linesOf(one) as [CalendarLine];
  return orFailure(line.input, () => itemRuleOf(line, calendar));
}

function answerCalendar(task: {
  order: OrderLines;
  verdict: Verdict | undefined;
  rules: (ItemRule | FailedLine)[];
}): Packed<SupplierCalendar> {
  const { group, inputs } = inputsIn(task.order);
  return packed(supplierCalendarOf(group, inputs, task.verdict, task.rules));
}

/** Close scores of the calendars that do best when every order keeps to its day. */
function* finalistSteps(
  search: Omit<Trying, 'calendar'>,
  frequencies: readonly OrderCalendar[][],
): Steps<CalendarScore[]> {
  function* scored(calendars: readonly OrderCalendar[], fit: Fit): Steps<CalendarScore[]> {
    return (yield* all(calendars.map((calendar) => run(score, { ...search, calendar, fit })))).flat().sort(byValue);
  }
  const screened: CalendarScore[][] = [];
  for (const [at, calendars] of frequencies.entries()) {
    screened.push(yield* part(0.5 / (frequencies.length - at), scored(calendars, 'rough')));
    if (isPastTheBest(screened) && calendars.every((calendar) => ordersAWeek(calendar) < 1)) break;
  }
  return yield* scored(finalistsOf(screened), 'close');
}

function* calendarSteps(order: OrderLines): Steps<Packed<SupplierCalendar>> {
  const { sample, each, fitting, frequencies, terms } = yield* part(0.03, run(startSearch, order));
  const [{ ofRoute, scores }, finalists] = yield* part(
    0.8,
    both(run(scorePlanned, { sample, terms, fitting }), finalistSteps({ sample, terms }, frequencies)),
  );
  const verdict = verdictOf([...scores, ...finalists], terms, ofRoute);
  const rules = verdict
    ? yield* part(0.95, all(each.map((one) => run(findItemRule, { one, calendar: daysOfRules(verdict).fitted }))))
    : [];
  return yield* run(answerCalendar, { order, verdict, rules });
}

function plan(request: ShopRequest): PurchasingWork {
  const work = planPurchasing(grouped(request));
  if (work.items <= MOST_ITEMS_IN_CALENDARS) return work;
  const wayOut = advice`Ask for one supplier or store, with ${setting('supplier', undefined, 'id')} or ${setting('location', undefined, 'id')}.`;
  throw refusal(
    'too-large',
    advised(`The request is over the limit of ${MOST_ITEMS_IN_CALENDARS} items.`, wayOut),
    '/items',
  );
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
  tasks: { ...LINE_TASKS, startSearch, score, scorePlanned, findItemRule, answerCalendar },
  read: (upload: Upload<PurchasingQuery>) => readUpload('calendar', upload),
  plan,
  *steps(work) {
    const orders = yield* part(0.05, lineSteps(work));
    return { rest: work.rest, calendars: yield* all(orders.map(calendarSteps)) };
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
export function planCalendars(request: WithNulls<CalendarRequest>): Calendars {
  return calendarJob.inLine(requestIn('calendar', request));
}
