import type { ColumnNames } from '../../contract/column-names.ts';
import { requireFewEnoughMoves } from '../limits.ts';
import { withChanges } from '../moves/changes.ts';
import { MOVED_FROM, MOVED_TO } from '../moves/places.ts';
import { recordsOfMoves } from '../moves/records.ts';
import { MOVE_TYPES, REASON } from '../moves/types.ts';
import { LINE_ITEM_ID, NONE_IN_WORDS, spare, text, units } from './columns.ts';
import { RECEIPT_COLUMNS } from './deliveries.ts';
import { dayColumn, joinedHistory } from './history.ts';
import { counting, lotColumns, NOT_POSTED, PLAIN_QUANTITY, quantityAmong } from './lot-columns.ts';
import { LOT_TABLE } from './lots.ts';
import type { LotRecord } from './record.ts';
import { recordTable } from './record-table.ts';

const side = (words: string): ColumnNames => ({
  zeroWords: NONE_IN_WORDS,
  picks: [
    quantityAmong([
      { saying: new RegExp(`^(?:qty|quantity|units|stock|cases|menge)?(?:${words})(?:qty|quantity|units|menge)?$`) },
    ]),
  ],
});

const QUANTITY = {
  picks: [
    quantityAmong([
      { saying: counting('change|movement|moved|done|actual|delta') },
      PLAIN_QUANTITY,
      {
        saying: /^qty(?:in)?(?:uom|unit|um|une)(?:of)?(?:entry|entrada)$/,
        spelt: /^(?:erfmg|mengeinerfassme|qtyinune)$/,
      },
      { saying: counting('adjustment|adjusted|count') },
    ]),
  ],
};

/** A code is surer than its text, and an entry's type than its document's. */
const TYPE_RANKS = [
  {
    saying:
      /^(?:stock|inventory)?(?:movement|entry|transaction|trans|txn)(?:type|kind|art|soort)$|^(?:type|tipo|clase|soort)(?:of)?movement$|^(?:bwart|mvt|postenart|bewegungsart|buchungsart)$/,
  },
  { saying: /^(?:type?|kind|art|tipo|soort|movement|action|activity|event|transaction|vorgang|operation(?:type)?)$/ },
  {
    saying:
      /^(?:voucher|document|doc)type$|^belegart$|^btext$|movementtype(?:text|description)$|^textoclasemovement$|^bewegungsartentext$/,
  },
  REASON,
];

const { documentType: _type, ...columns } = lotColumns(QUANTITY, {
  statuses: [
    ['excluded', NOT_POSTED],
    ['excluded', /^(?:new|assigned|(?:partially)?available|confirmed|staging|reserved|planned)/],
    [
      'counted',
      /^(?:done|complete|closed|posted|submitted|received|delivered|shipped|ok|erledigt|gebucht|fait|termine|hecho|realizad|fatto|completat|gereed|voltooid)/,
    ],
  ],
});

/** One table of all that changed the stock. It gives what no table of its own does. */
export const moves = recordTable<LotRecord>({
  ...LOT_TABLE,
  name: 'moves',
  title: 'Stock moves',
  sheetNames:
    /^(?:stock|inventory|goods|product)?(?:moves|movements)(?:history)?$|^(?:stock|inventory|item)(?:move|movement|ledger|ledgerentr(?:y|ies)|transactions|history|card)$|^(?:mb51|materialdocuments?(?:list)?|artikelposten|kardex|(?:lager|waren)?bewegungen|mouvements(?:de)?(?:stock)?|movimientos(?:de)?(?:stock|inventario|almacen)?|movimenti(?:di)?(?:magazzino)?|mutaties)$/,
  fileNames:
    /^(?!.*(?:sales|sold)).*(?:\bmoves\b|\bmovements\b|(?:stock|inventory).?(?:move|transactions|history)|(?:stock|inventory|item).?ledger|mb51|artikelposten|kardex|bewegungen|mouvements|movimientos|movimenti|mutaties)/,
  mayBeOtherSheet: true,
  hasDocuments: true,
  hasSigns: true,
  columns: {
    id: LINE_ITEM_ID,
    date: dayColumn('The day of the move.', { saying: /^effectivedate$|^(?:date)?done(?:on|date)?$/ }),
    type: text(
      'Type',
      'Receipt, sale, return, waste, count, adjustment, transfer in, transfer out or opening balance.',
      {
        picks: [{ ranks: TYPE_RANKS, yieldsIfEmpty: true }],
        statuses: MOVE_TYPES,
      },
    ),
    quantityIn: units(
      'In',
      'In place of a quantity: what came.',
      side('in|inward|received|receipts?|zugang|eingang|entradas?|entrees?|carico|entrate'),
    ),
    quantityOut: units(
      'Out',
      'And what went.',
      side('out|outward|issued|issues?|abgang|ausgang|salidas?|sorties?|scarico|uscite|uit'),
    ),
    ...columns,
    balance: units('Balance', 'The stock after the move.', {
      picks: [
        quantityAmong([
          { saying: counting('(?:running|closing|new)?balance|after(?:transaction)?|saldo|solde') },
          { saying: counting('onhand|stock') },
        ]),
      ],
    }),
    ...RECEIPT_COLUMNS,
    movedFrom: text('Moved from', 'In place of a type: a supplier, a customer, scrap, or a place of your own.', {
      isSpare: true,
      picks: [MOVED_FROM],
    }),
    movedTo: text('Moved to', 'Likewise.', { isSpare: true, picks: [MOVED_TO] }),
    reason: text('Reason', 'It says more where the type is only in, out or adjustment.', {
      isSpare: true,
      picks: [{ ranks: [REASON, ...TYPE_RANKS], cells: 'statuses' }],
      statuses: MOVE_TYPES,
    }),
    direction: text(
      'Direction',
      'In or out, for quantities with no sign.',
      spare(
        /^(?:direction|in(?:per|or)?out|richtung|shkzg|d(?:ebit)?(?:per)?c(?:redit)?(?:ind(?:icator)?)?|soll(?:per)?haben(?:kennz(?:eichen)?)?)$/,
      ),
    ),
    entryUnit: text(
      'Unit of entry',
      'Of a quantity in the unit of entry.',
      spare(/^(?:unitofentry|eun|erfme|erfassungsme|unmedidadeentrada)$/),
    ),
    time: text('Time', 'The time of day.', spare(/^(?:posting)?time(?:ofentry)?$|^(?:uhrzeit|heure|hora|ora|tijd)$/)),
  },
  notes: { required: { quantity: ['quantityIn', 'quantityOut'], date: [] } },
  requireFewEnough: requireFewEnoughMoves,
  refine: withChanges,
  joinRows: joinedHistory,
  joinToItem: recordsOfMoves,
  template: ['id', 'date', 'type', 'quantity', 'location'],
  example: { id: 'MILK', date: '2026-12-29', type: 'receipt', quantity: 60 },
  meanings: {
    quantity: "With or without a sign. A count's is what was on the shelf, and an adjustment's the difference.",
  },
});
