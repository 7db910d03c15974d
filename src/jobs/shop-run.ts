import type { Written } from '../files/documents.ts';
import type { Format } from '../tables/formats.ts';
import type { WorkerPool } from './pool.ts';
import type { ShopWork } from './shop-tasks.ts';
import type { InputOf, OutputOf, TaskName } from './tasks.ts';

export interface ShopRun {
  readonly pool: WorkerPool;
  /** Aborted when the caller has gone. */
  readonly signal: AbortSignal;
  readonly output: Format;
  /** Told how many more items are done. */
  onProgress(items: number): void;
}

type Runner = <Name extends TaskName>(name: Name, input: InputOf<Name>) => Promise<OutputOf<Name>>;

/** Keeps every worker busy, but so few tasks in the queue that another caller's waits only for those. */
function runnerFor({ pool, signal }: ShopRun): Runner {
  const waiting: (() => void)[] = [];
  let free = pool.workers + 1;
  return async <Name extends TaskName>(name: Name, input: InputOf<Name>): Promise<OutputOf<Name>> => {
    if (free-- <= 0) await new Promise<void>((resume) => waiting.push(resume));
    try {
      signal.throwIfAborted();
      return await pool.runAgainIfLost(name, input, signal);
    } finally {
      free++;
      waiting.shift()?.();
    }
  };
}

/** A task for each line, between two for its supplier. */
export async function runOrders({ rest, suppliers }: ShopWork, shop: ShopRun): Promise<Written> {
  const run = runnerFor(shop);
  const answers = suppliers.map(async (supplier) => {
    const { head } = supplier;
    const { schedule } = await run('findSchedule', supplier);
    const lines = supplier.lines.map(async (line) => {
      const pricedLine = await run('priceLine', { head, line, schedule });
      shop.onProgress(1);
      return pricedLine.line;
    });
    return (await run('chooseOrder', { head, lines: await Promise.all(lines), schedule })).answer;
  });
  return run('writeOrders', { rest, answers: await Promise.all(answers), output: shop.output });
}

export async function runCalendars({ rest, suppliers }: ShopWork, shop: ShopRun): Promise<Written> {
  const run = runnerFor(shop);
  const answers = suppliers.map(async (supplier) => {
    const { answer } = await run('chooseCalendar', supplier);
    shop.onProgress(supplier.lines.length);
    return answer;
  });
  return run('writeCalendars', { rest, answers: await Promise.all(answers), output: shop.output });
}
