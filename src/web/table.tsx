import type { ComponentChildren, VNode } from 'preact';

interface Props {
  readonly label: string;
  readonly headers: readonly string[];
  /** The columns that hold numbers. */
  readonly numeric?: readonly number[];
  readonly rows: readonly (readonly ComponentChildren[])[];
}

export function Table({ label, headers, numeric = [], rows }: Props): VNode {
  const classAt = (column: number): string | undefined => (numeric.includes(column) ? 'number' : undefined);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a table that is too wide must scroll by keyboard
    <div class="scrolls" tabIndex={0}>
      <table aria-label={label}>
        <thead>
          <tr>
            {headers.map((header, column) => (
              <th scope="col" class={classAt(column)} key={header}>
                {header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells, at) => (
            <tr key={at}>
              {cells.map((cell, column) => (
                <td class={classAt(column)} key={column}>
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
