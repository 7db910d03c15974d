import type { StatusWords, Verdict } from '../contract/column-names.ts';
import type { Cell } from './cell.ts';
import { textOf } from './cell.ts';
import type { ColumnMapping, StatusMeaning } from './mapping.ts';
import { detached } from './remember.ts';
import { keyOf } from './words.ts';

/** A column with more values holds dates or notes, and a mapping does not list them. */
const MOST_VALUES_LISTED = 50;
const MOST_VALUES_KEPT = 1000;
const LONGEST_STATUS = 60;

export function verdictBy(words: StatusWords, text: string): Verdict {
  const key = keyOf(text.slice(0, LONGEST_STATUS));
  return words.find(([, pattern]) => pattern.test(key))?.[0] ?? 'unknown';
}

/** Says what each value of one column of statuses means: what its mapping says, or else what is proposed. */
export class StatusReader {
  /** The values so far. */
  readonly verdicts = new Map<string, Verdict>();
  private readonly given: ReadonlyMap<string, StatusMeaning>;
  private readonly propose: (cell: Cell) => Verdict;

  constructor(given: ColumnMapping | undefined, propose: (cell: Cell) => Verdict) {
    const entries = Object.entries(given?.statuses ?? {});
    // A value's own spelling outranks one that differs in case.
    this.given = new Map([...entries.map(([text, one]) => [text.trim().toLowerCase(), one] as const), ...entries]);
    this.propose = propose;
  }

  read(cell: Cell): Verdict {
    const text = textOf(cell).trim();
    const known = this.verdicts.get(text);
    if (known) return known;
    const verdict = this.given.get(text) ?? this.given.get(text.toLowerCase()) ?? this.propose(cell);
    if (this.verdicts.size < MOST_VALUES_KEPT) this.verdicts.set(detached(text), verdict);
    return verdict;
  }

  /** For a mapping. A value that is in doubt is left out, so that sending it back settles nothing. */
  meanings(): ColumnMapping['statuses'] {
    const listed = [...this.verdicts].filter(
      ([text]) =>
        this.given.has(text.toLowerCase()) ||
        (this.verdicts.size <= MOST_VALUES_LISTED && text !== '' && text.length <= LONGEST_STATUS),
    );
    return Object.fromEntries(
      listed.flatMap(([text, verdict]) => (verdict === 'doubtful' || verdict === 'unknown' ? [] : [[text, verdict]])),
    );
  }
}
