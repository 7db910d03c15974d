import type { TObject, TProperties } from 'typebox';
import type { TableNotes } from '../contract/column-names.ts';
import type { Warning } from '../contract/warnings.ts';
import type { Violation } from '../item/answer.ts';
import type { Case, Formulation, Units } from './answer.ts';
import type { Outcome, Report } from './report.ts';

/** What every route takes. `parameters` has passed the model's schema by the time a model sees it. */
export interface ModelRequest<Parameters = object> {
  readonly parameters: Parameters;
  readonly formulation?: Formulation;
  readonly case?: string;
  readonly simulatedYears?: number;
}

export interface Example<Parameters = object, Decision = object> {
  readonly title: string;
  readonly request: ModelRequest<Parameters>;
  /** A policy to try in `evaluate`. */
  readonly policy: Decision;
}

/** One policy, costed. */
export interface Plan extends Outcome {
  /** Tells payment options or cases apart, and stays the same when a parameter moves. None if nothing is bought. */
  readonly option: string | undefined;
}

export interface Solution<P extends Plan = Plan> {
  readonly best: P;
  /** Each with the words that set it apart from the best. */
  alternatives(): { readonly label: string; readonly plan: P }[];
  binding(): string[];
}

export interface Costing<P extends Plan = Plan> {
  readonly plan: P;
  readonly violations: Violation[];
}

/** Puts plans into words. */
export interface Wording<P extends Plan = Plan> {
  /** The plan's payment option or case. */
  label(plan: P): string;
  summary(plan: P, alternatives: readonly P[]): string;
  warnings(plan: P): Warning[];
}

/** One request, ready to be solved. Methods throw a `LotwiseError` where there is no answer. */
export interface Problem<Decision = object, P extends Plan = Plan, Curves = object> extends Wording<P> {
  solve(): Solution<P>;
  cost(decision: Decision): Costing<P>;

  /* What only some models can do. */

  /** The steps that a solve or a costing is sure to take. */
  readonly leastSteps?: number;
  /** What a plan made for other parameters costs under these. */
  keep?(plan: P): Costing<P>;
  /** Points for plots, where the model has `schemas.curves`. */
  curves?(best: P): Curves;
}

export interface Noise {
  /** The relative change in a parameter that shows through it. */
  readonly step: number;
  /** Parameters that count only in whole numbers. */
  wholeParameters(parameters: object): readonly string[];
}

/** The types that one model has of its own. */
export interface ModelTypes {
  readonly id: string;
  readonly parameters: object;
  /** The policy that `evaluate` takes. */
  readonly decision: object;
  readonly plan: Plan;
  readonly report: Report<Plan>;
  readonly curves: object;
}

export interface Model<Own extends ModelTypes = ModelTypes> {
  readonly id: Own['id'];
  readonly title: string;
  readonly summary: string;
  readonly source: string;
  readonly assumptions: readonly string[];
  readonly cases: readonly Case[];
  readonly units: Units;
  readonly examples: readonly Example<Own['parameters'], Own['decision']>[];
  readonly schemas: {
    readonly parameters: TObject;
    /** Request fields beside `parameters`. */
    readonly options: TProperties;
    readonly decision: TObject;
    readonly curves?: TProperties;
  };
  readonly report: Own['report'];
  readonly tables?: TableNotes;
  /** A rough number of microseconds for one solve, to tell quick requests from slow ones. */
  effort(parameters: Own['parameters']): number;
  /** What is to blame, where a request is too much work. */
  dearestPart?(request: ModelRequest<Own['parameters']>): { readonly pointer: string; readonly wayOut: string };
  /** The same problem with any order allowed between the first pack and the last, if orders come in packs. */
  withoutSteps?(parameters: Own['parameters']): Own['parameters'] | undefined;
  /** For a model whose figures come from a simulation, and so have no slope at a point. */
  readonly noise?: Noise;
  /** The same parameters with every default filled in and every shorthand spelt out. */
  spellOut(parameters: Own['parameters']): Own['parameters'];
  problem(request: ModelRequest<Own['parameters']>): Problem<Own['decision'], Own['plan'], Own['curves']>;
}

/** Makes something once for each model, when it is first needed. */
export function perModel<T>(make: (model: Model) => T): (model: Model) => T {
  const made = new Map<Model, T>();
  return (model) => {
    if (!made.has(model)) made.set(model, make(model));
    return made.get(model) as T;
  };
}
