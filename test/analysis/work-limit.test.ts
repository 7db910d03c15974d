import { expect, it, onTestFinished } from 'vitest';
import { watchWork } from '../../src/contract/work.ts';
import { analyse } from '../../src/jobs/analyse.ts';
import { LONG_SEARCH, SMALL_ORDER } from '../support/heavy.ts';
import { useService } from '../support/service.ts';

const service = useService();
const LIMIT = 'over the limit of 300 million steps';

/** The refusal, and the steps that it took to find. */
function refusalOf(name, modelId, request) {
  let steps = 0;
  watchWork((done) => (steps = done));
  onTestFinished(() => watchWork(undefined));
  try {
    return analyse({ name, modelId, request });
  } catch ({ code, message, errors }) {
    expect([code, message]).toEqual(['too-large', expect.stringContaining(LIMIT)]);
    return { steps, message, pointers: errors.map(({ pointer }) => pointer) };
  }
}

/** Each day goes through some forty lots. */
const SPOILING = { ...LONG_SEARCH.parameters, deterioration: { type: 'constant', ratePerYear: 0.2 } };

it('refuses a study of many long runs before it begins, and names both causes', () => {
  expect(refusalOf('sensitivity', 'uncertain-demand', LONG_SEARCH)).toEqual({
    steps: 0,
    message: expect.stringContaining('at most 1 point, or ask for fewer simulatedYears'),
    pointers: ['/simulatedYears', '/vary'],
  });
});

it('refuses a study of too many points early, always alike, with a number that would fit', () => {
  const priceBreaks = Array.from({ length: 100 }, (_, at) => ({
    minQuantity: 30 * (at + 1),
    unitCost: 9.99 - at / 100,
  }));
  const parameters = {
    annualDemand: 36_500,
    unitCost: 10,
    sellingPrice: 16,
    orderCost: 50,
    holdingRatePerYear: 0.2,
    costOfCapital: 0.1,
    paymentTerms: '5/2 4/3 3/5 2/10 1/20 net 30',
    deterioration: { type: 'constant', ratePerYear: 1 },
    shortage: { backorderCostPerUnitYear: 5, impatiencePerDay: 0.1 },
    priceBreakType: 'incremental',
    priceBreaks,
  };
  const request = {
    parameters,
    vary: [{ parameter: 'orderCost', values: Array.from({ length: 2000 }, (_, at) => 10 + at) }],
  };
  const refused = refusalOf('sensitivity', 'general', request);
  expect([refused.pointers, refusalOf('sensitivity', 'general', request)]).toEqual([['/vary'], refused]);
  // It has solved the base and two points.
  const [, fitting] = refused.message.match(/at most (\d+) points\./);
  expect([refused.steps < 3e6, (fitting * refused.steps) / 3 < 300e6]).toEqual([true, true]);
});

it('refuses a run that is too long once its first days show that, and names simulatedYears', () => {
  const { steps, pointers } = refusalOf('optimize', 'uncertain-demand', {
    parameters: SPOILING,
    simulatedYears: 100_000,
  });
  expect([steps < 30e6, pointers]).toEqual([true, ['/simulatedYears']]);
});

it('fails such a row of a batch alone, and answers it with the years that it advises', async () => {
  const items = [
    { parameters: SPOILING, simulatedYears: 100_000 },
    { parameters: SPOILING, simulatedYears: 1000 },
    { parameters: SMALL_ORDER.items[0].parameters },
  ];
  const { results, summary } = (await service.post('/models/uncertain-demand/batch', { items })).body;
  expect(results[0].error).toMatchObject({ code: 'too-large', detail: expect.stringContaining('1000 simulatedYears') });
  expect(summary).toEqual({ items: 3, solved: 2, failed: 1 });
});
