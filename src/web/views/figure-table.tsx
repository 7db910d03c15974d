import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Cell } from '../../tables/cell.ts';
import { counted } from '../format.ts';
import { Table } from '../table.tsx';
import { type Figures, textOf } from './cells.ts';

interface Props {
  readonly figures: Figures;
  /** How many rows are shown at first. */
  readonly first?: number;
}

const isDay = (cell: Cell | undefined): boolean => typeof cell === 'object' && cell.format === 'date';

export function FigureTable({ figures: { title, headers, rows }, first = Infinity }: Props): VNode {
  const [count, setCount] = useState(first);
  const [sample = []] = rows;
  return (
    <>
      <Table
        label={title}
        headers={headers}
        numeric={sample.flatMap((cell, at) => (typeof cell === 'string' || isDay(cell) ? [] : at))}
        rows={rows
          .slice(0, count)
          .map((row) => row.map((cell) => (isDay(cell) ? <span class="day">{textOf(cell)}</span> : textOf(cell))))}
      />
      {rows.length > count && (
        <button type="button" class="more" onClick={() => setCount(4 * count)}>
          Show more: {counted(rows.length - count, 'other row')}
        </button>
      )}
    </>
  );
}
