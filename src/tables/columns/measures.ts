import { advice, advised } from '../../contract/message.ts';
import { warning } from '../../contract/warnings.ts';
import { quoted } from '../../contract/wording.ts';
import { maySameCurrency } from '../units/currency.ts';
import { isPack } from '../units/unit-words.ts';
import { keyOf } from '../words.ts';
import type { Heading, Mapped } from './column.ts';
import { choosing, headersOf } from './column.ts';
import { guessOf, nameOf } from './guesses.ts';
import type { Matcher } from './matcher.ts';
import { isPhrase, senseOf } from './phrases.ts';
import { translated } from './translate.ts';

/* The columns of a row must count the same thing, in the same money. */

const measureOf = ({ unit, packIndex }: Mapped): string => (packIndex === undefined && unit.measure) || 'unit';

/** The column that says how many units a case holds, and what it calls the case. "Order Multiple" need be no case. */
function packColumn({ columns, headings, fields }: Matcher): { heading: Heading; packs: string[] } | undefined {
  const sizes = headings.filter(({ header, shown, samples, index }) => {
    const claim =
      columns.find((column) => column.index === index) ??
      nameOf(header, fields) ??
      guessOf(header, fields, shown, samples);
    return claim?.field.known.isPackSize && !isPack(claim.unit.measure);
  });
  return sizes
    .map((heading) => ({ heading, packs: senseOf(heading.header).name.filter(isPack) }))
    .find(({ packs }) => packs.length > 0);
}

function convertPacks(matcher: Matcher, counted: readonly Mapped[]): void {
  const byThePack = counted.filter(({ unit }) => isPack(unit.measure));
  // Where the request itself says "per case", the pack is the case.
  const multiple = matcher.columns.find(({ field, unit }) => field.known.isPackSize && !isPack(unit.measure));
  const stated = multiple && byThePack.every(({ given }) => given) ? { heading: multiple, packs: [] } : undefined;
  const pack = byThePack.length > 0 ? (packColumn(matcher) ?? stated) : undefined;
  if (!pack) return;
  // A file wholly in cases needs no conversion, and its answer stays in cases.
  const firm = counted.filter(({ isLoose }) => !isLoose);
  if (firm.length > 1 && firm.every(({ unit }) => isPack(unit.measure))) return;
  const isUnstated = ({ unit, field, header, given }: Mapped): boolean =>
    !given &&
    !unit.measure &&
    !field.known.isPackSize &&
    !senseOf(header).name.some((word) => ['unit', 'units', 'each'].includes(word));
  // Beside a price by the case, a bare price may be by the case too; and likewise a quantity.
  const open = counted.filter(
    (column) =>
      isUnstated(column) &&
      (column.field.dimension.period === undefined || byThePack.every(({ field }) => field.dimension.period)),
  );
  // A request that itself puts a column by the case has said which are.
  const isHeaded = byThePack.some(({ header, given }) => !given || translated(header).some(isPack));
  for (const column of isHeaded ? open : []) {
    const { header, field } = column;
    const key = field.dimension.kind === 'money' ? 'per case' : 'in cases';
    const message = advised(
      `The column ${quoted(header)} was taken to count single units, unlike ${headersOf(byThePack)}.`,
      advice`If it is by the case too, add ${choosing(field, column, key)}; if not, add ${choosing(field, column)}.`,
    );
    matcher.warnings.push(warning('column-doubtful', message));
  }
  for (const column of byThePack) {
    column.packIndex = pack.heading.index;
    if (column.given || pack.packs.includes(column.unit.measure ?? '')) continue;
    const doubt = `The column ${quoted(column.header)} was converted as if ${quoted(pack.heading.header)} were the units in a ${column.unit.measure}.`;
    const asItStands = choosing(column.field, column, `in ${column.field.schema['x-unit']}`);
    matcher.warnings.push(
      warning('column-doubtful', advised(doubt, advice`If not, convert it yourself, and add ${asItStands}.`)),
    );
  }
}

/** Any unit of measure will do, if every quantity and every price is in it, or converts through the units per case. */
export function reconcileMeasures(matcher: Matcher): void {
  const counted = matcher.columns.filter(({ field }) => field.dimension.measure === 'unit' && !field.known.takesUnit);
  convertPacks(matcher, counted);
  const firm = counted.filter(({ isLoose }) => !isLoose);
  const usual = firm[0] ? measureOf(firm[0]) : 'unit';
  const isMixed = firm.some((column) => measureOf(column) !== usual);
  for (const column of counted) {
    const { header, field, given, isLoose } = column;
    if (isLoose ? measureOf(column) === usual : !isMixed || measureOf(column) === 'unit') continue;
    const others = counted.filter((other) => measureOf(other) !== measureOf(column));
    const doubt = `The column ${quoted(header)} counts by the ${measureOf(column)}, unlike ${others.length > 0 ? headersOf(others) : 'the defaults'}.`;
    if (given) matcher.warnings.push(warning('measures-differ', `${doubt} Nothing was converted.`));
    else {
      const wayOut = isPack(column.unit.measure) ? `Add a column "Units per ${column.unit.measure}"` : 'Convert it';
      matcher.reject(
        column,
        advised(doubt, advice`${wayOut}; or, if they all count the same thing, add ${choosing(field, column)}.`),
      );
    }
  }
}

export function reconcileCurrencies(matcher: Matcher): void {
  const priced = matcher.columns
    .filter(({ unit }) => unit.currency)
    .sort((one, other) => Number(one.isLoose) - Number(other.isLoose));
  const isOdd = (column: Mapped, at: number): boolean =>
    priced.slice(0, at).some((other) => !maySameCurrency(column.unit.currency ?? '', other.unit.currency ?? ''));
  const odd = priced.filter(isOdd);
  for (const column of odd.filter((one, at) => one.isLoose || at === 0)) {
    matcher.reject(column, {
      message: `The columns ${headersOf(priced)} are in different currencies. Convert them to one.`,
    });
  }
}

const CURRENCY = 'currency code? cost? price? purchase? supplier? sales? order? list? unit?';

/** The columns that name each row's currency. */
export function currencyColumns(matcher: Matcher): Heading[] {
  const found = matcher
    .unused()
    .filter(({ header }) => keyOf(header) === 'waers' || isPhrase(CURRENCY, senseOf(header)));
  for (const heading of found) matcher.use(heading, 'currency');
  return found;
}
