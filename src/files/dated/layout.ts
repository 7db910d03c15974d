import type { FieldError } from '../../contract/errors.ts';
import { invalidRequest } from '../../contract/errors.ts';
import { type Advice, advice, advised, either } from '../../contract/message.ts';
import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { quoted } from '../../contract/wording.ts';
import type { Cell } from '../../tables/cell.ts';
import { textOf } from '../../tables/cell.ts';
import type { Heading } from '../../tables/columns/column.ts';
import { choosing, columnPointer, headingNamed, leavingOut } from '../../tables/columns/column.ts';
import type { Field, Fields } from '../../tables/columns/fields.ts';
import { rankOf } from '../../tables/columns/guesses.ts';
import type { FieldSetting } from '../../tables/columns/settings.ts';
import type { WrittenDate } from '../../tables/dates.ts';
import { dateIn, isDate, splitClock } from '../../tables/dates.ts';
import { QuantityReader } from '../../tables/quantity-reader.ts';
import { keyOf } from '../../tables/words.ts';
import type { Role } from './headers.ts';
import { fieldFor, isNamed, isNoItem, isOtherDate, mayMarkRows, means } from './headers.ts';
import { figureIn, MARK_FIELDS, type MarkColumns } from './marks.ts';

/** Where a table has what. */
export interface DatedLayout {
  readonly fields: Fields;
  /** Several, where the headers leave it open. If their values prove equal, there is nothing to choose. */
  readonly dates: readonly Heading[];
  readonly quantities: readonly Heading[];
  /** In place of `dates`. */
  readonly dateParts?: Partial<Record<'year' | 'month' | 'week' | 'day', Heading>>;
  readonly id?: Heading;
  readonly soldOut?: Heading;
  readonly location?: Heading;
  readonly time?: Heading;
  readonly marks: MarkColumns;
  /** Where it has a column for each item, or for each date. */
  readonly itemColumns: readonly Heading[];
  readonly dateColumns: readonly Heading[];
  /** Unused columns of numbers, any of which might have been the quantity. */
  readonly spare: readonly Heading[];
  /** Unused columns whose cells may mark a row as a refund or as void. */
  readonly statuses: readonly Heading[];
  readonly errors: FieldError[];
  readonly warnings: Warning[];
}

const mostly = ({ samples }: Heading, holds: (cell: Cell) => boolean): boolean =>
  samples.filter(holds).length >= 0.7 * samples.length;
const holdsNumbers = (heading: Heading): boolean =>
  mostly(heading, (cell) => !Number.isNaN(new QuantityReader(undefined).read(cell)));
const isFigure = (cell: Cell): boolean => !Number.isNaN(figureIn(cell, undefined));
const isBareNumber = (cell: Cell): boolean =>
  typeof cell === 'number' || /^[\d.,]*$/.test(textOf(cell).replace(/^\d\d?\.\d\d?\.\d+$/, 'date'));

function holdsDates(heading: Heading, isNamedSo: boolean): boolean {
  return (
    heading.samples.length > 0 &&
    !isOtherDate(heading.header) &&
    mostly(heading, (cell) => isDate(cell) && (isNamedSo || !isBareNumber(cell)))
  );
}

export function choiceAmong(field: Field, headings: readonly Heading[]): Advice {
  return headings.length > 0
    ? either(headings.slice(0, 4).map((heading) => choosing(field, heading)))
    : choosing(field);
}

function bestRanked(headings: readonly Heading[], field: Field): Heading[] {
  const ranks = headings.map(({ header }) => rankOf(header, field));
  const best = Math.min(...ranks);
  return headings.filter((_heading, at) => ranks[at] === best && best < Infinity);
}

/** A field's last phrase is its least sure: a bare "ID" may number the rows, and "Sales" may be money. */
const isLastResort = ({ header }: Heading, field: Field): boolean =>
  rankOf(header, field) + 1 === field.known.phrases?.length;

/** The columns that the settings name. A field that is set to no name has an empty list. */
function chosenColumns(
  headings: readonly Heading[],
  settings: readonly FieldSetting[],
): Partial<Record<string, Heading[]>> {
  const errors: FieldError[] = [];
  const entries = settings.map(({ field, name, pointer, text }) => {
    const heading = text.trim() === '' ? undefined : headingNamed(text, name, headings);
    if (heading && 'message' in heading) errors.push({ pointer, ...heading });
    return [field.path, heading ? [heading] : []];
  });
  if (errors.length > 0) throw invalidRequest(errors);
  return Object.fromEntries(entries);
}

function datePartsIn(headings: readonly Heading[]): DatedLayout['dateParts'] {
  const [year, month, week] = (['year', 'month', 'week'] as const).map((kind) =>
    headings.find(({ header }) => isNamed(kind, header)),
  );
  const day = headings.find((heading) => isNamed('day', heading.header) && holdsNumbers(heading));
  if (!year || !(month || week)) return undefined;
  return month && (day || !week) ? { year, month, day } : { year, week };
}

/** What a column can say of a whole row in each shape of table. */
const MARKS_BY_SHAPE = { byRow: MARK_FIELDS, byItem: ['promotion'], byDate: ['group'] } as const;

function marksAmong(
  unused: readonly Heading[],
  { byPath }: Fields,
  chosen: ReturnType<typeof chosenColumns>,
  shape: keyof typeof MARKS_BY_SHAPE,
): MarkColumns {
  const marks: MarkColumns = {};
  for (const name of MARKS_BY_SHAPE[shape]) {
    const field = byPath.get(name);
    const fitting =
      name === 'promotion' || name === 'group' ? unused : unused.filter((heading) => mostly(heading, isFigure));
    if (field && !(name === 'amount' && marks.price && !chosen.amount))
      [marks[name]] = chosen[name] ?? bestRanked(fitting, field);
  }
  return chosen.amount?.length && !chosen.price ? { ...marks, price: undefined } : marks;
}

export function layoutOf(headings: readonly Heading[], fields: Fields, settings: readonly FieldSetting[]): DatedLayout {
  const field = (role: Role): Field => fieldFor(fields, role);
  const namesDate = (header: string): boolean => means(fields, 'date', header);
  const chosen = chosenColumns(headings, settings);
  const taken = new Set(Object.values(chosen).flat());
  const claim = (given: Heading[] | undefined, find: (free: Heading[]) => Heading[]): Heading[] => {
    const found = given ?? find(headings.filter((heading) => !taken.has(heading)));
    for (const heading of found) taken.add(heading);
    return found;
  };
  const firstWhere =
    (holds: (header: string) => boolean) =>
    (free: Heading[]): Heading[] =>
      free.filter(({ header }) => holds(header)).slice(0, 1);

  const dateColumns = claim(undefined, (free) => {
    const dated = free.filter((heading) => isDate(heading.header) && holdsNumbers(heading));
    return !chosen.date?.length && dated.length >= 2 && dated.length >= free.length / 3 ? dated : [];
  });
  const isByDate = dateColumns.length > 0;
  const dates = claim(chosen.date, (free) => {
    const hasRows = headings.some(({ samples }) => samples.length > 0);
    const dated = isByDate
      ? []
      : free.filter(
          hasRows ? (heading) => holdsDates(heading, namesDate(heading.header)) : ({ header }) => namesDate(header),
        );
    // A week's or a month's label beside the date says nothing more.
    const exact = dated.filter(
      ({ header, samples }) =>
        !isNamed('week', header) &&
        !isNamed('month', header) &&
        !(dateIn(splitClock(samples[0] ?? '')[0]) as WrittenDate | undefined)?.period,
    );
    return exact.length > 0 ? exact : dated;
  });
  const dateParts = dates.length === 0 && !isByDate ? datePartsIn(headings) : undefined;
  claim(Object.values(dateParts ?? {}).filter(Boolean), () => []);
  const [soldOut] = claim(
    chosen.soldOut,
    firstWhere((header) => means(fields, 'soldOut', header)),
  );
  const [location] = claim(
    chosen.location,
    firstWhere((header) => means(fields, 'location', header)),
  );
  const [time] = claim(
    undefined,
    firstWhere((header) => isNamed('time', header)),
  );
  const quantities = claim(chosen.quantity, (free) => {
    const numeric = bestRanked(free.filter(holdsNumbers), field('quantity'));
    // One whose cells cannot be read still names the quantity, and its items should fail for that.
    return isByDate
      ? []
      : numeric.length > 0
        ? numeric
        : free.filter(({ header }) => ['qty', 'quantity'].includes(keyOf(header)));
  });
  const [id] = claim(chosen.id, (free) => {
    const [named] = bestRanked(free, field('id'));
    const numbersRows =
      named &&
      isLastResort(named, field('id')) &&
      !isByDate &&
      named.samples.length > 2 &&
      named.samples.every((cell, at) => Number(cell) === Number(named.samples[0]) + at) &&
      dates[0]?.samples[0] !== dates[0]?.samples[1];
    return named && !numbersRows
      ? [named]
      : isByDate
        ? free.filter(({ header }) => !isNoItem(header, fields)).slice(0, 1)
        : [];
  });

  const errors: FieldError[] = [];
  const warnings: Warning[] = [];
  const others = headings.filter((heading) => !taken.has(heading) && !isNoItem(heading.header, fields));
  const [spare, texts] = [others.filter(holdsNumbers), others.filter((heading) => !holdsNumbers(heading))];
  const isByItem =
    !id &&
    !isByDate &&
    chosen.quantity === undefined &&
    (quantities.length === 0 || spare.length > 2) &&
    spare.length > 2 * texts.length;
  if (!isByDate && dates.length === 0 && !dateParts) {
    const likely = headings.filter(({ header }) => namesDate(header));
    errors.push({
      pointer: columnPointer(field('date')),
      code: 'required',
      ...advised(
        'No column holds dates with a year.',
        advice`Add ${choiceAmong(field('date'), likely)}, and write them like 2026-03-31.`,
      ),
    });
  }
  if (!id && !isByItem && chosen.id === undefined && (texts.length > 0 || quantities.length === 0 || isByDate)) {
    errors.push({
      pointer: columnPointer(field('id')),
      code: 'required',
      ...advised(
        'No column names the item.',
        advice`Add ${choiceAmong(field('id'), texts)}; or, if all rows are one item's, ${leavingOut(field('id'))}.`,
      ),
    });
  }
  const [quantity] = quantities;
  if (quantity && !chosen.quantity && !isByItem && isLastResort(quantity, field('quantity'))) {
    warnings.push(
      warning(
        'column-doubtful',
        advised(
          `The column ${quoted(quantity.header)} was read as units sold, but may be money.`,
          advice`To confirm it, add ${choosing(field('quantity'), quantity)}.`,
        ),
      ),
    );
  }
  const itemColumns = isByItem ? [...quantities, ...spare].sort((one, other) => one.index - other.index) : [];
  const unused = headings.filter((heading) => !taken.has(heading) && !itemColumns.includes(heading));
  const shape = isByDate ? 'byDate' : isByItem ? 'byItem' : 'byRow';
  return {
    marks: marksAmong(unused, fields, chosen, shape),
    fields,
    dates,
    quantities: isByItem ? [] : quantities,
    dateParts,
    id,
    soldOut,
    location,
    time,
    itemColumns,
    dateColumns,
    spare: chosen.quantity || isByItem ? [] : spare,
    statuses: headings.filter((heading) => !taken.has(heading) && mayMarkRows(heading.header)),
    errors,
    warnings,
  };
}
