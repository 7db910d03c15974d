import { basename, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { analysisNamed } from '../analysis/registry.ts';
import { refusal } from '../contract/errors.ts';
import type { Warning } from '../contract/warnings.ts';
import type { Outcomes } from '../export/documents.ts';
import { analyse } from '../jobs/analyse.ts';
import { batchJob } from '../jobs/batch.ts';
import { modelById } from '../models/registry.ts';
import { sumOf } from '../numerics/statistics.ts';
import { blocksAt, jsonAt, writeWhole } from './disk.ts';
import { EXIT, type ExitCode, exitCodeOf } from './exit.ts';
import { ANSWER_PREFIX, namedFile } from './inputs.ts';
import { type FileOptions, formatNamedBy } from './options.ts';
import { reportWarnings } from './report.ts';
import { withWorkers } from './runner.ts';
import { queryFor, settingsFrom } from './settings.ts';
import { print, printJson, printTable, safe, showProgress, warn } from './terminal.ts';

/* The commands on one model. */

/** One problem is one task, which takes less time than a worker does to start. */
export async function analyseFile(name: string, modelId: string, path: string, isJson = false): Promise<ExitCode> {
  const [model, analysis] = [modelById(modelId), analysisNamed(name)];
  const answer = analyse({ name, modelId, request: analysis.request(model).check(await jsonAt(path)) });
  const { summary, policy = {}, warnings } = answer as { summary?: string; policy?: object; warnings?: Warning[] };
  if (isJson) printJson(answer);
  else {
    if (summary) print(summary);
    const figures = Object.entries(policy).filter(([, value]) => typeof value === 'number');
    const rows = analysis.tableOf?.(model, answer) ?? [['Policy', 'Value'], ...figures];
    printTable(rows.map((row) => row.map((cell) => (typeof cell === 'number' ? Number(cell.toPrecision(6)) : cell))));
    reportWarnings(warnings);
  }
  return EXIT.answered;
}

/** With no `--out`, the answer goes to stdout: as CSV, unless the input was JSON. */
export async function batch(modelId: string, path: string, options: FileOptions): Promise<ExitCode> {
  const { out, json } = options;
  const [job, settings] = [batchJob(modelById(modelId)), await settingsFrom(options)];
  const file = namedFile('file', basename(path), await blocksAt(path));
  const named = formatNamedBy(out);
  const output = json ? 'json' : (named ?? options.format ?? (!out && file.input === 'xlsx' ? 'csv' : file.input));
  if ((output === 'xlsx' && !out) || (named ?? output) !== output)
    throw refusal('invalid-request', `An answer as ${output} needs --out with a folder, or a file of that ending.`);
  const query = queryFor(job, settings, settings.mappings);

  const outcomes: Outcomes = {};
  let total = 0;
  const report = (some: Readonly<Outcomes>): void => {
    for (const [outcome, count] of Object.entries(some)) outcomes[outcome] = (outcomes[outcome] ?? 0) + count;
    showProgress(sumOf(Object.values(outcomes)), total);
  };
  const bytes = await withWorkers(async (workers) => {
    const { body, headers } = await job.answer({ files: [file], query, output }, { ...workers, report });
    total = headers?.['X-Item-Count'] ?? 0;
    return Buffer.isBuffer(body) ? body : buffer(body);
  });

  if (out) await writeWhole(named ? out : join(out, `${ANSWER_PREFIX}${modelId}.${output}`), bytes);
  if (json || !out) process.stdout.write(process.stdout.isTTY ? `${bytes}`.split('\n').map(safe).join('\n') : bytes);
  const failed = total - (outcomes.solved ?? 0);
  if (failed > 0) warn(`${failed} of ${total} items failed. Each has its error in the answer.`);
  return exitCodeOf(outcomes);
}
