import { MIMEType } from 'node:util';
import type { FastifyInstance, FastifyReply, FastifyRequest, RouteShorthandOptions } from 'fastify';
import Negotiator from 'negotiator';
import Type from 'typebox';
import { typeNameOf } from '../../analysis/requests.ts';
import type { Upload } from '../../batch/job.ts';
import { batchAnswerSchema, batchSchema } from '../../batch/schema.ts';
import { refusal } from '../../contract/errors.ts';
import { checkFor } from '../../contract/validation.ts';
import { listed, quoted } from '../../contract/wording.ts';
import type { Model } from '../../models/model.ts';
import { FORMAT_OF, type Format, MEDIA_TYPES } from '../../tables/formats.ts';
import { TableQuery } from '../../tables/schema.ts';
import { answerStream } from '../../workers/batch-stream.ts';
import { withExamples } from '../plugins/docs.ts';
import { described, problems } from '../responses.ts';
import type { Services } from '../services.ts';
import { receive } from '../upload.ts';

const checkQuery = checkFor<TableQuery>(TableQuery);
const File = Type.String({ format: 'binary' });
const FILES = { [MEDIA_TYPES.csv]: File, [MEDIA_TYPES.xlsx]: File, [MEDIA_TYPES.ndjson]: File };

/** Nests `defaults[shortage.maxDays]` and `defaults[shortage][maxDays]` alike under `defaults`. */
function queryOf(flat: Readonly<Record<string, string | string[]>>): TableQuery {
  const groups: Record<string, [string, string][]> = { defaults: [], columns: [] };
  const plain: [string, unknown][] = [];
  for (const [key, value] of Object.entries(flat)) {
    if (Array.isArray(value)) throw refusal('invalid-request', `${quoted(key)} is given twice. Keep one.`);
    const [, group = '', name = ''] = /^(defaults|columns)\[(.+)\]$/.exec(key) ?? [];
    if (group) groups[group]?.push([name.replaceAll('][', '.'), value]);
    else plain.push([key, value]);
  }
  const nested = Object.entries(groups).filter(([, entries]) => entries.length > 0);
  return checkQuery(
    Object.fromEntries([...nested.map(([group, entries]) => [group, Object.fromEntries(entries)]), ...plain]),
  );
}

function mediaTypeOf(header: string): MIMEType | undefined {
  try {
    return new MIMEType(header);
  } catch {
    return undefined;
  }
}

function formatsOf({ headers, raw }: FastifyRequest): Pick<Upload, 'input' | 'output' | 'charset'> {
  const type = mediaTypeOf(headers['content-type'] ?? '');
  const input = FORMAT_OF.get(type?.essence ?? '');
  if (!input) {
    const cause = type ? `The body was sent as ${quoted(type.essence)}` : 'The body has no Content-Type';
    throw refusal(
      'unsupported-media-type',
      `${cause}. Set Content-Type to ${listed(Object.values(MEDIA_TYPES), 'or')}.`,
    );
  }
  if ((headers['content-encoding'] ?? 'identity') !== 'identity') {
    throw refusal('unsupported-media-type', 'The body is compressed. Send it without Content-Encoding.');
  }
  // Whatever a wildcard matches first stands for "the same as the input".
  const sameAsInput = 'application/x-same';
  const accepted = new Negotiator(raw).mediaType([sameAsInput, MEDIA_TYPES[input], ...Object.values(MEDIA_TYPES)]);
  return { input, output: FORMAT_OF.get(accepted ?? sameAsInput), charset: type?.params.get('charset')?.toLowerCase() };
}

function describeAnswer(reply: FastifyReply, format: Format, items: number): void {
  reply
    .type(format === 'xlsx' ? MEDIA_TYPES.xlsx : `${MEDIA_TYPES[format]}; charset=utf-8`)
    .header('X-Item-Count', items);
  if (format === 'csv' || format === 'xlsx')
    reply.header('Content-Disposition', `attachment; filename="lotwise.${format}"`);
}

function routeFor(model: Model): RouteShorthandOptions {
  const items = model.examples.slice(0, 2).map(({ request }, index) => ({ id: `item-${index + 1}`, ...request }));
  const body = withExamples(batchSchema(model), [{ title: 'Two items', value: { items } }]);
  const headers = {
    'X-Item-Count': Type.Integer({ description: 'How many items the answer holds when it is complete.' }),
  };
  const answer = described("A result or an error for each item, in the input's order.", {
    [MEDIA_TYPES.json]: batchAnswerSchema(model),
    ...FILES,
  });
  return {
    schema: {
      tags: [model.id],
      operationId: `batch${typeNameOf(model)}`,
      summary: 'Solve many items: JSON, CSV, XLSX or NDJSON',
      description:
        "To send a file, pick its type beside the request body. The answer comes in the input's format, unless `Accept` names another.",
      response: { 200: { ...answer, headers }, ...problems(400, 408, 413, 415, 503) },
    },
    // The body is too large to check in one piece, so each item is checked as it is solved.
    config: {
      documented: {
        querystring: TableQuery,
        body: { content: described('', { [MEDIA_TYPES.json]: body, ...FILES }).content },
      },
    },
  };
}

export async function registerBatch(
  app: FastifyInstance,
  model: Model,
  { pool, admission, metrics }: Services,
): Promise<void> {
  const answer = async (request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> => {
    const formats = formatsOf(request);
    const query = queryOf(request.query as Record<string, string | string[]>);
    const ticket = admission.admit(reply);
    const { signal } = ticket;
    const blocks = await receive(request.raw, ticket);
    const buffers = blocks.map(({ buffer }) => buffer);
    const prepared = await pool.run('prepare', { modelId: model.id, ...formats, query, blocks }, signal, buffers);

    const stream = answerStream(prepared, {
      pool,
      signal,
      onSolved(outcomes) {
        for (const [outcome, count] of Object.entries(outcomes)) metrics.countSolves(model.id, outcome, count);
      },
    });
    // HTTP/1.0 has no closing chunk, so only a reset tells its clients that the answer was cut short.
    if (request.raw.httpVersion === '1.0') stream.once('error', () => request.raw.socket.resetAndDestroy());
    describeAnswer(reply, prepared.job.output, prepared.items);
    return reply.send(stream);
  };

  await app.register(async (scope) => {
    scope.removeAllContentTypeParsers();
    scope.addContentTypeParser('*', (_request, _body, leaveUnread) => leaveUnread(null));
    scope.post(`/models/${model.id}/batch`, routeFor(model), answer);
  });
}
