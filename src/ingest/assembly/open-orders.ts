import { doubt } from '../../contract/doubts.ts';
import type { ItemId } from '../../contract/items.ts';
import { idKey } from '../../contract/items.ts';
import { groupedBy } from '../../contract/lists.ts';
import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { precise, quoted, someOf } from '../../contract/wording.ts';
import { supplierReferredTo } from '../../purchasing/references.ts';
import { isFailed, orFailure, soundIn } from '../../shop/failures.ts';
import { offerFrom } from '../../shop/offers.ts';
import type { CountedOrder, ListedOrder } from '../../shop/on-order.ts';
import { comingOf, countedOrders, hasLookalikes, lessDeliveries, PLACES } from '../../shop/on-order.ts';
import type { OpenLine, RecordedLine } from '../../shop/open-lines.ts';
import type { Line, LineNames, Shop } from '../../shop/shop.ts';
import { lineKey, rejected } from '../../shop/shop.ts';
import type { Sourced } from '../../shop/source.ts';
import { about } from '../../shop/source.ts';
import type { ShopFacts } from './facts.ts';
import { sourced } from './facts.ts';

/* Gives each line the orders that any list has for it, each once. */

type Recorded = Sourced<RecordedLine>;

function listedFrom({
  quantity,
  toCome,
  arrivesOn,
  expiresOn,
  reference,
  supplier,
  doubt,
  isNewer,
  source,
}: Recorded): ListedOrder {
  const place = isNewer ? PLACES.newer : doubt === 'twice' && toCome === undefined ? PLACES.doubted : PLACES.record;
  return {
    quantity: toCome ?? quantity,
    arrivesOn,
    expiresOn,
    reference,
    supplier,
    doubt: place === PLACES.doubted ? doubt : undefined,
    isNewer,
    source,
    list: { kind: 'record', place },
  };
}

/** Stores may have been added up since a line was recorded, or a lone store have got its name. */
export function finderAmong(
  lines: readonly LineNames[],
): (recorded: Pick<LineNames, 'id' | 'location'>) => LineNames | undefined {
  const byKey = new Map(lines.map((line) => [lineKey(line), line]));
  const byId = groupedBy(lines, ({ id }) => idKey(id));
  return (recorded) => {
    const [only, other] = byId.get(idKey(recorded.id)) ?? [];
    const isAlone = !other && (only?.location === undefined || recorded.location === undefined);
    return byKey.get(lineKey(recorded)) ?? (isAlone ? only : undefined);
  };
}

const DOUBTS = {
  twice: 'may also be in a later list under another number. If they are one, leave ours out',
  missing: 'is not in the later list of open orders. If it has come or will not, leave it out',
};

function doubtWarnings(orders: readonly CountedOrder[]): Warning[] {
  const hasTotal = orders.some((order) => order.toCome !== undefined && !order.doubt);
  const doubts = orders.flatMap(({ doubt: kind, toCome, quantity, source }) =>
    kind && toCome === undefined && !hasTotal
      ? about(source, doubt('orders-overlap', `An open order of ${precise(quantity)} ${DOUBTS[kind]}.`))
      : [],
  );
  const message =
    'Several files have the same quantity on order for the same day. If that is one order, leave one file out.';
  return hasLookalikes(orders) ? [doubt('orders-overlap', message), ...doubts] : doubts;
}

/** The supplier of the offer that an order is from, if any. Not every order file names it, but our references do. */
function offeringOf({ offers, location, supplier: usual }: Line, order: ListedOrder): ItemId | undefined {
  if (!offers) return undefined;
  const suppliers = [usual, ...offers.map(({ supplier }) => supplier)];
  return offerFrom(offers, order.supplier ?? supplierReferredTo(order.reference ?? '', location, suppliers))?.supplier;
}

const openLineOf = (
  { id = '', location, supplier, name }: LineNames,
  { source: _source, list: _list, received: _received, ...order }: CountedOrder,
): OpenLine => ({ id, location, name, ...order, supplier: order.supplier ?? supplier });

export function withOpenOrders(facts: ShopFacts): Pick<Shop, 'lines' | 'openLines' | 'warnings'> {
  const { today, orderRecord: { openLines: record = [], toCome = {} } = {} } = facts.settings;
  const morning = { today, lastExport: facts.lastExport ?? -1, toCome: new Map(Object.entries(toCome)) };
  const recorded = groupedBy(sourced(record, '/orderRecord/openLines'), finderAmong(soundIn(facts.lines)));
  const openLines: OpenLine[] = [];
  const lines = facts.lines.map((line) => {
    if (isFailed(line)) return line;
    const listed = [...line.openOrders, ...(recorded.get(line) ?? []).map(listedFrom)].map((order) => ({
      ...order,
      supplier: offeringOf(line, order),
    }));
    const orders = orFailure(line, () =>
      lessDeliveries(countedOrders(line, listed, morning), line.deliveries ?? [], today),
    );
    if (isFailed(orders)) return rejected(line, orders.error);
    openLines.push(...orders.map((order) => openLineOf(line, order)));
    return { ...line, openOrders: comingOf(orders, morning), warnings: [...line.warnings, ...doubtWarnings(orders)] };
  });
  // They stay listed, or a record that is sent back would lose the orders of an item that fails for a day.
  for (const own of groupedBy(recorded.get(undefined) ?? [], lineKey).values()) {
    const first = own[0] as Recorded;
    const orders = countedOrders(first, own.map(listedFrom), { ...morning, lastExport: -1 });
    openLines.push(...orders.map((order) => openLineOf(first, order)));
  }
  const ids = new Set(facts.lines.map(({ id }) => idKey(id)));
  const placed = new Set(facts.lines.flatMap(({ id, location }) => (location === undefined ? [] : idKey(id))));
  const strays = (recorded.get(undefined) ?? []).filter(
    ({ id, location }) => !ids.has(idKey(id)) || (location === undefined && placed.has(idKey(id))),
  );
  const warnings: Warning[] = [];
  if (strays.length > 0) {
    const names = someOf([...new Set(strays.map(({ id }) => quoted(idKey(id))))]);
    warnings.push(
      warning('rows-left-out', `Recorded orders that match no item in a store were not counted: ${names}.`),
    );
  }
  return { lines, openLines, warnings };
}
