import type { ColumnNames, Unread, Verdict } from '../../contract/column-names.ts';
import { groupedBy } from '../../contract/lists.ts';
import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { split } from '../../item/columns.ts';
import { offerFrom } from '../../shop/offers.ts';
import type { ListedOrder, ListKind, OrderList } from '../../shop/on-order.ts';
import { PLACES } from '../../shop/on-order.ts';
import type { Matcher } from '../../tables/columns/matcher.ts';
import { saysSomething } from '../../tables/columns/unread.ts';
import { isBlankDate } from '../../tables/dates.ts';
import { keyOf } from '../../tables/words.ts';
import { ARRIVES_ON, date, EXPIRES_ON, LINE_ITEM_ID, ON_ORDER, spare, spelt, text, units } from './columns.ts';
import type { LotWords } from './lot-columns.ts';
import { counting, lotColumns, PLAIN_QUANTITY, quantityAmong } from './lot-columns.ts';
import type { CountedRow, LotRules } from './lots.ts';
import { countedRows, isNet, LOT_TABLE, orTotal } from './lots.ts';
import { asSuppliedBy } from './offer-rows.ts';
import { holdsMoves, ORDER_LINE_COLUMNS, ORDER_REFERENCE, refinedOrderLines } from './order-lines.ts';
import type { PurchasingQuery } from './query.ts';
import type { ItemRecord, LotRecord, Note, Status } from './record.ts';
import { recordTable } from './record-table.ts';
import type { Table } from './spec.ts';

const QUANTITY: ColumnNames = {
  names: ON_ORDER,
  picks: [
    quantityAmong(
      [
        {
          saying: counting(
            '(?:remaining)?outstanding(?:delivery)?|open|openorder|remaining|pending|backorder(?:ed)?|due|balanceqty|qtybalance|left(?:tocome)?',
          ),
        },
        { saying: counting('ordered|order|onorder|incoming|purchase'), hasNames: true },
        PLAIN_QUANTITY,
        { saying: /^(?:stock|base|total)(?:qty|quantity)$|^(?:qty|quantity)(?:instockuom|asperstockuom)$/ },
      ],
      '^(?:purchase)?(?:order|purchase)s?$|line$|total$',
    ),
    // In plain English these are the same word as an order's number.
    { ranks: [spelt('ordered|bestellt|besteld|ordinato')], cells: 'numbers' },
  ],
};

const WORDS: LotWords = {
  statuses: [
    [
      'excluded',
      /^(?:cancel|void|reject|declined|deleted|closed|complete|storn|annul|quot|return|abgeschlossen|erledigt)|^(?:refus|withdrawn|denied|abandon|abort|revoked|expired|lapsed|terminated|discard|supersed|finished|fulfilled|abgelehnt|zuruckgezogen|geloscht|rechaz|anulad|retirad|cerrad|rifiutat|chius|clotur|termine|geannuleerd|afgewezen|geweigerd|gesloten)|^(?:fully|all|goods)?(?:received|delivered|arrived|geliefert|erhalten|recue?|livree?|recibid[oa]|entregad[oa]|ricevut[oa]|consegnat[oa]|ontvangen|geleverd)(?:infull)?$|^(?:to(?:be)?|pending|awaiting|waiting)(?:bill|invoic)(?!.*receiv)/,
    ],
    [
      'doubtful',
      /^(?:draft|rfq|requestforquot|done|onhold|entwurf|brouillon|borrador|bozza|concept|unsent|notsent|unapproved|unconfirmed|toapprove|(?:pending|awaiting|waiting)(?:for|supervisor)?approval)/,
    ],
    [
      'counted',
      /^(?:open|new|ok|active|issued|released|confirmed|approved|accepted|acknowledged|authori[sz]ed|submitted|sent|placed|ordered|onorder|purchase|locked|pending|awaiting|waiting|expected|due|overdue|late|delayed|part|notreceived|unreceived|yettobe|toreceive|toberec|backorder|shipped|dispatched|intransit|inprogress|processing|billed|offen|bestellt|bestatigt|freigegeben|teil|ready|assigned|available|scheduled|backlog|enroute|ontheway|confirm|encours|enattente|commande|envoye|ouvert|abiert|pendiente|enviad|pedido|parcial|apert|ordinat|inviat|parzial|besteld|bevestigd|verzonden|deels)/,
    ],
  ],
  excludedTypes:
    /return|quot|credit|blanket|rfq|requisition|invoice|retour|reklamation|angebot|anfrage|gutschrift|rahmen/,
};

/** More came than was ordered, or goods go back. Either way nothing is to come. */
function withoutNegatives(rows: readonly CountedRow[], note: Note): readonly CountedRow[] {
  if (rows.every(({ quantity }) => quantity >= 0)) return rows;
  note(
    warning(
      'rows-left-out',
      'Rows with a negative quantity were taken as over-delivered or returned, with nothing to come.',
    ),
  );
  return rows.map((row) => (row.quantity < 0 ? { ...row, quantity: 0 } : row));
}

/** An order that is done has come, unless its own figures or a day ahead say otherwise: Odoo also calls a locked one done. */
function verdictOf({ text, verdict }: Status, { received, arrivesOn = '', today = '' }: LotRecord['fields']): Verdict {
  const hasCome = keyOf(text) === 'done' && received === undefined && arrivesOn <= today;
  return verdict === 'doubtful' && hasCome ? 'excluded' : verdict;
}

/** A supplier's move is a draft from the day of its order until it is received, and is then done. */
const OF_MOVES: Readonly<Record<string, Verdict>> = { draft: 'counted', done: 'excluded' };

function refined(given: Table<LotRecord>, { today }: PurchasingQuery): Table<LotRecord> {
  const table = refinedOrderLines(given);
  const isOfMoves = holdsMoves(table.rows);
  for (const { fields } of table.rows) {
    const { status, isClosed = '', arrivesOn = '' } = fields;
    fields.today = today;
    if (isOfMoves && status?.verdict === 'doubtful')
      fields.status = { ...status, verdict: OF_MOVES[keyOf(status.text)] ?? status.verdict };
    if (saysSomething(isClosed)) fields.quantity = 0;
    // Beside a due date it settles nothing, and so must not fail its row.
    if (!isBlankDate(arrivesOn)) delete fields.orderedOn;
  }
  return table;
}

/** Whatever its header, a column that is now 0 or the whole quantity and now a part of it has what came, or what is left. */
function mayBePartlyReceived(rows: readonly LotRecord[], matcher: Matcher): Unread[] {
  if (isNet(matcher.columnOf('quantity')?.header ?? '')) return [];
  const quantities = rows.map(({ fields }) => fields.quantity ?? 0);
  const isPart = (cells: readonly string[]): boolean => {
    const shares = cells.map((cell, at) => (/^\d*$/.test(cell) ? Number(cell) / (quantities[at] ?? 0) : Number.NaN));
    const isWhole = (share: number, at: number): boolean => cells[at] !== '' && Number.isInteger(share);
    return shares.every((share) => share <= 1) && shares.some(isWhole) && new Set(shares).size > 1;
  };
  const other =
    'code|line|pos|position|item|price|cost|value|amount|tax|vat|discount|billed|invoiced|onhand|stock|min|max|order|size|pack|case|priority|PERIOD|PERCENT';
  return [
    {
      header: { spelt: /./ },
      never: { among: other },
      field: 'received',
      effect: 'though it may hold what has come, or what is left',
      unlessRead: ['received'],
      matters: isPart,
      holds: (cell) => cell !== '',
    },
  ];
}

const RULES: LotRules = { name: 'openOrders', settle: withoutNegatives, verdictOf };
const OF_ITEM: OrderList = { kind: 'total', place: PLACES.total };

/** Each list's orders. The item's own figure stands in where no export has a row for it. */
function ordersOf(rows: readonly LotRecord[], item: ItemRecord, notes: Warning[]): ListedOrder[] {
  const bySupplier = groupedBy(rows, ({ fields }) => offerFrom(item.fields.offers, fields.supplier)?.supplier);
  const counted = [...bySupplier].flatMap(([name, own]) => countedRows(RULES, own, asSuppliedBy(item, name), notes));
  const of = (kind: ListKind): CountedRow[] => counted.filter(({ fields }) => fields.list?.kind === kind);
  return [...of('written'), ...orTotal(of('export'), 'onOrder', item, notes)].map((row) => {
    const { quantity, received, fields, source } = row;
    const { arrivesOn, orderedOn, today, expiresOn, orderReference: reference, supplier, list = OF_ITEM } = fields;
    // No order was placed after today, so a bare date ahead is the day on which it is due.
    const days = orderedOn && today && orderedOn > today ? { arrivesOn: orderedOn } : { arrivesOn, orderedOn };
    return {
      quantity,
      ...days,
      expiresOn,
      reference,
      ...(supplier && { supplier }),
      ...(received && { received }),
      list,
      source,
    };
  });
}

/** What is on its way. */
export const openOrders = recordTable<LotRecord>({
  ...LOT_TABLE,
  name: RULES.name,
  joinToItem: (rows, item, notes) => ({ openOrders: ordersOf(rows, item, notes) }),
  title: 'Open orders',
  sheetNames: /^(?:open|purchase|on)?orders?$|^incoming$|bestellungen$|^commandes|^pedidos|^ordini|bestellingen$/,
  fileNames: /orders?\b|incoming|bestellung|commandes|pedidos/,
  hasDocuments: true,
  refine: refined,
  unread: mayBePartlyReceived,
  columns: {
    id: LINE_ITEM_ID,
    arrivesOn: ARRIVES_ON,
    orderedOn: date('Order date', 'Without a due date, it comes a lead time after this day.', {
      phrases: [
        'order date|on purchase?',
        spelt('(?:date)?(?:placed|raised|issued?|sent|confirmation)(?:on|date)?|bestelltam|bedat|purchasedate'),
        spelt(
          '(?:document|doc|transaction|creation)date|created(?:on|at|date)?|belegdatum|(?:fecha|data|date)(?:de|del|du)?documento?',
        ),
        'date',
      ],
    }),
    expiresOn: date('Expiry date', "The delivery's last selling day, where that is known.", {
      phrases: EXPIRES_ON.phrases,
      names: split('expiry date|expiry|expiration date|best before'),
    }),
    orderReference: ORDER_REFERENCE,
    received: units('Quantity received', 'What has come already, and is taken off.', {
      names: split(
        "qty received|quantity received|received qty|received quantity|qty delivered|delivered qty|wemng|rcv'd|rcvd",
      ),
      phrases: ['received|delivered|geliefert qty?'],
      touchedBy: ['received|delivered'],
      isVital: true,
    }),
    ...lotColumns(QUANTITY, WORDS, split('ship to|deliver to|destination|delivery location|ship to location')),
    cancelled: units(
      'Quantity cancelled',
      'What will not come, and is taken off.',
      spare(counting('cancell?ed|voided|storniert')),
    ),
    isClosed: text(
      'Closed or deleted',
      'With any mark, nothing of the line is still to come.',
      spare(
        /^(?:is|line)?(?:closed|deleted)$|^movesdone$|^deletion(?:indicator|flag)$|^deliv(?:ery)?compl(?:eted?)?$|^(?:loekz|elikz|loschkennzeichen|endlieferung|indicadordeborrado|entregafinal|codedesuppression|temoindesuppression)$/,
      ),
    ),
    supplier: text(
      'Supplier',
      "Needed only for an order from another supplier than the item's usual one.",
      spare(/^(?:supplier|vendor|lieferant|fournisseur|proveedor|fornitore|leverancier)(?:name)?$/),
    ),
    ...ORDER_LINE_COLUMNS,
  },
  template: ['id', 'quantity', 'arrivesOn', 'location', 'expiresOn', 'orderReference', 'supplier'],
  example: { id: 'MILK', quantity: 48, arrivesOn: '2027-01-05', orderReference: '20270104-DAIRY' },
  // No order goes to a shelf.
  storeHeaders: /^location$/,
});
