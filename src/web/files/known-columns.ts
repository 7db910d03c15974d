import { useRef } from 'preact/hooks';
import type { ColumnSeen, FieldError } from '../../contract/errors.ts';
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

/** Where an error asks which of several columns is meant, none shows as chosen, so that any can be picked. */
export function withoutContested(columns: readonly ColumnSeen[], errors: readonly FieldError[]): ColumnSeen[] {
  const choices = errors.flatMap(({ wayOut = [] }) => wayOut).filter(({ name }) => name.startsWith('columns['));
  const isContested = ({ column }: ColumnSeen): boolean =>
    choices.some(
      (own) =>
        own.value === column && choices.some(({ name, value }) => name === own.name && value && value !== column),
    );
  return columns.map((one) => (isContested(one) ? { ...one, field: undefined } : one));
}
