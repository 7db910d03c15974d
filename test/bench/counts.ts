import { randomFrom } from '../support/daily-simulator.ts';
import { mean } from '../support/uncertain.ts';
import { HISTORY, live, madeUpLines, quantitiesIn, requestOf } from '../support/untidy.ts';
import { dist, report } from './timing.ts';

/* A shop that counts only one shelf a morning: the one that lotwise asks for, or any. Arguments: seeds. */

const { planOrders } = await dist('index.js');
const DAYS = { start: HISTORY, scored: HISTORY + 7, end: HISTORY + 49 };

/** Its lines lose from nothing to 3% of their stock a night. */
function shopOf(seed) {
  const random = randomFrom(seed);
  const lines = madeUpLines(seed, { count: 16, life: 30, isReliable: true, countEvery: 56, lossRate: 0.01 });
  return lines.map((line) => Object.assign(line, { countEvery: Infinity, lossRate: 0.03 * random() }));
}

/** `pick` gives the shelves to count. */
function lossUnder(seed, pick) {
  const lines = live(shopOf(seed), DAYS, (lines, day) => {
    const ask = () => planOrders({ ...requestOf(lines, day), maxCounts: 1 });
    const picked = pick(lines, day, ask);
    for (const line of picked) line.count(day);
    return quantitiesIn(ask(), lines);
  });
  return lines.reduce((sum, { money }) => sum + money.loss, 0);
}

const gains = process.argv
  .slice(2)
  .map(Number)
  .map((seed) => {
    const [asked, random] = [new Map(), randomFrom(seed + 1)];
    const following = lossUnder(seed, (lines, day, ask) => {
      const ids = ask().actions.flatMap(({ kind, id }) => (kind === 'count' ? id : []));
      asked.set(day, ids.length);
      return lines.filter(({ id }) => ids.includes(id));
    });
    const atRandom = lossUnder(seed, (lines, day) =>
      Array.from({ length: asked.get(day) }, () => lines[Math.floor(lines.length * random())]),
    );
    report(
      `seed ${seed}: lost by following the counts, and at random`,
      `${following.toFixed(0)}, ${atRandom.toFixed(0)}`,
    );
    return 1 - following / atRandom;
  });
report('less lost by following them, on average', `${(100 * mean(gains)).toFixed(1)}%`);
