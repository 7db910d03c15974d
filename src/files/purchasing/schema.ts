import type { Static } from 'typebox';
import { Type } from 'typebox';
import { dateField } from '../../contract/dates.ts';
import { choiceOf, closed, component, open } from '../../contract/fields.ts';
import type { Warning } from '../../contract/warnings.ts';
import type { SalesBook } from '../../forecast/sales-book.ts';
import type { Question, ShopEntry } from '../../purchasing/entries.ts';
import type { ShopSettings } from '../../purchasing/schema.ts';
import { shopFields } from '../../purchasing/schema.ts';
import type { TableFile } from '../../tables/input/open.ts';
import { Reading, TableQuery, textsByField } from '../../tables/schema.ts';
import { salesSettings } from '../estimate/schema.ts';
import type { PartName } from './parts.ts';
import { PARTS } from './parts.ts';

const { Optional } = Type;
const { defaults, sheet, percent } = TableQuery.properties;

export const ShopQuery = closed({
  ...salesSettings,
  today: Optional(dateField('The day of the order. Required, unless a JSON body has it.')),
  daySoldShare: shopFields.daySoldShare,
  detail: shopFields.detail,
  forecastPeriod: Optional(
    choiceOf(['day', 'week', 'month'], {
      description:
        "What a row of the forecast covers, where its dates are weeks or months apart. A total's date starts its period.",
    }),
  ),
  supplier: Optional(
    Type.String({ description: 'Answers for this supplier alone. An empty name means the items that have none.' }),
  ),
  defaults,
  columns: Optional(
    textsByField(
      'The column that holds a field: `columns[onHand]=Count`. For another table than the items, name it first: `columns[sales.date]=Sold on`.',
    ),
  ),
  sheet,
  percent,
});
export type ShopQuery = Static<typeof ShopQuery>;

/** How each table was read. */
export const Readings = open(
  Object.fromEntries(PARTS.map((part) => [part, Optional(Reading)])),
  component('Readings', 'How each table was read, where the request had files.'),
);
export type Readings = Partial<Record<PartName, Reading>>;

export interface ShopFile extends TableFile {
  /** Its part's name in a form. */
  readonly name: string;
}

export interface ShopUpload {
  readonly question: Question;
  readonly files: readonly ShopFile[];
  readonly query: ShopQuery;
}

/** A request, read. */
export interface ReadShop {
  readonly entries: readonly ShopEntry[];
  readonly settings: ShopSettings;
  readonly lastMinutes?: SalesBook['lastMinutes'];
  readonly readings?: Readings;
  readonly warnings: readonly Warning[];
}
