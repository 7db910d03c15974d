import { requestIn } from '../../src/ingest/json/shop.ts';
import { readRequest } from '../../src/ingest/read.ts';
import { TODAY } from './sales.ts';

export const ITEMS = 'SKU,Name,Supplier,Unit cost,Selling price,Pack size\nA,Apples,Farm,1,2,6';

/** A part is a text or a list of files, each `[filename, text]`. */
export function filesOf(parts) {
  return Object.entries({ items: ITEMS, ...parts }).flatMap(([name, given]) =>
    (Array.isArray(given) ? given : [[`${name}.csv`, given]]).map(([filename, content]) => ({
      name,
      filename,
      input: filename.endsWith('.xlsx') ? 'xlsx' : 'csv',
      blocks: [Buffer.from(content)],
    })),
  );
}

export const readFiles = (parts, query) => readRequest('order', filesOf(parts), { today: TODAY, ...query });

/** A line's records without their sources, or its error. */
export function recordsOf({ error, sales, stock, counts, deliveries, waste }) {
  if (error) return error.detail;
  const sold = sales && { days: [...sales.days], quantities: [...sales.quantities] };
  const records = JSON.stringify({ sales: sold, stock, counts, deliveries, waste }, (key, value) =>
    key === 'source' ? undefined : value,
  );
  return JSON.parse(records);
}

/** The same, of an item in JSON. */
export const recordsOfJson = (item) =>
  recordsOf(requestIn('order', { today: TODAY, items: [{ id: 'A', ...item }] }).shop.lines[0]);

/** The first line's records and doubts, and all that is said about the files. */
export async function readLine(parts, query) {
  const { shop, mappings } = await readFiles(parts, query);
  const [line] = shop.lines;
  const said = [...shop.warnings, ...(line.warnings ?? [])];
  return {
    line,
    mappings,
    records: recordsOf(line),
    codes: said.map(({ code }) => code),
    said: said.map(({ message }) => message).join('\n'),
  };
}
