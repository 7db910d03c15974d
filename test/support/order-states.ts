import { uncertainCases } from './uncertain.ts';

/** For each case that was solved exactly: how the order route does on every `stride`th of its states. */
export function judgedStates(planOrders, stride = 1, more = {}) {
  return uncertainCases
    .filter(({ states }) => states)
    .map(({ parameters, states, avoidableCost, orderDaysPerYear }) =>
      states
        .filter((_state, at) => at % stride === 0)
        .map(({ today, lossByQuantity, ...item }) => {
          const [{ quantity, options }] = planOrders({
            today,
            items: [{ id: 1, parameters: { ...parameters, ...more }, ...item }],
          }).orders[0].lines;
          const dayCost = avoidableCost / orderDaysPerYear;
          const at = options.findIndex((option) => option.quantity === quantity);
          const isNear = ({ quantity: other, loss }) =>
            Math.abs(loss - lossByQuantity[other]) <= Math.max(0.25 * lossByQuantity[other], 0.02 * dayCost);
          return {
            options,
            hasForecast: 'forecast' in item,
            yearlyLoss: lossByQuantity[quantity] / dayCost,
            neighbours: [options[at - 1], options[at + 1]].filter(Boolean).map(isNear),
          };
        }),
    );
}
