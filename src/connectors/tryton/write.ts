import type { Orders } from '../../purchasing/answers.ts';
import { type DraftChange, type Login, Outdated } from '../connector.ts';
import { type Draft, draftsOf, isSame } from './drafts.ts';
import { openPurchases, type Purchase, summaryOf } from './purchases.ts';
import type { Kept } from './read.ts';
import { date, decimal, inTryton, Refused, type Row, type Tryton } from './rpc.ts';

/*
 * Each call is one transaction, so a draft is there whole or not at all. Old drafts go before new ones come, so a run that
 * is killed leaves too few and never too many.
 */

/** With the taxes that Tryton's own form would fill in, which `create` does not. */
async function valuesOf(tryton: Tryton, { lines, purchase_date, ...header }: Draft): Promise<object> {
  const purchase = { ...header, company: tryton.company, purchase_date: date(purchase_date) };
  const create = [];
  for (const { unit_price, delivery_date_store, ...line } of lines) {
    const form = { ...line, type: 'line', purchase, company: tryton.company };
    const [{ taxes }] = await tryton.call<[{ taxes?: { add?: [number, Row][] } }]>('purchase.line.on_change', [
      form,
      ['product'],
    ]);
    create.push({
      ...line,
      unit_price: decimal(unit_price),
      taxes: [['add', taxes?.add?.map(([, { id }]) => id) ?? []]],
      delivery_date_edit: true,
      delivery_date_store: date(delivery_date_store),
    });
  }
  return { ...purchase, lines: [['create', create]] };
}

/** With their timestamps, Tryton refuses if somebody has saved one since it was read. */
async function remove(tryton: Tryton, drafts: readonly Purchase[]): Promise<void> {
  if (drafts.length === 0) return;
  const stamps = drafts.flatMap(({ id, _timestamp, lines }) => [
    [`purchase.purchase,${id}`, _timestamp],
    ...lines.map((line) => [`purchase.line,${line.id}`, line._timestamp]),
  ]);
  await tryton
    .call('purchase.purchase.delete', [drafts.map(({ id }) => id)], { _timestamp: Object.fromEntries(stamps) })
    .catch((error: unknown) => {
      throw error instanceof Refused ? new Outdated(error.message) : error;
    });
}

/** Throws unless all other purchases are as they were read. */
async function ownDrafts(tryton: Tryton, { onOrder, warehouses }: Kept): Promise<Purchase[]> {
  const { own, others } = await openPurchases(tryton);
  if (summaryOf(others) !== onOrder)
    throw new Outdated('Purchases in Tryton changed while the orders were worked out.');
  return own.filter(({ warehouse }) => warehouses.some(({ id }) => id === warehouse));
}

export function write(
  login: Login,
  answer: Orders,
  { kept, isDryRun }: { kept: Kept; isDryRun: boolean },
): Promise<DraftChange[]> {
  return inTryton(login, async (tryton) => {
    const drafts = draftsOf(answer, kept);
    const own = await ownDrafts(tryton, kept);
    const twins = drafts.map((draft) => own.find((purchase) => isSame(draft, purchase)));
    const stale = own.filter((purchase) => !twins.includes(purchase));
    const missing = drafts.filter((_, at) => !twins[at]);
    if (!isDryRun) {
      await remove(tryton, stale);
      for (const draft of missing) await tryton.call('purchase.purchase.create', [[await valuesOf(tryton, draft)]]);
      // Of two runs at once, the later to finish sees the drafts of both. Each keeps the first.
      const now = await ownDrafts(tryton, kept);
      const firstLike = ({ party, warehouse }: Purchase) =>
        now.find((other) => other.party === party && other.warehouse === warehouse);
      await remove(
        tryton,
        now.filter((purchase) => purchase !== firstLike(purchase)),
      );
    }
    return [
      ...stale.map(({ reference }): DraftChange => ({ action: 'delete', reference: reference ?? '' })),
      ...drafts.map(({ reference }, at): DraftChange => ({ action: twins[at] ? 'keep' : 'create', reference })),
    ];
  });
}
