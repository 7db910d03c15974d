import { type Static, Type } from 'typebox';
import { NO_ENTRIES } from './entries.ts';
import { StoredShop } from './shop.ts';

/* A shop of version 1 had no ledger. Each morning had a whole count, and a delivery had arrived once it was in that. */

const { ledger: _ledger, ...shared } = StoredShop.properties;

export const FirstShop = Type.Object({
  ...shared,
  /** From the second morning on: the files that held the last count, and whether the buyer said that there is no more to count. */
  round: Type.Optional(Type.Object({ lastCount: Type.Array(Type.String()), isCounted: Type.Optional(Type.Boolean()) })),
});
export type FirstShop = Static<typeof FirstShop>;

/** Its latest count starts the ledger, as soon as an answer has read it. */
export function migrated({ round, ...shop }: FirstShop): StoredShop {
  if (!round) return { ...shop, ledger: NO_ENTRIES };
  const { morning } = shop;
  const counts = shop.files.filter(
    ({ said, found, setAside }) =>
      (said === 'stock' || found.some(({ table }) => table === 'stock')) && !setAside.includes('stock'),
  );
  const last = counts.length > 0 ? [] : shop.files.filter(({ id }) => round.lastCount.includes(id));
  const files = shop.files.map((file) => {
    // The buyer has said that nothing has changed since.
    if (counts.includes(file)) return { ...file, day: morning };
    return last.includes(file) ? { ...file, setAside: file.setAside.filter((table) => table !== 'stock') } : file;
  });
  // Goods that arrived are in no earlier count, so they are asked about again.
  const isCountedAnew = counts.length > 0 && counts.every(({ day }) => day === morning);
  return {
    ...shop,
    files,
    arrivals: shop.arrivals
      .filter(({ isEarlier }) => isCountedAnew || isEarlier)
      // What is in today's count needs no entry, and leaves the list.
      .map((answer) => (answer.toCome === 0 ? { ...answer, isEarlier: true } : answer)),
    ledger: NO_ENTRIES,
    round: { since: last.map(({ day }) => day).sort()[0] ?? morning },
  };
}
