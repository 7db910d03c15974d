import type { Warning } from '../../contract/warnings.ts';
import { split } from '../../item/columns.ts';
import { netted } from '../../shop/netted.ts';
import { Delivery } from '../../shop/records.ts';
import type { Sourced } from '../../shop/source.ts';
import { isBlankDate } from '../../tables/dates.ts';
import type { ItemFacts } from '../assembly/facts.ts';
import { ARRIVES_ON, DUE_PHRASES, date, EXPIRES_ON, LINE_ITEM_ID, spare, spelt, units } from './columns.ts';
import { deliveriesIn, isDatedByOrder, markOrderedUnits, verdictOfReceipt } from './delivery-rows.ts';
import { BARE_DATE, joinedHistory, POSTED_ON } from './history.ts';
import type { LotWords } from './lot-columns.ts';
import { counting, lotColumns, PLAIN_QUANTITY, quantityAmong } from './lot-columns.ts';
import type { LotRules } from './lots.ts';
import { countedRows, LOT_TABLE } from './lots.ts';
import { ORDER_LINE_COLUMNS, ORDER_REFERENCE, refinedOrderLines } from './order-lines.ts';
import type { PurchasingQuery } from './query.ts';
import type { ItemRecord, LotRecord, Note } from './record.ts';
import { inTable } from './record.ts';
import { recordTable } from './record-table.ts';
import type { Table } from './spec.ts';
import { headerOf } from './spec.ts';

const RECEIVED = split(
  "qty received|quantity received|received qty|received quantity|qty delivered|delivered qty|wemng|rcv'd|rcvd|qty rcvd|liefermenge",
);

const RULES: LotRules = { name: 'deliveries', verdictOf: verdictOfReceipt, hasEmptyRows: true };

const WORDS: LotWords = {
  statuses: [
    ['excluded', /^(?:cancel|void|reject|deleted|draft|storn|annul|entwurf|waiting|ready|rfq)/],
    [
      'doubtful',
      /^(?:pending|open|awaiting|released|confirmed|approved|purchase|ordered|onorder|sent|issued|toreceive|backorder|intransit|overdue|offen|bestellt|ouvert|encours|abiert|pendiente|apert)/,
    ],
    [
      'counted',
      /^(?:done|complete|closed|locked|(?:fully|not)?(?:received|delivered)|posted|submitted|accepted|ok|tobill|billed|part|return|short|late|missed|noshow|gebucht|geliefert)/,
    ],
  ],
  excludedTypes: /^(?:sale|quot|order$|purchaseorder|consumption|(?:positive|negative)adj|verkauf)/,
};

const DAY_RECEIVED = date('Date', 'The first day on which it could be sold.', {
  picks: [
    {
      ranks: [
        {
          saying:
            /^(?:actual|last|goods)*(?:received|receipt|receiving|reception|delivered|arrival|gr|grn)(?:date|on|at)$|^date(?:of)?(?:received|receipt|reception|recepcion|ricezione|ricevimento|delivered)$|^actualdelivery(?:date)?$|^(?:wareneingangs?|eingangs|ontvangst)datum$|^geliefertam$/,
        },
        { saying: /^deliverydate$|^datedelivery$/ },
        { saying: /^effectivedate$/ },
        BARE_DATE,
        POSTED_ON,
      ],
      yieldsIfEmpty: true,
    },
    { ranks: [{ saying: /^(?:received|delivered|arrival|wareneingang)$/ }], cells: 'days' },
  ],
});

const ORDERED = [
  quantityAmong(
    [{ saying: counting('ordered|order|demand|requested|expected') }],
    '^(?:purchase)?(?:order|purchase)s?$|line$|total$',
  ),
  // In plain English these are the same word as an order's number.
  {
    ranks: [{ containing: /^(?:cases|packs|boxes|cartons)?(?:ordered|bestellt|besteld|ordinato)$/ }],
    cells: 'numbers',
  },
] as const;

/** What a receipt may say of its goods and its order. */
export const RECEIPT_COLUMNS = {
  expiresOn: { ...EXPIRES_ON, schema: Delivery.properties.expiresOn },
  orderedOn: date('Order date', 'The day of its order.', {
    picks: [{ ranks: [spelt('ordered|bestellt')], cells: 'days' }],
    phrases: [
      'order date|on purchase?',
      spelt('(?:date)?(?:ordered|placed|raised)(?:on|date)?|confirmationdate|bestelltam|bedat'),
    ],
  }),
  ordered: units('Quantity ordered', 'What its order asked for.', { picks: ORDERED, takesUnit: true }),
  dueOn: {
    ...ARRIVES_ON,
    schema: Delivery.properties.dueOn,
    names: undefined,
    phrases: [
      ...DUE_PHRASES,
      spelt(
        'eta|expectedarrival|dateplanned|datescheduled|deadline|requiredby|liefertermin|(?:date|fecha|data)(?:de|di)?(?:livraison|entrega|consegna)?(?:prevue|prevista)',
      ),
    ],
  },
  orderReference: {
    ...ORDER_REFERENCE,
    schema: Delivery.properties.reference,
    phrases: ['order code purchase?', spelt('purchaseorder|sourcedocument|ebeln')],
  },
};

function refined(given: Table<LotRecord>, { today }: PurchasingQuery): Table<LotRecord> {
  markOrderedUnits(given);
  const table = refinedOrderLines(given);
  const lacksDate = headerOf(table, 'date') === '' || isDatedByOrder(table);
  for (const { fields } of table.rows) {
    Object.assign(fields, { today, lacksDate });
    if (fields.ordered !== undefined && isBlankDate(fields.date ?? '')) fields.quantity ??= 0;
  }
  return table;
}

function deliveriesOf(
  rows: readonly LotRecord[],
  item: ItemRecord,
  notes: Warning[],
  known: Partial<ItemFacts>,
): Sourced<Delivery>[] {
  const note: Note = (said) => void notes.push(inTable(RULES.name, said));
  return netted(deliveriesIn(countedRows(RULES, rows, item, notes), known, note)).kept;
}

const { ordered } = RECEIPT_COLUMNS;

export const deliveries = recordTable<LotRecord>({
  ...LOT_TABLE,
  name: RULES.name,
  hasDocuments: true,
  hasSigns: true,
  mayBeOtherSheet: true,
  refine: refined,
  title: 'Deliveries',
  sheetNames: /^(?:goods)?(?:receipts|received|in)$|^wareneing|^lieferungen$|^livraisons$|^receptions$|^entregas$/,
  fileNames: /deliveries|goods.?rece|wareneing|lieferungen|livraisons/,
  columns: {
    id: LINE_ITEM_ID,
    date: DAY_RECEIVED,
    ...lotColumns(
      {
        names: RECEIVED,
        picks: [
          quantityAmong([
            { saying: counting('accepted') },
            { saying: counting('received|delivered|done'), hasNames: true },
            PLAIN_QUANTITY,
          ]),
        ],
      },
      WORDS,
    ),
    ...RECEIPT_COLUMNS,
    // Beside what was received, a plain quantity is the order's.
    ordered: { ...ordered, picks: [...ORDERED, { ranks: [{ saying: /^(?:product)?qty$/ }], cells: 'numbers' }] },
    outstanding: units(
      'Outstanding',
      'With no status, a line that has some is still open.',
      spare(counting('outstanding|open|remaining')),
    ),
    ...ORDER_LINE_COLUMNS,
  },
  notes: { required: { quantity: [], date: ['ordered'] } },
  template: ['id', 'date', 'quantity', 'location', 'expiresOn', 'ordered', 'orderedOn', 'dueOn', 'orderReference'],
  example: {
    id: 'MILK',
    date: '2026-12-29',
    quantity: 60,
    expiresOn: '2027-01-04',
    ordered: 72,
    orderedOn: '2026-12-28',
    dueOn: '2026-12-29',
    orderReference: '20261228-DAIRY',
  },
  meanings: { quantity: 'What was really received. 0 for an order that never came.' },
  joinRows: joinedHistory,
  joinToItem: (rows, ...others) => ({ deliveries: rows.length > 0 ? deliveriesOf(rows, ...others) : undefined }),
});
