import { readFileSync } from 'node:fs';
import { Ajv2020 } from 'ajv/dist/2020.js';
import supertest from 'supertest';
import { afterAll, beforeAll, expect } from 'vitest';
import { buildApp } from '../../src/index.ts';

async function started(options) {
  const app = await buildApp({ logLevel: 'silent', ...options });
  return { app, url: await app.listen({ port: 0, host: '127.0.0.1' }) };
}

/** Tests hold up this thread for many seconds, after which a server could close an idle connection just as it is used again. */
async function startedForAll(workers) {
  const service = await started({ workers });
  Object.assign(service.app.server, { keepAliveTimeout: 0, timeout: 0 });
  return service;
}

/** By their number of workers. They end with the process that runs the test files. */
const shared = new Map();

/**
 * A real server on loopback for the tests of one file or block. A new worker takes seconds to load and warm up, so those
 * with no setting but `workers` are shared between files, and their metrics do not start at 0.
 */
export function useService(options = {}) {
  const service = {
    get: (path) => supertest(service.url).get(path),
    post: (path, body) => supertest(service.url).post(path).send(body),
    batch: (content, { model = 'general', ...options } = {}) =>
      service.upload(`/models/${model}/batch`, content, options),
    /** Sends a file or a form, and resolves to the answer with its bytes, its text and, if it is JSON, its body. */
    async upload(path, content, { type = 'text/csv', accept = 'application/json', query = {} } = {}) {
      const response = await fetch(`${service.url}${path}?${new URLSearchParams(query)}`, {
        method: 'POST',
        headers: content instanceof FormData ? { accept } : { 'content-type': type, accept },
        body: content,
      });
      const bytes = Buffer.from(await response.arrayBuffer());
      const [answerType] = response.headers.get('content-type').split(';');
      const body = /[/+]json$/.test(answerType) ? JSON.parse(bytes) : undefined;
      const answer = {
        status: response.status,
        headers: response.headers,
        type: answerType,
        bytes,
        text: bytes.toString(),
        body,
      };
      expectDocumented('post', path, answer);
      return answer;
    },
  };
  const { workers = 1, ...settings } = options;
  const isShared = Object.keys(settings).length === 0;
  beforeAll(async () => {
    if (isShared && !shared.has(workers)) shared.set(workers, startedForAll(workers));
    Object.assign(service, await (isShared ? shared.get(workers) : started({ workers, ...settings })));
  });
  if (!isShared) afterAll(() => service.app.close());
  return service;
}

export const committedDocument = JSON.parse(
  readFileSync(new URL('../../openapi/openapi.json', import.meta.url), 'utf8'),
);

/** Answer schemas are published as open. Closed, they also catch a field that was never documented. */
const closedDocument = JSON.parse(JSON.stringify(committedDocument), (_key, node) =>
  node?.type === 'object' && node.properties ? { additionalProperties: false, ...node } : node,
);

const ajv = new Ajv2020({ strict: false, validateFormats: false }).addSchema(closedDocument, 'document');
const escaped = (key) => encodeURIComponent(key.replaceAll('/', '~1'));

/** Holds an answer to what the committed OpenAPI document promises for its route and status. */
export function expectDocumented(method, path, { status, type, body }) {
  const keys = ['paths', path, method, 'responses', String(status), 'content', type, 'schema'];
  const validate = ajv.getSchema(`document#/${keys.map(escaped).join('/')}`);
  expect(validate, `${method} ${path} does not document ${status} as ${type}`).toBeDefined();
  if (/[/+]json$/.test(type)) expect(validate(body) ? [] : validate.errors).toEqual([]);
}

export function expectProblem(response, status, code, ...mentions) {
  expect([response.status, response.type, response.body.code], response.text).toEqual([
    status,
    'application/problem+json',
    code,
  ]);
  for (const mention of mentions) expect(response.body.detail).toContain(mention);
}
