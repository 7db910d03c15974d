import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { type Api, problemOf } from '../api.ts';
import { DropZone } from '../files/drop-zone.tsx';
import { FILE_TYPES, save } from '../files/save.ts';
import { type Option, Options } from '../form/controls.tsx';
import { Alert } from '../notices.tsx';
import { type Part, partsOf, type ShopFile, type Tables } from './parts.ts';

interface Props {
  readonly api: Api;
  readonly files: readonly ShopFile[];
  readonly tables: Tables;
  readonly children: ComponentChildren;
  onAdd(files: File[]): void;
  onSample(file: File): void;
  onChange(files: ShopFile[]): void;
}

function FileList({ files, tables, onChange }: Pick<Props, 'files' | 'tables' | 'onChange'>): VNode {
  const parts = partsOf(files, tables);
  const holds = tables.map(({ name, title }): Option => [name, name === 'items' ? 'Items, or everything' : title]);
  const say = (at: number, part: Part): void =>
    onChange(
      files.map((one, other) => (other === at ? { ...one, said: part } : one.said === part ? { file: one.file } : one)),
    );
  return (
    <ul class="file-list">
      {files.map(({ file: { name } }, at) => (
        <li key={name}>
          <strong>{name}</strong>
          <select
            aria-label={`What ${name} holds`}
            value={parts[at]}
            onChange={({ currentTarget }) => say(at, currentTarget.value)}
          >
            <Options options={parts[at] ? holds : [['', 'It holds…'], ...holds]} />
          </select>
          <button type="button" aria-label={`Remove ${name}`} onClick={() => onChange(files.toSpliced(at, 1))}>
            Remove
          </button>
        </li>
      ))}
    </ul>
  );
}

/** Where the shop's files come in. */
export function Sources({ api, files, tables, children, onAdd, onSample, onChange }: Props): VNode {
  const [failure, setFailure] = useState<string>();
  const fetched = (path: string, use: (content: Blob) => void) => async (): Promise<void> => {
    setFailure(undefined);
    try {
      use(await (await api.send(path, {})).blob());
    } catch (error) {
      setFailure(problemOf(error).detail);
    }
  };
  const isFilled = files.length > 0;
  return (
    <section class={`card sources ${isFilled ? 'filled' : ''}`} aria-label="Your files">
      {!isFilled && (
        <div class="welcome">
          <h2>What should you order today?</h2>
          <p>
            Give lotwise your items, stock and sales. It sees what will expire and what the next days will sell, and
            writes each supplier's order.
          </p>
        </div>
      )}
      <DropZone
        title={isFilled ? 'Drop or choose more files' : 'Drop a workbook or several files here, or choose them'}
        help={
          isFilled
            ? 'A mended file, or a new stock count, replaces the old one.'
            : 'XLSX or CSV, as your till or ERP exports them: items, stock, open orders, sales, suppliers. Nothing is stored.'
        }
        isFilled={isFilled}
        takesSeveral
        onFiles={onAdd}
      />
      <p class="actions">
        <button
          type="button"
          class={isFilled ? '' : 'primary'}
          onClick={fetched('assets/shop.xlsx', (content) =>
            onSample(new File([content], 'sample-shop.xlsx', { type: FILE_TYPES.xlsx })),
          )}
        >
          Try the sample shop
        </button>
        <button type="button" onClick={fetched('purchasing/template', (content) => save(content, 'lotwise-shop.xlsx'))}>
          Download a template
        </button>
      </p>
      {failure && <Alert>{failure}</Alert>}
      {isFilled && <FileList files={files} tables={tables} onChange={onChange} />}
      {children}
    </section>
  );
}
