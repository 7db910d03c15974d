import { refusal } from '../contract/errors.ts';
import { listed, quoted } from '../contract/wording.ts';
import { expiryTwoLevelCredit } from './expiry-two-level-credit/index.ts';
import { general } from './general/index.ts';
import { linearDemandBacklog } from './linear-demand-backlog/index.ts';
import { linearDemandProfit } from './linear-demand-profit/index.ts';
import type { Model } from './model.ts';
import { partialBacklogCashDiscount } from './partial-backlog-cash-discount/index.ts';
import { uncertainDemand } from './uncertain-demand/index.ts';
import { weibullSalvage } from './weibull-salvage/index.ts';

/** In the order that the API lists them. */
const registered = [
  general,
  expiryTwoLevelCredit,
  linearDemandProfit,
  weibullSalvage,
  linearDemandBacklog,
  partialBacklogCashDiscount,
  uncertainDemand,
] as const;

type Registered = (typeof registered)[number];
type ModelOf<Id> = Extract<Registered, { id: Id }>;
type ExampleOf<Id> = ModelOf<Id>['examples'][number];
export type ModelId = Registered['id'];
export type ParametersOf<Id extends ModelId> = ExampleOf<Id>['request']['parameters'];
export type DecisionOf<Id extends ModelId> = ExampleOf<Id>['policy'];
export type OutcomeOf<Id extends ModelId> = ReturnType<ModelOf<Id>['report']['outcomeOf']>;
export type FiguresOf<Id extends ModelId> = ReturnType<ModelOf<Id>['report']['figuresOf']>;
export type CurvesOf<Id extends ModelId> = ReturnType<NonNullable<ReturnType<ModelOf<Id>['problem']>['curves']>>;

export const models: readonly Model[] = registered;

export function modelById(id: string): Model {
  const model = models.find((candidate) => candidate.id === id);
  if (model) return model;
  const known = listed(
    models.map((candidate) => candidate.id),
    'and',
  );
  throw refusal('not-found', `There is no model ${quoted(String(id))}. The models are ${known}.`);
}
