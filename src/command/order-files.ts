import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { INCOMPLETE } from '../contract/doubts.ts';
import { idKey } from '../contract/items.ts';
import { orderedIn } from '../export/order-rows.ts';
import type { Solved } from '../jobs/document-job.ts';
import type { Orders, PurchaseOrder } from '../purchasing/answers.ts';
import type { Format } from '../tables/formats.ts';
import { digestOf } from '../tables/input/bytes.ts';
import { writeWhole } from './disk.ts';
import { keepNote, type Note, type WrittenOrder, writtenAt } from './notes.ts';
import { warn } from './terminal.ts';

/* A file for each order in `--out`, and none of the same morning that it has outdated. */

export interface OrderFile extends Omit<WrittenOrder, 'scope'> {
  readonly content: Uint8Array;
}

/** In code points, of up to four bytes each. A file system allows 255, and the temporary name is longer. */
const LONGEST_STEM = 50;

/** Hands out names that no file system takes for one, however it folds case and accents, and that are no paths. */
function namer(): (reference: string) => string {
  const taken = new Set<string>();
  return (reference) => {
    const words = reference.normalize('NFKC').match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
    const whole = words.join('-').toLowerCase().toUpperCase();
    const isOwn = whole === reference && [...whole].length <= LONGEST_STEM && !taken.has(whole);
    const stem = isOwn
      ? whole
      : `${[...whole].slice(0, LONGEST_STEM).join('')}-${digestOf([Buffer.from(reference)]).slice(0, 8)}`;
    taken.add(stem);
    return stem;
  };
}

/** The answer as if it had only this order. */
function partFor(answer: Orders, order: PurchaseOrder): Orders {
  const ids = new Set(order.lines.map(({ id }) => idKey(id)));
  const isOwn = ({ id, location }: { id?: string | number; location?: string | number }): boolean =>
    ids.has(idKey(id)) && idKey(location) === idKey(order.location);
  return {
    ...answer,
    summary: order.summary,
    complete: order.complete,
    orders: [order],
    actions: answer.actions.filter(isOwn),
    questions: answer.questions.filter(({ lines }) => lines.some(isOwn)),
  };
}

/** As CSV it is the table for an importer. An incomplete one is a table of all its lines, with their questions. */
export async function orderFilesOf({ answer, bytesAs }: Solved<Orders>, format: Format): Promise<OrderFile[]> {
  const stemOf = namer();
  const files: OrderFile[] = [];
  for (const order of answer.orders) {
    const { reference, supplier, location } = order;
    const isSent = order.complete || answer.assumed?.includes(INCOMPLETE);
    const lines = isSent ? orderedIn(order).map(({ id, quantity, arrivesOn }) => ({ id, quantity, arrivesOn })) : [];
    if (isSent && lines.length === 0) continue;
    const part = partFor(answer, order);
    const layout = isSent ? (format === 'csv' ? 'import' : undefined) : '';
    const content = await bytesAs(isSent ? format : 'csv', { part, layout });
    // A workbook has the time at which it was packed, so its bytes do not tell whether the order is the same.
    const same = isSent && format === 'xlsx' ? await bytesAs('csv', { part, layout }) : content;
    const file = `${stemOf(reference)}.${isSent ? format : INCOMPLETE}`;
    const [fileDigest, orderDigest] = [
      digestOf([content]),
      digestOf([same, Buffer.from(JSON.stringify(answer.buyer ?? ''))]),
    ];
    files.push({ file, fileDigest, orderDigest, reference, supplier, location, lines, content });
  }
  return files;
}

/**
 * Puts these files in the place of those of an earlier run of the morning. The note comes before them, so that a run
 * that is killed leaves no order that tomorrow would not count.
 */
export async function replaceOrders(
  out: string,
  files: readonly OrderFile[],
  note: Omit<Note, 'orders'>,
  notes: readonly Note[],
  /** Of a run for one store or supplier, which leaves the others' orders alone. */
  scope: string | undefined,
): Promise<void> {
  const orders: WrittenOrder[] = [];
  const fresh = new Map(files.map((one) => [one.reference, one]));
  for (const old of notes.find(({ morning }) => morning === note.morning)?.orders ?? []) {
    const next = fresh.get(old.reference);
    const isThere = (await writtenAt(out, old.file)) !== undefined;
    const isSame = next?.file === old.file && next.orderDigest === old.orderDigest;
    const isTaken = !isThere && old.lines.length > 0;
    if (isTaken) warn(`"${old.file}" of an earlier run today is gone. If it was imported, it must not go out twice.`);
    if (isThere && isSame) fresh.delete(old.reference);
    const isOfOthers = !next && scope !== undefined && scope !== old.scope;
    if ((isThere && isSame) || isOfOthers || (isTaken && !next?.lines.length)) orders.push(old);
    else await rm(join(out, old.file), { force: true });
  }
  const written = [...fresh.values()].map(({ content: _content, ...order }) => ({ ...order, scope }));
  await keepNote(out, { ...note, orders: [...orders, ...written] }, notes);
  for (const { file, content } of fresh.values()) await writeWhole(join(out, file), content);
}
