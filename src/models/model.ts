import type { TObject, TProperties } from 'typebox';
import type { ColumnNames } from '../contract/column-names.ts';
import type { Warning } from '../contract/warnings.ts';
import type { Ledger } from '../inventory/ledger.ts';
import type { Case, Formulation, Objective, Payment, Policy, TermsAsRead, Units, Violation } from './answer.ts';

/** What every route takes. `parameters` has passed the model's schema by the time a model sees it. */
export interface ModelRequest<Parameters = object> {
  readonly parameters: Parameters;
  readonly formulation?: Formulation;
  readonly case?: string;
}

export interface Example<Parameters = object, Decision = object> {
  readonly title: string;
  readonly request: ModelRequest<Parameters>;
  /** A policy to try in `evaluate`. */
  readonly policy: Decision;
}

/** One policy, costed. */
export interface Plan {
  readonly policy: Policy;
  readonly objective: Objective;
  /** A published formula has none. */
  readonly ledger: Ledger | undefined;
  readonly payment?: Payment;
  readonly case?: Case;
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

export interface Series {
  readonly label: string;
  readonly plans: readonly Plan[];
}

/** One request, ready to be solved. Methods throw a `LotwiseError` where there is no answer. */
export interface Problem<Decision = object, P extends Plan = Plan> {
  readonly formulation?: Formulation;
  readonly terms?: TermsAsRead;
  solve(): Solution<P>;
  cost(decision: Decision): Costing<P>;
  /** What a plan made for other parameters costs under these. */
  keep(plan: P): Costing<P>;
  /** The plan's payment option or case, in words. */
  label(plan: P): string;
  summary(plan: P, alternatives: readonly P[]): string;
  warnings(plan: P): Warning[];
  /** When the supplier is paid, counted from the delivery. */
  paymentTime(plan: P): number;
  /** Stock less backorders at a time in the plan's cycle. */
  levelAt(plan: P, time: number): number;
  /** Policies on both sides of the best, for each payment option or case. */
  neighbourhood(best: P): Series[];
}

export interface TableNotes {
  /** By dotted path. */
  readonly columns: Readonly<Record<string, ColumnNames>>;
  /** Optional parameters, without at least one of which no item has a best policy. */
  readonly needsOneOf?: readonly string[];
}

export interface Model<Parameters = object, Decision = object, Id extends string = string> {
  readonly id: Id;
  readonly title: string;
  readonly summary: string;
  readonly source: string;
  readonly assumptions: readonly string[];
  readonly cases: readonly Case[];
  readonly units: Units;
  readonly examples: readonly Example<Parameters, Decision>[];
  readonly schemas: {
    readonly parameters: TObject;
    /** Request fields beside `parameters`. */
    readonly options: TProperties;
    /** The policy that `evaluate` takes. */
    readonly decision: TObject;
  };
  readonly tables?: TableNotes;
  /** Whether answers choose a payment option, rather than a paper's case. */
  readonly choosesPayment: boolean;
  /** A rough number of microseconds for one solve, to tell quick requests from slow ones. */
  effort(parameters: Parameters): number;
  /** The same problem with any order allowed between the first pack and the last, if orders come in packs. */
  withoutSteps?(parameters: Parameters): Parameters | undefined;
  /** The same parameters with every default filled in and every shorthand spelt out. */
  spellOut(parameters: Parameters): Parameters;
  problem(request: ModelRequest<Parameters>): Problem<Decision>;
}

/** Makes something once for each model, when it is first needed. */
export function perModel<T>(make: (model: Model) => T): (model: Model) => T {
  const made = new Map<Model, T>();
  return (model) => {
    if (!made.has(model)) made.set(model, make(model));
    return made.get(model) as T;
  };
}
