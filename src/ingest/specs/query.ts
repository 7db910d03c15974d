import type { Static } from 'typebox';
import { Type } from 'typebox';
import { dateField } from '../../contract/dates.ts';
import { AssumeSetting } from '../../contract/doubts.ts';
import { choiceOf, closed } from '../../contract/fields.ts';
import { PlanRequest, ReplayRequest, requestFields } from '../../purchasing/schema.ts';
import { markdownFields } from '../../shop/markdown.ts';
import { TableQuery, textsByField } from '../../tables/schema.ts';
import { salesSettings } from '../dated/query.ts';

const { Optional } = Type;
const { defaults, sheet, percent, mappings } = TableQuery.properties;

export const PurchasingQuery = closed({
  ...salesSettings,
  today: Optional(dateField('The day of the order. Required, unless a JSON body has it.')),
  daySoldShare: requestFields.daySoldShare,
  detail: requestFields.detail,
  horizonDays: requestFields.horizonDays,
  stockCountedOn: requestFields.stockCountedOn,
  maxCounts: requestFields.maxCounts,
  markdown: Optional(
    closed(
      { ...markdownFields, percents: Optional(Type.String()) },
      {
        description:
          'For all items: `markdown[percents]=20,35,50`, `markdown[switchRate]` and `markdown[extraDemandRate]`.',
      },
    ),
  ),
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
  mappings,
  timeNow: requestFields.timeNow,
  buyer: Optional(
    Type.Object(requestFields.buyer.properties, {
      additionalProperties: false,
      description: 'For the orders: `buyer[name]` and `buyer[address]`.',
    }),
  ),
  currency: requestFields.currency,
  assume: Optional(AssumeSetting),
  layout: Optional(
    choiceOf(['import'], {
      description: "As CSV or XLSX: one plain table of the lines above 0, grouped by order for an ERP's importer.",
    }),
  ),
  overlap: Optional(
    choiceOf(['later', 'add'], {
      description:
        "Where several files have an item's sales of one day: the later counts (the default), or they are added, as for two tills.",
    }),
  ),
  stockOverlap: Optional(
    choiceOf(['add', 'later'], {
      description:
        'Where several files count one item: they are added (the default), as for a shelf and a back room, or the later is a recount.',
    }),
  ),
  tills: Optional(
    textsByField(
      'The till of each file of sales, by the file\'s name: `tills[monday.csv]=1`, or here `{"monday.csv": "1"}`. Tills are added up, and of one till\'s files with the same day the later counts.',
    ),
  ),
  shelves: Optional(
    textsByField(
      'Likewise for files of stock or of counts: `shelves[recount.csv]=front`. A later count of one shelf takes the place of the earlier, item by item. A file that is not listed is a shelf with its own name.',
    ),
  ),
  tables: Optional(
    textsByField(
      'What to read of a file of items, by the file\'s name: `tables[shop.xlsx]=items,sales`, or here `{"shop.xlsx": "items,sales"}`. Those sheets are joined to the form\'s other files. Without `stock` or `openOrders`, the items\' own On Hand or On Order is left out too.',
    ),
  ),
  quantities: Optional(
    textsByField(
      'Fixes these items\' lines, in units, and chooses the others around them: `quantities[MILK]=48`, or here `{"MILK": "48"}`. In a chain, add `location`.',
    ),
  ),
  fixedLines: Optional(
    Type.String({
      description:
        'The same for lines of any stores, as a JSON list: `[{"id": "MILK", "location": "North", "quantity": 48}]`. A form may carry a long one as a field or a file.',
    }),
  ),
});
export type PurchasingQuery = Static<typeof PurchasingQuery>;

const { layout: _layout, quantities, fixedLines, ...shared } = PurchasingQuery.properties;
const { from, detail } = ReplayRequest.properties;

export const ReplayQuery = closed({
  ...shared,
  today: Optional(dateField('The day after the last one to replay. Required, unless a JSON body has it.')),
  detail,
  from,
});
export type ReplayQuery = Static<typeof ReplayQuery>;

export const PlanQuery = closed({ ...shared, quantities, fixedLines, weeks: PlanRequest.properties.weeks });
export type PlanQuery = Static<typeof PlanQuery>;
