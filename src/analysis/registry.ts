import { type Analysis, analysisBehind } from './analysis.ts';
import * as calls from './index.ts';

export const analyses: readonly Analysis[] = Object.values(calls)
  .map(analysisBehind)
  .sort((one, other) => one.rank - other.rank);

export function analysisNamed(name: string): Analysis {
  return analyses.find((analysis) => analysis.name === name) as Analysis;
}
