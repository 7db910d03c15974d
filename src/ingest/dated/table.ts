import { invalidRequest, LotwiseError, refusal } from '../../contract/errors.ts';
import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { quoted, someOf } from '../../contract/wording.ts';
import type { SalesPeriod } from '../../shop/records.ts';
import type { LastMinutes } from '../../shop/sales.ts';
import { isBlank, isEmpty, textOf } from '../../tables/cell.ts';
import { choicesIn } from '../../tables/columns/choices.ts';
import { aliasNamesOf, mappingOf } from '../../tables/columns/echo.ts';
import { Matcher } from '../../tables/columns/matcher.ts';
import { orderFor } from '../../tables/date-reader.ts';
import { isDate } from '../../tables/dates.ts';
import { headerFinder, headOf } from '../../tables/header.ts';
import { withWholeRows } from '../../tables/input/report.ts';
import { otherSheets } from '../../tables/input/source.ts';
import type { DateOrder, DecimalMark, Mapping } from '../../tables/mapping.ts';
import type { Reading } from '../../tables/schema.ts';
import type { SalesEntry } from '../estimate/entries.ts';
import { inTable } from '../specs/record.ts';
import type { DatesElsewhere, TableInput } from '../specs/spec.ts';
import type { StoreNames } from '../stores/names.ts';
import { utcWarnings } from './choices.ts';
import { doubtsAbout, MOST_FAULTS, warningsAbout } from './doubts.ts';
import { datedRating } from './headers.ts';
import { doubterFor } from './item-doubts.ts';
import type { DatedKind, DatedLayout } from './layout.ts';
import { layoutOf } from './layout.ts';
import { DatedLines } from './lines.ts';
import type { SalesQuery } from './query.ts';
import type { SalesLog } from './sales-log.ts';

/** An item's rows of one variant and one unit. */
export interface DatedEntry extends SalesEntry {
  /** Beside its id. */
  readonly aliases?: readonly string[];
  readonly variant?: string;
  readonly unit?: string;
  /** Where it is the sum of several places: on how many days each has rows of it. */
  readonly dayCounts?: ReadonlyMap<string, number>;
  /** In place of `sales`, where there are several files. */
  readonly log?: SalesLog;
  /** The header of its quantities, where that would fit the takings as well. */
  readonly moneyColumn?: string;
}

/** A dated table, read. */
export interface DatedTable {
  readonly entries: DatedEntry[];
  /** That of day and month, if its dates show one. */
  readonly dateOrder: DateOrder | undefined;
  /** By store. */
  readonly lastMinutes: ReadonlyMap<string, LastMinutes>;
  /** Where places were added up: the days on which each has rows. */
  readonly daysByPlace: ReadonlyMap<string, ReadonlySet<number>>;
  /** What its dates name, if that is not days. */
  readonly period: SalesPeriod | undefined;
  readonly reading: Reading;
  readonly mapping: Mapping;
}

function entriesOf(layout: DatedLayout, lines: DatedLines): DatedEntry[] {
  const { items, unreadable, groups, placeDays } = lines;
  const doubtsOn = doubterFor(layout, lines);
  const place = (said: Warning): Warning =>
    layout.fields.prefix ? inTable(layout.fields.prefix.slice(0, -1), said) : said;
  return items.map(({ names: { id, aliases, variant, unit }, location, sales: builder }) => {
    const sales = builder.build();
    const faults = unreadable.get(builder);
    const doubts = doubtsOn(id, location, sales).map(place);
    const group = groups.get(builder);
    const entry: DatedEntry = {
      id,
      location: location || undefined,
      aliases,
      variant: variant || undefined,
      unit: unit || undefined,
      dayCounts: placeDays.countsOf(builder),
      moneyColumn: layout.mayBeMoney ? layout.quantities[0]?.header : undefined,
      plan: group === undefined ? undefined : { group },
      sales,
      warnings: doubts.length > 0 ? doubts : undefined,
    };
    if (!faults) return entry;
    const cause = `${faults.first} is not a quantity${faults.count > 1 ? `, nor are ${faults.count - 1} more cells` : ''}.`;
    if (faults.count > MOST_FAULTS * sales.days.length)
      return {
        ...entry,
        sales: undefined,
        warnings: undefined,
        error: { code: 'invalid-request', detail: `${cause} Give plain numbers of units.` },
      };
    return { ...entry, warnings: [warning('cell-ignored', `${cause} Those days were set aside.`), ...doubts] };
  });
}

function columnsOf(layout: DatedLayout): Reading['columns'] {
  const { id, dates, dateParts = {}, quantities, soldOut, location, time, itemColumns, dateColumns } = layout;
  const byField = {
    id: [id],
    date: [dates[0], ...Object.values(dateParts), time],
    quantity: [quantities[0], ...itemColumns, ...dateColumns],
    soldOut: [soldOut],
    location: [location],
    variant: [layout.variant],
    unit: [layout.unit],
    conversionFactor: [layout.factor],
    movedFrom: [layout.movedFrom],
    movedTo: [layout.movedTo],
    ...Object.fromEntries(Object.entries(layout.marks).map(([field, heading]) => [field, [heading]])),
  };
  return Object.entries(byField).flatMap(([field, headings]) =>
    headings.flatMap((heading) => (heading ? [{ column: heading.header, field }] : [])),
  );
}

function mappingOfLayout({ matcher, statuses, otherIds, quantityUnit, isCounted, id }: DatedLayout): Mapping {
  const { columns = [], ...mapping } = mappingOf(matcher, ({ field, index }) => ({
    unit: (field.path === 'quantity' && quantityUnit) || undefined,
    statuses: field.path === 'status' ? statuses.find((one) => one.index === index)?.values.meanings() : undefined,
  }));
  const isSaid = columns.some(({ field }) => field === 'quantity') || matcher.unsettled.size > 0;
  return {
    ...mapping,
    columns: isCounted && !isSaid ? [...columns, { field: 'quantity' }] : columns,
    aliases: id && aliasNamesOf(otherIds),
  };
}

/** Reads a row for each sale or day, a column for each item, or a column for each date. One error names all that is unclear. */
export function readDated(
  kind: DatedKind,
  { file, sheet: wanted, mappings }: TableInput,
  { dayEndsAt, datesElsewhere }: Pick<SalesQuery, 'dayEndsAt'> & DatesElsewhere,
  stores: StoreNames,
): DatedTable {
  const { fields } = kind;
  const findHeader = headerFinder(datedRating(fields), mappings, false);
  const source = withWholeRows(file, true).tableIn(wanted, findHeader);
  const { header, headers, headings } = headOf(source, findHeader, mappings, 'sale or day');
  const matcher = new Matcher(headings, fields, choicesIn(mappings, headings, fields));
  if (matcher.errors.length > 0) throw invalidRequest(matcher.errors);
  const layout = layoutOf(matcher, kind);
  if (layout.dateColumns.length === 0 && header.cells.some((cell) => /\D/.test(textOf(cell)) && isDate(cell))) {
    throw refusal(
      'unreadable-file',
      `The file has no header row: row ${header.number} holds a date. Add one that names the item, the date and the quantity.`,
    );
  }

  const { sheet, encoding, separator } = source;
  const readRows = (presumed?: DecimalMark): DatedLines => {
    const lines = new DatedLines(layout, stores, dayEndsAt, presumed);
    source.readAll(headers.length, (row) => {
      if (row.number <= header.number || isBlank(row)) return;
      const isShifted =
        separator !== undefined && row.cells.length > headers.length && !row.cells.slice(headers.length).every(isEmpty);
      lines.see(row, isShifted);
    });
    const { correction } = lines.quantities;
    return correction ? readRows(correction) : lines;
  };
  const lines = readRows();
  const settled = orderFor(lines.dates, matcher.choices.dates, datesElsewhere);
  const errors = doubtsAbout(layout, lines, settled.order, separator);
  const columns = columnsOf(layout);
  if (errors.length > 0) {
    const seen = headers
      .filter(Boolean)
      .map((column) => ({ column, field: columns.find((one) => one.column === column)?.field }));
    throw new LotwiseError(
      'invalid-request',
      `${errors.map(({ message }) => message).join(' ')} The columns are ${someOf(headers.filter(Boolean).map(quoted), 40)}.`,
      errors,
      seen,
    );
  }

  const lastMinutes = lines.finish(settled.order);
  const ignored = headers.filter((text) => text && !columns.some(({ column }) => column === text));
  const decimal = lines.quantities.mark ?? (separator === ';' ? 'comma' : 'point');
  const warnings = [
    ...otherSheets(source),
    ...utcWarnings(layout, source),
    ...settled.warnings,
    ...warningsAbout(layout, lines, settled.order, dayEndsAt),
    ...stores.addedUpWarnings(layout.location?.header ?? '', [...lines.stores.locations]),
  ];
  return {
    entries: entriesOf(layout, lines),
    lastMinutes,
    daysByPlace: lines.placeDays.days,
    dateOrder: lines.dates.order,
    period: lines.dates.period,
    reading: { sheet, encoding, separator, decimal, headerRow: header.number, columns, ignored, warnings },
    mapping: {
      ...mappingOfLayout(layout),
      dates: settled.order ?? lines.dates.order,
      decimal: lines.quantities.sureMark,
    },
  };
}
