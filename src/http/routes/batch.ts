import type { FastifyInstance, FastifyReply, FastifyRequest, RouteShorthandOptions } from 'fastify';
import { Type } from 'typebox';
import { typeNameOf } from '../../analysis/requests.ts';
import { checkFor } from '../../contract/validation.ts';
import { batchAnswerSchema, batchSchema } from '../../files/catalogue/schema.ts';
import { answerStream } from '../../jobs/batch-stream.ts';
import type { Model } from '../../models/model.ts';
import { type Format, MEDIA_TYPES } from '../../tables/formats.ts';
import { TableQuery } from '../../tables/schema.ts';
import { withExamples } from '../document/examples.ts';
import { describeFile, negotiate } from '../media-types.ts';
import { countOutcomes } from '../plugins/metrics.ts';
import { described, FILE, problems } from '../responses.ts';
import type { Services } from '../services.ts';
import { FORM, onlyFileOf, receive, uploadTypeOf } from '../upload/receive.ts';
import { postUpload, TABLES } from '../upload/route.ts';
import { settingsIn } from '../upload/settings.ts';

const checkQuery = checkFor<TableQuery>(TableQuery);
const FILES = { ...TABLES, [MEDIA_TYPES.ndjson]: FILE };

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
        "Each item gets what `optimize` would give it, and a bad one fails alone. To send a file, pick its type beside the request body; a form may carry the settings too, and any body may be gzipped. The answer comes in the input's format, unless `Accept` names another.",
      response: { 200: { ...answer, headers }, ...problems(400, 408, 413, 415, 503) },
    },
    // The body is too large to check in one piece, so each item is checked as it is solved.
    config: {
      documented: {
        querystring: TableQuery,
        body: {
          content: described('', { [MEDIA_TYPES.json]: body, ...FILES, [FORM]: Type.Object({ file: FILE }) }).content,
        },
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
    const type = uploadTypeOf(request);
    const ticket = admission.admit(reply);
    const { signal } = ticket;
    const received = await receive(reply, type, ticket);
    const query = checkQuery(settingsIn(request, received));
    const { format: input, charset, blocks } = onlyFileOf(received);
    const output = negotiate(reply, [input, ...(Object.keys(MEDIA_TYPES) as Format[])]);
    const buffers = blocks.map(({ buffer }) => buffer);
    const prepared = await pool.run(
      'prepare',
      { modelId: model.id, input, output, charset, query, blocks },
      signal,
      buffers,
    );

    const stream = answerStream(prepared, {
      pool,
      signal,
      onSolved: (outcomes) => countOutcomes(metrics, model.id, outcomes),
    });
    // HTTP/1.0 has no closing chunk, so only a reset tells its clients that the answer was cut short.
    if (request.raw.httpVersion === '1.0') stream.once('error', () => request.raw.socket.resetAndDestroy());
    return describeFile(reply, output).header('X-Item-Count', prepared.items).send(stream);
  };

  await postUpload(app, `/models/${model.id}/batch`, routeFor(model), answer);
}
