import type { FastifyInstance, RouteShorthandOptions } from 'fastify';
import { Type } from 'typebox';
import { checkFor } from '../../contract/validation.ts';
import { EstimateAnswer, SalesQuery } from '../../files/estimate/schema.ts';
import { ESTIMATE_EXAMPLE } from '../../forecast/example.ts';
import { EstimateRequest } from '../../forecast/schema.ts';
import { MEDIA_TYPES } from '../../tables/formats.ts';
import { asBuffer } from '../../tables/input/decode.ts';
import { withExamples } from '../document/examples.ts';
import { describeFile, negotiate } from '../media-types.ts';
import { countOutcomes } from '../plugins/metrics.ts';
import { described, FILE, problems } from '../responses.ts';
import type { Services } from '../services.ts';
import { FORM, onlyFileOf, receive, uploadTypeOf } from '../upload/receive.ts';
import { postUpload, refuseLines, TABLES } from '../upload/route.ts';
import { settingsIn } from '../upload/settings.ts';

const checkQuery = checkFor<SalesQuery>(SalesQuery);

const ROUTE: RouteShorthandOptions = {
  schema: {
    tags: ['purchasing'],
    operationId: 'estimateDemand',
    summary: 'Estimate demand from sales: JSON, CSV or XLSX',
    description:
      "Gives each item's demand now, its spread and its weekly pattern, as `uncertain-demand` takes them, and a forecast. A table may have a row for each sale or day, a column for each item, or a column for each date. The answer comes in the input's format, unless `Accept` names another.",
    response: {
      200: described('An estimate or an error for each item.', { [MEDIA_TYPES.json]: EstimateAnswer, ...TABLES }),
      ...problems(400, 408, 413, 415, 503),
    },
  },
  config: {
    documented: {
      querystring: SalesQuery,
      body: {
        content: described('', {
          [MEDIA_TYPES.json]: withExamples(EstimateRequest, [{ title: 'Five weeks of milk', value: ESTIMATE_EXAMPLE }]),
          ...TABLES,
          [FORM]: Type.Object({ file: FILE }),
        }).content,
      },
    },
  },
};

export function registerDemand(app: FastifyInstance, { pool, admission, metrics }: Services): Promise<void> {
  return postUpload(app, '/demand/estimate', ROUTE, async (request, reply) => {
    const type = uploadTypeOf(request);
    const ticket = admission.admit(reply);
    const received = await receive(reply, type, ticket);
    const query = checkQuery(settingsIn(request, received));
    const file = onlyFileOf(received);
    refuseLines(file);
    const { format: input, charset, blocks } = file;
    const output = negotiate(reply, [input, 'json', 'csv', 'xlsx']);
    const { bytes, outcomes } = await pool.run(
      'estimate',
      { input, output, charset, query, blocks },
      ticket.signal,
      blocks.map(({ buffer }) => buffer),
    );
    countOutcomes(metrics, 'estimate', outcomes);
    return describeFile(reply, output, 'demand').send(asBuffer(bytes));
  });
}
