import { doubt } from '../../contract/doubts.ts';
import { groupedBy } from '../../contract/lists.ts';
import { advice, advised, setting } from '../../contract/message.ts';
import { warning } from '../../contract/warnings.ts';
import { quoted, someOf } from '../../contract/wording.ts';
import { dayNumbers } from './history.ts';
import type { LotRecord } from './record.ts';
import { inFile, noteOn } from './record.ts';
import type { FileRows, Table } from './spec.ts';

const placeOf = ({ fields }: LotRecord): string => (fields.location ?? '').trim().toLowerCase();

/** A row with no place may be of any. */
const isSamePlace = (one: LotRecord, other: LotRecord): boolean =>
  placeOf(one) === placeOf(other) || !placeOf(one) || !placeOf(other);

/** An item in two files of stock or of counts may lie in two rooms, or have been counted again. Two days are two counts. */
export function joinedCounts(parts: readonly FileRows<LotRecord>[]): Pick<Table<LotRecord>, 'rows' | 'warnings'> {
  const days = dayNumbers(parts.flatMap(({ rows }) => rows.map(({ fields }) => fields.countedOn ?? fields.date)));
  // Files of one name are no recounts unless that is said.
  const placed = parts
    .flatMap(({ rows, filename, origin }, part) =>
      rows.map((row) => ({ row, part, filename, shelf: origin ?? filename ?? part, isSaid: origin !== undefined })),
    )
    .map((one, at) => ({ ...one, day: days[at] as number }));
  const byId = groupedBy(placed, ({ row }) => row.id);
  const byDay = groupedBy(placed, ({ row, day }) => `${day} ${row.id}`);
  const laterOf = ({ row, part, day }: (typeof placed)[number]): typeof placed => {
    // A row with no date may be of any day.
    const rivals = Number.isNaN(day)
      ? [byId.get(row.id)]
      : [day, Number.NaN].map((one) => byDay.get(`${one} ${row.id}`));
    return rivals.flatMap((some = []) => some.filter((later) => later.part > part && isSamePlace(row, later.row)));
  };
  const counted = placed.filter((one) => !laterOf(one).some(({ shelf, isSaid }) => isSaid && shelf === one.shelf));
  const doubted = counted.flatMap((one) => laterOf(one).filter(({ isSaid }) => !isSaid));
  const wayOut = advice`If it is a recount, add ${setting('stockOverlap', 'later')}; if not, ${setting('stockOverlap', 'add')}.`;
  for (const { row } of new Set(doubted))
    noteOn(row, doubt('stock-overlap', advised('An earlier file counts it too.', wayOut)));
  const warnings = [...groupedBy(doubted, ({ part }) => part).values()].map((own) => {
    const ids = new Set(own.map(({ row: { id = '' } }) => quoted(id)));
    const cause = `An earlier file counts ${someOf([...ids])} too, and the two were added up.`;
    return inFile(own[0]?.filename, warning('stock-overlap', advised(cause, wayOut)));
  });
  return { rows: counted.map(({ row }) => row), warnings };
}
