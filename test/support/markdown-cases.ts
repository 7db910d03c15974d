import { readFileSync } from 'node:fs';
import { dateAt, TODAY } from './sales.ts';

export const markdownCases = JSON.parse(
  readFileSync(new URL('../fixtures/markdown-cases.json', import.meta.url), 'utf8'),
);

/** `stockByAge` has the freshest first. They are on the shelf, or with `isDue` still to come this morning. */
export function itemOf({ parameters }, stockByAge, isDue = false) {
  const lots = stockByAge.map((quantity, age) => ({ quantity, expiresOn: dateAt(stockByAge.length - 1 - age) }));
  return {
    id: 'A',
    parameters,
    stock: lots.slice(Number(isDue)),
    openOrders: isDue ? [{ quantity: stockByAge[0], arrivesOn: TODAY }] : [],
  };
}

/** For each morning: the advice, what it truly loses and gains, and what no markdown loses. */
export function judgedMarkdowns(planOrders) {
  return markdownCases.flatMap((one) =>
    one.states.map(({ stockByAge, lossByPercent }) => {
      const { actions } = planOrders({ today: TODAY, markdown: one.markdown, items: [itemOf(one, stockByAge)] });
      const { percent = 0, gain = 0 } = actions.find(({ kind }) => kind === 'expiring') ?? {};
      const [loss, never] = [lossByPercent[percent], lossByPercent[0]];
      return { stockByAge, percent, gain, loss, never, trueGain: never - loss };
    }),
  );
}
