import type { Bag } from '../../contract/bag.ts';
import { type Warning, warning } from '../../contract/warnings.ts';
import { LABELLED_MARK } from '../../contract/wording.ts';
import { isBlank, type Row } from '../../tables/cell.ts';
import { matchFields } from '../../tables/columns/bids.ts';
import { choicesIn } from '../../tables/columns/choices.ts';
import type { Heading, Mapped } from '../../tables/columns/column.ts';
import { columnWarnings } from '../../tables/columns/doubts.ts';
import type { Learned } from '../../tables/columns/echo.ts';
import { mappingOf } from '../../tables/columns/echo.ts';
import { Matcher } from '../../tables/columns/matcher.ts';
import { currencyColumns, reconcileCurrencies, reconcileMeasures } from '../../tables/columns/measures.ts';
import { CurrencySurvey } from '../../tables/currency-survey.ts';
import { DecimalSurvey } from '../../tables/decimal-survey.ts';
import type { Head } from '../../tables/header.ts';
import {
  type HeaderFinder,
  headerFinder,
  headOf,
  looksLikeItem,
  ratingBy,
  secondHeaderCheck,
} from '../../tables/header.ts';
import { otherSheets, type TableSource } from '../../tables/input/source.ts';
import { requireRowInReach } from '../../tables/limits.ts';
import type { DecimalMark, Mapping, PercentForm } from '../../tables/mapping.ts';
import { PercentSurvey } from '../../tables/percent-survey.ts';
import type { Reading } from '../../tables/schema.ts';
import { isTotal, mayBeSubtotal } from '../../tables/totals.ts';
import { factorBetween } from '../../tables/units/units.ts';
import type { TableInput } from '../specs/spec.ts';
import { requireEnough } from './advice.ts';
import { expectationsOf, type RowKind } from './kind.ts';
import type { Repeats, TableColumn, TableLayout } from './layout.ts';
import { RepeatedRows, tierColumns } from './tiers.ts';

function noHeader({ number }: Row): Warning {
  return warning(
    'no-header',
    `Row ${number} was taken for the header, but looks like an item. If it is one, it has no answer: add a header row.`,
  );
}

/** A table with a row for each thing. Its header says which column gives which field, and its rows how they are written. */
export class RowTable {
  readonly source: TableSource;
  readonly defaults: Bag;
  readonly matcher: Matcher;
  private readonly kind: RowKind;
  private readonly head: Head;
  private readonly findHeader: HeaderFinder;
  private readonly isAnswer: boolean;
  private readonly doubts: Warning[] = [];
  private readonly percents = new Map<Mapped, PercentForm | undefined>();
  /** Where the request or the file's numbers say what it is. */
  private decimal: DecimalMark | undefined;

  /** `resultHeaders` are those that an answer of ours adds. Where one is sent in again, they are no input. */
  constructor(
    kind: RowKind,
    { file, sheet, mappings }: Pick<TableInput, 'file' | 'sheet' | 'mappings'>,
    defaults: Bag,
    resultHeaders: readonly string[] = [],
  ) {
    const { fields } = kind;
    this.kind = kind;
    this.defaults = defaults;
    this.findHeader = headerFinder(ratingBy(fields), mappings, true);
    this.source = file.tableIn(sheet, this.findHeader);
    this.head = headOf(this.source, this.findHeader, mappings, 'item', fields);
    const { header, headers, headings } = this.head;
    const choices = choicesIn(mappings, headings, fields);
    const isLabelled = (text: string): boolean => text.endsWith(LABELLED_MARK);
    const hasOurNames = headers.includes('objectiveKind');
    this.isAnswer = resultHeaders.length > 0 && (hasOurNames || headers.some(isLabelled));
    const isOurs = ({ header: text }: Heading): boolean =>
      isLabelled(text) || (hasOurNames && resultHeaders.includes(text.replace(/ \((?:input|result)\)$/, '')));
    const isInput = (heading: Heading): boolean =>
      !(this.isAnswer && isOurs(heading)) ||
      choices.columns.some((choice) => choice.field && choice.heading === heading);
    this.matcher = new Matcher(headings.filter(isInput), fields, choices);
    matchFields(this.matcher, expectationsOf(kind, defaults));
    reconcileCurrencies(this.matcher);
    reconcileMeasures(this.matcher);
    requireEnough(kind, this.matcher, defaults, looksLikeItem(header));
  }

  /** Goes once through the rows under the header, blank ones too. The last row can decide how the first is read. */
  survey(onRow: (row: Row, line?: string) => void): TableLayout {
    const { matcher, source, isAnswer } = this;
    const { choices } = matcher;
    const { header, headers, lastRow } = this.head;
    const { separator, formats } = source;
    const currencies = new CurrencySurvey(currencyColumns(matcher));
    const decimals = new DecimalSurvey(matcher.columns);
    const percents = new PercentSurvey(matcher.columns, choices.percent);
    const refuseSecondHeader = secondHeaderCheck(header, this.findHeader);
    const idIndex = matcher.columnOf('id')?.index;
    source.readAll(headers.length, (row, line) => {
      if (row.number <= lastRow) return;
      if (separator) requireRowInReach(row.number);
      onRow(row, line);
      if (isBlank(row)) return;
      refuseSecondHeader(row);
      if (!isTotal(row, idIndex)) {
        decimals.see(row);
        currencies.see(row);
        if (!mayBeSubtotal(row, idIndex)) percents.see(row);
      }
      // A sheet's cells cannot shift, so those beyond the header are notes, and are kept.
      while (!separator && headers.length < row.cells.length) headers.push('');
    });

    const notation = decimals.notation(choices.decimal, separator);
    if (choices.decimal || (decimals.isShown && !notation.isMixed)) this.decimal = notation.decimal;
    const columns = matcher.columns
      .filter(({ field }) => !field.known.isSpare)
      .map((column): TableColumn => {
        const { index, unitIndex, packIndex, isLoose, field, unit } = column;
        const share = percents.scaleOf(column, notation.decimal);
        if (share.warning) this.doubts.push(share.warning);
        this.percents.set(column, share.form);
        const factor = share.factor * (factorBetween(unit, field.dimension) ?? 1);
        return { index, unitIndex, packIndex, isLoose, path: field.path, unit, factor };
      });
    this.doubts.push(...currencies.warnings());
    return { headers, columns, currencyIndexes: currencies.indexes, isAnswer, notation, separator, formats };
  }

  /** Says of each family of rows with one id whether they are an item's price tiers. */
  repeatsAmong(families: Iterable<readonly [id: string, rows: readonly Row[]]>, layout: TableLayout): Repeats {
    const { kind, matcher } = this;
    const tiers = tierColumns(matcher, kind.notes.tiers);
    const repeated = new RepeatedRows(kind, layout, this.defaults, tiers);
    const repeats: Repeats = new Map();
    for (const [id, rows] of families) {
      if (rows.length < 2) continue;
      const repetition = repeated.of(id, rows as readonly [Row, ...Row[]]);
      for (const { number } of rows) repeats.set(number, repetition);
      if (!tiers || !repetition.item) continue;
      if (!layout.columns.some(({ index }) => index === tiers.quantity.index))
        matcher.use(tiers.quantity, kind.notes.tiers?.list ?? '');
      for (const index of tiers.varying) matcher.explain(index);
    }
    return repeats;
  }

  /** `statusesOf` has what the values of a column of statuses were taken to mean. */
  mapping(statusesOf?: (column: Mapped) => Learned['statuses']): Mapping {
    const learnedOf = (column: Mapped): Learned => ({
      percent: this.percents.get(column),
      statuses: statusesOf?.(column),
    });
    return { ...mappingOf(this.matcher, learnedOf), decimal: this.decimal };
  }

  reading({ headers, columns, notation }: TableLayout): Reading {
    const { source, matcher } = this;
    const { sheet, encoding, separator } = source;
    const { header } = this.head;
    const warnings = [...otherSheets(source), ...columnWarnings(matcher), ...this.doubts];
    if (looksLikeItem(header)) warnings.push(noHeader(header));
    const spare = matcher.columns.filter(({ field }) => field.known.isSpare);
    const used = matcher.usedIndexes();
    return {
      sheet,
      encoding,
      separator,
      decimal: notation.decimal,
      headerRow: header.number,
      columns: [
        ...columns.map(({ index, path, factor }) => ({
          column: headers[index] ?? '',
          field: path,
          ...(factor !== 1 && { factor }),
        })),
        ...[...matcher.uses].map(([index, field]) => ({ column: headers[index] ?? '', field })),
        ...spare.map(({ header: column, field }) => ({ column, field: field.path })),
      ],
      ignored: headers.filter((text, at) => text && !used.has(at)),
      warnings,
    };
  }
}
