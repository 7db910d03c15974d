import { PassThrough, type Readable } from 'node:stream';
import type { FastifyInstance, FastifyReply, FastifyRequest, RouteShorthandOptions } from 'fastify';
import type { TObject } from 'typebox';
import { Type } from 'typebox';
import { failureOf, LotwiseError } from '../../contract/errors.ts';
import { component, open } from '../../contract/fields.ts';
import { checkFor } from '../../contract/validation.ts';
import type { Written } from '../../files/documents.ts';
import { PARTS } from '../../files/purchasing/parts.ts';
import { Readings, ShopQuery } from '../../files/purchasing/schema.ts';
import { shopTemplate } from '../../files/purchasing/template.ts';
import type { ShopRun } from '../../jobs/shop-run.ts';
import { runCalendars, runOrders } from '../../jobs/shop-run.ts';
import type { ShopWork } from '../../jobs/shop-tasks.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { Calendars, Orders } from '../../purchasing/answers.ts';
import type { Question } from '../../purchasing/entries.ts';
import { ORDER_EXAMPLE } from '../../purchasing/example.ts';
import { CalendarRequest, OrderRequest } from '../../purchasing/schema.ts';
import { MEDIA_TYPES } from '../../tables/formats.ts';
import { asBuffer } from '../../tables/input/decode.ts';
import { workbookOf } from '../../tables/output/xlsx.ts';
import { withExamples } from '../document/examples.ts';
import { describeFile, negotiate } from '../media-types.ts';
import { countOutcomes } from '../plugins/metrics.ts';
import { described, FILE, problems } from '../responses.ts';
import type { Services } from '../services.ts';
import { FORM, onlyFileOf, receive, uploadTypeOf } from '../upload/receive.ts';
import { postUpload, refuseLines, TABLES } from '../upload/route.ts';
import { settingsIn } from '../upload/settings.ts';

const checkQuery = checkFor<ShopQuery>(ShopQuery, 'text');

const AS_FILES =
  "It takes JSON; one workbook with sheets for items, stock, open orders, sales, forecast and suppliers; a form with a file for each; or one table of items. The answer comes in the input's format, unless `Accept` names another. As NDJSON it is lines of `progress`, and then one with the `answer` or an `error`.";

interface Route {
  readonly operationId: string;
  readonly summary: string;
  readonly description: string;
  readonly request: TObject;
  readonly answer: TObject;
  run(work: ShopWork, run: ShopRun): Promise<Written>;
}

const withReadings = ({ properties }: TObject, name: string): TObject =>
  open({ ...properties, readings: Type.Optional(Readings) }, component(name));

const ROUTES: Readonly<Record<Question, Route>> = {
  order: {
    operationId: 'planOrders',
    summary: "Make today's purchase orders",
    description:
      'Sees what expires when, what is on its way and what the next days will sell, and says what to order from each supplier within its limits. As XLSX, each supplier has a sheet that is fit to send.',
    request: OrderRequest,
    answer: withReadings(Orders, 'Orders'),
    run: runOrders,
  },
  calendar: {
    operationId: 'planCalendars',
    summary: "Find each supplier's best order days",
    description:
      "Takes the request of `/purchasing/order`, without the need for `today` or stock. A supplier's `orderDays` are the days allowed.",
    request: CalendarRequest,
    answer: withReadings(Calendars, 'Calendars'),
    run: runCalendars,
  },
};

function optionsFor({ operationId, summary, description, request, answer }: Route): RouteShorthandOptions {
  const form = Type.Object(
    Object.fromEntries(PARTS.map((part) => [part, part === 'items' ? FILE : Type.Optional(FILE)])),
  );
  const body = withExamples(request, [{ title: 'Milk and butter from one dairy', value: ORDER_EXAMPLE }]);
  return {
    schema: {
      ...{ tags: ['purchasing'], operationId, summary, description: `${description}\n\n${AS_FILES}` },
      response: {
        200: described('The answer.', { [MEDIA_TYPES.json]: answer, ...TABLES, [MEDIA_TYPES.ndjson]: FILE }),
        ...problems(400, 408, 413, 415, 503),
      },
    },
    config: {
      documented: {
        querystring: ShopQuery,
        body: { content: described('', { [MEDIA_TYPES.json]: body, ...TABLES, [FORM]: form }).content },
      },
    },
  };
}

/** Lines that count the items done, and a last one with the answer. */
function withProgress(total: number, work: (onProgress: ShopRun['onProgress']) => Promise<Written>): Readable {
  const lines = new PassThrough();
  let done = 0;
  const onProgress = (items: number): void => {
    done += items;
    lines.write(`${JSON.stringify({ progress: { done, total } })}\n`);
  };
  onProgress(0);
  work(onProgress).then(
    ({ bytes }) => lines.end(Buffer.concat([Buffer.from('{"answer":'), bytes, Buffer.from('}\n')])),
    (error: Error) =>
      error instanceof LotwiseError
        ? lines.end(`${JSON.stringify({ error: failureOf(error) })}\n`)
        : lines.destroy(error),
  );
  return lines;
}

async function answer(
  question: Question,
  request: FastifyRequest,
  reply: FastifyReply,
  { pool, admission, metrics }: Services,
): Promise<FastifyReply> {
  const type = uploadTypeOf(request);
  const ticket = admission.admit(reply);
  const { signal } = ticket;
  const received = await receive(reply, type, ticket);
  const query = checkQuery(settingsIn(request, received));
  const first = received.files.find(({ name }) => name === 'items') ?? received.files[0] ?? onlyFileOf(received);
  received.files.forEach(refuseLines);
  const output = negotiate(reply, [first.format, 'json', 'csv', 'xlsx', 'ndjson']);
  const files = received.files.map(({ name, format, charset, blocks }) => ({ name, input: format, charset, blocks }));
  const work = await pool.run(
    'readShop',
    { question, files, query },
    signal,
    files.flatMap(({ blocks }) => blocks.map(({ buffer }) => buffer)),
  );

  const run = async (onProgress: ShopRun['onProgress']): Promise<Written> => {
    const written = await ROUTES[question].run(work, { pool, signal, output, onProgress });
    countOutcomes(metrics, question, written.outcomes);
    return written;
  };
  const total = sumOf(work.suppliers.map(({ lines }) => lines.length));
  const body = output === 'ndjson' ? withProgress(total, run) : asBuffer((await run(() => undefined)).bytes);
  return describeFile(reply, output, `${question}s`).send(body);
}

export async function registerPurchasing(app: FastifyInstance, services: Services): Promise<void> {
  for (const question of ['order', 'calendar'] as const) {
    await postUpload(app, `/purchasing/${question}`, optionsFor(ROUTES[question]), (request, reply) =>
      answer(question, request, reply, services),
    );
  }
  const schema = {
    tags: ['purchasing'],
    operationId: 'readShopTemplate',
    summary: 'Get the workbook to fill in',
    description: 'An empty sheet for each table, and one that explains the columns.',
    response: { 200: described('The template.', { [MEDIA_TYPES.xlsx]: FILE }) },
  };
  app.get('/purchasing/template', { schema }, (_request, reply) =>
    describeFile(reply, 'xlsx', 'lotwise-shop').send(workbookOf(shopTemplate())),
  );
}
