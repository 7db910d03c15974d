import { isBlank, isEmpty, type Row, textOf } from '../cell.ts';
import { documentFillerFor } from './documents.ts';
import { itemHeadingsIn } from './item-headings.ts';
import type { OpenFile } from './open.ts';

/** The file with each row complete in itself, where a report says some things only once for several. */
export function withWholeRows(file: OpenFile, hasDocuments: boolean): OpenFile {
  return {
    ...file,
    tableIn(sheet, findHeader) {
      const source = file.tableIn(sheet, findHeader);
      const given = findHeader(source.head)?.row;
      if (!given) return source;
      const under = source.head.filter(({ number }) => number > given.number);
      const headings = itemHeadingsIn(given, under);
      const header = headings?.header ?? given;
      const listed = headings ? under.map(headings.reader()).filter((row) => row !== undefined) : under;
      const documents = hasDocuments ? documentFillerFor(header, listed) : undefined;
      if (!headings && !documents) return source;
      const reader = (): ((row: Row) => Row | undefined) => {
        const [regroup, fill] = [headings?.reader(), documents?.()];
        return (row) => {
          if (row.number <= header.number || isBlank(row)) return row.number === header.number ? header : row;
          const line = regroup ? regroup(row) : row;
          return line && fill ? fill(line) : line;
        };
      };
      return {
        ...source,
        head: source.head.map(reader()).filter((row) => row !== undefined),
        readAll(_width, onRow) {
          const whole = reader();
          source.readAll(given.cells.length, (row, line) => {
            const completed = whole(row);
            if (completed) onRow(completed, line);
          });
        },
      };
    },
  };
}

const NESTED = /^(?:(?:product_)?suppliers|prices)\//i;

/** Tryton gives a product's further suppliers and prices rows of their own. Each is completed from the product's row. */
export function withNestedRows(file: OpenFile): OpenFile {
  return {
    ...file,
    tableIn(sheet, findHeader) {
      const source = file.tableIn(sheet, findHeader);
      const header = findHeader(source.head)?.row;
      const isNested = header?.cells.map((cell) => NESTED.test(textOf(cell))) ?? [];
      if (!header || !isNested.includes(true)) return source;
      const reader = (): ((row: Row) => Row) => {
        let own: Row | undefined;
        return (row) => {
          if (row.number <= header.number || isBlank(row)) return row;
          if (!own || row.cells.some((cell, at) => !isNested[at] && !isEmpty(cell))) {
            own = row;
            return row;
          }
          return { ...row, cells: isNested.map((isOfList, at) => (isOfList ? row : own)?.cells[at] ?? '') };
        };
      };
      return {
        ...source,
        head: source.head.map(reader()),
        readAll(width, onRow) {
          const whole = reader();
          source.readAll(width, (row, line) => onRow(whole(row), line));
        },
      };
    },
  };
}

/** The file with each row as `change` gives it, and without those for which it gives none. */
export function withEachRow(file: OpenFile, change: (row: Row) => Row | undefined): OpenFile {
  return {
    ...file,
    tableIn(sheet, findHeader) {
      const source = file.tableIn(sheet, findHeader);
      return {
        ...source,
        head: source.head.flatMap((row) => change(row) ?? []),
        readAll: (width, onRow) =>
          source.readAll(width, (row, line) => {
            const changed = change(row);
            if (changed) onRow(changed, line);
          }),
      };
    },
  };
}

/** Accountants and SAP write a negative number in brackets, or with the minus at its end. */
const LATE_MINUS = /^\s*(?:\((\d[\d.,]*)\)|(\d(?:[\d.,]*\d)?) ?-)\s*$/;

/** The file with a minus before each such number. */
export function withPlainSigns(file: OpenFile): OpenFile {
  return withEachRow(file, (row) => ({
    ...row,
    cells: row.cells.map((cell) => (typeof cell === 'string' ? cell.replace(LATE_MINUS, '-$1$2') : cell)),
  }));
}
