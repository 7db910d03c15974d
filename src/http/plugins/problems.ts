import { STATUS_CODES } from 'node:http';
import type { FastifyError, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import Type from 'typebox';
import { failureFields } from '../../analysis/failure.ts';
import { type ErrorCode, type Failure, failureOf, LotwiseError, refusal } from '../../models/errors.ts';
import { closed, component } from '../../models/fields.ts';
import { modelById } from '../../models/registry.ts';
import { quoted } from '../../models/wording.ts';

export const PROBLEM_JSON = 'application/problem+json';

export const STATUS_OF: Readonly<Record<ErrorCode, number>> = {
  'invalid-request': 400,
  'unreadable-file': 400,
  unauthorized: 401,
  'not-found': 404,
  'too-large': 413,
  'unsupported-media-type': 415,
  infeasible: 422,
  'no-finite-optimum': 422,
  'rate-limited': 429,
  overloaded: 503,
};

export const Problem = closed(
  { type: Type.String(), title: Type.String(), status: Type.Integer(), ...failureFields },
  component('Problem', 'An error, as RFC 9457 has it.'),
);

export function problemText(
  status: number,
  { code, detail, errors = [] }: Omit<Failure, 'code'> & { code: string },
): string {
  return JSON.stringify({ type: 'about:blank', title: STATUS_CODES[status], status, code, detail, errors });
}

/** Fastify's own complaints in our words. Nothing comes back for a fault of ours. */
function asRefusal(error: FastifyError, request: FastifyRequest): LotwiseError | undefined {
  switch (error.code) {
    case 'FST_ERR_CTP_BODY_TOO_LARGE':
      return refusal(
        'too-large',
        'The body is over the limit of 1 MiB for one problem. For many items, use the batch route.',
      );
    case 'FST_ERR_CTP_INVALID_MEDIA_TYPE': {
      const sent = request.headers['content-type'];
      const cause = sent ? `The body was sent as ${quoted(sent)}` : 'The body has no Content-Type';
      return refusal(
        'unsupported-media-type',
        `${cause}. Send JSON, with the header "Content-Type: application/json".`,
      );
    }
    case 'FST_ERR_CTP_EMPTY_JSON_BODY':
      return refusal('invalid-request', 'The body is empty. Send a JSON object with "parameters".', '');
    case 'FST_ERR_CTP_INVALID_JSON_BODY':
      return refusal(
        'invalid-request',
        'The body is not valid JSON, or holds a "__proto__" key. Check its quotes, commas and brackets.',
        '',
      );
    default: {
      const isCallersFault = (error.statusCode ?? 500) < 500 || request.raw.readableAborted;
      return isCallersFault ? refusal('invalid-request', `The request cannot be read: ${error.message}.`) : undefined;
    }
  }
}

export function answerWithProblem(
  error: FastifyError | LotwiseError,
  request: FastifyRequest,
  reply: FastifyReply,
): void {
  const refused = error instanceof LotwiseError ? error : asRefusal(error, request);
  // The cause of a refusal quotes the caller's figures, so only faults are logged.
  if (!refused) request.log.error({ err: error }, 'request failed');
  const status = refused ? STATUS_OF[refused.code] : 500;
  const fault = {
    code: 'internal-error',
    detail: `lotwise failed on this request. Its id in the logs is ${request.id}.`,
  };
  reply
    .code(status)
    .type(PROBLEM_JSON)
    .send(problemText(status, refused ? failureOf(refused) : fault));
}

export function registerProblems(app: FastifyInstance): void {
  app.setErrorHandler(answerWithProblem);

  // Before the body is read, so that a wrong address is not reported as a wrong body.
  app.addHook('onRequest', (request, _reply, done) => {
    if (!request.is404) return done();
    const [path = ''] = request.url.split('?', 1);
    const [, section, modelId] = path.split('/');
    if (section === 'models' && modelId) modelById(modelId);
    const otherMethod = ['GET', 'POST'].find((method) => app.findRoute({ method, url: path }));
    const wayOut = otherMethod ? `Use ${otherMethod}.` : 'The routes are listed at /docs.';
    throw refusal('not-found', `There is no route ${request.method} ${quoted(path)}. ${wayOut}`);
  });
}
