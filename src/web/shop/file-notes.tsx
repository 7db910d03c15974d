import type { VNode } from 'preact';
import { listed } from '../../contract/wording.ts';
import { lostColumnsIn, withoutChoice } from '../../kept/lost-columns.ts';
import type { ChangeShop, KeptShop } from '../../kept/shop.ts';
import { leftToEarlier } from '../../kept/succession.ts';
import { titleAt } from '../form/schema.ts';
import type { Vocabulary } from '../messages.ts';

/** Where the files are not read as the buyer may think. */
export function FileNotes({ shop, schema, change }: { shop: KeptShop; schema: Vocabulary; change: ChangeShop }): VNode {
  const titleOf = (table: string): string => (schema.tables?.[table] ?? table).toLowerCase();
  return (
    <>
      {leftToEarlier(shop.files, shop.morning).map(({ file, newer, left }) => (
        <p class="notice" role="status" key={file.id}>
          The new "{newer.name}" has no rows of {listed(left.map(titleOf), 'or')}, so those of the earlier "{file.name}"
          still count. If they should not, untick them in the list of files.
        </p>
      ))}
      {lostColumnsIn(shop.settings).map(({ table, field, column }) => (
        <p class="notice warning" role="status" key={`${table} ${field}`}>
          <strong>Check:</strong> You chose the column "{column}" as the {titleAt(schema, field).toLowerCase()}, but no
          file of {titleOf(table)} has it now. See under Settings how they were read. Your choice holds again when the
          column is back.{' '}
          <button type="button" onClick={() => change((latest) => withoutChoice(latest, table, field))}>
            Forget that choice
          </button>
        </p>
      ))}
    </>
  );
}
