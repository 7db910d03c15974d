import { dayOf } from '../../contract/dates.ts';
import { type Failure, failureOf, refusal } from '../../contract/errors.ts';
import { didYouMean } from '../../contract/field-errors.ts';
import { LARGEST_NUMBER } from '../../contract/fields.ts';
import { finderOfIds, type ItemId, idKey } from '../../contract/items.ts';
import { groupedBy } from '../../contract/lists.ts';
import { type Warning, warning } from '../../contract/warnings.ts';
import { quoted, someOf } from '../../contract/wording.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { isFailed, soundIn } from '../../shop/failures.ts';
import type { Line, RejectedLine, Shop } from '../../shop/shop.ts';
import { keyInStore, rejected } from '../../shop/shop.ts';
import { about } from '../../shop/source.ts';
import { componentOf, dishUseOf, type Listed } from './component.ts';
import { graphOf, type Link, type StatedRecipe } from './graph.ts';
import { eventFinder, eventsAfter, type Lifted } from './lifts.ts';
import type { SalesSpan } from './stated.ts';
import { joinedUse, type Part, type Use, weighed } from './use.ts';

/* The explosion of a bill of materials: dishes leave the shop, and their components have their demand. */

type AnyLine = Line | RejectedLine;
type Exploded = Pick<Shop, 'lines' | 'events' | 'warnings'>;

/** Each is compared with every item. */
const MOST_HINTS = 20;

const fault = (message: string): Failure => failureOf(refusal('invalid-request', message, '/recipes'));

function spanOf(lines: readonly AnyLine[], today: string | undefined): SalesSpan {
  const histories = soundIn(lines).flatMap(({ sales }) => sales?.days ?? []);
  const start = histories.reduce((first, days) => Math.min(first, days[0] ?? first), Infinity);
  const end = histories.reduce((last, days) => Math.max(last, (days.at(-1) ?? last) + 1), -Infinity);
  const morning = today === undefined ? Math.max(end, 0) : dayOf(today);
  return { start, end: Math.min(end, morning), today: morning };
}

function faultIn({ id, component, quantity, error, source }: Link): Failure | undefined {
  if (error || quantity >= 0) return error;
  const message = `The recipe of ${quoted(id)} has a negative quantity of ${quoted(component)}. Give what one sold unit uses.`;
  return about(source, fault(message));
}

function circleFault(circle: readonly string[]): Failure {
  const through = circle.length > 1 ? `, through ${someOf(circle.slice(1).map(quoted))}` : '';
  return fault(
    `The recipes go in a circle: ${quoted(circle[0] as string)} uses itself${through}. Remove the row that closes it.`,
  );
}

/** What one store's explosion needs of the whole shop, and adds to. */
interface Context {
  readonly today: string | undefined;
  recipeOf(id: string, location: ItemId | undefined): readonly Link[];
  listed(line: Line): Listed;
  readonly eventsOf: ReturnType<typeof eventFinder>;
  readonly ids: ReadonlySet<string>;
  /** Nothing for a dish. */
  readonly changed: Map<AnyLine, AnyLine | undefined>;
  readonly added: RejectedLine[];
  readonly lifted: Lifted[];
  readonly reached: Set<string>;
}

function unknownFault({ id, component, source }: Link, { ids, added }: Context): Failure {
  const lack = ids.has(component) ? 'is no item of this store' : 'is not among the items';
  const hint = ids.has(component) || added.length >= MOST_HINTS ? '' : didYouMean(component, ids);
  return about(
    source,
    fault(`The recipe of ${quoted(id)} uses ${quoted(component)}, which ${lack}. Add it, or remove that row.${hint}`),
  );
}

function explodeStore(lines: readonly AnyLine[], context: Context): void {
  const { changed, added, eventsOf } = context;
  const location = lines[0]?.location;
  const byId = new Map(lines.map((line) => [idKey(line.id), line]));
  const soundOf = (id: string): Line | undefined => soundIn([byId.get(id) ?? []].flat())[0];
  const withHeir = (link: Link): Link => ({
    ...link,
    component: idKey(soundOf(link.component)?.replacedBy ?? link.component),
  });
  const recipeOf = (id: string): Link[] => context.recipeOf(id, location).map(withHeir);
  const isDish = (id: string): boolean => context.recipeOf(id, location).length > 0;
  const { usedBy, order, circles } = graphOf([...byId.keys()].filter(isDish), recipeOf);
  for (const id of usedBy.keys()) context.reached.add(id);
  const fail = (id: string, error: Failure): void => {
    const line = byId.get(id);
    if (!line) added.push(rejected({ id, location, source: {} }, error));
    else if (!isFailed(line)) changed.set(line, rejected(line, error));
  };
  for (const [id, circle] of circles) if (byId.has(id) || circle[0] === id) fail(id, circleFault(circle));

  const costs = new Map<string, number>();
  for (const id of order.toReversed()) {
    const line = soundOf(id);
    const ofParts = recipeOf(id).map(({ component, quantity }) => (quantity || 0) * (costs.get(component) ?? 0));
    costs.set(id, isDish(id) || !line ? sumOf(ofParts) : (context.listed(line).parameters.unitCost ?? 0));
  }
  const span = spanOf(lines, context.today);
  const uses = new Map<string, Use>();
  const faults = new Map<string, Failure>();
  for (const id of order) {
    const [given, line, links] = [byId.get(id), soundOf(id), usedBy.get(id) as Link[]];
    const parts = links.flatMap((link): Part | [] => {
      const use = uses.get(link.id);
      const warnings = [...(link.warnings ?? []), ...(use?.warnings ?? [])];
      return use && link.quantity > 0 ? { use: { ...use, warnings }, quantity: link.quantity } : [];
    });
    const isHuge = parts.some(({ use, quantity }) => quantity * Math.max(use.step, use.stated.daily) > LARGEST_NUMBER);
    const error =
      links.map((link) => faultIn(link) ?? faults.get(link.id)).find(Boolean) ??
      (isHuge
        ? fault(`The recipes use more of ${quoted(id)} than can be counted. Check their quantities.`)
        : undefined);
    const ownEvents = eventsOf({ id, location, group: line?.plan.group });
    if (isDish(id)) {
      if (line) changed.set(line, undefined);
      const own =
        given &&
        isFailed(given) &&
        fault(`Its use is not known, since the dish ${quoted(id)} has an error. ${given.error.detail}`);
      if (error || own) {
        faults.set(id, (error || own) as Failure);
        continue;
      }
      if (line && line.replacedBy === undefined)
        parts.push({
          use: dishUseOf(context.listed(line), costs.get(id) as number, links.length === 0, span),
          quantity: 1,
        });
      const use = joinedUse(weighed(parts), span.today);
      uses.set(id, { ...use, events: new Map([...use.events, ...ownEvents]) });
    } else if (error) fail(id || (links[0]?.id as string), error);
    else if (line) {
      const { line: component, events } = componentOf(context.listed(line), parts, span);
      changed.set(line, component);
      context.lifted.push({
        id: line.id,
        location,
        events: new Map([...events].filter(([event]) => !ownEvents.has(event))),
      });
    } else if (!given && (!context.ids.has(id) || parts.some(({ use }) => use.step > 0)))
      fail(id, unknownFault(links[0] as Link, context));
  }
}

/** `unsold` has the dishes that no line leads to. */
function dishWarnings(dishes: readonly Line[], unsold: readonly string[]): Warning[] {
  const stocked = dishes.filter(({ stock = [], openOrders }) =>
    [...stock, ...openOrders].some(({ quantity }) => quantity > 0),
  );
  const names = (ids: readonly string[]): string => someOf([...new Set(ids)].map(quoted));
  const ofStock = `What is in stock or on order of ${names(stocked.map(({ id }) => idKey(id)))} was not counted, since a product with a recipe is made as it sells. Count it as its components, or remove its recipe.`;
  const ofUnsold = `The recipes of ${names(unsold)} were not used, since no item or sale has that id. If one is sold, spell it as the sales do.`;
  return [
    ...(stocked.length > 0 ? [warning('rows-left-out', ofStock)] : []),
    ...(unsold.length > 0 ? [warning('unknown-reference', ofUnsold)] : []),
  ];
}

export function exploded(
  { lines, events, suppliers, today }: Pick<Shop, 'lines' | 'events' | 'suppliers' | 'today'>,
  recipes: readonly StatedRecipe[],
): Exploded {
  const ids = new Set(lines.map(({ id }) => idKey(id)));
  const [findItem, findDish] = [finderOfIds(ids), finderOfIds(recipes.map(({ id }) => idKey(id)))];
  const findStore = finderOfIds(lines.map(({ location }) => idKey(location)));
  const spelt = (id: ItemId): string => findItem(idKey(id)) ?? findDish(idKey(id)) ?? idKey(id);
  const links = recipes.map((row): Link => ({ ...row, id: spelt(row.id), component: spelt(row.component) }));
  const byDish = groupedBy(links, ({ id, location }) =>
    keyInStore(id, location && (findStore(idKey(location)) ?? location)),
  );
  const defaults = new Map(suppliers.map((terms) => [keyInStore(terms.id, terms.location), terms.defaults]));
  const context: Context = {
    today,
    ids,
    recipeOf: (id, location) => byDish.get(keyInStore(id, location)) ?? byDish.get(keyInStore(id, undefined)) ?? [],
    listed: (line) => ({
      line,
      parameters: { ...defaults.get(keyInStore(line.supplier, line.location)), ...line.parameters },
    }),
    eventsOf: eventFinder(events),
    changed: new Map(),
    added: [],
    lifted: [],
    reached: new Set(),
  };
  for (const own of groupedBy(lines, ({ location }) => idKey(location)).values()) explodeStore(own, context);
  const { changed, added, lifted, reached } = context;
  const after = [...lines.flatMap((line) => (changed.has(line) ? (changed.get(line) ?? []) : line)), ...added];
  const dishes = new Set(links.map(({ id }) => id));
  return {
    lines: after,
    events: eventsAfter(events, [lines, after], lifted, dishes),
    warnings: dishWarnings(
      soundIn(lines).filter((line) => changed.has(line) && !changed.get(line)),
      [...dishes].filter((id) => !reached.has(id)),
    ),
  };
}
