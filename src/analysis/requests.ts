import Type, { type Static, type TObject, type TProperties } from 'typebox';
import { closed, component, LARGEST_NUMBER } from '../contract/fields.ts';
import { type Check, checkFor } from '../contract/validation.ts';
import { type Model, type ModelRequest, perModel } from '../models/model.ts';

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

export interface EvaluateRequest<Parameters = object, Decision = object> extends ModelRequest<Parameters> {
  readonly policy: Decision;
}

export interface SensitivityRequest<Parameters = object> extends ModelRequest<Parameters> {
  readonly vary?: readonly Variation[];
}

export interface RequestKind<T> {
  readonly schema: TObject;
  readonly check: Check<T>;
}

export interface Requests {
  /** The model's id as the start of a type name. */
  readonly typeName: string;
  readonly parameters: TObject;
  readonly optimize: RequestKind<ModelRequest>;
  readonly evaluate: RequestKind<EvaluateRequest>;
  readonly sensitivity: RequestKind<SensitivityRequest>;
}

/** The requests that a model takes, made from its schemas. */
export const requestsOf = perModel(declareRequests);

function declareRequests({ id, schemas }: Model): Requests {
  const typeName = id.replace(/(?:^|-)(\w)/g, (_match, letter: string) => letter.toUpperCase());
  const parameters = closed(schemas.parameters.properties, component(`${typeName}Parameters`));
  const kind = <T>(name: string, extra: TProperties): RequestKind<T> => {
    const schema = closed({ ...schemas.options, parameters, ...extra }, component(`${typeName}${name}`));
    return { schema, check: checkFor<T>(schema) };
  };
  const vary = Type.Array(Variation, { description: 'Default: every non-zero number in `parameters`.', minItems: 1 });
  return {
    typeName,
    parameters,
    optimize: kind('Request', {}),
    evaluate: kind('EvaluateRequest', { policy: schemas.decision }),
    sensitivity: kind('SensitivityRequest', { vary: Type.Optional(vary) }),
  };
}
