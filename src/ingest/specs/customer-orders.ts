import type { StatusWords } from '../../contract/column-names.ts';
import { type Warning, warning } from '../../contract/warnings.ts';
import { precise } from '../../contract/wording.ts';
import { split } from '../../item/columns.ts';
import type { CustomerOrder } from '../../shop/records.ts';
import type { Sourced } from '../../shop/source.ts';
import { keyOf } from '../../tables/words.ts';
import { DUE_PHRASES, date, LINE_ITEM_ID, spelt, text, units } from './columns.ts';
import { BARE_DATE, joinedHistory, requiredDate } from './history.ts';
import { counting, lotColumns, PLAIN_QUANTITY, quantityAmong } from './lot-columns.ts';
import type { LotRules } from './lots.ts';
import { countedRows, LOT_TABLE, withoutSpentFields } from './lots.ts';
import type { ItemRecord, LotRecord } from './record.ts';
import { inTable } from './record.ts';
import { recordTable } from './record-table.ts';

const RULES: LotRules = { name: 'customerOrders' };

const QUANTITY = {
  picks: [
    quantityAmong(
      [
        { saying: counting('ordered|order|booked') },
        PLAIN_QUANTITY,
        { saying: counting('outstanding|open|remaining|todeliver') },
      ],
      '^(?:sales|customer)?orders?$|line$|total$',
    ),
    // In plain English this is the same word as an order's number.
    { ranks: [spelt('ordered|bestellt|portions|covers')], cells: 'numbers' as const },
  ],
};

const HANDED_OVER =
  /^(?:fully)?(?:delivered|shipped|collected|pickedup|fulfilled|complete|closed|tobill|geliefert|abgeholt|erledigt|abgeschlossen|livre|entregad)/;
const STATUSES: StatusWords = [
  [
    'excluded',
    /^(?:cancel|void|reject|declin|delet|draft|quot|enquir|inquir|lost|refund|storn|entwurf|angebot|annul|brouillon|devis|anulad)/,
  ],
  ['counted', HANDED_OVER],
  [
    'counted',
    /^(?:open|new|ok|active|confirm|approved|accepted|booked|released|placed|ordered|sale|locked|done|paid|unpaid|deposit|invoiced|billed|pending|awaiting|processing|inprogress|ready|part|unfulfilled|todeliver|scheduled|offen|bestatigt|freigegeben|encours|abiert)/,
  ],
];

const isHandedOver = ({ status, lineStatus }: LotRecord['fields']): boolean =>
  [status, lineStatus].some((one) => one && HANDED_OVER.test(keyOf(one.text)));

/** Of a coming order what is still owed counts, and of a past one what was handed over. */
function ordersOf(rows: readonly LotRecord[], item: ItemRecord, notes: Warning[]): Sourced<CustomerOrder>[] {
  const owedOrHad = rows.flatMap((row): LotRecord[] => {
    const { fields, source } = row;
    const { date = '', today = '', quantity = 0, netOf, received = netOf === Infinity ? 0 : netOf } = fields;
    if (date >= today || !date) return isHandedOver(fields) ? [] : [row];
    if (received === undefined) return [row];
    const owed = netOf === undefined ? quantity - received : quantity;
    const message = `Row ${source.row} was due on ${date}, and lacks ${precise(owed)}. If that is still owed, give it its new date.`;
    if (owed > 0 && !isHandedOver(fields) && fields.status?.verdict !== 'excluded')
      notes.push(inTable(RULES.name, warning('customer-order-past', message)));
    return [{ ...row, fields: { ...fields, quantity: received, received: undefined } }];
  });
  return countedRows(RULES, owedOrHad, item, notes)
    .filter(({ quantity }) => quantity !== 0)
    .map((row) => ({
      date: requiredDate(row, 'Give the day on which the customer gets it.'),
      quantity: row.quantity,
      reference: row.fields.orderReference,
      source: row.source,
    }));
}

const DAY = '(?:date|day|on|at|by)(?:time)?';

/** What customers have ordered for a day. */
export const customerOrders = recordTable<LotRecord>({
  ...LOT_TABLE,
  name: RULES.name,
  title: 'Customer orders',
  sheetNames:
    /^(?:open)?(?:customer|client|catering|pre)orders?$|^(?:kundenauftrage|kundenbestellung|vorbestellungen|commandesclients?)$/,
  fileNames:
    /(?:customer|client|catering|\bpre|open.?sales).?orders?|kunden(?:auftr|bestell)|vorbestell|commandes.clients?/,
  mayBeOtherSheet: true,
  hasDocuments: true,
  columns: {
    id: LINE_ITEM_ID,
    date: date('Date', 'The day on which the customer gets it.', {
      picks: [
        {
          ranks: [
            spelt(
              `(?:planned|requested)?(?:pickup|collection|collect|event|ship|shipment|shipping|dispatch|fulfill?ment|commitment|needed|wanted)${DAY}|abhol(?:datum|tag|termin)|liefer(?:datum|termin)|datedelivraison|fechadeentrega|due`,
            ),
            ...DUE_PHRASES.filter((phrase) => typeof phrase !== 'string'),
            BARE_DATE,
          ],
          yieldsIfEmpty: true,
        },
      ],
    }),
    orderReference: text('Reference', "The order's number or its customer, to name it in a warning.", {
      picks: [
        {
          ranks: [
            spelt(
              '(?:order|booking)?ref(?:erence)?|(?:sales|customer)?order(?:no|nr|number|id)|(?:sales)?order|so(?:no|number)|documentno|auftrag(?:snummer)?',
            ),
            spelt('(?:customer|client)(?:name)?|kunde'),
          ],
        },
      ],
    }),
    received: units('Quantity delivered', 'What the customer has had already.', {
      names: split(
        'qty delivered|delivered qty|delivered quantity|delivery quantity|delivered|quantity shipped|qty shipped|shipped qty',
      ),
    }),
    ...lotColumns(QUANTITY, { statuses: STATUSES, excludedTypes: /quot|return|credit|blanket|angebot|rahmen/ }),
  },
  notes: { required: { quantity: [], date: [] } },
  refine(table, { today }) {
    for (const { fields } of table.rows) fields.today = today;
    return withoutSpentFields(table);
  },
  joinRows: joinedHistory,
  joinToItem: (rows, item, notes) => ({ customerOrders: rows.length > 0 ? ordersOf(rows, item, notes) : undefined }),
  template: ['id', 'date', 'quantity', 'orderReference', 'location'],
  example: { id: 'MILK', date: '2027-01-09', quantity: 60, orderReference: 'School fair' },
  meanings: { quantity: "On top of that day's other sales." },
});
