import { Readable } from 'node:stream';
import type { FastifyInstance, FastifyReply, FastifyRequest, RouteShorthandOptions } from 'fastify';
import { Type } from 'typebox';
import { refusal } from '../../contract/errors.ts';
import { checkFor } from '../../contract/validation.ts';
import type { Job, JobRoute, Upload } from '../../jobs/job.ts';
import { type Format, MEDIA_TYPES, OTHER_WORKBOOK_TYPES, PARQUET_TYPE } from '../../tables/formats.ts';
import type { NamedFile } from '../../tables/input/open.ts';
import { withExamples } from '../document/examples.ts';
import { describeFile, negotiate } from '../media-types.ts';
import { countOutcomes } from '../plugins/metrics.ts';
import { described, FILE, problems } from '../responses.ts';
import type { Services } from '../services.ts';
import { FORM, onlyFileOf, type Received, receive, uploadTypeOf } from '../upload/receive.ts';
import { settingsIn } from '../upload/settings.ts';

const fileFormats = (hasLines = false): Format[] => (hasLines ? ['csv', 'xlsx', 'ndjson'] : ['csv', 'xlsx']);
const asFiles = (formats: readonly Format[]): object =>
  Object.fromEntries(formats.map((format) => [MEDIA_TYPES[format], FILE]));

function partOf({ jsonParts }: JobRoute, name: string): typeof FILE {
  const part = jsonParts?.[name];
  if (!part) return FILE;
  const description = `A JSON file with ${part.holds}, such as \`${JSON.stringify(part.example)}\``;
  return Type.String({ format: 'binary', description });
}

function optionsFor(route: JobRoute): RouteShorthandOptions {
  const { tag, operationId, summary, description, answer, parts = ['file'] } = route;
  const answered = described(answer.description, {
    [MEDIA_TYPES.json]: answer.schema,
    ...asFiles(fileFormats(route.givesLines)),
  });
  const body = described('', {
    [MEDIA_TYPES.json]: withExamples(route.request, route.examples),
    ...asFiles(fileFormats(route.takesLines)),
    [OTHER_WORKBOOK_TYPES.xls]: FILE,
    [OTHER_WORKBOOK_TYPES.ods]: FILE,
    [PARQUET_TYPE]: FILE,
    [FORM]: Type.Object(
      Object.fromEntries(parts.map((part, at) => [part, at === 0 ? FILE : Type.Optional(partOf(route, part))])),
    ),
  });
  return {
    schema: {
      tags: [tag],
      operationId,
      summary,
      description,
      response: {
        200: { ...answered, ...(answer.headers && { headers: answer.headers }) },
        ...problems(400, 408, 413, 415, 422, 503),
      },
    },
    // The body may be far too large to check in one piece, so the job checks it as it reads.
    config: { documented: { querystring: route.query, body: { content: body.content } } },
  };
}

/** Beside tables, NDJSON can only be an earlier answer that comes back as open orders, and is read as JSON is. */
const asDocument = (file: NamedFile): NamedFile => (file.input === 'ndjson' ? { ...file, input: 'json' } : file);

function filesIn(received: Received, { parts, takesLines }: JobRoute): Upload['files'] {
  const [first, ...others] = received.files;
  if (parts && first && others.length > 0) return [asDocument(first), ...others.map(asDocument)];
  const file = onlyFileOf(received);
  if (!takesLines && file.input === 'ndjson')
    throw refusal('unsupported-media-type', 'This route takes no NDJSON. Send JSON, CSV or XLSX.');
  return [file];
}

/** A job's route, which reads its body itself. */
export async function registerJob(
  app: FastifyInstance,
  job: Job,
  { pool, admission, metrics }: Services,
): Promise<void> {
  const { route } = job;
  const checkQuery = checkFor<object>(route.query, 'text');
  const answer = async (request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> => {
    const type = uploadTypeOf(request);
    const ticket = admission.admit(reply);
    const received = await receive(reply, type, ticket, route.parts);
    const query = checkQuery(settingsIn(request, received));
    const files = filesIn(received, route);
    const main =
      files.find(({ name }) => name === route.parts?.[0]) ??
      files.find(({ name }) => !route.parts?.includes(name)) ??
      files[0];
    const output = negotiate(reply, [main.input, 'json', ...fileFormats(route.givesLines)]);
    const workers = pool.workersFor(ticket.signal, (outcomes) => countOutcomes(metrics, job.name, outcomes));
    const { body, headers = {} } = await job.answer({ files, query, output }, workers);
    // HTTP/1.0 has no closing chunk, so only a reset tells its clients that the answer was cut short.
    if (body instanceof Readable && request.raw.httpVersion === '1.0')
      body.once('error', () => request.raw.socket.resetAndDestroy());
    return describeFile(reply, output, route.fileName).headers(headers).send(body);
  };
  await app.register(async (scope) => {
    scope.removeAllContentTypeParsers();
    scope.addContentTypeParser('*', (_request, _body, leaveUnread) => leaveUnread(null));
    scope.post(route.url, optionsFor(route), answer);
  });
}
