import type { Static, TObject } from 'typebox';
import { Type } from 'typebox';
import { FailureSchema } from '../../contract/failure.ts';
import { component, figure, open } from '../../contract/fields.ts';
import type { Model } from '../../models/model.ts';
import type { Outcome } from '../../models/report.ts';
import type { AnswerWith } from '../answer.ts';
import { answerSchema } from '../answer.ts';

const { Optional } = Type;

const Switch = open(
  { value: figure("The parameter's value."), from: Type.String(), to: Type.String() },
  component('Switch', 'Where the best payment option or case changes as the value rises.'),
);
export type Switch = Static<typeof Switch>;

const Elasticity = open(
  { orderQuantity: Optional(Type.Number()), objective: Optional(Type.Number()) },
  component('Elasticity', 'The percentage change for a rise of 1% in the parameter. Left out at a jump or a zero.'),
);
export type Elasticity = Static<typeof Elasticity>;

const pointFields = {
  value: figure("The parameter's value."),
  percent: Optional(figure('The change from the base value, where that is not zero.')),
  regret: Optional(
    figure(
      'What keeping the base policy, or the `policy` given, would lose here. Left out if that policy is not allowed here.',
    ),
  ),
  error: Optional(FailureSchema),
};
export type Point<Chosen = Outcome> = Static<TObject<typeof pointFields>> & Partial<Chosen> & { kept?: Chosen };

const studyFields = {
  parameter: Type.String(),
  baseValue: Optional(figure('Left out for a limit that was not set.')),
  elasticity: Optional(Elasticity),
  switches: Type.Array(Switch),
};
/** All that was found for one parameter. */
export type Study<Chosen = Outcome> = Static<TObject<typeof studyFields>> & { points: Point<Chosen>[] };

export type Studies<Base = AnswerWith, Chosen = Outcome> = {
  base: Base;
  kept?: Chosen;
  regret?: number;
  parameters: Study<Chosen>[];
};

export function sensitivitySchema(model: Model): TObject {
  const { typeName, outcome } = model.report;
  const kept = Optional(open(outcome, component(`${typeName}KeptPolicy`, 'What the `policy` of the request gives.')));
  const point = open(
    { ...pointFields, ...Type.Partial(Type.Object(outcome)).properties, kept },
    component(`${typeName}SensitivityPoint`, 'The problem solved afresh, or the reason why it could not be.'),
  );
  const study = open({ ...studyFields, points: Type.Array(point) }, component(`${typeName}ParameterSensitivity`));
  return open(
    {
      base: answerSchema(model),
      kept,
      regret: Optional(figure('What the `policy` given loses against `base`. Left out if it is not allowed.')),
      parameters: Type.Array(study, { description: 'The largest swing in the objective first.' }),
    },
    component(`${typeName}Sensitivity`),
  );
}
