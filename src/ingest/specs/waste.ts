import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { quoted } from '../../contract/wording.ts';
import { netted } from '../../shop/netted.ts';
import type { Waste } from '../../shop/records.ts';
import type { Sourced } from '../../shop/source.ts';
import { LINE_ITEM_ID } from './columns.ts';
import { dayColumn, joinedHistory, requiredDate } from './history.ts';
import { counting, lotColumns, NOT_POSTED, PLAIN_QUANTITY, quantityAmong } from './lot-columns.ts';
import type { LotRules } from './lots.ts';
import { countedRows, LOT_TABLE, withoutSpentFields } from './lots.ts';
import type { ItemRecord, LotRecord } from './record.ts';
import { recordTable } from './record-table.ts';
import type { Table } from './spec.ts';
import { headerOf } from './spec.ts';

const RULES: LotRules = { name: 'waste' };

const WASTED =
  'waste|wasted|scrapped|damaged|discarded|dumped|binned|thrown(?:away|out)|disposed|disposal|lost|writeoff|writtenoff|abschrift(?:en)?|abgeschrieben|jetee?s?';

const QUANTITY = {
  picks: [
    quantityAmong(
      [
        {
          saying: new RegExp(
            `^(?:${WASTED})(?:qty|quantity|units|menge|cases)$|^(?:qty|quantity|units|cases)(?:${WASTED})$`,
          ),
        },
        PLAIN_QUANTITY,
        { saying: counting(`${WASTED}|count`) },
      ],
      'percent',
    ),
  ],
};

/** With this share of the rows, one sign is how a table writes its waste. */
const USUAL_SIGN_SHARE = 2 / 3;

/** Makes waste positive, in place. Rows against the usual sign take some back. */
function refined(given: Table<LotRecord>): Table<LotRecord> {
  const table = withoutSpentFields(given);
  const signed = table.rows.filter(({ fields }) => fields.quantity);
  const usual = [1, -1].find(
    (sign) =>
      signed.filter(({ fields: { quantity = 0 } }) => quantity * sign > 0).length >= USUAL_SIGN_SHARE * signed.length,
  );
  const odd = signed.find(({ fields: { quantity = 0 } }) => quantity * (usual ?? 1) < 0);
  for (const { fields } of signed)
    fields.quantity = (usual ?? Math.sign(fields.quantity ?? 0)) * (fields.quantity ?? 0);
  if (!odd) return table;
  const outcome = usual
    ? `Those with the rarer one, such as row ${odd.source.row}, were taken off the waste before them`
    : 'All were taken as waste';
  const message = `The column ${quoted(headerOf(table, 'quantity'))} has rows of both signs. ${outcome}.`;
  return { ...table, warnings: [warning('column-doubtful', message)] };
}

function wasteOf(rows: readonly LotRecord[], item: ItemRecord, notes: Warning[]): Sourced<Waste>[] {
  const written = countedRows(
    RULES,
    rows.filter(({ fields }) => fields.quantity),
    item,
    notes,
  )
    .filter(({ quantity }) => quantity !== 0)
    .map((row) => ({
      date: requiredDate(row, 'Give the day on which it was written down.'),
      quantity: row.quantity,
      source: row.source,
    }));
  return netted(written).kept;
}

const { documentType: _type, ...columns } = lotColumns(QUANTITY, {
  // What stock may be marked as, such as damaged or expired, is here only the reason.
  statuses: [
    ['excluded', NOT_POSTED],
    ['counted', /^/],
  ],
});

/** What was written down. */
export const waste = recordTable<LotRecord>({
  ...LOT_TABLE,
  name: RULES.name,
  title: 'Waste',
  sheetNames:
    /^(?:stock|inventory|food)?(?:waste|wastage|shrink(?:age)?|spoilage|writeoffs?|scrap(?:s|orders)?|losses)(?:log|report|list|sheet)?$|^(?:abschrift(?:en)?|schwund|verderb|ausschuss|casse|demarque|pertes|rebuts?|mermas?|desperdicios?|scarti|sprechi|derving|afschrijvingen)$/,
  fileNames:
    /^(?!.*(?:sales|sold|items?\b|products?\b)).*(?:\b(?:wast(?:e|age)|scraps?|casse|mermas?|scarti)\b|shrink|spoilage|write.?offs?|abschrift|schwund|verderb|d[eé]marque|derving)/,
  mayBeOtherSheet: true,
  hasDocuments: true,
  hasSigns: true,
  columns: {
    id: LINE_ITEM_ID,
    date: dayColumn('The day on which it was written down.', {
      saying: new RegExp(`^(?:${WASTED})(?:date|on|at)$|^date(?:of)?(?:${WASTED})$`),
    }),
    ...columns,
  },
  notes: { required: { quantity: [], date: [] } },
  refine: refined,
  joinRows: joinedHistory,
  joinToItem: (rows, item, notes) => ({ waste: rows.length > 0 ? wasteOf(rows, item, notes) : undefined }),
  template: ['id', 'date', 'quantity', 'location'],
  example: { id: 'MILK', date: '2026-12-18', quantity: 4 },
  meanings: { quantity: 'Thrown away, broken or given away, with either sign.' },
});
