import { filesWith, type Tables } from './parts.ts';
import type { Shop, ShopFile } from './shop.ts';

/* Where a shop has several tills, each file of sales is of one. The tills are added up, and a till's day counts once. */

/** "till 2" is another name than "till 1", but a date makes none. */
const withoutDate = ({ name }: ShopFile): string => name.toLowerCase().replace(/\d+(?:[-_.]\d+)+|\d{4,}/g, '');

/** Each file's till, as far as it is known: from the buyer, or from the earlier files of the same name. */
export function tillsOf({ files, settings }: Shop, tables: Tables): Map<ShopFile, string | undefined> {
  const tills = new Map<ShopFile, string | undefined>();
  for (const file of settings.overlap === 'add' ? filesWith(files, 'sales', tables) : []) {
    // Two tills may well give one morning's files the same name.
    const like = [...tills].filter(([one]) => withoutDate(one) === withoutDate(file));
    const isTwin = like.some(([{ name, day }]) => name === file.name && day === file.day);
    const [only, other] = new Set(like.map(([, till]) => till));
    tills.set(file, file.till ?? (tills.size === 0 ? file.id : isTwin || other ? undefined : only));
  }
  return tills;
}

/** With each file's till written down, so that it outlasts the files that it was known from. */
export function withTillsNoted(shop: Shop, tables: Tables): Shop {
  const tills = tillsOf(shop, tables);
  return { ...shop, files: shop.files.map((file) => (tills.has(file) ? { ...file, till: tills.get(file) } : file)) };
}
