import type { Model } from '../../models/model.ts';
import type { DecisionOf, ModelId, OutcomeOf, ParametersOf } from '../../models/registry.ts';
import type { Outcome } from '../../models/report.ts';
import { tidy } from '../../numerics/tidy.ts';
import type { NamedRequest } from '../analysis.ts';
import { declareAnalysis, plainExamples } from '../analysis.ts';
import type { Answer } from '../optimize.ts';
import type { SensitivityRequest } from './request.ts';
import { sensitivityRequest } from './request.ts';
import type { Studies } from './schema.ts';
import { sensitivitySchema } from './schema.ts';
import { studyAll } from './study.ts';
import { sweepsOf } from './sweeps.ts';

export type Sensitivity<Id extends ModelId = 'general'> = Studies<Answer<Id>, OutcomeOf<Id>>;

/** Beside its points, each parameter is solved for its elasticities and its switches. */
const SOLVES_PER_PARAMETER = 10;

function pointsTable({ report }: Model, { kept, parameters }: Studies): (string | number)[][] {
  const readers = Object.values(report.sweepColumns);
  const rows = parameters.flatMap(({ parameter, points }) =>
    points.map((point) => {
      const { value, percent, objective, regret, error } = point;
      const chosen = readers.map((read) => (error ? undefined : read(point as Outcome)));
      const cells = [
        parameter,
        value,
        percent,
        ...chosen,
        objective?.value,
        regret,
        error && `${error.code}: ${error.detail}`,
        ...(kept ? [point.kept?.objective.value] : []),
      ];
      return cells.map((cell) => cell ?? '');
    }),
  );
  const header = ['parameter', 'value', 'percent', ...Object.keys(report.sweepColumns), 'objective', 'regret', 'error'];
  return [kept ? [...header, 'keptObjective'] : header, ...rows];
}

/** First one that shows both forms of `vary`, on the first two numbers of the first example. Last, one with a `policy`. */
function examples(model: Model): NamedRequest[] {
  const varied = model.examples.slice(0, 1).map(({ title, request, policy }) => {
    const numbers = Object.entries(request.parameters).filter(([, value]) => typeof value === 'number' && value > 0);
    const vary = numbers
      .slice(0, 2)
      .map(([parameter, value], at) =>
        at === 0 ? { parameter, percents: [-20, 20] } : { parameter, values: [tidy(value * 1.1)] },
      );
    return { title, request: { ...request, vary }, policy };
  });
  return [
    ...varied.map(({ title, request }) => ({ title: `${title}, with two parameters varied`, value: request })),
    ...plainExamples(model),
    ...varied.map(({ title, request, policy }) => ({
      title: `${title}, keeping a given policy`,
      value: { ...request, policy },
    })),
  ];
}

/** How the answer moves with each parameter. */
export const sensitivity = declareAnalysis<
  <Id extends ModelId>(modelId: Id, request: SensitivityRequest<ParametersOf<Id>, DecisionOf<Id>>) => Sensitivity<Id>
>({
  name: 'sensitivity',
  rank: 3,
  summary: 'See how the answer moves with each parameter',
  description:
    'Solves the problem again with one parameter moved at a time. `vary` names the parameters, each with `percents` or `values`; without it, every non-zero number moves by ±10, ±25 and ±50%. `regret` is what keeping the base policy would lose, or a `policy` of your own. `Accept: text/csv` gives the points as one table.',
  request: sensitivityRequest,
  answer: sensitivitySchema,
  examples,
  solves: (model, request) =>
    sweepsOf(model, request).reduce((sum, { steps }) => sum + steps.length + SOLVES_PER_PARAMETER, 0),
  run: studyAll,
  tableOf: pointsTable,
});
