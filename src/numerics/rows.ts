/** Rows of numbers, one after another. Millions of them would not fit in memory as a list each. */
export type Rows<Row extends readonly number[]> = Float32Array & { readonly row?: Row };

export function rowsOf<Row extends readonly number[]>(rows: readonly Row[]): Rows<Row> {
  const cells = new Float32Array(rows.length * (rows[0]?.length ?? 0));
  let at = 0;
  for (const row of rows) for (let column = 0; column < row.length; column++) cells[at++] = row[column] as number;
  return cells;
}

/** The columns of all the parts' rows together. */
export function columnsOf<Row extends readonly number[]>(
  parts: readonly Rows<Row>[],
  width: Row['length'],
): { [Column in keyof Row]: Float32Array } {
  const count = parts.reduce((cells, { length }) => cells + length, 0) / width;
  return Array.from({ length: width }, (_, column) => {
    const values = new Float32Array(count);
    let row = 0;
    for (const part of parts) for (let at = column; at < part.length; at += width) values[row++] = part[at] as number;
    return values;
  }) as { [Column in keyof Row]: Float32Array };
}
