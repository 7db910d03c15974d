import { groupedBy } from '../../contract/lists.ts';
import type { Warning } from '../../contract/warnings.ts';
import { split } from '../../item/columns.ts';
import { saysSomething } from '../../tables/columns/unread.ts';
import type { ItemFacts } from '../assembly/facts.ts';
import { date, EXPIRES_ON, ITEM_ID, ON_HAND, RECEIVED_ON, spare, spelt, text } from './columns.ts';
import { earlierCounts } from './count-rows.ts';
import { HELD_BACK_COLUMNS } from './held-back.ts';
import type { LotWords } from './lot-columns.ts';
import { counting, lotColumns, PLAIN_QUANTITY, quantityAmong } from './lot-columns.ts';
import type { LotRules } from './lots.ts';
import { countedRows, LOT_TABLE, orTotal } from './lots.ts';
import type { ItemRecord, LotRecord } from './record.ts';
import { recordTable } from './record-table.ts';
import { joinedCounts } from './several-counts.ts';
import { refinedStock, settledStock, withoutItemsHolds } from './stock-rows.ts';

const QUANTITY = {
  names: [...ON_HAND, 'count', 'counted'],
  picks: [
    {
      ...quantityAmong(
        [
          {
            saying: counting(
              'closing|ending|end|balance|closingbalance|endingbalance|remaining|aftertransaction|saldo',
            ),
          },
          {
            saying: counting(
              'onhand|instock|stock|inventory|inventoried|actual|physical|current|soh|unrestricted(?:use)?|onshelf',
            ),
            hasNames: true,
          },
          { saying: counting('(?:shelf|physical)?(?:count|counted)'), mayBeRight: true },
          PLAIN_QUANTITY,
          {
            saying: counting('available|availableforsale|availabletosell|free|freetouse'),
          },
        ],
        '^(?:in|out)(?:qty|quantity|units)$|(?:qty|quantity|units|stock)(?:in|out)$|^inventoryquantityset',
      ),
      isBalance: true,
    },
  ],
};

export const STOCK_WORDS: LotWords = {
  statuses: [
    [
      'excluded',
      /^(?:blocked|quarantine|damaged|(?:on|qc|qa)?hold|expired|scrap|rejected|recalled|defective|unsellable|unavailable|gesperrt|bloque|(?:in)?(?:quality)?inspection)/,
    ],
    [
      'counted',
      /^(?:ok|good|active|available|released|unrestricted|free|frei|normal|approved|accepted|passed|sellable|saleable|new|open|live|enabled|disponible|verfugbar)|stock|onhand|backorder/,
    ],
  ],
  excludedTypes: /^(?:customer|vendor|supplier|virtual|view|inventoryloss|scrap)/,
};

const RULES: LotRules = { name: 'stock', mayBeBlank: true, settle: settledStock };

function stockOf(rows: readonly LotRecord[], item: ItemRecord, notes: Warning[]): ItemFacts['stock'] {
  const lots = orTotal(countedRows(RULES, rows, item, notes), 'onHand', item, notes);
  if (lots.length === 0) return undefined;
  return withoutItemsHolds(lots, item, notes).map(
    ({ quantity, fields: { expiresOn, receivedOn, countedOn }, source }) => ({
      quantity,
      expiresOn,
      receivedOn,
      countedOn,
      source,
    }),
  );
}

/** What is on the shelf. */
export const stock = recordTable<LotRecord>({
  ...LOT_TABLE,
  name: RULES.name,
  title: 'Stock',
  sheetNames: /^stocks?(?:onhand|lots|count)?$|^(?:inventory|onhand|lots)$|bestand$|^existencias|^giacenze|^voorraad/,
  fileNames: /stock|inventory|on.?hand|\bcounts?\b|bestand|existencias/,
  columns: {
    id: ITEM_ID,
    expiresOn: EXPIRES_ON,
    receivedOn: { ...RECEIVED_ON, phrases: ['delivery date', spelt('incomingdate|indate')] },
    countedOn: date('Date of the count', "An item's latest count is its stock, and the earlier ones are its counts.", {
      names: split('count date|snapshot date|stock date|inventory date|as of|as of date|stichtag'),
      phrases: [
        'count|counted|stocktake|stocktaking|inventur|inventaire|recuento|conteo|telling date|on|at',
        spelt('gezahltam|inventurdatum|zahldatum|teldatum'),
      ],
    }),
    ...lotColumns(QUANTITY, STOCK_WORDS),
    ...HELD_BACK_COLUMNS,
    removeOn: date('Removal date', 'The day on which it must come off the shelf.', {
      phrases: [spelt('(?:lot)?(?:removal|remove|pull|withdrawal|withdraw)(?:by|on)?(?:date)?')],
    }),
    postedOn: date('Posting date', 'Of a movement, where the table is a ledger.', {
      phrases: [spelt('(?:posting|transaction|movement|entry)date(?:time)?|buchungsdatum|budat')],
    }),
    lot: text(
      'Lot',
      'The movements of one lot are netted.',
      spare(/^(?:lot|batch|charge|charg)(?:(?:per)?serial)?(?:no|nr|number|nummer|id|code)?$/),
    ),
  },
  refine: refinedStock,
  joinRows: joinedCounts,
  joinToItem: (rows, item, notes) => ({ stock: stockOf(rows, item, notes), counts: earlierCounts(rows, item) }),
  unread: (rows) => {
    const ofId = groupedBy(rows, ({ id, fields }) =>
      JSON.stringify([id, fields.location, fields.lot, fields.expiresOn]),
    );
    const repeated = new Set(
      [...ofId.values()].flatMap((own) => (own.length > 1 ? own.map(({ source }) => source.row) : [])),
    );
    return [
      {
        header: { only: 'date|day' },
        field: 'countedOn',
        effect: 'so the rows of an item were added up as lots. If they are counts of several days, that is too much',
        matters: (cells) => cells.some(saysSomething) && new Set(rows.map(({ id }) => id)).size < rows.length,
        holds: (_cell, row) => repeated.has(row),
      },
    ];
  },
  template: ['id', 'quantity', 'expiresOn', 'receivedOn', 'location'],
  example: { id: 'MILK', quantity: 30, expiresOn: '2027-01-08' },
});
