import { requestOfSaved } from '../../src/command/saved-shop.ts';
import { describeTables } from '../../src/export/shop-template.ts';
import { unreadMorningOf, withOneMorningsCount, withShelves } from '../../src/kept/count-files.ts';
import { copyOf, withAdded, withFound } from '../../src/kept/files.ts';
import { withoutTodaysEntries } from '../../src/kept/ledger-parts.ts';
import { nextMorning } from '../../src/kept/mornings.ts';
import { withOpenLines } from '../../src/kept/on-order.ts';

/* A kept shop and a running service, with no page between them. */

export const { tables } = describeTables();

export async function dropped(shop, files) {
  const copies = await Promise.all(Object.entries(files).map(([name, text]) => copyOf(new File([text], name))));
  return withAdded(shop, copies, tables).shop;
}

export const goneOnTo = (date, shop) => nextMorning(shop, date, date, tables).shop;

export async function answerTo({ url }, route, shop) {
  const { parts, mappings, query } = requestOfSaved(shop);
  const body = new FormData();
  body.append('mappings', JSON.stringify(mappings));
  for (const { part, name, type, content } of parts) body.append(part, new File([content], name, { type }));
  const headers = { accept: 'application/json' };
  const response = await fetch(`${url}/purchasing/${route}?${query}`, { method: 'POST', headers, body });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

/** With what the service finds in its files. */
export async function listed(server, shop) {
  const asked = withOneMorningsCount(withoutTodaysEntries(shop), tables);
  const answer = await answerTo(server, 'open-orders', asked);
  const found = withOpenLines(withFound(shop, answer.holdings, true, tables), answer, tables);
  const next = withShelves(found, asked, answer, tables);
  return unreadMorningOf(found, tables) ? listed(server, next) : next;
}
