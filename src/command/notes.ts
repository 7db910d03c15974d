import { readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { type Static, Type } from 'typebox';
import { Check } from 'typebox/schema';
import { dayOf } from '../contract/dates.ts';
import { refusal } from '../contract/errors.ts';
import { ItemId } from '../contract/items.ts';
import { jsonAt, writeWhole } from './disk.ts';

/*
 * A note for each morning, in a hidden folder of `--out`. The order files will not do as the record, since an importer
 * moves or deletes those that it has taken. Later releases must read these notes.
 */

const { Optional } = Type;

const WrittenOrder = Type.Object({
  file: Type.String(),
  /** Of the file as it was written, and of the order in it. */
  fileDigest: Type.String(),
  orderDigest: Type.String(),
  /** The store and supplier that its run was narrowed to. */
  scope: Optional(Type.String()),
  reference: Type.String(),
  supplier: Optional(ItemId),
  location: Optional(ItemId),
  /** None for an incomplete order, which was not sent. */
  lines: Type.Array(Type.Object({ id: ItemId, quantity: Type.Number(), arrivesOn: Optional(Type.String()) })),
});
export type WrittenOrder = Static<typeof WrittenOrder>;

const Note = Type.Object({
  /** The fingerprints of the files that were read. */
  read: Type.Array(Type.String()),
  /** The last day in their sales. */
  lastSale: Optional(Type.String()),
  /** No line was held. */
  isComplete: Type.Boolean(),
  /** The codes of the questions that were left open. */
  asked: Type.Array(Type.String()),
  orders: Type.Array(WrittenOrder),
});
export type Note = Static<typeof Note> & { readonly morning: string };

/** Days after its last delivery was due for which a note is kept, and so for which a late order is remembered. */
const DAYS_KEPT = 56;

const folderIn = (out: string): string => join(out, '.lotwise');
const pathOf = (out: string, morning: string): string => join(folderIn(out), `${morning}.note`);

/** For a `catch`: nothing, if the path does not exist. */
export const unlessMissing = (error: NodeJS.ErrnoException): undefined => {
  if (error.code !== 'ENOENT') throw error;
};

export const writtenAt = (out: string, file: string): Promise<Buffer | undefined> =>
  readFile(join(out, file)).catch(unlessMissing);

/** The earliest first. */
export async function notesIn(out: string | undefined): Promise<Note[]> {
  if (out === undefined) return [];
  const names = (await readdir(folderIn(out)).catch(unlessMissing)) ?? [];
  const notes: Note[] = [];
  for (const morning of names.flatMap((name) => /^(\d{4}-\d\d-\d\d)\.note$/.exec(name)?.[1] ?? []).sort()) {
    const note = await jsonAt(pathOf(out, morning));
    if (!Check(Note, note) || note.orders.some(({ file }) => /[\\/]/.test(file)))
      throw refusal('unreadable-file', `"${pathOf(out, morning)}" is damaged. Without it, its orders are not counted.`);
    notes.push({ ...note, morning });
  }
  return notes;
}

/** Writes this morning's, and drops those of `all` that are spent. */
export async function keepNote(out: string, { morning, ...note }: Note, all: readonly Note[]): Promise<void> {
  await writeWhole(pathOf(out, morning), `${JSON.stringify(note, undefined, 1)}\n`);
  const isOld = (date: string): boolean => dayOf(morning) - dayOf(date) > DAYS_KEPT;
  for (const one of all) {
    const dates = one.orders.flatMap(({ lines }) => lines.flatMap(({ arrivesOn }) => arrivesOn ?? []));
    if ([one.morning, ...dates].every(isOld)) await rm(pathOf(out, one.morning), { force: true });
  }
}
