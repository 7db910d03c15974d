import type { Unread } from '../../contract/column-names.ts';
import type { FieldError } from '../../contract/errors.ts';
import type { Advice } from '../../contract/message.ts';
import { advice, advised, either } from '../../contract/message.ts';
import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { quoted } from '../../contract/wording.ts';
import { holdsQuantities } from '../../tables/columns/cells.ts';
import type { Heading, Mapped } from '../../tables/columns/column.ts';
import { choosing, columnPointer, leavingOut } from '../../tables/columns/column.ts';
import type { Field, Fields } from '../../tables/columns/fields.ts';
import { rankOf } from '../../tables/columns/guesses.ts';
import type { Matcher } from '../../tables/columns/matcher.ts';
import { unreadWarnings } from '../../tables/columns/unread.ts';
import { isDate } from '../../tables/dates.ts';
import { keyOf } from '../../tables/words.ts';
import type { RowDetails } from './details.ts';
import { detailsIn, namesVariant } from './details.ts';
import type { Role } from './headers.ts';
import { fieldFor, isNoItem, means } from './headers.ts';
import { dateInHeader } from './period-ends.ts';
import type { StatusColumn } from './statuses.ts';
import { statusColumnOf } from './statuses.ts';

/* The matcher finds a dated table's columns. This asks it in the order that tells the table's shape. */

type DateParts = Partial<Record<'year' | 'month' | 'week' | 'day', Heading>>;

/** A kind of table with a quantity for each item and date. */
export interface DatedKind {
  readonly fields: Fields;
  readonly unread: readonly Unread[];
  /** A header that fits this is the quantity, whatever the others say. */
  readonly quantityColumn?: RegExp;
}

/** Where a table has what. */
export interface DatedLayout extends RowDetails {
  readonly matcher: Matcher;
  readonly fields: Fields;
  /** Several, where the headers leave it open. If their values prove equal, there is nothing to choose. */
  readonly dates: readonly Heading[];
  readonly quantities: readonly Heading[];
  /** Columns that mean the date or the quantity less nearly. */
  readonly passedOver: Readonly<Record<'date' | 'quantity', readonly Heading[]>>;
  /** In place of `dates`. */
  readonly dateParts?: DateParts;
  readonly id?: Heading;
  readonly soldOut?: Heading;
  readonly location?: Heading;
  readonly time?: Heading;
  /** Where it has a column for each item, or for each date. */
  readonly itemColumns: readonly Heading[];
  readonly dateColumns: readonly Heading[];
  /** Unused columns of numbers, any of which might have been the quantity. */
  readonly spare: readonly Heading[];
  /** No column has a quantity, so each row is one unit. */
  readonly isCounted: boolean;
  /** The quantity's header would fit the takings as well. */
  readonly mayBeMoney: boolean;
  /** Columns whose cells may mark a row as a refund or as void. */
  readonly statuses: readonly StatusColumn[];
  /** About columns that are not read. */
  readonly unread: readonly Warning[];
  readonly errors: FieldError[];
  readonly warnings: Warning[];
}

export function choiceAmong(field: Field, headings: readonly Heading[]): Advice {
  return headings.length > 0
    ? either(headings.slice(0, 4).map((heading) => choosing(field, heading)))
    : choosing(field);
}

/** A field's last phrase is its least sure: a bare "ID" may number the rows, and "Sales" may be money. */
const isLastResort = ({ header }: Heading, field: Field): boolean =>
  rankOf(header, field) + 1 === field.known.phrases?.length;

/** The field's column, and those of its rank. All rows will show whether they differ, so they are kept from other fields. */
function withRivals(matcher: Matcher, field: Field): { equals: Heading[]; lesser: Heading[] } {
  const [best, ...others] = matcher.candidatesFor(field);
  const column = matcher.pick(field);
  const rivals = others.filter(({ rank }) => rank === best?.rank);
  for (const { index } of rivals) matcher.dismissed.add(index);
  return {
    equals: column ? [column, ...rivals.filter(({ order }) => order === best?.order)] : [],
    lesser: rivals.filter(({ order }) => order !== best?.order),
  };
}

function datePartsIn(matcher: Matcher): DateParts | undefined {
  const field = (part: Role): Field => fieldFor(matcher.fields, part);
  const has = (part: Role): boolean => Boolean(matcher.columnOf(part) ?? matcher.candidatesFor(field(part))[0]);
  if (!has('year') || !(has('month') || has('week'))) return undefined;
  const parts: Role[] = has('month') && (has('day') || !has('week')) ? ['year', 'month', 'day'] : ['year', 'week'];
  return Object.fromEntries(parts.map((part) => [part, matcher.pick(field(part))]));
}

function idIn(matcher: Matcher, date: Heading | undefined, isByDate: boolean): Heading | undefined {
  const field = fieldFor(matcher.fields, 'id');
  const candidates = matcher.candidatesFor(field);
  const named = candidates.find((one) => !namesVariant(one) && !isLastResort(one, field)) ?? candidates[0];
  const numbersRows =
    named &&
    isLastResort(named, field) &&
    !isByDate &&
    named.samples.length > 2 &&
    named.samples.every((cell, at) => Number(cell) === Number(named.samples[0]) + at) &&
    date?.samples[0] !== date?.samples[1];
  const first = isByDate ? matcher.unused().find(({ header }) => !isNoItem(header, matcher.fields)) : undefined;
  const found = named && !numbersRows ? named : first;
  if (found && !matcher.settled.has(field)) matcher.take(field, found);
  return matcher.columnOf('id');
}

const required = (field: Field, cause: string, wayOut: Advice): FieldError => ({
  pointer: columnPointer(field),
  code: 'required',
  ...advised(cause, wayOut),
});

export function layoutOf(matcher: Matcher, { unread: topics, quantityColumn }: DatedKind): DatedLayout {
  const { fields, headings } = matcher;
  const field = (role: Role): Field => fieldFor(fields, role);
  const namesDate = ({ header }: Heading): boolean => means(fields, 'date', header);
  const named = matcher.unused().find((heading) => quantityColumn?.test(keyOf(heading.header)) && !namesDate(heading));
  if (named && !matcher.settled.has(field('quantity'))) matcher.take(field('quantity'), named);
  const isQuantitySure = matcher.settled.has(field('quantity'));

  const underDates = matcher.unused().filter(({ header }) => isDate(dateInHeader(header)));
  const dated = underDates.filter(holdsQuantities);
  const isByDate = !matcher.columnOf('date') && dated.length >= 2 && dated.length >= matcher.unused().length / 3;
  // In a short table, one mistyped cell must not hide its column.
  const dateColumns = isByDate ? underDates : [];
  for (const heading of dateColumns) matcher.use(heading, 'quantity');
  if (isByDate) for (const role of ['date', 'quantity'] as const) matcher.settled.add(field(role));
  const dates = withRivals(matcher, field('date'));
  const dateParts = dates.equals.length === 0 && !isByDate ? datePartsIn(matcher) : undefined;
  const [soldOut, location, time] = (['soldOut', 'location', 'time'] as const).map((role) => matcher.pick(field(role)));
  const found = withRivals(matcher, field('quantity'));
  const id = idIn(matcher, dates.equals[0], isByDate);

  const others = matcher.unused().filter(({ header }) => !isNoItem(header, fields));
  const [spare, texts] = [others.filter(holdsQuantities), others.filter((heading) => !holdsQuantities(heading))];
  const isByItem =
    !id &&
    !isByDate &&
    !isQuantitySure &&
    (found.equals.length === 0 || spare.length > 2) &&
    spare.length > 2 * texts.length;
  const itemColumns = isByItem
    ? [...found.equals, ...found.lesser, ...spare].sort((one, other) => one.index - other.index)
    : [];
  if (isByItem && found.equals[0]) matcher.drop(found.equals[0] as Mapped);
  for (const heading of itemColumns) matcher.use(heading, 'quantity');
  const quantities = isByItem ? [] : found.equals;

  const errors: FieldError[] = [];
  if (!isByDate && dates.equals.length === 0 && !dateParts) {
    const wayOut = advice`Add ${choiceAmong(field('date'), headings.filter(namesDate))}, and write them like 2026-03-31.`;
    errors.push(required(field('date'), 'No column holds dates with a year.', wayOut));
  }
  if (
    !id &&
    !isByItem &&
    !matcher.chosen.has(field('id')) &&
    (texts.length > 0 || quantities.length === 0 || isByDate)
  ) {
    const wayOut = advice`Add ${choiceAmong(field('id'), texts)}; or, if all rows are one item's, ${leavingOut(field('id'))}.`;
    errors.push(required(field('id'), 'No column names the item.', wayOut));
  }
  const warnings: Warning[] = [];
  const [quantity] = quantities;
  const mayBeMoney = quantity !== undefined && !isQuantitySure && isLastResort(quantity, field('quantity'));
  if (mayBeMoney) {
    matcher.unsettled.add(quantity.index);
    const cause = `The column ${quoted(quantity.header)} was read as units sold, but may be money.`;
    warnings.push(
      warning('column-doubtful', advised(cause, advice`To confirm it, add ${choosing(field('quantity'), quantity)}.`)),
    );
  }

  // A column such as "Offer Type" may be a status and a mark at once.
  const status = field('status');
  const statuses = matcher.candidatesFor(status);
  const details = detailsIn(matcher, isByDate ? 'byDate' : isByItem ? 'byItem' : 'byRow');
  const unread = unreadWarnings(matcher, topics);
  const deductions = [details.marks.returned?.index, details.marks.cancelled?.index];
  for (const column of statuses) if (!deductions.includes(column.index)) matcher.take(status, column);
  return {
    matcher,
    fields,
    dates: dates.equals,
    quantities,
    passedOver: { date: dates.lesser, quantity: isByItem ? [] : found.lesser },
    dateParts,
    id,
    soldOut,
    location,
    time,
    ...details,
    itemColumns,
    dateColumns,
    spare: isQuantitySure || isByItem ? [] : spare,
    isCounted: quantities.length + itemColumns.length + dateColumns.length === 0,
    statuses: matcher.columns.filter((column) => column.field === status).map(statusColumnOf),
    mayBeMoney,
    unread,
    errors,
    warnings,
  };
}
