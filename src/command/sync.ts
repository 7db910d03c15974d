import { type DraftChange, ErpError, Outdated } from '../connectors/connector.ts';
import { withSettings } from '../connectors/overlay.ts';
import { syncSettingsIn } from '../connectors/settings.ts';
import { refusal } from '../contract/errors.ts';
import { orderedIn } from '../export/order-rows.ts';
import { TABLE_SETTINGS } from '../ingest/read.ts';
import type { PurchasingQuery } from '../ingest/specs/query.ts';
import { orderJob } from '../jobs/order.ts';
import type { Orders } from '../purchasing/answers.ts';
import { EXIT, type ExitCode, exitCodeOf } from './exit.ts';
import type { SettingOptions } from './options.ts';
import { reportOrders } from './report.ts';
import { jsonPart, solve, withWorkers } from './runner.ts';
import { queryFor, settingsFrom } from './settings.ts';
import { print, printJson, printTable, warn } from './terminal.ts';

/** A run starts again if a person or another run changes the purchases under it. */
const MOST_TRIES = 3;

const DONE = { create: 'Created', keep: 'Kept', delete: 'Deleted' };

function reportDrafts({ orders }: Orders, changes: readonly DraftChange[], isDryRun: boolean): void {
  const lines = orders.flatMap((order) =>
    orderedIn(order).map(({ id, quantity, unit, arrivesOn }) => [order.reference, id, quantity, unit, arrivesOn]),
  );
  if (isDryRun) printTable([['Order', 'Item', 'Quantity', 'Unit', 'Arrives'], ...lines]);
  for (const { action, reference } of changes)
    print(`${isDryRun ? `Would ${action}` : DONE[action]} the draft ${reference}.`);
  if (isDryRun) print('Nothing was written.');
}

export async function sync(options: SettingOptions & { dryRun?: boolean }): Promise<ExitCode> {
  const { dryRun: isDryRun = false } = options;
  const settings = await settingsFrom(options);
  const { connector, login, shop } = syncSettingsIn(settings.sync, process.env);
  // The settings file may serve a folder of exports too.
  const query: PurchasingQuery = Object.fromEntries(
    Object.entries(queryFor(orderJob, settings)).filter(([name]) => !TABLE_SETTINGS.includes(name)),
  );
  // The drafts of all the others would be deleted.
  if (query.supplier !== undefined || query.location !== undefined)
    throw refusal('invalid-request', 'sync takes no supplier or location. To choose stores, give sync.warehouses.');

  return withWorkers(async (workers) => {
    for (let tries = 1; ; tries++)
      try {
        const { kept, ...read } = await connector.read(login, settings.today);
        const { request, notes } = withSettings(read.request, shop);
        const { answer, json, outcomes } = await solve(
          orderJob,
          { files: [jsonPart('items', request)], query },
          workers,
        );
        const changes = await connector.write(login, answer, { kept, isDryRun });
        if (options.json) printJson(json);
        else {
          reportOrders(answer);
          reportDrafts(answer, changes, isDryRun);
        }
        warn(...read.notes, ...notes);
        return exitCodeOf(outcomes);
      } catch (error) {
        if (!(error instanceof ErpError)) throw error;
        if (error instanceof Outdated && tries < MOST_TRIES) continue;
        warn(`lotwise: ${error.message}`);
        return EXIT.fault;
      }
  });
}
