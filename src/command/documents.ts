import { join } from 'node:path';
import { refusal } from '../contract/errors.ts';
import { someOf } from '../contract/wording.ts';
import { sideTableNamed } from '../ingest/estimate/side-tables.ts';
import { calendarJob } from '../jobs/calendar.ts';
import type { SolvableJob } from '../jobs/document-job.ts';
import { estimateJob } from '../jobs/estimate.ts';
import { planJob } from '../jobs/plan.ts';
import { replayJob } from '../jobs/replay.ts';
import { writeWhole } from './disk.ts';
import { orderRecordOf } from './earlier-orders.ts';
import { type ExitCode, exitCodeOf } from './exit.ts';
import { ANSWER_PREFIX, inputsAt } from './inputs.ts';
import { begin, morningOf } from './morning.ts';
import { notesIn } from './notes.ts';
import { type FileOptions, formatNamedBy } from './options.ts';
import { firstOf, reportFailures, reportQuestions, reportWarnings } from './report.ts';
import type { Begun } from './runner.ts';
import { solve, withWorkers } from './runner.ts';
import { queryFor, type Settings, settingsFrom } from './settings.ts';
import { mappingsOf, shopUploadFor } from './shop-request.ts';
import { print, printJson, printTable } from './terminal.ts';

/* The commands on a shop whose answer is one document. */

type Run = (paths: readonly string[], options: FileOptions) => Promise<ExitCode>;
type Prepare = (paths: readonly string[], settings: Settings, out?: string) => Promise<Begun>;

function command<Answer>(job: SolvableJob<Answer>, prepare: Prepare, report: (answer: Answer) => void): Run {
  return async (paths, options) => {
    const { out, format = 'xlsx' } = options;
    const [settings, named] = [await settingsFrom(options), formatNamedBy(out)];
    const solved = await withWorkers(async (workers) =>
      solve(job, await prepare(paths, settings, named ? undefined : out), workers),
    );
    const path = named ? out : out && join(out, `${ANSWER_PREFIX}${job.name}-${settings.today}.${format}`);
    if (path) await writeWhole(path, await solved.bytesAs(named ?? format));
    if (options.json) printJson(solved.json);
    else {
      report(solved.json);
      if (path) print(`Written to ${path}`);
    }
    return exitCodeOf(solved.outcomes);
  };
}

/** It counts the orders in `out`, as today's order does. */
export const plan = command(
  planJob,
  async (paths, settings, out) => {
    const morning = await morningOf('plan', await shopUploadFor(planJob, paths, settings, out));
    const earlier = (await notesIn(out)).filter((note) => note.morning < morning.today);
    return begin(planJob, morning, await orderRecordOf(morning, earlier, out));
  },
  ({ summary, alerts, warnings, questions, leftOut }) => {
    print(summary, ...firstOf(alerts.map((alert) => alert.summary)));
    reportWarnings(warnings);
    reportQuestions(questions);
    reportFailures(leftOut, questions);
  },
);

export const replay = command(
  replayJob,
  (paths, settings, out) => shopUploadFor(replayJob, paths, settings, out),
  ({ summary, warnings, leftOut }) => {
    print(summary);
    reportWarnings(warnings);
    reportFailures(leftOut);
  },
);

export const calendar = command(
  calendarJob,
  (paths, settings, out) => shopUploadFor(calendarJob, paths, settings, out),
  ({ suppliers, warnings }) => {
    printTable([
      ['Store', 'Supplier', 'Order days', 'Every so many weeks'],
      ...suppliers.map((one) => [one.location, one.supplier, one.orderDays.join(' '), one.orderEveryWeeks]),
    ]);
    reportWarnings(warnings);
    reportFailures(suppliers.flatMap(({ items, location }) => items.map((item) => ({ ...item, location }))));
  },
);

const isOfEstimate = (table = ''): boolean => table === 'sales' || sideTableNamed(table) !== undefined;

/** Of a shop's files and settings, only those about its sales, events and promotions. */
const salesUpload: Prepare = async (paths, settings, out) => {
  const all = await inputsAt(paths, settings, out);
  const ofPart = (part: string): typeof all => all.filter(({ file }) => file.name === part);
  const [sales, ...others] = ofPart('sales').length > 0 ? ofPart('sales') : ofPart('items');
  if (!sales || others.length > 0) {
    const found = sales ? `, and not ${someOf([sales, ...others].map(({ filename }) => `"${filename}"`))}` : '';
    throw refusal('invalid-request', `An estimate takes one file of sales${found}. Name one with the whole history.`);
  }
  const sides = all.filter(({ file }) => sideTableNamed(file.name));
  const isOfOtherTable = (name: string): boolean =>
    /^columns\[/.test(name) && !isOfEstimate(/\[(\w+)\./.exec(name)?.[1] ?? (all.length === 1 ? 'sales' : ''));
  const ofFile = new Map([...settings.ofFile].filter(([name]) => !isOfOtherTable(name)));
  const names = [sales, ...sides].map(({ filename }) => filename);
  const mappings = mappingsOf([sales, ...sides], settings).filter(
    ({ file, table = 'sales' }) => isOfEstimate(table) && (file === undefined || names.includes(file)),
  );
  return {
    files: [{ ...sales.file, name: 'file' }, ...sides.map(({ file }) => file)],
    query: queryFor(estimateJob, { ...settings, ofFile }, mappings),
  };
};

export const estimate = command(estimateJob, salesUpload, ({ results, warnings }) => {
  print(...firstOf(results.flatMap(({ id, result }) => (result ? `${id}: ${result.summary}` : []))));
  reportWarnings(warnings);
  reportFailures(results);
});
