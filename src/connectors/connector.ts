import type { Orders } from '../purchasing/answers.ts';
import type { OrderRequest } from '../purchasing/schema.ts';

/* What `lotwise sync` asks of an ERP. */

export interface Login {
  readonly url: string;
  readonly database: string;
  readonly user: string;
  readonly password: string;
  /** Of each call. */
  readonly timeoutSeconds: number;
  /** Default: all. */
  readonly warehouses?: readonly string[];
}

export interface Reading<Kept> {
  /** Without lotwise's own drafts that nobody has touched, since those will be replaced. */
  readonly request: OrderRequest;
  /** What was left out, and why. */
  readonly notes: readonly string[];
  /** What the connector needs again when it writes. */
  readonly kept: Kept;
}

export interface DraftChange {
  readonly action: 'create' | 'keep' | 'delete';
  readonly reference: string;
}

export interface Connector<Kept = unknown> {
  read(login: Login, today: string): Promise<Reading<Kept>>;
  /** Makes its own untouched drafts those of the answer. Throws `Outdated` if what is on order has changed since `read`. */
  write(login: Login, answer: Orders, options: { kept: Kept; isDryRun: boolean }): Promise<DraftChange[]>;
}

/** The ERP is out of reach, or has refused a call. */
export class ErpError extends Error {}

/** Somebody was quicker, so the orders must be worked out again. */
export class Outdated extends ErpError {}
