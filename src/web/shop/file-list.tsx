import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { dateWithYear, shortDate } from '../../kept/dates.ts';
import { withFile, withTableRead } from '../../kept/files.ts';
import { isFiledLedger } from '../../kept/ledger-parts.ts';
import { expectedIn } from '../../kept/on-order.ts';
import { filesWith, isAllSetAside, type Part, partsOf, type Tables, tablesIn } from '../../kept/parts.ts';
import type { ChangeShop, KeptShop } from '../../kept/shop.ts';
import type { Found, ShopFile } from '../../kept/shop-file.ts';
import { Checkbox, type Option, Options } from '../form/controls.tsx';
import { amount, counted } from '../format.ts';
import { Paged } from '../paged.tsx';

interface Props {
  readonly shop: KeptShop;
  readonly tables: Tables;
  readonly change: ChangeShop;
}

/** These list what their titles say. The others are by item. */
const LISTS = ['items', 'suppliers', 'locations', 'events', 'payables'];

/** An id may be in several files, so theirs are not added up. */
function extentOf(found: readonly Found[]): string {
  const dates = found.flatMap(({ firstDate, lastDate }) => (firstDate && lastDate ? [firstDate, lastDate] : [])).sort();
  const span = [...new Set([dates[0], dates.at(-1)])].flatMap((date) => (date ? dateWithYear(date) : [])).join(' to ');
  const [only, other] = found;
  const sizeOf = ({ table, ids }: Found): string => (LISTS.includes(table) ? amount(ids) : counted(ids, 'item'));
  const size = other ? counted(found.length, 'file') : only && sizeOf(only);
  return [size, span].filter(Boolean).join(', ');
}

const foundOf = (files: readonly ShopFile[], name: Part): Found[] =>
  files.flatMap(({ found }) => found.filter(({ table }) => table === name));

/** What each table holds, from all the files together. */
function Contents({ shop, tables }: Omit<Props, 'change'>): VNode {
  const added = (kind: string): string => {
    const { length } = shop.plans.filter((plan) => plan.kind === kind);
    return length > 0 ? `${length} added here` : '';
  };
  const own: Record<Part, string> = {
    events: added('event'),
    promotions: added('promotion'),
    stock: shop.round && filesWith(shop.files, 'stock', tables).length === 0 ? 'from the ledger' : '',
  };
  const rows = tables.flatMap(({ name, title }) => {
    const listed = name === 'openOrders' && shop.round && shop.readOrders && expectedIn(shop, tables);
    if (listed) return { title, extent: counted(listed.filter(({ toCome }) => toCome !== 0).length, 'line') };
    const files = filesWith(shop.files, name, tables);
    const extent = [extentOf(foundOf(files, name)), own[name]].filter(Boolean).join(' and ');
    const isExpected = ['stock', 'sales'].includes(name) && files.length === 0;
    return extent || isExpected ? { title, extent: extent || 'none' } : [];
  });
  return (
    <ul class="contents" aria-label="What the tables hold">
      {rows.map(({ title, extent }) => (
        <li key={title}>
          <strong>{title}:</strong> {extent}
        </li>
      ))}
    </ul>
  );
}

function FileRow({ file, part, shop, tables, change }: Props & { file: ShopFile; part: Part }): VNode {
  const { id, name, day, setAside } = file;
  const holds = tables.map(
    (table): Option => [table.name, table.name === 'items' ? 'Items, or everything' : table.title],
  );
  const tick = ({ name: table, title }: Tables[number]): VNode => {
    const extent = extentOf(foundOf([file], table));
    return (
      <Checkbox
        key={table}
        label={`${title}${extent && `: ${extent}`}`}
        isChecked={!setAside.includes(table)}
        onChange={(isRead) => change((latest) => withFile(latest, file, withTableRead(file, table, isRead)))}
      />
    );
  };
  return (
    <li key={id}>
      <span class="file-name">
        <strong>{name}</strong>{' '}
        {day !== shop.morning && (
          <span class="help">
            {file.joins ? `${file.joins} files, up to` : 'of'} {shortDate(day)}
          </span>
        )}{' '}
        {(file.till ?? file.shelf) && day === shop.morning && (
          <button
            type="button"
            onClick={() => change((latest) => withFile(latest, file, { till: undefined, shelf: undefined }))}
          >
            Say again which {file.shelf ? 'shelf' : 'till'}
          </button>
        )}{' '}
        {file.store !== undefined && (
          <button
            type="button"
            onClick={() =>
              change((latest) => withFile(latest, file, { store: undefined, storesOffered: file.storesOffered ?? [] }))
            }
          >
            {file.store ? `Of ${file.store}` : 'Not of one store'}: say again
          </button>
        )}{' '}
        {isAllSetAside(file, part) && <span class="badge unmet">set aside</span>}
      </span>
      <select
        aria-label={`What ${name} holds`}
        value={part}
        onChange={({ currentTarget: { value: said } }) =>
          change((latest) => withFile(latest, file, { said, found: [], setAside: [] }))
        }
      >
        <Options options={part ? holds : [['', 'It holds…'], ...holds]} />
      </select>
      <button
        type="button"
        aria-label={`Remove ${name}`}
        onClick={() => change((latest) => ({ ...latest, files: latest.files.filter((one) => one.id !== id) }))}
      >
        Remove
      </button>
      <fieldset class="ticks" aria-label={`What is read from ${name}`}>
        {tables.filter((table) => tablesIn(file, part).includes(table.name)).map(tick)}
      </fieldset>
    </li>
  );
}

/** The files, newest first. They are folded away until one needs the buyer. */
export function FileList({ isNeeded, ...props }: Props & { isNeeded: boolean }): VNode {
  const { shop, tables } = props;
  const parts = partsOf(shop.files, tables);
  const files = shop.files.flatMap((file, at) => (isFiledLedger(file) ? [] : { file, part: parts[at] ?? '' }));
  const [isOpen, setOpen] = useState(false);
  useEffect(() => {
    if (isNeeded) setOpen(true);
  }, [isNeeded]);
  return (
    <>
      {shop.files.some(({ found }) => found.length > 0) && <Contents shop={shop} tables={tables} />}
      <details class="file-list" open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
        <summary>{counted(files.length, 'file')}</summary>
        <p class="help">Files add up. Only what is ticked is read.</p>
        <Paged entries={files.reverse()} noun="file" first={10}>
          {(entry) => <FileRow key={entry.file.id} {...props} {...entry} />}
        </Paged>
      </details>
    </>
  );
}
