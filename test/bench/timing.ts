/** The built package, as users run it. */
export const dist = (path) => import(new URL(`../../dist/${path}`, import.meta.url).href);

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median microseconds a call, over five rounds after a warm-up. */
export function microsecondsPer(work, millisecondsPerRound = 200) {
  const round = () => {
    const start = performance.now();
    let calls = 0;
    do {
      for (const end = calls + 10; calls < end; calls++) work();
    } while (performance.now() - start < millisecondsPerRound);
    return ((performance.now() - start) * 1000) / calls;
  };
  round();
  return median(Array.from({ length: 5 }, round));
}

export function report(label, figure, target = '') {
  console.log(`  ${label.padEnd(58)}${figure.padStart(30)}${target && `   (aim: ${target})`}`);
}

export const whole = (number) => Math.round(number).toLocaleString('en');

export const percent = (share, digits = 1) => `${(100 * share).toFixed(digits)}%`;

/** The median milliseconds of each piece of work. They take turns, so that a busy moment slows all alike. */
export function inTurns(...works) {
  const rounds = Array.from({ length: 25 }, () =>
    works.map((work) => {
      const start = performance.now();
      work();
      return performance.now() - start;
    }),
  );
  return works.map((_work, at) => median(rounds.slice(4).map((round) => round[at])));
}

/** From the first byte of a form of CSV files to the last of its answer, which must have a quantity for most lines. */
export async function secondsToOrder({ url }, files, query) {
  const body = new FormData();
  for (const [table, text] of Object.entries(files)) body.append(table, new Blob([text]), `${table}.csv`);
  const start = performance.now();
  const headers = { accept: 'application/json' };
  const text = await (await fetch(`${url}/purchasing/order?${query}`, { method: 'POST', headers, body })).text();
  const seconds = (performance.now() - start) / 1000;
  const lines = JSON.parse(text).orders?.flatMap((order) => order.lines) ?? [];
  const failed = lines.filter(({ error }) => error);
  if (failed.length >= lines.length / 20) throw new Error(JSON.stringify(failed[0]) ?? text.slice(0, 500));
  return seconds;
}
