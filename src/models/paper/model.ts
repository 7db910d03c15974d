import { Type } from 'typebox';
import { choiceOf, closed, nonNegative, positive } from '../../contract/fields.ts';
import { Formulation } from '../answer.ts';
import type { CycleCurves } from '../cycle/curves.ts';
import { cycleCurveFields } from '../cycle/curves.ts';
import type { Model } from '../model.ts';
import type { OnCredit, Paper, Times } from './paper.ts';
import { PaperProblem } from './problem.ts';
import type { PaperPlan } from './report.ts';
import { report } from './report.ts';

/** The model that serves a paper. */
export function paperModel<Parameters extends OnCredit, Id extends string>(
  paper: Paper<Parameters, Id>,
): Model<{
  id: Id;
  parameters: Parameters;
  decision: Times;
  plan: PaperPlan;
  report: typeof report;
  curves: CycleCurves;
}> {
  const { id, title, summary, source, assumptions, cases, units, examples, parameters } = paper;
  const unit = `${units.time}s`;
  const times = {
    cycleTime: positive({ title: 'Cycle time', meaning: 'Time from one delivery to the next.', unit }),
    stockTime: nonNegative({ title: 'Stock time', meaning: 'Time from a delivery until the shelf is empty.', unit }),
  };
  const caseId = choiceOf(
    cases.map((one) => one.id),
    {
      title: 'Case',
      description: `Search only this case. ${cases.map((one) => `\`${one.id}\`: ${one.description}`).join(' ')}`,
    },
  );
  return {
    id,
    title,
    summary,
    source,
    assumptions,
    cases,
    units,
    examples,
    schemas: {
      parameters,
      options: { formulation: Type.Optional(Formulation), case: Type.Optional(caseId) },
      decision: closed(Object.fromEntries(paper.decides.map((name) => [name, times[name]]))),
      curves: cycleCurveFields,
    },
    report,
    effort: () => (paper.decides.length > 1 ? 700 : 60),
    spellOut: (given) => ({ ...paper.defaults, ...given }),
    problem: (request) => new PaperProblem(paper, request),
  };
}
