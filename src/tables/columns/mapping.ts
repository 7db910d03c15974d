import type { FieldError } from '../../contract/errors.ts';
import { advice, advised, causeOf, either, type Message } from '../../contract/message.ts';
import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { quoted } from '../../contract/wording.ts';
import { textOf } from '../cell.ts';
import { isPack } from '../units/unit-words.ts';
import type { Claim } from './claims.ts';
import { fits, unexplainedIn } from './claims.ts';
import type { Heading, Mapped } from './column.ts';
import { choosing, columnPointer, headersOf, headingNamed, leavingOut, unitAdvice, unitTrouble } from './column.ts';
import type { Field, Fields } from './fields.ts';
import type { Guess } from './guesses.ts';
import { guessOf, nameOf, statedUnit } from './guesses.ts';
import { isPhrase, senseOf } from './phrases.ts';
import { favouriteFor, isRuledOut } from './rivals.ts';
import type { FieldSetting } from './settings.ts';
import { taxNoteIn } from './tax.ts';
import { attachUnitColumns } from './unit-columns.ts';

/** What is known of the rows beside their columns. */
export interface Expectations {
  /** The paths of the fields that every row needs. */
  readonly required: readonly string[];
  hasDefault(path: string): boolean;
}

type Bid = Heading & Claim & Partial<Guess>;

function doubtAboutName({ field, header, isWeak, unit }: Bid): string | undefined {
  const { doubtfulName } = field.known;
  if (doubtfulName && isPhrase(doubtfulName.words, senseOf(header))) return doubtfulName.doubt;
  return isWeak && isPack(unit.measure) && field.dimension.kind === 'money'
    ? 'it may be what the supplier charges'
    : undefined;
}

/** Decides which column gives which field. What it cannot decide goes into `errors`, each with the setting that would. */
export class Mapping {
  readonly columns: Mapped[] = [];
  readonly errors: FieldError[] = [];
  readonly warnings: Warning[] = [];
  /** Why a column that names a field was left out, by its index. */
  readonly passedOver = new Map<number, Warning>();
  /** Fields that have a column, an error about one, or the caller's word that they have none. */
  readonly settled = new Set<Field>();
  /** Fields that a setting has settled. */
  readonly chosen = new Set<Field>();
  /** Columns that give no field, but have been used or explained. */
  readonly explained = new Set<number>();
  readonly headings: readonly Heading[];
  readonly fields: Fields;
  private readonly expected: Expectations;
  private readonly isLoose: boolean;

  constructor(headings: readonly Heading[], fields: Fields, settings: readonly FieldSetting[], expected: Expectations) {
    this.headings = headings;
    this.fields = fields;
    this.expected = expected;
    for (const setting of settings) this.choose(setting);
    for (const field of fields.byPath.values()) if (!this.settled.has(field)) this.awardByMeaning(field);

    const [named, guessed] = this.bids();
    const strong = (bids: Bid[]): Bid[] => bids.filter(({ isWeak }) => !isWeak);
    const weak = (bids: Bid[]): Bid[] => bids.filter(({ isWeak }) => isWeak);
    this.awardAll(strong(named));
    this.isLoose = this.errors.length === 0 && expected.required.every((path) => this.isGiven(path));
    // Where names alone make an item, even the weakest of them outranks a guess.
    if (this.isLoose) this.awardAll(weak(named));
    for (const bids of [strong(guessed), weak(named), weak(guessed)]) this.awardAll(bids);
    this.dropIncomplete();

    this.columns.sort((one, other) => one.index - other.index);
    attachUnitColumns(this);
  }

  unused(): Heading[] {
    const isUsed = (at: number): boolean =>
      this.columns.some(({ index, unitIndex, packIndex }) => [index, unitIndex, packIndex].includes(at));
    return this.headings.filter(({ index }) => !isUsed(index));
  }

  columnOf(path: string): Mapped | undefined {
    return this.columns.find(({ field }) => field.path === path);
  }

  /** Stops the batch over a column; or, if the column is loose, leaves it out with a warning. */
  reject(column: Mapped, said: Message): void {
    if (!column.isLoose) {
      this.refuse(column.field, said);
      return;
    }
    this.columns.splice(this.columns.indexOf(column), 1);
    const meanwhile = ` Until then, ${quoted(column.header)} is ignored.`;
    this.passOver(column, { ...said, message: said.message + meanwhile, cause: causeOf(said) + meanwhile });
  }

  /** Notes that a column has found a use beside the fields. */
  explain(index: number): void {
    this.explained.add(index);
    this.passedOver.delete(index);
  }

  private passOver({ index }: Heading, message: Message): void {
    this.explained.add(index);
    this.passedOver.set(index, warning('column-ignored', message));
  }

  private isGiven(path: string): boolean {
    return this.columnOf(path) !== undefined || this.expected.hasDefault(path);
  }

  private refuse(field: Field, said: Message): void {
    this.errors.push({ pointer: columnPointer(field), ...said });
  }

  private choose({ field, unit, name, text }: FieldSetting): void {
    this.settled.add(field);
    this.chosen.add(field);
    if (text.trim() === '') return;
    const heading = headingNamed(text, name, this.headings);
    if ('message' in heading) {
      this.refuse(field, heading);
      return;
    }

    // A unit in the setting's key is the caller's last word on the period and the scale.
    const stated = statedUnit(heading.header, field, this.fields);
    const isOverruled = Object.keys(unit).length > 0;
    const { currency, isPercent } = stated;
    const kept = { ...(currency && { currency }), ...(isPercent && !unit.isFraction && { isPercent }) };
    const column = {
      ...heading,
      field,
      unit: isOverruled ? { ...kept, ...unit } : stated,
      isChosen: true,
      isLoose: false,
    };
    if (!fits(column.unit, field)) {
      this.refuse(field, unitTrouble(heading, field, column.unit));
      return;
    }
    this.columns.push(column);
    if (!isOverruled && unexplainedIn(taxNoteIn(heading.header)?.rest ?? heading.header, field).length > 0) {
      const message = advised(
        `The brackets in ${quoted(heading.header)} are not understood, and changed nothing.`,
        unitAdvice(heading, field),
      );
      this.warnings.push(warning('unit-not-understood', message));
    }
  }

  private awardByMeaning(field: Field): void {
    const favourite = field.known.rivals && favouriteFor(field, field.known.rivals, this.unused(), this.fields);
    if (!favourite) return;
    const { losers, equals, ...column } = favourite;
    this.settled.add(field);
    for (const { index } of losers) this.explain(index);
    if (equals.length > 0 && field.kind === 'number') this.refuseRivals(field, [column, ...equals]);
    else this.columns.push({ ...column, field, isChosen: false, isLoose: false });
  }

  private refuseRivals(field: Field, rivals: readonly Heading[]): void {
    const choices = either(rivals.map((heading) => choosing(field, heading)));
    this.refuse(
      field,
      advised(`The columns ${headersOf(rivals)} could each be ${field.path}.`, advice`Choose with ${choices}.`),
    );
  }

  /** What the free columns ask for: by name, and by meaning. */
  private bids(): [named: Bid[], guessed: Bid[]] {
    const bids: [Bid[], Bid[]] = [[], []];
    for (const heading of this.unused()) {
      const { header, shown, samples } = heading;
      const named = nameOf(header, this.fields, shown);
      const claim = named ?? guessOf(header, this.fields, shown, samples);
      if (claim && !this.isSomethingElse(heading, claim.field)) bids[named ? 0 : 1].push({ ...heading, ...claim });
    }
    return bids;
  }

  private isSomethingElse(heading: Heading, field: Field): boolean {
    const { unless, rivals } = field.known;
    if (rivals && isRuledOut(heading, rivals, this.headings)) return true;
    if (!unless || this.chosen.has(field) || !isPhrase(unless.words, senseOf(heading.header))) return false;
    const other = this.headings.find(({ header }) => isPhrase(unless.beside, senseOf(header)));
    if (!other) return false;
    const cause = `Beside ${quoted(other.header)}, the column ${quoted(heading.header)} was taken for ${unless.reason}, and ignored.`;
    this.passOver(
      heading,
      advised(
        cause,
        advice`If it is ${field.path}, add ${choosing(field, heading)}; if not, add ${leavingOut(field)}.`,
      ),
    );
    return true;
  }

  private awardAll(bids: readonly Bid[]): void {
    for (const field of new Set(bids.map((bid) => bid.field))) {
      const rivals = bids.filter((bid) => bid.field === field);
      const needed = rivals[0]?.isWeak ? field.known.beside?.field : undefined;
      if (this.settled.has(field) || (needed && !this.columnOf(needed))) continue;
      if (rivals[0]?.rank === undefined) this.award(field, rivals);
      else this.awardGuess(field, rivals);
    }
  }

  private award(field: Field, bids: readonly Bid[]): void {
    const clear = bids.filter(({ isDoubtful }) => !isDoubtful);
    const byTheUnit = clear.filter(({ unit }) => !isPack(unit.measure));
    const sure = byTheUnit.length > 0 ? byTheUnit : clear;
    const [first = bids[0] as Bid, ...others] = sure;
    this.settled.add(field);
    const choices = either(sure.map((bid) => choosing(field, bid)));
    const rivalry = `The columns ${headersOf(sure)} could each be ${field.path}.`;
    if (first.isDoubtful) {
      this.refuse(field, unitTrouble(first, field, first.unit));
      return;
    }
    if (others.length > 0 && field.kind !== 'id') {
      this.refuseRivals(field, sure);
      return;
    }
    // An id changes no number, so a second one does not stop the batch.
    if (others.length > 0 && !first.isWeak) {
      this.warnings.push(
        warning('two-id-columns', advised(`${rivalry} The first was taken.`, advice`Choose with ${choices}.`)),
      );
    }
    const doubt = first.doubt ?? doubtAboutName(first);
    this.columns.push({ ...first, doubt, isChosen: false, isLoose: false });
  }

  /** The likeliest guess wins. Of equals, a field that every row needs takes none; any other takes the first. */
  private awardGuess(field: Field, bids: readonly Bid[]): void {
    const isBlank = ({ samples }: Bid): boolean => samples.every((cell) => /^0*$/.test(textOf(cell)));
    const rankOf = (bid: Bid): number =>
      (bid.rank ?? 0) +
      (isPack(bid.unit.measure) ? 1e2 : 0) +
      (bid.tax === 'included' ? 1e3 : 0) +
      (isBlank(bid) ? 1e4 : 0);
    const best = Math.min(...bids.map(rankOf));
    const equals = bids.filter((bid) => rankOf(bid) === best);
    if (!this.isLoose && this.expected.required.includes(field.path)) {
      this.award(field, equals);
      return;
    }
    const [first, rival] = equals as [Bid, ...Bid[]];
    const doubt =
      first.doubt ?? (rival && field.kind !== 'id' ? `${quoted(rival.header)} could be that too` : undefined);
    this.settled.add(field);
    this.columns.push({ ...first, doubt, isChosen: false, isLoose: this.isLoose });
  }

  /** A discount's percentage means nothing without its days. */
  private dropIncomplete(): void {
    const isIncomplete = (column: Mapped): boolean =>
      'rank' in column && !(column.field.known.needs ?? []).every((path) => this.isGiven(path));
    for (const column of this.columns.filter(isIncomplete)) {
      this.columns.splice(this.columns.indexOf(column), 1);
      this.settled.delete(column.field);
    }
  }
}
