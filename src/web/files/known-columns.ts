import { useRef } from 'preact/hooks';
import type { ColumnSeen } from '../../contract/errors.ts';
import type { Reading } from '../../tables/schema.ts';

export type Column = ColumnSeen & { readonly factor?: number };

/** The columns as last reported, in the order first reported, so that none moves or vanishes under the user's hands. */
export function useColumns(
  reading: Pick<Reading, 'columns' | 'ignored'> | undefined,
  refused: readonly ColumnSeen[] | undefined,
): readonly Column[] {
  const known = useRef<readonly Column[]>([]);
  const reported = reading ? [...reading.columns, ...reading.ignored.map((column) => ({ column }))] : refused;
  const placeOf = ({ column }: Column): number => known.current.findIndex((other) => other.column === column);
  if (reported) known.current = reported.toSorted((one, other) => placeOf(one) - placeOf(other));
  return known.current;
}
