import type { Demand } from '../demand.ts';

/** What becomes of some stock over the time it is held. */
export interface Holding {
  /** W, the units lost. */
  readonly spoiled: number;
  /** ∫ I dt, in unit-time. */
  readonly area: number;
  /** ∫ t·I dt, for holding costs that grow with age. */
  readonly agedArea: number;
}

/** How stock decays with its age t: a share θ(t) of it per unit of time. */
export interface DeteriorationLaw {
  /** Nothing spoils before this age. */
  readonly onset: number;
  /** Beyond this age so little survives that the numbers would overflow. */
  readonly horizon: number;
  /** H(t) = ∫ θ. A share e^(−H) survives to age t. */
  hazard(time: number): number;
  /** The stock that meets `demand` and runs out at `time`. */
  meeting(demand: Demand, time: number): Holding;
  /** One unit left on the shelf until `time`. */
  idle(time: number): Holding;
  /** How long `peak` lasts under `demand`, where a closed form gives that. */
  timeToUse?(demand: Demand, peak: number): number | undefined;
}

export const noDeterioration: DeteriorationLaw = {
  onset: Infinity,
  horizon: Infinity,
  hazard: () => 0,
  meeting: ({ rate, growth }, time) => ({
    spoiled: 0,
    area: time * time * (rate / 2 + (growth * time) / 3),
    agedArea: time * time * time * (rate / 6 + (growth * time) / 8),
  }),
  idle: (time) => ({ spoiled: 0, area: time, agedArea: (time * time) / 2 }),
};
