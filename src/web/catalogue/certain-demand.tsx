import type { VNode } from 'preact';
import type { Column } from '../files/known-columns.ts';
import { someOf } from '../format.ts';

const MOST_COLUMNS_NAMED = 20;

/** A file's deviation and service level mean nothing to these models, and that must not go unsaid. */
export function CertainDemand({ columns, onLeave }: { columns: readonly Column[]; onLeave(): void }): VNode {
  const unused = columns.filter(({ column, field }) => column && !field).map(({ column }) => `"${column}"`);
  return (
    <p class="notice warning certain-demand">
      <strong>This model takes demand as certain.</strong> It keeps no safety stock, and uses no deviation or service
      level. {unused.length > 0 && `Not used from your file: ${someOf(unused, MOST_COLUMNS_NAMED)}. `}
      <button type="button" onClick={onLeave}>
        Allow for uncertain demand
      </button>
    </p>
  );
}
