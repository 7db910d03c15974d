import { failureOf, refusal } from '../../contract/errors.ts';
import { idKey } from '../../contract/items.ts';
import { groupedBy } from '../../contract/lists.ts';
import { warning } from '../../contract/warnings.ts';
import { quoted } from '../../contract/wording.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { isFailed, soundIn } from '../../shop/failures.ts';
import { MOST_LOTS } from '../../shop/records.ts';
import { joinedSales } from '../../shop/sales-builder.ts';
import type { Line, RejectedLine } from '../../shop/shop.ts';
import { keyInStore, lineKey, rejected } from '../../shop/shop.ts';

type AnyLine = Line | RejectedLine;

/** A count is the whole stock only if each other item was counted that day too, or had none left. */
function countsOfAll(lines: readonly Line[]): Line['counts'] {
  const isSettledOn = (date: string, { counts = [], deliveries = [] }: Line): boolean => {
    const last = counts.reduce((latest, one) => (one.date <= date && one.date > latest ? one.date : latest), '');
    const came = deliveries.filter((one) => one.date >= last && one.date < date);
    return (
      last === date || [...counts.filter((one) => one.date === last), ...came].every(({ quantity }) => quantity === 0)
    );
  };
  const counts = lines.flatMap((line) => line.counts ?? []);
  const dates = [...new Set(counts.map(({ date }) => date))].sort().slice(-MOST_LOTS);
  const whole = new Set(dates.filter((date) => lines.every((line) => isSettledOn(date, line))));
  return counts.length > 0 ? counts.filter(({ date }) => whole.has(date)) : undefined;
}

/** `replaced` has the latest first. Their stock is older, and so comes first among the heir's. */
function inheriting(heir: Line, replaced: readonly Line[]): Line {
  const sales = [heir, ...replaced].flatMap((line) => line.sales ?? []);
  const oldestFirst = [...replaced.toReversed(), heir];
  const joined = <Row>(listOf: (line: Line) => readonly Row[] | undefined): Row[] | undefined =>
    oldestFirst.some(listOf) ? oldestFirst.flatMap((line) => listOf(line) ?? []) : undefined;
  return {
    ...heir,
    plan: {
      group: replaced[0]?.plan.group,
      ...heir.plan,
      promotions: [heir, ...replaced].flatMap(({ plan }) => plan.promotions ?? []),
    },
    sales: sales.length > 0 ? joinedSales(sales) : undefined,
    stock: joined(({ stock }) => stock),
    counts: countsOfAll(oldestFirst),
    deliveries: joined(({ deliveries }) => deliveries),
    waste: joined(({ waste }) => waste),
    customerOrders: joined(({ customerOrders }) => customerOrders),
    openOrders: oldestFirst.flatMap(({ openOrders }) => openOrders),
    backorders: sumOf(oldestFirst.map(({ backorders }) => backorders)),
  };
}

/** Gives each item the sales, the records and the orders of those that it replaces in its store. */
export function withReplacements(lines: readonly AnyLine[]): readonly AnyLine[] {
  const heirs = soundIn(lines).filter(({ plan }) => plan.replaces !== undefined);
  if (heirs.length === 0) return lines;
  const byKey = new Map(lines.map((line) => [lineKey(line), line]));
  const ids = new Set(lines.map(({ id }) => idKey(id)));
  const predecessorOf = (line: AnyLine): AnyLine | undefined =>
    isFailed(line) || line.plan.replaces === undefined
      ? undefined
      : byKey.get(keyInStore(line.plan.replaces, line.location));
  const claims = groupedBy(heirs, predecessorOf);

  const changed = new Map<AnyLine, AnyLine>();
  const fail = (heir: Line, message: string): void => {
    changed.set(heir, rejected(heir, failureOf(refusal('invalid-request', message, '/replaces'))));
  };
  for (const heir of heirs.filter((line) => !claims.has(line))) {
    const replaced: Line[] = [];
    let old = predecessorOf(heir);
    for (; old && !isFailed(old) && claims.get(old)?.length === 1; old = predecessorOf(old)) replaced.push(old);
    const name = quoted(idKey(old?.id ?? heir.plan.replaces));
    if (old && isFailed(old)) fail(heir, `It replaces ${name}, which has an error. Mend that item.`);
    else if (old) fail(heir, `Several items replace ${name}. Let one replace it, and give the others like.`);
    else if (replaced.length > 0) {
      changed.set(heir, inheriting(heir, replaced));
      for (const one of replaced) changed.set(one, { ...one, sales: undefined, replacedBy: heir.id });
    } else if (!ids.has(idKey(heir.plan.replaces))) {
      const message = `It replaces ${name}, which is not in the request, so it has only its own sales. Add that item with its sales.`;
      changed.set(heir, { ...heir, warnings: [...heir.warnings, warning('unknown-reference', message)] });
    }
  }
  const leadsToItself = (heir: Line): boolean => {
    const met = new Set<AnyLine>();
    for (let old = predecessorOf(heir); old && !met.has(old); old = predecessorOf(old)) met.add(old);
    return met.has(heir);
  };
  for (const heir of heirs.filter((line) => !changed.has(line) && leadsToItself(line)))
    fail(heir, 'It replaces itself, or an item that in turn replaces it. Give replaces only on the newer item.');
  return lines.map((line) => changed.get(line) ?? line);
}
