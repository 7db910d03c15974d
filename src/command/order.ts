import { LotwiseError, refusal } from '../contract/errors.ts';
import type { Question } from '../contract/question.ts';
import { orderJob } from '../jobs/order.ts';
import { localToday } from '../kept/dates.ts';
import { orderRecordOf } from './earlier-orders.ts';
import { EXIT, type ExitCode, exitCodeOf, exitCodeOfRefusal } from './exit.ts';
import { lastSaleIn, requireFresh } from './freshness.ts';
import { begin, morningOf } from './morning.ts';
import type { Note } from './notes.ts';
import { notesIn } from './notes.ts';
import { type FileOptions, formatNamedBy } from './options.ts';
import { type OrderFile, orderFilesOf, replaceOrders } from './order-files.ts';
import { reportInputs, reportOrders } from './report.ts';
import type { Begun } from './runner.ts';
import { solve, withWorkers } from './runner.ts';
import { settingsFrom } from './settings.ts';
import type { ShopUpload } from './shop-request.ts';
import { shopUploadFor } from './shop-request.ts';
import { print, printJson } from './terminal.ts';

/** The morning has every sale, and must not outlive this. `begun` fails where a question stops the run. */
async function openMorning(
  upload: ShopUpload,
  notes: readonly Note[],
  { today, out }: FileOptions,
): Promise<{ note: Pick<Note, 'morning' | 'read' | 'lastSale'>; begun: Promise<Begun> }> {
  const morning = await morningOf('order', upload);
  const earlier = notes.filter((note) => note.morning < morning.today);
  const read = upload.inputs.map(({ fingerprint }) => fingerprint);
  const checked = async (): Promise<Begun> => {
    requireFresh(morning, earlier, today === undefined && morning.today === localToday());
    return begin(orderJob, morning, await orderRecordOf(morning, earlier, out));
  };
  return { note: { morning: morning.today, read, lastSale: lastSaleIn(morning) }, begun: checked() };
}

export async function order(paths: readonly string[], options: FileOptions): Promise<ExitCode> {
  const { out, format = 'csv' } = options;
  if (formatNamedBy(out))
    throw refusal(
      'invalid-request',
      '--out is a folder, since each order has a file. Choose their kind with --format.',
    );
  const settings = await settingsFrom(options);
  return withWorkers(async (workers) => {
    const upload = await shopUploadFor(orderJob, paths, settings, out);
    const notes = await notesIn(out);
    const { note, begun } = await openMorning(upload, notes, options);
    const { location, supplier } = upload.query;
    const scope = (location ?? supplier) === undefined ? undefined : JSON.stringify({ location, supplier });
    const write = async (
      files: readonly OrderFile[],
      isComplete: boolean,
      questions: readonly Question[] = [],
    ): Promise<void> => {
      const asked = questions.map(({ code }) => code);
      if (out !== undefined) await replaceOrders(out, files, { ...note, isComplete, asked }, notes, scope);
    };

    try {
      const solved = await solve(orderJob, await begun, workers);
      const files = out === undefined ? [] : await orderFilesOf(solved, format);
      await write(files, solved.answer.complete, solved.answer.questions);
      if (options.json) printJson(solved.json);
      else {
        reportInputs(upload.inputs);
        const names = new Map(files.map(({ reference, file }) => [reference, file]));
        reportOrders(solved.json, ({ reference }) => names.get(reference));
        if (out === undefined) print('Nothing was written. For the order files, add --out with a folder.');
      }
      return exitCodeOf(solved.outcomes);
    } catch (error) {
      // The question puts what an earlier run wrote this morning in doubt too.
      if (error instanceof LotwiseError && exitCodeOfRefusal(error) === EXIT.held)
        await write([], false, error.questions);
      throw error;
    }
  });
}
