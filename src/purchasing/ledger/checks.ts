import { dayOf } from '../../contract/dates.ts';
import { doubt } from '../../contract/doubts.ts';
import { precise } from '../../contract/wording.ts';
import type { Delivery } from '../../shop/records.ts';
import type { Line } from '../../shop/shop.ts';
import type { Sourced } from '../../shop/source.ts';
import { about } from '../../shop/source.ts';

/** The line without the records that cannot be right, and with a doubt for the first of each kind. */
export function withSoundRecords(line: Line, today: number): Line {
  const warnings = [...line.warnings];
  function upToToday<Row extends Sourced<{ quantity: number }>>(
    rows: readonly Row[] | undefined,
    kind: string,
    dateIn: (row: Row) => string | undefined,
  ): readonly Row[] | undefined {
    const isLater = (row: Row): boolean => {
      const date = dateIn(row);
      return date !== undefined && dayOf(date) > today;
    };
    const later = rows?.find(isLater);
    if (!later) return rows;
    const message = `${kind} of ${precise(later.quantity)} is dated ${dateIn(later)}, after today. Correct its date${kind === 'A delivery' ? ', or make it an open order' : ''}.`;
    warnings.push(about(later.source, doubt('record-in-future', message)));
    return rows?.filter((row) => !isLater(row));
  }
  const counts = upToToday(line.counts, 'A count', ({ date }) => date);
  const waste = upToToday(line.waste, 'Waste', ({ date }) => date);
  const deliveries = upToToday(line.deliveries, 'A delivery', ({ date }) => date);
  const stock = upToToday(line.stock, 'A count', ({ countedOn }) => countedOn);
  // A stock of which no lot counts is not an empty one.
  const sound = {
    ...line,
    counts,
    waste,
    deliveries,
    warnings,
    stock: stock === line.stock || stock?.length ? stock : undefined,
  };
  const wrong = deliveries?.find(contradictionIn);
  if (!wrong) return sound;
  const message = `A delivery of ${precise(wrong.quantity)} on ${wrong.date} ${contradictionIn(wrong)}. Correct the date that is wrong.`;
  warnings.push(about(wrong.source, doubt('delivery-dates-differ', message)));
  const plain = (one: Sourced<Delivery>): Sourced<Delivery> =>
    contradictionIn(one) ? { ...one, orderedOn: undefined, dueOn: undefined, expiresOn: undefined } : one;
  return { ...sound, deliveries: deliveries?.map(plain) };
}

function contradictionIn({ date, quantity, orderedOn, dueOn, expiresOn }: Delivery): string | undefined {
  if (orderedOn && orderedOn > date) return `came before its order, of ${orderedOn}`;
  if (orderedOn && dueOn && dueOn < orderedOn) return `was due on ${dueOn}, before its order of ${orderedOn}`;
  return quantity > 0 && expiresOn && expiresOn < date ? `had expired on ${expiresOn}` : undefined;
}
