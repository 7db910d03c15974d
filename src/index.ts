export * from './analysis/index.ts';
export { LotwiseError } from './contract/errors.ts';
export { estimateDemand } from './forecast/estimate.ts';
export { type AppOptions, buildApp } from './http/app.ts';
export type { ModelId, ParametersOf } from './models/registry.ts';
export { planCalendars, planOrders } from './purchasing/index.ts';
