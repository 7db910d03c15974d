import { exactCases } from '../support/fixtures.ts';
import { PLAIN, TYPICAL } from '../support/items.ts';
import { dist, inTurns, microsecondsPer, report, whole } from './timing.ts';

const { optimize, sensitivity } = await dist('index.js');
const timeOf = (model, parameters, milliseconds) =>
  microsecondsPer(() => optimize(model, { parameters }), milliseconds);

console.log('Solver: one call of optimize, with validation, alternatives and summary');
const typical = timeOf('general', TYPICAL);
report('general, typical item', `${whole(1e6 / typical)}/s, ${typical.toFixed(1)} µs`, 'near 10 µs');

for (const model of new Set(exactCases.map((problem) => problem.model))) {
  const problems = exactCases.filter((problem) => problem.model === model);
  for (const { parameters } of problems) timeOf(model, parameters, 1);
  const times = problems.map(({ parameters }) => timeOf(model, parameters, 5));
  const mean = times.reduce((sum, time) => sum + time) / times.length;
  const figure = `${whole(1e6 / mean)}/s, slowest ${(Math.max(...times) / 1000).toFixed(2)} ms`;
  report(`${model}, ${problems.length} reference problems`, figure, model === 'general' ? 'under 5 ms' : 'under 1 ms');
}

const thousandOf = (parameters) => () => {
  for (let call = 0; call < 1000; call++) optimize('general', { parameters });
};
const [fewPacks, manyPacks] = inTurns(
  thousandOf({ ...PLAIN, orderMultiple: 0.5 }),
  thousandOf({ ...PLAIN, annualDemand: 1e9, orderMultiple: 0.001 }),
);
report('270 million packs against 608 packs', `${(manyPacks / fewPacks).toFixed(2)}×`, 'about 1×');

const sweep = microsecondsPer(() => sensitivity('general', { parameters: TYPICAL }));
report('default sensitivity, typical item', `${(sweep / 1000).toFixed(1)} ms`);
