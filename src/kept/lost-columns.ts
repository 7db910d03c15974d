import type { FieldError } from '../contract/errors.ts';
import { checksumOfJson } from './format.ts';
import type { Settings } from './settings.ts';
import { type KeptShop, withSettings } from './shop.ts';

/* A column that the buyer has corrected, and that no file has now, is passed over. It holds again in the next file that has it. */

type Choice = Settings['columns'][string][string];

/** The same as long as the same tables are read from the same files. */
export const keyOfFiles = ({ files }: KeptShop): number =>
  checksumOfJson(files.map(({ id, setAside }) => [id, setAside]));

/** `errors` are of the files as they are now. The shop itself, if nothing changes. */
export function withLostColumns(shop: KeptShop, errors: readonly FieldError[]): KeptShop {
  const key = keyOfFiles(shop);
  let isChanged = false;
  const marked = (table: string, choice: Choice): Choice => {
    const isLost = errors.some(
      ({ code, values }) => code === 'no-such-column' && values?.table === table && values.column === choice.column,
    );
    const lostIn = isLost || choice.lostIn === key ? key : undefined;
    isChanged ||= lostIn !== choice.lostIn;
    return { ...choice, lostIn };
  };
  const columns = Object.entries(shop.settings.columns).map(([table, chosen]) => [
    table,
    Object.fromEntries(Object.entries(chosen).map(([field, choice]) => [field, marked(table, choice)])),
  ]);
  return isChanged ? withSettings(shop, { columns: Object.fromEntries(columns) }) : shop;
}

export const lostColumnsIn = ({ columns }: Settings): { table: string; field: string; column: string }[] =>
  Object.entries(columns).flatMap(([table, chosen]) =>
    Object.entries(chosen).flatMap(([field, { column, lostIn }]) =>
      lostIn === undefined ? [] : { table, field, column },
    ),
  );

export function withoutChoice(shop: KeptShop, table: string, field: string): KeptShop {
  const { columns } = shop.settings;
  const { [field]: _forgotten, ...others } = columns[table] ?? {};
  return withSettings(shop, { columns: { ...columns, [table]: others } });
}
