import type { FieldError } from '../../contract/errors.ts';
import { nearestName } from '../../contract/field-errors.ts';
import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { listed, quoted } from '../../contract/wording.ts';
import { maySameCurrency } from '../units/currency.ts';
import type { Unit } from '../units/units.ts';
import { keyOf } from '../words.ts';
import { type Claim, claimOf, fits, LONGEST_HEADER, statedUnit, unexplainedIn } from './claims.ts';
import type { Field, Fields } from './fields.ts';
import type { FieldSetting } from './settings.ts';

export interface Heading {
  readonly index: number;
  readonly header: string;
  /** What the column's first cells say of its unit. */
  readonly shown: Unit;
}

/** A column that gives a field. */
export interface Mapped extends Heading {
  readonly field: Field;
  readonly unit: Unit;
  /** By `columns[…]`. */
  readonly isChosen: boolean;
  /** The column that holds each row's unit, or the quantity that its price is for. */
  unitIndex?: number;
}

/** Decides which column gives which field. What it cannot decide goes into `errors`, each with the setting that would. */
export class Mapping {
  readonly columns: Mapped[] = [];
  readonly errors: FieldError[] = [];
  readonly warnings: Warning[] = [];
  /** Fields that have a column, an error about one, or the caller's word that they have none. */
  readonly settled = new Set<Field>();
  private readonly headings: readonly Heading[];
  private readonly fields: Fields;

  constructor(headings: readonly Heading[], fields: Fields, settings: readonly FieldSetting[]) {
    this.headings = headings;
    this.fields = fields;
    for (const setting of settings) this.choose(setting);

    const claims = this.unused().flatMap((heading) => {
      const claim = claimOf(heading.header, fields, heading.shown);
      return claim ? [{ ...heading, ...claim }] : [];
    });
    for (const rivals of groups(claims.filter(({ isWeak }) => !isWeak))) this.award(rivals);
    for (const rivals of groups(claims.filter(({ isWeak }) => isWeak))) {
      const needed = rivals[0]?.field.known.beside?.field;
      if (!needed || this.columns.some(({ field }) => field.path === needed)) this.award(rivals);
    }
    this.columns.sort((one, other) => one.index - other.index);
    this.attachUnitColumns();
    this.checkCurrencies();
    this.checkMeasures();
  }

  unused(): Heading[] {
    return this.headings.filter(
      ({ index }) => !this.columns.some((column) => column.index === index || column.unitIndex === index),
    );
  }

  private refuse(field: Field, message: string): void {
    this.errors.push({ pointer: `/columns/${field.path}`, message });
  }

  private choose({ field, unit, name, text }: FieldSetting): void {
    this.settled.add(field);
    if (text.trim() === '') return;
    const same = this.headings.filter(({ header }) => header === text.trim());
    const [heading, twin] =
      same.length > 0 ? same : this.headings.filter(({ header }) => keyOf(header) === keyOf(text));
    if (!heading) {
      const headers = this.headings.map(({ header }) => header);
      const nearest = nearestName(text, headers);
      this.refuse(
        field,
        `${name} names ${quoted(text)}, which is not a column.${nearest ? ` Did you mean ${quoted(nearest)}?` : ''}`,
      );
      return;
    }
    if (twin) {
      this.refuse(field, `Two columns are named ${quoted(text)}. Rename one.`);
      return;
    }

    // A unit in the setting's key is the caller's last word on the period and the scale.
    const stated = statedUnit(heading.header, field, this.fields);
    const isOverruled = Object.keys(unit).length > 0;
    const { currency, isPercent } = stated;
    const kept = { ...(currency && { currency }), ...(isPercent && !unit.isFraction && { isPercent }) };
    const column = { ...heading, field, unit: isOverruled ? { ...kept, ...unit } : stated, isChosen: true };
    if (!fits(column.unit, field)) {
      this.refuse(field, misfit(heading, field));
      return;
    }
    this.columns.push(column);
    if (!isOverruled && unexplainedIn(heading.header, field).length > 0) {
      const message = `The brackets in ${quoted(heading.header)} are not understood, and changed nothing. ${unitAdvice(heading, field)}`;
      this.warnings.push(warning('unit-not-understood', message));
    }
  }

  /** Gives a column its unit row by row, from one such as "Lead Time Unit" or SAP's price unit. */
  private attachUnitColumns(): void {
    for (const { index, header } of this.unused()) {
      const [, name] = /^(.+?)[\s_]*(?:units?|uom|unit of measure)$/i.exec(header.slice(0, LONGEST_HEADER)) ?? [];
      const timed = name === undefined ? undefined : claimOf(name, this.fields)?.field;
      const owner = this.columns.find(
        ({ field }) =>
          (field === timed && field.dimension.kind === 'time') || field.known.perColumn?.includes(keyOf(header)),
      );
      if (owner) owner.unitIndex = index;
    }
  }

  private award(claims: readonly (Heading & Claim)[]): void {
    const sure = claims.filter(({ isDoubtful }) => !isDoubtful);
    const [first = claims[0], ...others] = sure;
    if (!first || this.settled.has(first.field)) return;
    const { field, header } = first;
    this.settled.add(field);
    const choices = listed(
      sure.map((claim) => `columns[${field.path}]=${claim.header}`),
      'or',
    );
    const rivalry = `The columns ${headersOf(sure)} could each be ${field.path}.`;

    if (first.isDoubtful) {
      const unclear = `The column ${quoted(header)} looks like ${field.path}, but its brackets are not understood. ${waysOut(first, field)}`;
      this.refuse(field, fits(first.unit, field) ? unclear : misfit(first, field));
    } else if (others.length > 0 && field.kind !== 'id') {
      this.refuse(field, `${rivalry} Choose with ${choices}.`);
    } else {
      // An id changes no number, so a second one does not stop the batch.
      if (others.length > 0 && !first.isWeak) {
        this.warnings.push(warning('two-id-columns', `${rivalry} The first was taken; choose with ${choices}.`));
      }
      this.columns.push({ ...first, isChosen: false });
    }
  }

  private checkCurrencies(): void {
    const priced = this.columns.filter(({ unit }) => unit.currency);
    const differ = (one: Mapped, other: Mapped): boolean =>
      !maySameCurrency(one.unit.currency ?? '', other.unit.currency ?? '');
    const odd = priced.find((one) => priced.some((other) => differ(one, other)));
    if (odd)
      this.refuse(odd.field, `The columns ${headersOf(priced)} are in different currencies. Convert them to one.`);
  }

  /** Any unit of measure will do, if every quantity and every price is in it. */
  private checkMeasures(): void {
    const counted = this.columns.filter(({ field }) => field.dimension.measure === 'unit');
    const measureOf = ({ unit }: Mapped): string => unit.measure ?? 'unit';
    if (new Set(counted.map(measureOf)).size <= 1) return;
    for (const column of counted.filter((one) => measureOf(one) !== 'unit')) {
      const { header, field, isChosen } = column;
      const others = headersOf(counted.filter((other) => measureOf(other) !== measureOf(column)));
      const doubt = `The column ${quoted(header)} counts by the ${measureOf(column)}, unlike ${others}.`;
      if (isChosen) this.warnings.push(warning('measures-differ', `${doubt} Nothing was converted.`));
      else
        this.refuse(
          field,
          `${doubt} Convert it; or, if they all count the same thing, add columns[${field.path}]=${header}.`,
        );
    }
  }
}

function groups<T extends Claim>(claims: readonly T[]): T[][] {
  return [...new Set(claims.map(({ field }) => field))].map((field) => claims.filter((claim) => claim.field === field));
}

function headersOf(columns: readonly Heading[]): string {
  return listed(
    columns.slice(0, 10).map(({ header }) => quoted(header)),
    'and',
  );
}

/** How to state a column's unit in a setting's key. */
function unitAdvice({ header }: Heading, { path, schema, kind }: Field): string {
  const unit = schema['x-unit'] ?? 'text';
  const own = kind === 'number' && unit !== 'number' ? ` in ${unit}` : '';
  return `If it is in ${unit}, add columns[${path}${own}]=${header}, or name its own unit in that key.`;
}

function waysOut(heading: Heading, field: Field): string {
  return `${unitAdvice(heading, field)} To leave it out, add columns[${field.path}]= with no name.`;
}

function misfit(heading: Heading, field: Field): string {
  const { path, schema } = field;
  return `The column ${quoted(heading.header)} seems to be in a unit that cannot be converted to ${schema['x-unit'] ?? 'text'}, which ${path} needs. ${waysOut(heading, field)}`;
}
