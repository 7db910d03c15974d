export interface QuestionKind {
  /** What is open, for any number of lines. */
  readonly asks: string;
  /** Completes "It was assumed that". */
  readonly assumes: string;
  /** An answer about the `shop` holds tomorrow too, and one about a `morning` does not. */
  readonly about: 'shop' | 'morning';
  /** Any other answer would only lower the order, so a line that orders nothing need not wait for it. */
  readonly onlyLowers?: true;
  /** The answer may make today an order day. */
  readonly movesOrderDays?: true;
  /** It leaves the stock on the shelf, the demand and the money as they are. */
  readonly onlyOfDeliveries?: true;
}

/** Every doubt that holds a line of an order. Each code is also a value of the setting `assume`. */
export const QUESTION_KINDS = {
  'empty-shelves': {
    asks: 'Items that sell have no stock figure. Give each its stock, or 0.',
    assumes: 'none is in stock',
    about: 'morning',
    onlyLowers: true,
  },
  'no-open-orders': {
    asks: 'By the order days and lead times, goods should be on their way. Send the open orders, or an empty list of them.',
    assumes: 'nothing is on order',
    about: 'morning',
    onlyLowers: true,
    onlyOfDeliveries: true,
  },
  'same-day-delivery': {
    asks: 'Nothing says how long a delivery takes. Give a lead time or a schedule.',
    assumes: 'goods come on the day of the order',
    about: 'shop',
    onlyOfDeliveries: true,
  },
  'history-is-old': {
    asks: 'The sales end early. Add the later ones, or list the days without any as closed.',
    assumes: 'demand is as it was then',
    about: 'morning',
  },
  'store-without-sales': {
    asks: 'A store has stock, but no sales at all. Add them, or give its items their demand.',
    assumes: 'it sells as the other stores do',
    about: 'morning',
  },
  'store-ends-early': {
    asks: "Stores are added up, and one's sales end before the others'. Add the later ones.",
    assumes: 'it sold nothing since',
    about: 'morning',
  },
  'stores-differ': {
    asks: 'The sales and the stock do not name the same stores. Say which the order is for.',
    assumes: 'both are the sum of all stores',
    about: 'shop',
  },
  'count-without-store': {
    asks: 'An item is in several stores, and its own row has one count or demand for all. Give each store a row.',
    assumes: 'each store has that much',
    about: 'shop',
  },
  'row-without-store': {
    asks: 'Rows name no store, though others do. Give each its store.',
    assumes: 'they do not count',
    about: 'morning',
  },
  'sheets-not-read': {
    asks: 'A sheet that looks like stock, sales or open orders is hidden or was not read. Show it and name it for its table, or remove it.',
    assumes: 'it does not count',
    about: 'shop',
  },
  'rows-unmatched': {
    asks: 'Rows match no item, but may be meant for one. Give them its id.',
    assumes: 'they are of other items',
    about: 'morning',
  },
  'open-on-holiday': {
    asks: 'A delivery would come on a holiday on which the store sold nothing before. If it closes, add that day to closedDates.',
    assumes: 'the store is open then',
    about: 'morning',
  },
  'count-is-old': {
    asks: 'The store has traded since the stock was counted. Count it again.',
    assumes: "that count is today's stock",
    about: 'morning',
  },
  'stock-not-received': {
    asks: 'Stock is received after today. Correct its date, or make it an open order.',
    assumes: 'it is on the shelf, and new today',
    about: 'morning',
  },
  'record-in-future': {
    asks: 'Counts, deliveries or waste are dated after today. Correct their dates.',
    assumes: 'they do not count',
    about: 'morning',
  },
  'delivery-dates-differ': {
    asks: 'Deliveries came before their orders, or after their expiry dates. Correct the dates that are wrong.',
    assumes: 'the goods came on their day, and were fresh',
    about: 'shop',
  },
  'order-overdue': {
    asks: 'Open orders are overdue by more than one delivery day, or are due in years. Give those that still come their day.',
    assumes: 'they are not coming',
    about: 'morning',
    onlyLowers: true,
    onlyOfDeliveries: true,
  },
  'arrival-assumed': {
    asks: 'Open orders of goods that spoil have no date, and take days to come. Give each its due date, or the day of its order.',
    assumes: 'they come on the next delivery day',
    about: 'morning',
    onlyOfDeliveries: true,
  },
  'orders-overlap': {
    asks: 'Lists of open orders disagree, or may have one order twice. Leave out what does not count.',
    assumes: 'each of them is still to come',
    about: 'morning',
    onlyOfDeliveries: true,
  },
  'unknown-supplier': {
    asks: 'A supplier is not in the list. Add it, or spell it as the list does.',
    assumes: 'it has no terms of its own',
    about: 'shop',
    movesOrderDays: true,
  },
  'order-week-assumed': {
    asks: 'Orders go out only every few weeks, and nothing says in which. Give the supplier an orderWeekOf.',
    assumes: 'this week is one with orders',
    about: 'morning',
    onlyOfDeliveries: true,
  },
  'zero-price': {
    asks: 'A cost or a selling price is 0. Fill it in.',
    assumes: 'it really is 0',
    about: 'shop',
  },
  'cost-above-price': {
    asks: "A unit's cost is far above its selling price, as a case's would be. Give the cost of one unit.",
    assumes: 'it is sold at that loss',
    about: 'shop',
  },
  'rate-looks-like-percentage': {
    asks: 'A yearly rate is above 1. Rates are fractions: for 2%, give 0.02.',
    assumes: 'it is over 100% a year',
    about: 'shop',
  },
  'demand-differs': {
    asks: 'A given yearly demand is under half or over double the sales. Correct it, or leave it out to go by the sales.',
    assumes: 'the given demand is right',
    about: 'shop',
  },
  'implausible-value': {
    asks: 'A lead time or a credit period comes to years. Give it in days.',
    assumes: 'it really is that long',
    about: 'shop',
  },
  'no-shelf-life': {
    asks: 'An item has no shelf life, though a column suggests that it spoils. Give its days.',
    assumes: 'it does not spoil',
    about: 'shop',
  },
  'price-includes-tax': {
    asks: 'A price includes tax, which is neither cost nor income. Give it without.',
    assumes: 'the prices hold as they stand',
    about: 'shop',
  },
  'currencies-differ': {
    asks: 'Amounts are in several currencies. Give them all in one.',
    assumes: 'the amounts are all in one currency',
    about: 'shop',
  },
  'percent-read-as-points': {
    asks: 'Most values in a percentage column are at most 1, but not all. Write them all one way.',
    assumes: 'those small percentages are meant',
    about: 'shop',
  },
  'status-unknown': {
    asks: 'Rows have a status or a type that is not known. Say in a mapping whether they count, or remove those that do not.',
    assumes: 'those rows count',
    about: 'morning',
  },
  'order-unconfirmed': {
    asks: 'Open orders are drafts, on hold or marked as done. Remove those that will not come.',
    assumes: 'they are still to come',
    about: 'morning',
    onlyOfDeliveries: true,
  },
  'order-unit-unknown': {
    asks: 'Open orders name no unit, and their items are bought in packs. Give them a column "Unit".',
    assumes: 'they count single units',
    about: 'shop',
    onlyOfDeliveries: true,
  },
  'column-ignored': {
    asks: 'A column that was not read may change the order. Say what it holds, or remove it.',
    assumes: 'it does not matter',
    about: 'morning',
  },
  'column-doubtful': {
    asks: 'A column may mean something else than it was read as. Say which one holds the field, and in what unit.',
    assumes: 'it was read rightly',
    about: 'morning',
  },
  'cell-ignored': {
    asks: 'Cells cannot be read, such as a shelf life of "3-4". Give each one number.',
    assumes: 'the item has no such figure',
    about: 'morning',
  },
  'rows-unread': {
    asks: 'Rows that cannot be read may hold much of what was sold, counted or ordered. Correct them.',
    assumes: 'they do not count',
    about: 'morning',
  },
  'rows-counted': {
    asks: 'No column of the sales is named for a quantity, but one looks like it. Say whether it is.',
    assumes: 'each row is one unit',
    about: 'shop',
  },
  'sales-may-be-money': {
    asks: 'The sales may be takings, and not units. Send the units sold, or confirm the column.',
    assumes: 'they are units',
    about: 'shop',
  },
  'hidden-row': {
    asks: 'Rows are hidden in the workbook. Delete those that no longer hold, and show the others.',
    assumes: 'hidden rows count',
    about: 'shop',
  },
  'maybe-subtotal': {
    asks: 'Rows of items look like subtotals. Remove those that are.',
    assumes: 'they are items',
    about: 'shop',
  },
  'stock-differs': {
    asks: "An item's On Hand or On Order is far from the sum of its rows. Correct the one that is wrong, or leave it out.",
    assumes: 'the rows are right',
    about: 'shop',
  },
  'stock-overlap': {
    asks: 'Several files count the same items. Say whether the later is a recount.',
    assumes: 'they count different shelves',
    about: 'morning',
  },
  'sales-overlap': {
    asks: 'Several files have different sales for the same days. Say whether they are of two tills.',
    assumes: 'the later file is right',
    about: 'morning',
  },
} as const satisfies Record<string, QuestionKind>;

export type QuestionCode = keyof typeof QUESTION_KINDS;
