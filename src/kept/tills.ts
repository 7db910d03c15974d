import { groupedBy } from '../contract/lists.ts';
import { filesWith, type Tables, undatedName } from './parts.ts';
import type { KeptShop } from './shop.ts';
import type { Found, ShopFile } from './shop-file.ts';

/* Where a shop has several tills, each file of sales is of one. The tills are added up, and a till's day counts once. */

/** One morning's files with the same days may be of two tills, whatever their names. */
function mayBeTwins(one: ShopFile, other: ShopFile): boolean {
  if (one.day !== other.day) return false;
  const [own, theirs] = [one, other].map(({ found }) => found.find(({ table }) => table === 'sales'));
  const endsBefore = (first?: Found, second?: Found): boolean => (first?.lastDate ?? '9') < (second?.firstDate ?? '');
  return !endsBefore(own, theirs) && !endsBefore(theirs, own);
}

/** Each file's till, as far as it is known: from the buyer, or from the earlier files of the same name. */
export function tillsOf({ files, settings }: KeptShop, tables: Tables): Map<ShopFile, string | undefined> {
  const tills = new Map<ShopFile, string | undefined>();
  const sales = settings.overlap === 'add' ? filesWith(files, 'sales', tables) : [];
  const byName = groupedBy(sales, undatedName);
  for (const file of sales) {
    const like = byName.get(undatedName(file))?.filter((one) => tills.has(one)) ?? [];
    const isTwin = like.some((one) => mayBeTwins(one, file));
    const [only, other] = new Set(like.map((one) => tills.get(one)));
    tills.set(file, file.till ?? (tills.size === 0 ? file.id : isTwin || other ? undefined : only));
  }
  return tills;
}

/** With each file's till written down, so that it outlasts the files that it was known from. */
export function withTillsNoted(shop: KeptShop, tables: Tables): KeptShop {
  const tills = tillsOf(shop, tables);
  return { ...shop, files: shop.files.map((file) => (tills.has(file) ? { ...file, till: tills.get(file) } : file)) };
}
