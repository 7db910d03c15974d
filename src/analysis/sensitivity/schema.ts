import Type, { type Static } from 'typebox';
import { Failure } from '../../contract/failure.ts';
import { closed, component, figure } from '../../contract/fields.ts';
import { Answer, choiceFields, Objective, Policy } from '../../models/answer.ts';

const { Optional } = Type;

const Point = closed(
  {
    value: figure("The parameter's value."),
    percent: Optional(figure('The change from the base value, where that is not zero.')),
    ...choiceFields,
    policy: Optional(Policy),
    objective: Optional(Objective),
    regret: Optional(
      figure('What keeping the base policy would lose here. Left out if that policy is not allowed here.'),
    ),
    error: Optional(Failure),
  },
  component('SensitivityPoint', 'The problem solved afresh, or the reason why it could not be.'),
);
export type Point = Static<typeof Point>;

const Switch = closed(
  { value: figure("The parameter's value."), from: Type.String(), to: Type.String() },
  component('Switch', 'Where the best payment option or case changes as the value rises.'),
);
export type Switch = Static<typeof Switch>;

const Elasticity = closed(
  { orderQuantity: Optional(Type.Number()), objective: Optional(Type.Number()) },
  component('Elasticity', 'The percentage change for a rise of 1% in the parameter. Left out at a jump or a zero.'),
);
export type Elasticity = Static<typeof Elasticity>;

const ParameterSensitivity = closed(
  {
    parameter: Type.String(),
    baseValue: Optional(figure('Left out for a limit that was not set.')),
    elasticity: Optional(Elasticity),
    points: Type.Array(Point),
    switches: Type.Array(Switch),
  },
  component('ParameterSensitivity'),
);
export type ParameterSensitivity = Static<typeof ParameterSensitivity>;

export const Sensitivity = closed(
  {
    base: Answer,
    parameters: Type.Array(ParameterSensitivity, { description: 'The largest swing in the objective first.' }),
  },
  component('Sensitivity'),
);
export type Sensitivity = Static<typeof Sensitivity>;
