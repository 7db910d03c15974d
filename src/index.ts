export * from './analysis/index.ts';
export { LotwiseError } from './contract/errors.ts';
export { type AppOptions, buildApp } from './http/app.ts';
export { planCalendars } from './jobs/calendar.ts';
export { estimateDemand } from './jobs/estimate.ts';
export { planOrders } from './jobs/order.ts';
export { planWeeks } from './jobs/plan.ts';
export { replayOrders } from './jobs/replay.ts';
export type { ModelId, ParametersOf } from './models/registry.ts';
