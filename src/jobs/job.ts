import type { Readable } from 'node:stream';
import type { TObject } from 'typebox';
import type { Outcomes } from '../export/documents.ts';
import type { Format } from '../tables/formats.ts';
import { isOnDisk } from '../tables/input/bytes.ts';
import type { NamedFile } from '../tables/input/open.ts';
import type { Task } from './steps.ts';

/** What a caller sent, and the format that it wants back. */
export interface Upload<Query = object> {
  /** Only one, unless the job has `parts`. */
  readonly files: readonly [NamedFile, ...NamedFile[]];
  readonly query: Query;
  readonly output: Format;
}

export interface HowToRun {
  /** Handed over, not copied. Without it, a task whose worker is lost is tried once more. */
  readonly moved?: ArrayBuffer[];
  /** Told now and then how many steps the task has done. They start anew if the task does. */
  onSteps?(steps: number): void;
}

/** The workers, as one request may use them. */
export interface Workers {
  readonly count: number;
  run<Input, Output>(task: Task<Input, Output>, input: Input, how?: HowToRun): Promise<Awaited<Output>>;
  report(outcomes: Readonly<Outcomes>): void;
}

/** How a job looks over HTTP. Its route, its uploads and its OpenAPI entry follow from this. */
export interface JobRoute {
  readonly url: string;
  readonly tag: string;
  readonly operationId: string;
  readonly summary: string;
  readonly description: string;
  readonly query: TObject;
  readonly request: TObject;
  readonly examples: readonly { readonly title: string; readonly value: unknown }[];
  readonly answer: { readonly description: string; readonly schema: TObject; readonly headers?: object };
  /** The files that a form may have, of which the first is required. Without them it has one, of any name. */
  readonly parts?: readonly string[];
  /** Those of them that are no tables: what each holds, and an example. */
  readonly jsonParts?: Readonly<Record<string, { readonly holds: string; readonly example: object }>>;
  readonly takesLines?: boolean;
  readonly givesLines?: boolean;
  /** What an answer is saved as. */
  readonly fileName: string;
}

/** Work that takes files, and is too long for the event loop. */
export interface Job {
  /** Also its label in the metrics. */
  readonly name: string;
  readonly route: JobRoute;
  /** Every task that it gives the workers. */
  readonly tasks: Readonly<Record<string, Task>>;
  /** `query` has passed the route's schema. */
  answer(upload: Upload, workers: Workers): Promise<{ body: Readable | Buffer; headers?: Record<string, number> }>;
}

export const buffersOf = ({ files }: Upload): ArrayBuffer[] =>
  files.flatMap(({ blocks }) => (isOnDisk(blocks) ? [] : blocks.map(({ buffer }) => buffer as ArrayBuffer)));
