import { dateOf } from '../contract/dates.ts';
import { type ItemId, idKey } from '../contract/items.ts';

const LONGEST_PART = 30;

const partOf = (id: ItemId | undefined): string =>
  (
    idKey(id)
      .toUpperCase()
      .match(/[\p{L}\p{M}\p{N}]+/gu) ?? []
  )
    .join('-')
    .slice(0, LONGEST_PART);

/** Hands out one reference for each order, and none that an open order has. */
export function referencer(
  today: number,
  taken: Iterable<string>,
): (location: ItemId | undefined, supplier: ItemId | undefined) => string {
  const used = new Set([...taken].map((reference) => reference.trim().toUpperCase()));
  return (location, supplier) => {
    const plain = [dateOf(today).replaceAll('-', ''), partOf(location), partOf(supplier)].filter(Boolean).join('-');
    let reference = plain;
    for (let copy = 2; used.has(reference); copy++) reference = `${plain}-${copy}`;
    used.add(reference);
    return reference;
  };
}

/** Which of these suppliers got the order, if its reference is one of ours. */
export function supplierReferredTo(
  reference: string,
  location: ItemId | undefined,
  suppliers: readonly (ItemId | undefined)[],
): ItemId | undefined {
  const [, named = ''] = /^\d{8}-(.*)$/.exec(reference.trim().toUpperCase()) ?? [];
  const endOf = (supplier: ItemId | undefined): string =>
    [partOf(location), partOf(supplier)].filter(Boolean).join('-');
  return [named, named.replace(/-\d+$/, '')].flatMap((end) => suppliers.filter((one) => endOf(one) === end))[0];
}
