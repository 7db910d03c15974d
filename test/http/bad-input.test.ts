import { describe, expect, it } from 'vitest';
import { models } from '../../src/models/registry.ts';
import { PLAIN } from '../support/items.ts';
import { expectDocumented, expectProblem, useService } from '../support/service.ts';

const service = useService();
const OPTIMIZE = '/models/general/optimize';
const pointers = ({ body }) => body.errors.map(({ pointer }) => pointer);

describe.each(models.map((model) => [model.id, model.examples[0].request.parameters]))('%s', (id, parameters) => {
  const path = `/models/${id}/optimize`;
  const [field, slip] = id === 'uncertain-demand' ? ['unitCost', 'unit_cots'] : ['orderCost', 'order_cots'];

  it.each([
    ['missing', undefined, 'is required'],
    ['null', null, 'must be a number, not null'],
    ['text', '5', 'must be a number, not the text "5"'],
    ['true', true, 'must be a number'],
    ['negative', -1, 'must be at least 0, not -1'],
    ['huge', 1e13, 'must be at most 1e12'],
  ])('names a field that is %s', async (_kind, value, complaint) => {
    const response = await service.post(path, { parameters: { ...parameters, [field]: value } });
    expectProblem(response, 400, 'invalid-request', `${field} ${complaint}`);
    expect(pointers(response)).toEqual([`/parameters/${field}`]);
    expectDocumented('post', path, response);
  });

  it('suggests the nearest name for a misspelt field', async () => {
    const response = await service.post(path, { parameters: { ...parameters, [field]: undefined, [slip]: 5 } });
    expectProblem(response, 400, 'invalid-request', `Did you mean ${field}?`);
    expect(pointers(response)).toEqual([`/parameters/${field}`, `/parameters/${slip}`]);
  });
});

it.each([
  [{ deterioration: { type: 'weibull', scale: 1 } }, '/deterioration/shape', 'is required'],
  [{ deterioration: { type: 'linear' } }, '/deterioration/type', '"constant", "weibull" or "expiry"'],
  [{ deterioration: {} }, '/deterioration/type', '"constant"'],
  [{ deterioration: 0.1 }, '/deterioration', 'must be an object'],
  [{ paymentTerms: 30 }, '/paymentTerms', 'must be text or an object'],
  [{ paymentTerms: { netDays: '30' } }, '/paymentTerms/netDays', 'must be a number'],
  [
    { paymentTerms: { netDays: 30, discounts: [{ percent: 100, days: 1 }] } },
    '/paymentTerms/discounts/0/percent',
    'below 100',
  ],
  [
    { paymentTerms: { netDays: 30, discounts: Array(6).fill({ percent: 1, days: 1 }) } },
    '/paymentTerms/discounts',
    'at most 5',
  ],
  [{ priceBreaks: [null] }, '/priceBreaks/0', 'must be an object'],
  [{ maxDays: 3 }, '/maxDays', 'belongs inside shortage'],
  [{ shelfLife: 3 }, '/shelfLife', 'shelfLifeDays'],
])('reports only the real fault in %j', async (change, pointer, complaint) => {
  const response = await service.post(OPTIMIZE, { parameters: { ...PLAIN, ...change } });
  expectProblem(response, 400, 'invalid-request', complaint);
  expect(pointers(response)).toEqual([`/parameters${pointer}`]);
});

it('says where parameters belong', async () => {
  expectProblem(await service.post(OPTIMIZE, PLAIN), 400, 'invalid-request', 'It belongs inside parameters');
});

it('lists every bad field, up to a cap', async () => {
  const unknown = Object.fromEntries(Array.from({ length: 5000 }, (_, index) => [`x${index}`, 1]));
  expect(pointers(await service.post(OPTIMIZE, { parameters: {} }))).toHaveLength(3);
  expect(pointers(await service.post(OPTIMIZE, { parameters: { ...PLAIN, ...unknown } }))).toHaveLength(20);
});

it.each(['', '{"parameters":', '[]', 'null', '{"__proto__": {}}', '{"parameters": {"annualDemand": 1e999}}'])(
  'refuses the body %j',
  async (text) => {
    expectProblem(await service.post(OPTIMIZE).type('json').send(text), 400, 'invalid-request');
  },
);

it('names the media type that it takes', async () => {
  for (const type of ['text/plain', 'application/x-www-form-urlencoded']) {
    expectProblem(
      await service.post(OPTIMIZE).type(type).send('{}'),
      415,
      'unsupported-media-type',
      'application/json',
    );
  }
});

it('names the limit on a body', async () => {
  expectProblem(await service.post(OPTIMIZE, { parameters: 'x'.repeat(1 << 20) }), 413, 'too-large', '1 MiB');
});

it('answers 422 where there is no best policy', async () => {
  const response = await service.post(OPTIMIZE, { parameters: { ...PLAIN, orderCost: 0 } });
  expectProblem(response, 422, 'no-finite-optimum', 'orderCost');
  expectDocumented('post', OPTIMIZE, response);
});

it('gives sensitivity as CSV to a caller who asks for it', async () => {
  const body = { parameters: PLAIN, vary: [{ parameter: 'orderCost', values: [32, -1] }] };
  const { type, text } = await service.post('/models/general/sensitivity', body).accept('text/csv');
  const [header, solved, failed] = text.split('\r\n');
  expect(type).toBe('text/csv');
  expect(header).toMatch(/^parameter,value,percent,orderQuantity,.*,objective,regret,error$/);
  expect(solved).toMatch(/^orderCost,32,300,608\.093/);
  expect(failed).toMatch(/^orderCost,-1,-112\.5,,.*invalid-request: orderCost must be at least 0/);
});
