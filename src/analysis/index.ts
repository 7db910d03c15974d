/* A line here is all that an analysis needs outside its own file. */

export { type Curves, curves } from './curves.ts';
export { type Evaluation, evaluate } from './evaluate.ts';
export { type Answer, optimize } from './optimize.ts';
export { type Sensitivity, sensitivity } from './sensitivity/index.ts';
