import { definedIn } from '../../contract/bag.ts';
import { withoutAssumed } from '../../contract/doubts.ts';
import { failureOf, refusal } from '../../contract/errors.ts';
import { idKey } from '../../contract/items.ts';
import { groupedBy } from '../../contract/lists.ts';
import { quoted } from '../../contract/wording.ts';
import { isFailed } from '../../shop/failures.ts';
import { checkEvents } from '../../shop/plans.ts';
import type { Line, RejectedLine, Scope, Shop, ShopRequest } from '../../shop/shop.ts';
import { lineKey, rejected } from '../../shop/shop.ts';
import { requireDenseEnough } from '../limits.ts';
import { exploded } from '../recipes/explode.ts';
import type { ShopFacts } from './facts.ts';
import { withOpenOrders } from './open-orders.ts';
import { withReplacements } from './replacements.ts';
import { storeNamed, storesOf } from './stores.ts';
import { suppliersOf, withSuppliersSpeltAlike } from './suppliers.ts';
import { withOneUnicodeForm } from './unicode-forms.ts';

/** An id that comes twice in one store fails both times, since either could be the right one. */
function withoutTwins(lines: Shop['lines']): Shop['lines'] {
  const byKey = groupedBy(lines, lineKey);
  return lines.map((line) => {
    if (isFailed(line) || byKey.get(lineKey(line))?.length === 1) return line;
    const message = `Several items have the id ${quoted(idKey(line.id))}. Give each its own, or merge them.`;
    return rejected(line, failureOf(refusal('invalid-request', message, '/id')));
  });
}

const withCountDate = (line: Line | RejectedLine, date: string | undefined): Line | RejectedLine =>
  isFailed(line) || !date
    ? line
    : { ...line, stock: line.stock?.map((lot) => ({ ...lot, countedOn: lot.countedOn ?? date })) };

const withMarkdown = (line: Line | RejectedLine, shared: Line['markdown']): Line | RejectedLine =>
  isFailed(line) || !shared ? line : { ...line, markdown: { ...shared, ...line.markdown } };

function shopOf(facts: ShopFacts): Shop {
  const { settings, lists } = facts;
  const stores = storesOf(facts);
  const { suppliers, warnings } = suppliersOf(facts, stores);
  checkEvents(lists.events);
  const { lines, openLines, warnings: ofOrders } = withOpenOrders(facts);
  return {
    today: settings.today,
    timeNow: settings.timeNow,
    daySoldShare: settings.daySoldShare ?? 0,
    period: settings.period,
    stores,
    suppliers,
    lines: withReplacements(
      withoutTwins(lines).map((line) => withMarkdown(withCountDate(line, settings.stockCountedOn), settings.markdown)),
    ),
    ...lists,
    openLines,
    hasOpenOrders: (facts.lastExport ?? settings.orderRecord) !== undefined || openLines.length > 0,
    labels: definedIn({ buyer: settings.buyer, currency: settings.currency }),
    warnings: withoutAssumed([...facts.warnings, ...ofOrders, ...warnings], settings.assume ?? []),
  };
}

function withoutDishes(shop: Shop, facts: ShopFacts): Shop {
  if (facts.recipes.length === 0) return shop;
  const { lines, events, warnings } = exploded(shop, facts.recipes);
  // An unknown component has a failed line, and no supplier.
  const { suppliers } = suppliersOf({ ...facts, lines }, shop.stores);
  return { ...shop, lines, events, suppliers, warnings: [...shop.warnings, ...warnings] };
}

/** Where JSON and tables meet. `picked` has the store to answer for as the caller spelt it. */
export function assembled(facts: ShopFacts, picked: Partial<Scope> = {}): ShopRequest {
  const stated = withSuppliersSpeltAlike(withOneUnicodeForm(facts));
  const shop = withoutDishes(shopOf(stated), stated);
  requireDenseEnough(shop);
  const { detail = false, horizonDays, maxCounts, weeks, from, assume: assumed = [] } = facts.settings;
  const location = picked.location === undefined ? undefined : storeNamed(shop.stores, picked.location);
  return { shop, scope: { ...picked, location, hasDetail: detail, assumed, horizonDays, maxCounts, weeks, from } };
}
