import { advice, advised, setting } from '../../contract/message.ts';
import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { listed, quoted } from '../../contract/wording.ts';
import type { Row } from '../cell.ts';

/** A table in a file, whatever its format. */
export interface TableSource {
  /** The first rows that are not blank, among them the header. */
  readonly head: readonly Row[];
  readonly mostRows: number;
  readonly sheet?: string;
  /** Other sheets that look like items too. */
  readonly rivals?: readonly string[];
  /** The number formats that its cells carry. The list is whole once `readAll` has ended. */
  readonly formats?: readonly string[];
  readonly encoding?: string;
  readonly separator?: string;
  /** The columns whose times are in UTC, where the file says so and names no other zone. */
  readonly inUtc?: readonly number[];
  /** Goes through every row from the top, each with its line if it has one already. `width` is the header's. */
  readAll(width: number, onRow: (row: Row, line?: string) => void): void;
}

export function otherSheets({ sheet = '', rivals = [] }: TableSource): Warning[] {
  if (rivals.length === 0) return [];
  const message = advised(
    `Only the sheet ${quoted(sheet)} was read, not ${listed(rivals.map(quoted), 'or')}.`,
    advice`Choose with ${setting('sheet', undefined)}.`,
  );
  return [warning('sheets-not-read', message)];
}
