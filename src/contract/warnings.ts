import type { Static } from 'typebox';
import { Type } from 'typebox';
import { component, open } from './fields.ts';
import { ItemId } from './items.ts';
import { type Message, messageOf, messageParts } from './message.ts';
import type { QuestionCode } from './question-codes.ts';
import { QUESTION_KINDS } from './question-codes.ts';

/** Every warning that lotwise gives. The OpenAPI document lists them from here. */
const MEANINGS = {
  'stock-expires': 'A minimum order, a pack size or a price break makes part of each order expire.',
  'heavy-spoilage': 'More than a quarter of each order spoils.',
  'sold-at-a-loss': 'The price is below the cost, or the yearly profit is negative.',
  'no-demand': 'Demand is 0, so nothing is ordered.',
  'discount-looks-like-fraction': 'A discount is so small that it may have been meant as a fraction.',
  'instalments-averaged': 'Instalments were costed as one payment on their mean day.',
  'end-of-month-averaged': 'A month-end deadline was replaced by its average.',
  'prepaid-without-lead-time': 'The prepayment was taken to fall on delivery.',
  'near-shelf-life': 'The order lasts to within 15% of its shelf life, so a little less demand means waste.',
  'cycle-under-a-day': 'The order is used up in less than a day.',
  'implausible-value': 'A value is allowed, but can hardly be meant, such as a lead time of years.',
  'holding-is-free': 'Nothing makes holding stock cost money, so the order lasts for months.',
  'spread-assumed': 'No deviation was given, so demand was taken as Poisson.',
  rounded: 'A time or a limit was rounded to whole days or units.',
  'not-worth-stocking': 'No rule beats buying nothing and losing all demand.',
  'min-max-misleads': 'Each order expires before the next comes, which no min–max rule can see.',
  'lead-time-longer': 'Orders wait over 10% longer than the lead time, because none overtakes another.',
  'figures-are-rough': "The simulation's standard error is over 3% of the cost that a rule can avoid.",
  'published-formula': "The answer comes from a paper's printed formula, slips included.",

  'short-history': 'An estimate rests on under four weeks, or on very few sales.',
  'stopped-selling': 'An item has sold nothing for an unlikely while, and was taken as sold out.',
  'out-of-season': 'An item has sold nothing for eight weeks, or its season ends as it did last year.',
  'demand-borrowed': 'An item has few or no sales, and leans on another item, its other stores, its group or a guess.',
  'uplift-unknown': 'A coming event or promotion has no past one to learn from.',
  'price-cut-assumed': 'A lower price has not ended yet, and was taken either as an offer or as lasting.',
  'gap-before-replacement': "A replaced item's stock will not last until its heir's first day.",
  'holidays-missing': 'Sales peak on days that return each year, and no `holidays` were given.',
  'unknown-reference': 'An event, a promotion, `like` or `replaces` names something that the request does not have.',
  'mostly-sold-out': 'An item sold out on most days, so its demand is little known.',
  'days-set-aside': 'Freak days, or unlikely runs of empty ones, were not counted.',
  'dates-left-out': 'Some sales lie far from all the others, or not before today.',
  'day-unfinished': 'The last day of the sales looks cut off, and was not counted.',
  'history-is-old': 'The sales end a fortnight or more before today.',
  'period-totals': 'The sales or the forecast are weekly or monthly totals.',
  'rows-counted': 'No column gives a quantity, so each row is one unit.',
  'rows-left-out': 'Some rows could not be read, match no item, or are marked as not counting.',
  'locations-added': 'The rows of several locations were added up.',
  'location-missing': 'A row or an item names no store, though others do.',
  'unknown-location': 'A store is not in the list, or has no item.',
  'demand-differs': "An item's given demand or forecast is over 25% from its sales.",
  'holding-assumed': 'No holding cost was given, so 20% a year was taken.',
  'stock-age-assumed': 'Perishable stock has no date, and was taken as what the last deliveries would have left.',
  'stock-expired': 'Stock past its date was not counted.',
  'stock-outlasts-life': 'Stock is dated beyond the shelf life, and was taken as good until its date.',
  'stock-differs': "An item's On Hand or On Order is not the sum of its rows, which were used.",
  'stock-overlap': 'Several files count the same item, and were added up.',
  'stock-reckoned': 'The ledger lacks sales or deliveries since the last count. The message says what it took instead.',
  'records-missing': 'More was sold than the counts and deliveries explain, so the stock is in doubt.',
  'terms-contradicted': 'The deliveries show another lead time or shelf life than the stated one, and theirs was used.',
  'customer-order-short': 'A customer order cannot be met in time.',
  'customer-order-past': 'A customer order is dated before today, and does not seem to have been handed over.',
  'negative-stock': 'Negative stock was taken as backorders, or as none.',
  'arrival-assumed': 'An open order has no date or is overdue. The message says when it was taken to come.',
  'quantity-not-allowed': "A fixed quantity breaks the item's limits or days.",
  'target-out-of-reach': "An item's days and limits do not allow its target fill rate.",
  'packs-converted': "Stock or an open order is in cases, and was converted by the item's pack size.",
  'item-blocked': 'An item is marked as blocked or discontinued, and is not ordered.',
  'break-out-of-reach': "A price break lies beyond the supplier's maximum, and was left out.",
  'orders-too-rare': "A supplier's minimum or delivery cost makes orders rarer than its goods keep.",
  'freight-counted-twice': 'Both a delivery cost and an order cost are given.',
  'several-deliveries': "One supplier's lines arrive on different days.",
  'limits-not-met': "The fixed quantities leave no order within the supplier's limits.",
  'search-cut-short': "An item's search reached its limit of work, and gave the best that it had found.",
  'display-not-kept': 'A display minimum gave way. The message says to what.',
  'shelf-overfilled': 'A fixed quantity, or an open order that comes later, does not fit under `maxStock`.',
  'shelf-too-small':
    "An item's smallest order, or its demand between two deliveries of any calendar, is more than its `maxStock`.",
  'sales-overlap': 'Several files have different sales of one item on one day, and the later one counted.',
  'close-call': 'Ordering today and waiting lose about the same.',
  'order-not-proven': 'The search for the best order was cut short. The message gives the gap.',
  'hindsight-ignored': 'A replay did not use a given forecast or demand, since those were made afterwards.',
  'replay-shortened':
    'A replay covers fewer days than were asked for, since the sales start too late or end too early, or for its limit of 105 weeks.',
  'replay-short': 'A replay of under eight weeks says little about a year.',
  'not-replayed': 'Some items were left out of a replay. `leftOut` says why.',
  'new-in-replay': 'Some items first sold within a replay, and no rule ordered them before that.',
  'present-rule-missing': 'Some items have no present rule that can be used, and are not compared with one.',
  'deliveries-missing': 'Some items have no deliveries, and are not compared with them.',
  'deliveries-unexplained': "An item's deliveries do not explain its sales.",
  'comparison-uneven': 'Something favours one side of a replay. The message says which.',
  'date-order-assumed': "A table's order of day and month was taken from another table.",
  'status-unknown': 'Rows have a status that is not known, and were counted.',
  'units-converted': "Quantities in another unit were converted to the item's.",
  'variants-found': "An item's variants were kept apart, or added up. The message says which.",
  'ids-rounded': 'A spreadsheet has rounded some ids, and names were used in their place.',
  'stock-reserved': 'Stock that is reserved, damaged or past its removal date, was not counted.',
  'percent-read-as-fraction': 'No value in a percentage column is above 1.',
  'percent-read-as-points': 'Most values in a percentage column are at most 1, but not all.',
  'column-ignored': 'A column that could change the answer was not used.',
  'column-doubtful': 'A column was read as a field, but may mean something else.',
  'cell-ignored': 'A cell could not be used, and the row was answered without it.',
  'taken-as-not-set': 'A 0 or −1 was taken for an empty cell.',
  'working-days-converted': 'Working days became calendar days at 7/5.',
  'price-includes-tax': 'A price includes tax, and was used as it is.',
  'currencies-differ': 'The amounts are in several currencies, and none was converted.',
  'price-tiers': 'Rows of one id were read as the price tiers of one item.',
  'id-repeated': 'Rows with one id, or nearly, were answered as separate items.',
  'hidden-row': 'The row is hidden in the workbook, and was read all the same.',
  'maybe-subtotal': 'The row may be the sum of others, and was read as an item.',
  'rows-in-a-cell': 'A quoted cell holds lines that look like rows.',
  'no-header': 'The row that was taken for the header looks like an item.',
  'unit-not-understood': 'A column chosen with `columns` has unknown words in its brackets.',
  'two-id-columns': 'Two columns could be the id, and the first was taken.',
  'measures-differ': 'A column chosen with `columns` counts in another measure than the rest.',
  'sheets-not-read': 'Other sheets hold items too.',
  'uneven-row': 'The row is shorter or longer than the header, so its cells may have shifted.',
} as const;

export type WarningCode = keyof typeof MEANINGS;

export const meaningOf = (code: string): string =>
  MEANINGS[code as WarningCode] ?? QUESTION_KINDS[code as QuestionCode].asks;

const table = Object.entries(MEANINGS).map(([code, meaning]) => `| \`${code}\` | ${meaning} |`);
export const WARNINGS_AS_MARKDOWN = ['| `code` | Meaning |', '| --- | --- |', ...table].join('\n');

export const LineReference = open(
  {
    id: Type.Optional(ItemId),
    location: Type.Optional(ItemId),
    supplier: Type.Optional(ItemId),
    message: Type.Optional(Type.String({ description: 'Its own, where that is not the same for all.' })),
  },
  component('LineReference', 'A line, or with no id a whole order.'),
);
export type LineReference = Static<typeof LineReference>;

const warningFields = {
  code: Type.String({ description: `Stable, for programs to act on. More may be added.\n\n${WARNINGS_AS_MARKDOWN}` }),
  message: Type.String({ description: 'The cause and the way out.' }),
  ...messageParts,
};

export const Warning = open(
  {
    ...warningFields,
    assumption: Type.Optional(
      Type.String({ description: 'Where it is a question that held no line: what was assumed.' }),
    ),
    lines: Type.Optional(
      Type.Array(LineReference, { description: "In an order's own list: all that have it, the most money first." }),
    ),
    parts: Type.Optional(
      Type.Array(open(warningFields, component('WarningPart')), {
        description: 'There too: the warnings about the request that it joins.',
      }),
    ),
  },
  component('Warning'),
);
export type Warning = Static<typeof Warning>;

export function warning(code: WarningCode, said: string | Message): Warning {
  return { code, ...messageOf(said) };
}
