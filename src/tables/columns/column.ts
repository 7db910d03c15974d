import { quoted, someOf } from '../../contract/wording.ts';
import type { Cell } from '../cell.ts';
import type { Unit } from '../units/units.ts';
import { fits, LONGEST_HEADER } from './claims.ts';
import type { Field } from './fields.ts';

export interface Heading {
  readonly index: number;
  readonly header: string;
  /** What the column's first cells say of its unit. */
  readonly shown: Unit;
  /** Its first cells that are filled. */
  readonly samples: readonly Cell[];
}

/** A column that gives a field. */
export interface Mapped extends Heading {
  readonly field: Field;
  readonly unit: Unit;
  /** By `columns[…]`. */
  readonly isChosen: boolean;
  /** A guess, in a file that makes items without any. Trouble with it is a warning, and never costs an answer. */
  readonly isLoose: boolean;
  /** Why it may mean something else. */
  readonly doubt?: string;
  /** The column that holds each row's unit, or the quantity that its price is for. */
  unitIndex?: number;
  /** The column that holds the units in a case, where this one counts cases. */
  packIndex?: number;
}

const MOST_HEADERS_LISTED = 10;

export function headersOf(columns: readonly Heading[]): string {
  return someOf(
    columns.map(({ header }) => quoted(header)),
    MOST_HEADERS_LISTED,
  );
}

export const choosing = ({ path }: Field, { header }: Heading): string =>
  `columns[${path}]=${header.slice(0, LONGEST_HEADER)}`;
export const leavingOut = ({ path }: Field): string => `columns[${path}]= with no name`;

/** How to state a column's unit in a setting's key. */
export function unitAdvice({ header }: Heading, { path, schema, kind }: Field): string {
  const unit = schema['x-unit'] ?? 'text';
  const own = kind === 'number' && unit !== 'number' ? ` in ${unit}` : '';
  return `If it is in ${unit}, add columns[${path}${own}]=${header}, or name its own unit in that key.`;
}

/** Why a column's unit stands in the way, and the ways out. */
export function unitTrouble(heading: Heading, field: Field, unit: Unit): string {
  const cause = fits(unit, field)
    ? `looks like ${field.path}, but its brackets are not understood`
    : `seems to be in a unit that cannot be converted to ${field.schema['x-unit'] ?? 'text'}, which ${field.path} needs`;
  return `The column ${quoted(heading.header)} ${cause}. ${unitAdvice(heading, field)} To leave it out, add ${leavingOut(field)}.`;
}
