import { describe, expect, it } from 'vitest';
import { modelById, models } from '../../src/models/registry.ts';
import { committedDocument, expectDocumented, expectProblem, useService } from '../support/service.ts';

const service = useService();

it('lists the models, general first', async () => {
  const response = await service.get('/models');
  expectDocumented('get', '/models', response);
  expect(response.body.models.map(({ id }) => id)).toEqual([
    'general',
    'expiry-two-level-credit',
    'linear-demand-profit',
    'weibull-salvage',
    'linear-demand-backlog',
    'partial-backlog-cash-discount',
    'uncertain-demand',
  ]);
});

describe.each(models.map(({ id }) => id))('%s', (id) => {
  it('describes itself, with examples that solve', async () => {
    const response = await service.get(`/models/${id}`);
    expectDocumented('get', '/models/{id}', response);
    expect(response.body.parameterSchema.properties.unitCost.description).toContain('Unit: money per unit');
    for (const { request } of response.body.examples) await service.post(`/models/${id}/optimize`, request).expect(200);
  });

  it.each(['optimize', 'evaluate', 'sensitivity', 'curves'])(
    'answers every Swagger UI example of %s as documented',
    async (name) => {
      const path = `/models/${id}/${name}`;
      const { examples } = committedDocument.paths[path].post.requestBody.content['application/json'];
      expect(Object.keys(examples).length).toBeGreaterThan(1);
      // A simulated model's full sensitivity takes seconds, and differs from the first example only in its length.
      const isSlow = modelById(id).noise && name === 'sensitivity';
      for (const { value } of Object.values(examples).slice(0, isSlow ? 1 : undefined))
        expectDocumented('post', path, await service.post(path, value).expect(200));
    },
  );
});

it('gives each of the requests that arrive together its own answer or error', async () => {
  const costs = [2, 0, 8, 0, 32];
  const responses = await Promise.all(
    costs.map((orderCost) =>
      service.app.inject({
        method: 'POST',
        url: '/models/general/optimize',
        body: { parameters: { annualDemand: 100, unitCost: 1, orderCost, holdingCostPerUnitYear: 1 } },
      }),
    ),
  );
  expect(responses.map((response) => response.json().code ?? response.json().policy.orderQuantity)).toEqual(
    costs.map((cost) => (cost > 0 ? expect.closeTo(Math.sqrt(200 * cost), 4) : 'no-finite-optimum')),
  );
});

it('lists the known models when asked for another', async () => {
  expectProblem(await service.get('/models/eoq'), 404, 'not-found', '"eoq"', 'weibull-salvage');
  expectProblem(await service.post('/models/eoq/optimize', {}), 404, 'not-found', 'general');
});

it('points a wrong address or method the right way', async () => {
  expectProblem(await service.get('/nothing'), 404, 'not-found', '/docs');
  expectProblem(await service.get('/models/general/optimize'), 404, 'not-found', 'Use POST');
  expectProblem(await service.get('/models/%zz'), 400, 'invalid-request');
});

it('serves the committed OpenAPI document (if not, run "npm run openapi")', async () => {
  expect((await service.get('/openapi.json')).body).toEqual(committedDocument);
});

it('serves Swagger UI', async () => {
  expect((await service.get('/docs').expect(200)).text).toContain('swagger-ui');
});

it.each(['/health/live', '/health/ready'])('answers %s', async (path) => {
  expectDocumented('get', path, await service.get(path).expect(200));
});
