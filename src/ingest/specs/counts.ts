import type { Warning } from '../../contract/warnings.ts';
import { precise } from '../../contract/wording.ts';
import type { Count } from '../../shop/records.ts';
import type { Sourced } from '../../shop/source.ts';
import { keyOf } from '../../tables/words.ts';
import { STORE_HEADER } from '../stores/names.ts';
import { EXPIRES_ON, ITEM_ID, ON_HAND } from './columns.ts';
import { countIn, mergedCounts, NEGATIVE_COUNT, ofWholeDays, PARTLY_COUNTED } from './count-rows.ts';
import { badRow, dayColumn, requiredDate } from './history.ts';
import type { LotWords } from './lot-columns.ts';
import { counting, lotColumns, PLAIN_QUANTITY, quantityAmong } from './lot-columns.ts';
import type { LotRules } from './lots.ts';
import { countedRows, LOT_TABLE, withoutSpentFields } from './lots.ts';
import type { PurchasingQuery } from './query.ts';
import type { ItemRecord, LotRecord } from './record.ts';
import { inTable } from './record.ts';
import { recordTable } from './record-table.ts';
import { joinedCounts } from './several-counts.ts';
import type { Table } from './spec.ts';
import { headerOf } from './spec.ts';
import { STOCK_WORDS } from './stock.ts';
import { withoutOtherPlaces } from './stock-rows.ts';

const RULES: LotRules = { name: 'counts', hasEmptyRows: true };

/** A stocktake has what the books expected, and the difference, beside what was found. */
const QUANTITY = {
  names: ON_HAND,
  picks: [
    quantityAmong(
      [
        {
          saying: counting('(?:shelf|physical|actual|final)?(?:count|counted)|phys|physical|actual|found|stocktake'),
          spelt:
            /^(?:ist(?:bestand|menge)?|zahl(?:menge|bestand)|gezahlte?(?:menge|bestand)?|inventur(?:menge|bestand)|(?:quantite|qte|stock)?(?:comptee?|reel(?:le)?|physique|inventoriee?)|(?:cantidad|stock|existencias?)?(?:contad[oa]s?|fisic[oa]s?|real)|recuento|conteo|(?:quantita|qta|giacenza)?(?:contat[ao]|rilevata|effettiva)|geteld(?:e?(?:aantal|hoeveelheid|voorraad))?|aantalgeteld|qtyphysinventory)$/,
        },
        PLAIN_QUANTITY,
        { saying: counting('onhand|instock|stock|inventory|onshelf'), hasNames: true },
      ],
      'diff|varian|expected|system|book|calculated|theor|^soll|^buch',
    ),
  ],
};

const WORDS: LotWords = {
  statuses: [
    ['excluded', /^(?:draft|cancel|void|uncounted|notcounted|skipped|entwurf|storn|annul)/],
    [
      'counted',
      /^(?:done|complete|closed|counted|posted|submitted|validated|applied|final|reconciled|gebucht|gezahlt)/,
    ],
    ...STOCK_WORDS.statuses,
  ],
  excludedTypes: STOCK_WORDS.excludedTypes,
};

/** A table with no dates at all is this morning's count. */
function refined(given: Table<LotRecord>, { today }: PurchasingQuery): Table<LotRecord> {
  const table = withoutOtherPlaces(withoutSpentFields(given), RULES.name);
  const isUndated = table.rows.every(({ fields }) => fields.date === undefined);
  const isOfStore = STORE_HEADER.test(keyOf(headerOf(table, 'location')));
  for (const { fields } of table.rows) Object.assign(fields, { isOfStore }, isUndated && { date: today });
  if (!isUndated) return table;
  // A caller that keeps the file must see that it will not hold tomorrow.
  const columns = table.reading.columns.filter(({ field }) => field !== 'date');
  return { ...table, rows: today ? table.rows : [], reading: { ...table.reading, columns } };
}

function countsOf(all: readonly LotRecord[], item: ItemRecord, notes: Warning[]): Sourced<Count>[] {
  // A count sheet lists the items that nobody counted too.
  const filled = new Set(all.flatMap(({ fields }) => (fields.quantity === undefined ? [] : [fields.date])));
  const counted = all.filter(({ fields }) => filled.has(fields.date));
  const rows = countedRows(RULES, counted, item, notes).filter(({ fields }) => fields.quantity !== undefined);
  for (const row of rows) {
    requiredDate(row, 'Give the day of the count.');
    if (row.quantity < 0) throw badRow(row.source, `counts ${precise(row.quantity)}. ${NEGATIVE_COUNT}`);
  }
  const whole = rows.some(({ fields }) => fields.isOfStore) ? ofWholeDays(rows) : rows;
  if (whole.length < rows.length) notes.push(inTable(RULES.name, PARTLY_COUNTED));
  return whole.map(countIn);
}

/** What was on the shelf on any mornings. */
export const counts = recordTable<LotRecord>({
  ...LOT_TABLE,
  name: RULES.name,
  title: 'Counts',
  sheetNames:
    /^(?:count|(?:stock|shelf)counts|(?:cycle|inventory|physical)counts?|counthistory|stocktak(?:es?|ing)|physicalinventory|inventur(?:en)?|comptages?|recuentos?|conteos?|conteggi|tellingen)$/,
  fileNames: /\bcounts\b|count.?history|stocktakes|inventuren|comptages|recuentos|conteos|conteggi|tellingen/,
  hasDocuments: true,
  columns: {
    id: ITEM_ID,
    date: dayColumn("The morning of the count, before that day's deliveries. Rows of one day add up.", {
      saying:
        /^(?:last)?(?:count|counted|stocktake|stocktaking|stock|inventory|snapshot|asof)(?:date|on|at)$|^date(?:of)?(?:the)?(?:count|counted|stocktake|stock|inventaire|comptage|recuento|conteo|conteggio)$|^(?:asof|stichtag|gezahltam|(?:inventur|zahl|tel)datum)$/,
    }),
    expiresOn: EXPIRES_ON,
    ...lotColumns(QUANTITY, WORDS),
  },
  refine: refined,
  joinRows: joinedCounts,
  joinToItem: (rows, item, notes, known) => ({ counts: mergedCounts(countsOf(rows, item, notes), known.counts) }),
  template: ['id', 'date', 'quantity', 'expiresOn', 'location'],
  example: { id: 'MILK', date: '2026-12-14', quantity: 31, expiresOn: '2026-12-18' },
  meanings: { quantity: "What was on the shelf. This morning's stock is rolled forward from the last count." },
});
