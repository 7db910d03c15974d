/** Demand over the cycle, D(t) = rate + growth·t. A negative growth is a decline. */
export interface Demand {
  readonly rate: number;
  readonly growth: number;
}

/** Units demanded up to `time`. */
export function unitsDemanded({ rate, growth }: Demand, time: number): number {
  return time * (rate + (growth * time) / 2);
}

/** ∫ D(t)·(t − from)⁺ dt up to `time`: the unit-time by which sales fall after `from`, which is at least 0. */
export function salesLagAfter({ rate, growth }: Demand, from: number, time: number): number {
  const span = time - from;
  return span > 0 ? span * span * ((rate + growth * from) / 2 + (growth * span) / 3) : 0;
}

/** When `units` have been demanded, or Infinity if demand dies out first. */
export function timeToSell({ rate, growth }: Demand, units: number): number {
  if (growth === 0) return units / rate;
  const discriminant = 1 + (2 * (growth / rate) * units) / rate;
  return discriminant < 0 ? Infinity : (2 * units) / rate / (1 + Math.sqrt(discriminant));
}

/** When declining demand reaches zero. */
export function demandEnd({ rate, growth }: Demand): number {
  return growth < 0 ? rate / -growth : Infinity;
}

/** The same demand, with the clock started at `time`. */
export function demandFrom({ rate, growth }: Demand, time: number): Demand {
  return { rate: rate + growth * time, growth };
}
