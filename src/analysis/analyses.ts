import type { Model, ModelRequest } from '../models/model.ts';
import { curves } from './curves.ts';
import { evaluate } from './evaluate.ts';
import { optimize } from './optimize.ts';
import { sensitivity } from './sensitivity/index.ts';
import { sweepsOf } from './sensitivity/sweeps.ts';

export type AnalysisName = 'optimize' | 'evaluate' | 'sensitivity' | 'curves';

interface Analysis {
  /** The request has passed the schema of this analysis. */
  run(model: Model, request: ModelRequest): object;
  /** Roughly how many solves it takes. */
  solves(model: Model, request: ModelRequest): number;
}

/** Beside its points, each parameter is solved for its elasticities and its switches. */
const SOLVES_PER_PARAMETER = 10;

export const ANALYSES: Readonly<Record<AnalysisName, Analysis>> = {
  optimize: { run: optimize, solves: () => 2 },
  evaluate: { run: evaluate, solves: () => 2 },
  curves: { run: curves, solves: () => 10 },
  sensitivity: {
    run: sensitivity,
    solves: (model, request) =>
      sweepsOf(model, request).reduce((sum, { steps }) => sum + steps.length + SOLVES_PER_PARAMETER, 0),
  },
};

/** A rough number of microseconds that a request takes. */
export function effortOf(name: AnalysisName, model: Model, request: ModelRequest): number {
  return model.effort(request.parameters) * ANALYSES[name].solves(model, request);
}
