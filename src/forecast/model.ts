import type { Warning } from '../contract/warnings.ts';
import type { ItemPlan } from '../shop/plans.ts';
import type { SalesHistory } from '../shop/sales.ts';
import { dateRegressors, eventRegressors, type Occurrence } from './effects/calendar.ts';
import type { DayPrices } from './effects/day-prices.ts';
import { type KindName, kindOf } from './effects/kinds.ts';
import { offersOf } from './effects/offers.ts';
import { type Effect, effectOf, type Learned, NOTHING, type Regressor } from './effects/regressor.ts';
import { type CleanHistory, cleanHistoryOf } from './history/item-history.ts';
import type { TradingDays } from './history/trading-days.ts';
import type { Timeline } from './timeline.ts';

/** What the series of one store have in common, unless an event is only for some of them. */
export interface Calendar {
  readonly timeline: Timeline;
  readonly events: readonly Occurrence[];
}

/** What a series has learned in all rounds but that of its level. */
export interface Lessons extends Pick<SeriesModel, 'season' | 'coefficients' | 'dispersion'> {
  readonly effects: Partial<Record<KindName, Learned & { readonly labels: readonly (string | number)[] }>>;
  readonly isDaily: boolean;
}

/** Asks that a series' lessons be given out under `key`, or brings those of an earlier morning. See memory.ts. */
export interface Memory {
  readonly key: string;
  readonly lessons?: Lessons;
}

/** One item in one store. */
export interface SeriesInput {
  readonly trading: TradingDays;
  readonly calendar: Calendar;
  readonly sales: SalesHistory | undefined;
  readonly plan: ItemPlan;
  /** The days to forecast. */
  readonly horizon: number;
  /** The day after the last sale of any store that it is pooled with. */
  readonly poolEnd: number;
  /** Though it has not sold, it is going to. */
  readonly isNew: boolean;
  readonly memory?: Memory;
  readonly warnings: readonly Warning[];
}

export interface BorrowedLevel {
  /** Demand on an average plain day now. */
  readonly mean: number;
  /** From 0 to 1: how much it counts beside the series' own level. */
  readonly share: number;
  /** Its variance over its square. */
  readonly logVariance: number;
  readonly dispersion: number | undefined;
  readonly isWhole: boolean;
  readonly source: 'guess' | 'like' | 'stores' | 'group';
}

/** A series' sales as a level times effects. Each round of learning brings it up to date. */
export interface SeriesModel extends Omit<SeriesInput, 'trading' | 'calendar' | 'sales'>, Calendar {
  /** Nothing if it has not sold. */
  readonly history: CleanHistory | undefined;
  readonly effects: Partial<Record<KindName, Effect>>;
  /** From today on. */
  readonly prices?: DayPrices;
  /** The factor of each week, as in effects/season.ts. A recalled one counts its weeks from its own `poolEnd`. */
  season?: { readonly factors: Float32Array; readonly isOwn: boolean; readonly poolEnd?: number };
  /** What its units have lately sold beyond their levels, as in level/innovations.ts. */
  innovations?: readonly Float32Array[];
  /** Its past is among those that the regression learns from. */
  teaches?: boolean;
  /** Of the regression in level/regression.ts, by class and lag. */
  coefficients?: readonly number[][][];
  /** The level that it leans on while it has little history. */
  borrowed?: BorrowedLevel;
  /** Its variance, as in effects/common-shock.ts. */
  commonShock?: number;
  /** The variance of its sales over their mean, as last fitted. */
  dispersion?: number;
  /** How often its censored steps have been imputed. */
  imputations: number;
}

export const isPromotedAt = ({ effects }: SeriesModel, step: number): boolean =>
  (effects.promotion?.regressor.places[step] ?? -1) >= 0;

type Regressors = Partial<Record<KindName, Regressor | undefined>>;

export function unlearned(name: KindName, regressor: Regressor): Effect {
  const { priors, slope, occasion } = kindOf(name);
  const { terms } = regressor;
  return effectOf(regressor, slope !== undefined, {
    values: new Float32Array(terms.length).fill(slope?.usual ?? 1),
    logVariances: new Float32Array(terms.map(({ key }) => (priors[key % priors.length]?.top ?? 0) + occasion)),
    bases: new Uint8Array(terms.length).fill(NOTHING),
  });
}

/** What the rounds will fill in. A model that gained fields as it went would slow every loop that reads one. */
const UNLEARNED = {
  season: undefined,
  innovations: undefined,
  teaches: undefined,
  coefficients: undefined,
  borrowed: undefined,
  commonShock: undefined,
  dispersion: undefined,
};

export function modelsOf(inputs: readonly SeriesInput[]): SeriesModel[] {
  const shared = new Map<Calendar, Regressors>();
  return inputs.map(({ trading, calendar, sales, plan, horizon, poolEnd, isNew, memory, warnings }) => {
    const { timeline, events } = calendar;
    if (!shared.has(calendar))
      shared.set(calendar, { ...dateRegressors(timeline), ...eventRegressors(timeline, events) });
    const offers = offersOf(timeline, sales, plan);
    const regressors: Regressors = { ...shared.get(calendar), ...offers.regressors };
    const effects = Object.entries(regressors).flatMap(([name, regressor]) =>
      regressor ? [[name, unlearned(name as KindName, regressor)]] : [],
    );
    return {
      timeline,
      events,
      plan,
      horizon,
      poolEnd,
      isNew,
      memory,
      warnings: [...warnings, ...offers.warnings],
      history: sales && cleanHistoryOf(sales, trading, timeline, regressors, plan),
      prices: offers.prices,
      effects: Object.fromEntries(effects),
      imputations: 0,
      ...UNLEARNED,
    };
  });
}
