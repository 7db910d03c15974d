import { dampingRegressor } from './effects/damping.ts';
import type { KindName } from './effects/kinds.ts';
import type { Effect, Learned, Term } from './effects/regressor.ts';
import { effectOf } from './effects/regressor.ts';
import { type Lessons, type SeriesModel, unlearned } from './model.ts';

/*
 * Effects, seasons and the regression take most of a forecast's time, and hardly move in a week. So a replay learns them
 * on one morning, and on the next few only cleans the sales and brings the levels up to date.
 */

/** An event's key depends on which others are in sight, and its name does not. */
const labelOf = ({ name, key }: Term): string | number => name ?? key;

export function lessonsOf({ effects, season, poolEnd, coefficients, dispersion, timeline }: SeriesModel): Lessons {
  const byKind = Object.entries(effects).map(([name, { regressor, values, logVariances, bases }]) => [
    name,
    { labels: regressor.terms.map(labelOf), values, logVariances, bases },
  ]);
  return {
    effects: Object.fromEntries(byKind),
    coefficients,
    dispersion,
    isDaily: timeline.isDaily,
    season: season && { poolEnd, ...season },
  };
}

/** A term that has come into sight since stays unlearned. */
function recalled(effect: Effect, known: Lessons['effects'][KindName]): Effect {
  const places = effect.regressor.terms.map((term) => known?.labels.indexOf(labelOf(term)) ?? -1);
  const merged = <Part extends keyof Learned>(part: Part): Learned[Part] =>
    effect[part].map((own, at) => known?.[part][places[at] as number] ?? own) as Learned[Part];
  return effectOf(effect.regressor, effect.isSlope, {
    values: merged('values'),
    logVariances: merged('logVariances'),
    bases: merged('bases'),
  });
}

/** Gives a new model what its series had learned, in place. */
export function recall(model: SeriesModel): void {
  const { effects, memory } = model;
  if (!memory?.lessons) return;
  const { effects: known, season, coefficients, dispersion } = memory.lessons;
  for (const [name, effect] of Object.entries(effects))
    effects[name as KindName] = recalled(effect, known[name as KindName]);
  const regressor = dampingRegressor(model);
  if (regressor) effects.damping = recalled(unlearned('damping', regressor), known.damping);
  Object.assign(model, { season, coefficients, dispersion });
}
