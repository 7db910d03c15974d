import { shelvesByKey } from '../../kept/counts.ts';
import { dateAfter } from '../../kept/dates.ts';
import { type OfShelf, shelfKey } from '../../kept/entries.ts';
import type { KeptShop } from '../../kept/shop.ts';
import type { Orders } from '../../purchasing/answers.ts';
import { quantity as shown } from '../format.ts';

/* A count overrules the ledger, so a digit too many or too few would go straight into the order. */

const TIMES_OFF = 3;
/** Units by which any small shelf may be off. */
const LEEWAY = 5;

/** Gives the words for a count of this morning that is far from what `answer` left on the shelf last night. */
export function countDoubter(shop: KeptShop, answer?: Orders): (shelf: OfShelf, count?: number) => string | undefined {
  const { morning, ledger } = shop;
  const shelves = shelvesByKey(shop);
  const nights = new Map(
    answer?.orders.flatMap(({ lines, location }) =>
      lines.map(
        (line) =>
          [
            shelfKey({ id: String(line.id), location: location?.toString() }),
            'error' in line ? undefined : line.stock.days?.at(-1),
          ] as const,
      ),
    ),
  );
  return (shelf, count) => {
    const key = shelfKey(shelf);
    const [last, { countedOn = morning } = {}] = [nights.get(key), shelves.get(key)];
    if (count === undefined || countedOn >= morning || last?.date !== dateAfter(morning, -1)) return undefined;
    const came = ledger.deliveries.filter((one) => one.date === morning && shelfKey(one) === key);
    const most = came.reduce((sum, { quantity }) => sum + quantity, last.night);
    const isHigh = count > TIMES_OFF * most + LEEWAY;
    return isHigh || TIMES_OFF * count + LEEWAY < last.night
      ? `About ${shown(Math.round(isHigh ? most : last.night))} were expected. Is this right?`
      : undefined;
  };
}
