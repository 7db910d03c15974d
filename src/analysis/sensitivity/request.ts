import type { Static } from 'typebox';
import { Type } from 'typebox';
import { closed, component, LARGEST_NUMBER } from '../../contract/fields.ts';
import type { ModelRequest } from '../../models/model.ts';
import { requestKind } from '../requests.ts';

const Numbers = (description: string) =>
  Type.Optional(
    Type.Array(Type.Number({ minimum: -LARGEST_NUMBER, maximum: LARGEST_NUMBER }), { description, minItems: 1 }),
  );

const Variation = closed(
  {
    parameter: Type.String({
      description: 'A dotted path, such as `orderCost`, `deterioration.ratePerYear` or `priceBreaks.0.unitCost`.',
      maxLength: 100,
    }),
    percents: Numbers('Changes from the base value; −10 is 10% less. Default: ±10, ±25 and ±50.'),
    values: Numbers('Values to try, in place of `percents`.'),
  },
  component('Variation'),
);
export type Variation = Static<typeof Variation>;

export interface SensitivityRequest<Parameters = object, Decision = object> extends ModelRequest<Parameters> {
  readonly vary?: readonly Variation[];
  readonly policy?: Decision;
}

export const sensitivityRequest = requestKind<SensitivityRequest>('SensitivityRequest', ({ schemas }) => ({
  vary: Type.Optional(
    Type.Array(Variation, { description: 'Default: every non-zero number in `parameters`.', minItems: 1 }),
  ),
  policy: Type.Optional(
    closed(schemas.decision.properties, {
      description:
        'A policy to keep while the parameters move, as `evaluate` takes it. `regret` is then measured for this one, and `kept` says what it gives. Default: the best for `parameters`.',
    }),
  ),
}));
