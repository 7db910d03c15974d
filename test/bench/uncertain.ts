import { TYPICAL } from '../support/items.ts';
import { gap, MILK, mean, publishedCases, uncertainCases } from '../support/uncertain.ts';
import { drawnItem, KINDS, slowSearch } from './drawn-items.ts';
import { longRun } from './long-run.ts';
import { dist, inTurns, percent, report, whole } from './timing.ts';

const { optimize } = await dist('index.js');
const { unlessRefused } = await dist('contract/errors.js');
const solve = (parameters) => optimize('uncertain-demand', { parameters });
const meanAndWorst = (gaps) => `${percent(mean(gaps))}, ${percent(Math.max(...gaps))}`;
const count = (values, holds) => `${values.filter(holds).length} of ${values.length}`;
const toleranceFor = (target) => Math.min(0.003, 0.3 * (1 - target));

console.log('Uncertain demand: one call of optimize');
const [general, typical, busier, longer] = inTurns(
  () => {
    for (let call = 0; call < 1000; call++) optimize('general', { parameters: TYPICAL });
  },
  () => solve(MILK),
  () => solve({ ...MILK, annualDemand: 73_000, dailyDemandStdDev: 70 }),
  () => solve({ ...MILK, shelfLifeDays: 70 }),
);
report(
  'typical item, in typical solves of general',
  `${typical.toFixed(1)} ms, ${whole((1000 * typical) / general)}`,
  'at most 3,000',
);
report('ten times the demand', `${(busier / typical).toFixed(2)}×`, 'at most 1.5×');
report('ten times the shelf life', `${(longer / typical).toFixed(2)}×`, 'at most 3×');

function tried(reference) {
  const start = performance.now();
  const answer = solve(reference.parameters);
  const milliseconds = performance.now() - start;
  const truth = longRun(reference.parameters, answer);
  const best =
    reference.objectiveAtStricterTarget ??
    reference.bestMinMax?.objective ??
    reference.bestMinMax ??
    reference.bestBaseStock;
  const { targetFillRate } = reference.parameters;
  return {
    milliseconds,
    worse: gap(reference, truth.objective.value, best),
    error: Math.abs(gap(reference, answer.objective.value, truth.objective.value)),
    errors: Math.abs(answer.objective.value - truth.objective.value) / answer.objective.standardError,
    shortfall: targetFillRate && (targetFillRate - truth.service.fillRate) / toleranceFor(targetFillRate),
  };
}

const [own, published] = [uncertainCases.map(tried), publishedCases.map(tried)];
const all = [...own, ...published];
report(
  'slowest reference case',
  `${(Math.max(...all.map((row) => row.milliseconds)) / typical).toFixed(0)}×`,
  'at most 40×',
);
console.log('Its rules on long fresh runs, in shares of the avoidable cost');
report(`${own.length} cases behind the reference: mean, worst`, meanAndWorst(own.map((row) => row.worse)), '1%, 10%');
report(
  `${published.length} behind the published rule: mean, worst`,
  meanAndWorst(published.map((row) => row.worse)),
  '1%, 3%',
);
report(
  'reported objective within 3% of the true one',
  count(all, ({ error }) => error <= 0.03),
  '19 of 20',
);
report(
  'and within two standard errors',
  count(all, ({ errors }) => errors <= 2),
  'about 19 of 20',
);

const shortfalls = own.flatMap(({ shortfall }) => shortfall ?? []);
for (const [at, kind] of Object.keys(KINDS).entries()) {
  const gaps = Array.from({ length: 12 }, (_, seed) => drawnItem(kind, 100 * at + seed + 1)).flatMap((parameters) => {
    const answer = unlessRefused(() => solve(parameters));
    if (!answer?.policy.orderQuantity) return [];
    const { targetFillRate = 0 } = parameters;
    const rival = slowSearch(parameters, answer, targetFillRate && targetFillRate + toleranceFor(targetFillRate));
    const [ours, theirs] = [answer, rival].map((rule) => longRun(parameters, rule, 500_000));
    if (targetFillRate) shortfalls.push((targetFillRate - ours.service.fillRate) / toleranceFor(targetFillRate));
    const worse = (theirs.objective.value - ours.objective.value) / (rival.bestPossible - theirs.objective.value);
    if (process.env.VERBOSE && Math.abs(worse) > 0.015)
      console.log(percent(worse), JSON.stringify([answer.policy, rival.policy, parameters]));
    return worse;
  });
  report(`${gaps.length} drawn items, ${kind}: mean, worst`, meanAndWorst(gaps), 'behind a slow search');
}
report(
  'targets met, to their tolerance',
  count(shortfalls, (shortfall) => shortfall <= 1),
  'all',
);
