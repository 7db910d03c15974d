import type { Warning } from '../contract/warnings.ts';
import { warning } from '../contract/warnings.ts';
import { listed, quoted } from '../contract/wording.ts';
import type { Row } from './cell.ts';
import { textOf } from './cell.ts';
import type { Heading } from './columns/column.ts';
import { currencyOfSign } from './units/currency.ts';

/** Finds a lone currency column whose rows differ: the amounts that it does not cover are then in doubt. */
export class CurrencySurvey {
  readonly indexes: number[];
  private readonly only: Heading | undefined;
  private readonly seen = new Set<string>();

  constructor(columns: readonly Heading[]) {
    this.indexes = columns.map(({ index }) => index);
    this.only = columns.length === 1 ? columns[0] : undefined;
  }

  see({ cells }: Row): void {
    const text = this.only && this.seen.size < 2 ? textOf(cells[this.only.index]).trim() : '';
    if (text) this.seen.add(currencyOfSign(text) ?? text.toUpperCase());
  }

  warnings(): Warning[] {
    if (!this.only || this.seen.size < 2) return [];
    const message = `The column ${quoted(this.only.header)} holds several currencies, such as ${listed([...this.seen].map(quoted), 'and')}. Nothing was converted: each row's price, order cost and defaults were taken to be in its own.`;
    return [warning('currencies-differ', message)];
  }
}
