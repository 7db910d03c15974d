import type { Warning } from '../../models/answer.ts';
import { refusal } from '../../models/errors.ts';
import { quoted } from '../../models/wording.ts';
import type { Notation } from '../columns/cell-reader.ts';
import type { Mapped } from '../columns/mapping.ts';
import { markShownBy, splitNumber, valueUnder } from '../columns/numbers.ts';
import { keyOf } from '../columns/words.ts';
import type { BatchQuery, DecimalMark } from '../schema.ts';
import type { Row } from './cell.ts';

type Votes = Record<DecimalMark, number>;

/** Above this share of votes, the other mark is no slip but a second habit. */
const MOST_SLIPS = 0.1;

/** What only the whole of a table can show: its decimal mark, and whether its percentages are points or fractions. */
export class Survey {
  private readonly numeric: readonly Mapped[];
  private readonly shares: readonly Mapped[];
  private readonly percent: BatchQuery['percent'];
  private readonly votes: Votes = { point: 0, comma: 0 };
  /** From columns that are not plain numbers, and may be dates or codes. They count only if nothing else does. */
  private readonly hints: Votes = { point: 0, comma: 0 };
  private ambiguous: { readonly text: string; readonly place: string } | undefined;
  /** The largest number without a percent sign in each column of shares, under each mark. */
  private readonly largest = new Map<Mapped, Votes>();

  constructor(columns: readonly Mapped[], percent: BatchQuery['percent']) {
    this.numeric = columns.filter(({ field }) => field.kind === 'number' || field.kind === 'pairs');
    // Without a setting, only a column headed as a percentage is open to two readings.
    this.shares = columns.filter(({ field, unit }) => field.dimension.kind === 'share' && (unit.isPercent || percent));
    this.percent = percent;
  }

  see({ number, cells }: Row): void {
    for (const { index, header, field } of this.numeric) {
      const cell = cells[index];
      if (typeof cell !== 'string' || !/[.,]/.test(cell)) continue;
      if (field.kind === 'number') this.vote(cell, this.votes, number, header);
      else for (const part of cell.split(/[:;|\n]/)) this.vote(part, this.hints, number, header);
    }
    if (this.votes.point + this.votes.comma === 0) {
      for (const cell of cells) {
        const mark = typeof cell === 'string' && /^-?[\d.,]{1,30}$/.test(cell) && markShownBy(cell.replace('-', ''));
        if (mark && mark !== 'either') this.hints[mark]++;
      }
    }
    for (const column of this.shares) this.measure(column, cells[column.index]);
  }

  private vote(text: string, votes: Votes, row: number, header: string): void {
    const digits = splitNumber(text)?.digits ?? '';
    const mark = markShownBy(digits);
    if (mark !== 'either') {
      if (mark) votes[mark]++;
    } else if (!this.ambiguous || (digits.includes(',') && !this.ambiguous.text.includes(','))) {
      this.ambiguous = { text: digits, place: `row ${row}, column ${quoted(header)}` };
    }
  }

  private measure(column: Mapped, cell: Row['cells'][number] | undefined): void {
    const largest = this.largest.get(column) ?? { point: -Infinity, comma: -Infinity };
    if (largest.point > 1 && largest.comma > 1) return;
    this.largest.set(column, largest);
    const written = typeof cell === 'string' && !cell.includes('%') ? splitNumber(cell) : undefined;
    for (const mark of ['point', 'comma'] as const) {
      const value = typeof cell === 'number' ? cell : written && valueUnder(written.digits, mark);
      if (value !== undefined && value > largest[mark]) largest[mark] = value;
    }
  }

  /** Throws where the file leaves the mark open and some value depends on it. */
  notation(setting: DecimalMark | undefined, separator: string | undefined): Notation {
    if (setting) return { decimal: setting, isMixed: false };
    const hasVotes = this.votes.point + this.votes.comma > 0;
    const { point, comma } = hasVotes ? this.votes : this.hints;
    const isMixed = Math.min(point, comma) > MOST_SLIPS * (point + comma);
    if (point !== comma) return { decimal: point > comma ? 'point' : 'comma', isMixed };

    const { ambiguous } = this;
    const isPlainCsv = separator === ',' && !ambiguous?.text.includes(',');
    if (hasVotes || (ambiguous && !isPlainCsv)) {
      const cause = hasVotes
        ? 'The file has as many numbers with a decimal point as with a decimal comma.'
        : `${quoted(ambiguous?.text ?? '')} in ${ambiguous?.place} has two readings, and nothing else in the file shows its decimal mark.`;
      throw refusal('invalid-request', `${cause} Add decimal=point or decimal=comma.`, '/decimal');
    }
    // Spreadsheets separate with semicolons where the comma is taken, and would misread a point in the answer.
    return { decimal: separator === ';' ? 'comma' : 'point', isMixed: false };
  }

  /** What turns the column's bare numbers into the fractions or points of its field. */
  percentFactor(column: Mapped, decimal: DecimalMark): { factor: number; warning?: Warning } {
    const setting = this.percent;
    const { field, unit, header } = column;
    const { kind, isPercent: wantsPoints, isFraction } = field.dimension;
    if (kind !== 'share') return { factor: 1 };
    const largest = this.largest.get(column)?.[decimal] ?? -Infinity;
    const from = (holdsPoints: boolean): { factor: number } => ({
      factor: (holdsPoints ? 1 : 100) / (wantsPoints ? 1 : 100),
    });

    if (unit.isFraction) return from(false);
    if (!unit.isPercent || keyOf(header) === keyOf(field.path)) {
      // The field's own unit holds, unless the setting says otherwise and the values bear it out.
      if (wantsPoints) return from(!(setting === 'fraction' && largest < 1));
      return from(setting === 'points' && isFraction === true && largest > 1);
    }
    if (setting || largest > 1 || largest <= 0) return from(setting !== 'fraction');
    const message = `The column ${quoted(header)} is headed as a percentage, but no value is above 1, so 0.17 was read as 17%. Add percent=fraction to confirm, or percent=points for 0.17%.`;
    return { ...from(false), warning: { code: 'percent-read-as-fraction', message } };
  }
}
