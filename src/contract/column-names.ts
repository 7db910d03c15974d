/**
 * The words that a header must have, in any order and any known language: `min order qty?`. `a|b` is either, and `?`
 * marks one that may be missing. In capitals stands what its unit must have: `PERIOD`, `PERCENT`, `MEASURE` or `CURRENCY`.
 */
export type Words = string;

/** A way to name a field. With a `doubt`, it may mean something else, and reading it comes with that warning. */
export type Phrase = Words | { readonly words: Words; readonly doubt: string } | LoosePhrase;

/** Fits a header in any one of these ways, whatever else it says. For columns that their cells confirm. */
export interface LoosePhrase {
  /** The whole header, in lower case and with only its letters and digits. */
  readonly spelt?: RegExp;
  /** The header as it stands, with what exports add to it. */
  readonly written?: RegExp;
  /** As `spelt`, without its brackets. */
  readonly containing?: RegExp;
  /** The same again, in its own spelling or in English. */
  readonly saying?: RegExp;
  /** It has these words among any others. */
  readonly among?: Words;
  /** Outside its brackets, it has these words and no others. */
  readonly only?: Words;
}

/**
 * What most of a column's first cells are. `quantities` are bare or in units, `figures` may be money or percentages, and
 * `numbers` may have any unit. `days` are dates that name no week or month. `noRows` fits a table that has only its header.
 * `counts` are quantities, and not just 0 and 1. `statuses` has one that the field knows, and `noRegions` is not all like "CA".
 */
export type CellKind =
  | 'quantities'
  | 'figures'
  | 'numbers'
  | 'dates'
  | 'days'
  | 'words'
  | 'names'
  | 'noRows'
  | 'counts'
  | 'statuses'
  | 'noRegions';

export interface Rank extends LoosePhrase {
  /** A column with one of the field's names that fits no rank goes here. */
  readonly hasNames?: boolean;
  /** A column of this rank gets a word if it loses. */
  readonly mayBeRight?: boolean;
}

/** One way for a field to pick its column from those that are free. */
export interface ColumnPick {
  /** The headers, the best first. By default they are the field's phrases. With `any`, only the cells tell the column. */
  readonly ranks?: readonly Rank[] | 'any';
  readonly cells?: CellKind;
  readonly never?: LoosePhrase;
  /** A column that fits the first is not the field beside one that fits the second. */
  readonly notBeside?: readonly [LoosePhrase, LoosePhrase];
  /** Within a rank, these beat all others, and lose to all others. */
  readonly prefer?: LoosePhrase;
  readonly avoid?: LoosePhrase;
  /** A column that is empty loses to any other. */
  readonly yieldsIfEmpty?: boolean;
  /** It is the column that equals an opening figure, plus what came in, less what went out. */
  readonly isBalance?: boolean;
}

/** What the type of a stock move may say. */
export const MOVE_KINDS = ['receipt', 'sale', 'waste', 'count', 'opening', 'adjustment', 'transfer'] as const;

/** What a status says of its row. A `return` counts if it is negative. `doubtful` and `unknown` count, in doubt. */
export type Verdict = 'counted' | 'excluded' | 'return' | 'doubtful' | 'unknown' | (typeof MOVE_KINDS)[number];

/** Patterns for statuses in lower case and without spaces. The first that fits decides. */
export type StatusWords = readonly (readonly [Verdict, RegExp])[];

/** A column that could change an order, but is not read: its words are too plain to name a field, or there is no such field. */
export interface Unread {
  readonly header: LoosePhrase;
  readonly never?: LoosePhrase;
  /** The one that it may be. */
  readonly field?: string;
  /** How the warning goes on after "was ignored,". */
  readonly effect: string;
  /** It does not matter where one of these fields has a column. */
  readonly unlessRead?: readonly string[];
  /** Where it would move an order much: whether it leaves the row with this cell in doubt. */
  holds?(cell: string, row: number): boolean;
  /** By default it matters if any cell says more than 0 or no. */
  matters?(cells: readonly string[]): boolean;
}

/** What tables call a field, beside its own name and title. Case, spacing and a unit after the name do not matter. */
export interface ColumnNames {
  readonly names?: readonly string[];
  /** Names that count only with a period, as in "Demand per week". */
  readonly withPeriod?: readonly string[];
  /** Names that count only when `field` has a column and this field has no other. */
  readonly beside?: {
    readonly field?: string;
    readonly names: readonly string[];
    readonly phrases?: readonly Phrase[];
  };
  /** Tried where no name fits, the likeliest first, and equals in a list. One word stands for itself too, so a technical name can be one. */
  readonly phrases?: readonly (Phrase | readonly Phrase[])[];
  /** The first of these that finds a column settles the field, before any name or phrase is tried. */
  readonly picks?: readonly ColumnPick[];
  /** It picks only once all others have their columns, and no cell of it can fail a row. */
  readonly isSpare?: boolean;
  /** Several columns may give it. */
  readonly isRepeated?: boolean;
  /** It is a status, and these say what its values mean. */
  readonly statuses?: StatusWords;
  /** A quantity that its own table converts, from the unit that its header or a mapping names. */
  readonly takesUnit?: boolean;
  /** No phrase counts in a header that fits this. */
  readonly never?: LoosePhrase;
  /** Its title is only a phrase, and so never outranks another column or stops a batch. */
  readonly isTitleUnsure?: boolean;
  /** A phrase or a spare column counts only where these fields are given too. */
  readonly needs?: readonly string[];
  /** A column that has these words and is not read gets a warning. Where there is a `note`, it is never the field. */
  readonly touchedBy?: readonly (Words | { readonly words: Words; readonly note: string })[];
  /** Without it an order is quite another, so in a shop's tables that warning is a doubt. */
  readonly isVital?: boolean;
  /** What that warning should add, and the keys of `columns[…]` that this leads up to. */
  readonly advice?: string;
  readonly adviceKeys?: readonly string[];
  /** A column with these words is something else beside one with those. */
  readonly unless?: { readonly words: Words; readonly beside: Words; readonly reason: string };
  /** One of its names that may mean something else too. */
  readonly doubtfulName?: { readonly words: Words; readonly doubt: string };
  /** Phrases for a column that may hold this one's unit. It is not applied, but gets a warning if it would matter. */
  readonly unitDoubts?: readonly Words[];
  /** What ERPs write for "not set". Those in `doubtful` get a warning. */
  readonly unset?: { readonly values: readonly number[]; readonly doubtful?: readonly number[] };
  /** Cells that say 0 in words. */
  readonly zeroWords?: RegExp;
  /** No real percentage here is this high, so a column that would reach it does not hold fractions. */
  readonly absurdPercent?: number;
  /** Text that is read further by its own table, and whose header may hold a percent sign. */
  readonly mayBePercent?: boolean;
  /** A deviation: over a longer period it grows by the root of the days. */
  readonly scalesByRoot?: boolean;
  /** Its column can say how many units a case holds. */
  readonly isPackSize?: boolean;
  /** Columns that hold each row's unit of time, with the units that their codes stand for. */
  readonly unitColumns?: Readonly<Record<string, Readonly<Record<string, string>>>>;
  /** Columns that hold the quantity that this price is for, in lower case without spaces. */
  readonly perColumn?: readonly string[];
  /** Words that make a column worth suggesting when this field is missing. */
  readonly hints?: readonly string[];
}

/** How the rows of one kind of table are read, beside what their schema says. */
export interface TableNotes {
  /** By dotted path. */
  readonly columns: Readonly<Record<string, ColumnNames>>;
  /** Optional parameters, without at least one of which no item has a best policy. */
  readonly needsOneOf?: readonly string[];
  /** Parameters that a table must give although the schema does not ask for them, each with those that can stand in. */
  readonly required?: Readonly<Record<string, readonly string[]>>;
  /** Adjusts a row's parameters, in place, for a field that it gave in working days. */
  inWorkingDays?(parameters: Record<string, unknown>, path: string, row: Record<string, unknown>): void;
  /** How rows of one id can be the price tiers of one item. */
  readonly tiers?: {
    /** The fields in which such rows differ, and the list that their further tiers go into. */
    readonly quantity: string;
    readonly price: string;
    readonly list: string;
    /** Phrases for a column that holds where a tier starts: before the quantity field's own, and failing it. */
    readonly starts: readonly Words[];
    readonly mayStart: readonly Words[];
    readonly alsoVarying: readonly Words[];
  };
}
