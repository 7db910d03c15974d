import type { ColumnPick } from '../../contract/column-names.ts';
import { textOf } from '../../tables/cell.ts';
import type { Heading } from '../../tables/columns/column.ts';
import type { Matcher } from '../../tables/columns/matcher.ts';
import { hasWords, senseOf } from '../../tables/columns/phrases.ts';
import { candidatesBy } from '../../tables/columns/picks.ts';
import { readUnit } from '../../tables/units/units.ts';
import { bracketed, keyOf, wordsOf } from '../../tables/words.ts';
import { VARIANT_HEADERS } from '../specs/columns.ts';
import type { MarkColumns } from './marks.ts';
import { holdsPercents } from './marks.ts';

/** What a row may say beside its item, its date and its quantity. */
export interface RowDetails {
  /** The next best columns for the id, such as a name beside a code. */
  readonly otherIds: readonly Heading[];
  readonly variant?: Heading;
  readonly unit?: Heading;
  readonly factor?: Heading;
  /** Of a table of stock moves. */
  readonly movedFrom?: Heading;
  readonly movedTo?: Heading;
  /** The unit of the whole column of quantities, or empty. */
  readonly quantityUnit: string;
  readonly marks: MarkColumns;
}

/** What a column can say of a whole row in each shape of table. */
const MARKS_BY_SHAPE = {
  byRow: ['promotion', 'markdown', 'price', 'amount', 'group', 'daysOutOfStock'],
  byItem: ['promotion'],
  byDate: ['group'],
} as const;

const MOST_OTHER_IDS = 3;
/** Beside an item's code, a bare number is a receipt's or a row's. So is a name, in a table of receipts. */
const OTHER_ID: ColumnPick = {
  cells: 'names',
  never: { spelt: /^(?:id|no|nr|num|number|code|ref|reference)$/ },
  notBeside: [{ spelt: /^name$/ }, { spelt: /^(?:customer|client|lineitem|receipt|invoice)/ }],
};
/** Such a quantity is in the item's own unit already, whatever the row's unit says. */
const IN_BASE_UNITS = /base|stock/;

function unitInHeader(header: string): string {
  const words = wordsOf(bracketed(header).join(' '));
  const { unit, unknown } = readUnit(words);
  const isUnit = unknown.length === 0 && !unit.period && (unit.measure ?? 'unit') !== 'unit';
  return isUnit || unit.scale === 12 ? words.join(' ') : '';
}

export const namesVariant = ({ header }: Heading): boolean =>
  VARIANT_HEADERS.test(keyOf(header)) && !/code$/i.test(header);

const hasCents = ({ samples }: Heading): boolean =>
  samples.some((cell) => /[.,]\d*[1-9]|[.,]\d\d$|\p{Sc}/u.test(textOf(cell)));

/** The columns of what came back, and of discounts, where no other column has taken those in already. */
function deductionsIn(matcher: Matcher, { promotion, price, amount }: MarkColumns): MarkColumns {
  const pick = (path: string, isMeant: (column: Heading) => boolean): Heading | undefined => {
    const field = matcher.fields.byPath.get(path);
    const found = field && matcher.candidatesFor(field).find(isMeant);
    if (found) matcher.take(field, found);
    return matcher.columnOf(path);
  };
  const isGross = !/^net/.test(keyOf(matcher.columnOf('quantity')?.header ?? 'net'));
  // A bare "Returns" may be money, and a bare "Returned" a flag.
  const countsUnits = (column: Heading): boolean =>
    hasWords('qty|units|items|count', senseOf(column.header)) ||
    (!hasCents(column) &&
      (!amount || hasCents(amount)) &&
      (/(?:s|en)$/i.test(column.header) || column.samples.some((cell) => Math.abs(Number(textOf(cell))) > 1)));
  return {
    returned: pick('returned', (column) => isGross && countsUnits(column)),
    cancelled: pick('cancelled', () => isGross),
    discount: pick('discount', (column) => !promotion && !amount && (!price || holdsPercents(column))),
  };
}

export function detailsIn(matcher: Matcher, shape: keyof typeof MARKS_BY_SHAPE): RowDetails {
  const { fields, choices } = matcher;
  const pick = (path: string, isWanted = true): Heading | undefined => {
    const field = fields.byPath.get(path);
    return field && isWanted ? matcher.pick(field) : matcher.columnOf(path);
  };
  const [id, quantity, free] = [matcher.columnOf('id'), matcher.columnOf('quantity'), matcher.unused()];
  const otherIds =
    choices.aliases?.filter(({ index }) => index !== id?.index) ??
    (id && !id.given
      ? candidatesBy(OTHER_ID, id.field, free, { headings: free, fields }).slice(0, MOST_OTHER_IDS)
      : []);
  // A price and an amount say the same, so the one rules out the other.
  const isWanted = (path: string): boolean => !matcher.columnOf({ price: 'amount', amount: 'price' }[path] ?? '');
  const marks = Object.fromEntries(MARKS_BY_SHAPE[shape].map((path) => [path, pick(path, isWanted(path))]));
  if (shape === 'byRow') Object.assign(marks, deductionsIn(matcher, marks));
  if (shape === 'byItem') return { marks, otherIds: [], quantityUnit: '' };

  const isConverted = IN_BASE_UNITS.test(keyOf(quantity?.header ?? ''));
  const unitField = fields.byPath.get('unit');
  const hasOwnUnit = unitField !== undefined && !matcher.chosen.has(unitField);
  return {
    marks,
    // A variant's name is no item's without the name beside it.
    otherIds: otherIds.toSorted((one, other) => Number(namesVariant(one)) - Number(namesVariant(other))),
    movedTo: pick('movedTo'),
    movedFrom: pick('movedFrom', matcher.columnOf('movedTo') !== undefined),
    quantityUnit: quantity?.given?.unit ?? (hasOwnUnit ? unitInHeader(quantity?.header ?? '') : ''),
    variant: pick('variant'),
    unit: pick('unit', !isConverted),
    factor: pick('conversionFactor', !isConverted),
  };
}
