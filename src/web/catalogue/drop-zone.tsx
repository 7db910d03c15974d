import type { VNode } from 'preact';
import { useState } from 'preact/hooks';

export function DropZone({ file, onFile }: { file: File | undefined; onFile(file: File): void }): VNode {
  const [isOver, setOver] = useState(false);
  const take = (files: FileList | null | undefined): void => {
    if (files?.[0]) onFile(files[0]);
  };
  const hover = (event: DragEvent): void => {
    event.preventDefault();
    setOver(event.type === 'dragover');
  };
  return (
    <label
      class={`drop-zone ${isOver ? 'over' : ''} ${file ? 'filled' : ''}`}
      onDragOver={hover}
      onDragLeave={hover}
      onDrop={(event) => {
        hover(event);
        take(event.dataTransfer?.files);
      }}
    >
      <input
        type="file"
        class="unseen"
        accept=".csv,.tsv,.txt,.xlsx"
        onChange={({ currentTarget }) => {
          take(currentTarget.files);
          // So that the same file, once mended, can be chosen again.
          currentTarget.value = '';
        }}
      />
      <strong>{file?.name ?? 'Drop a CSV or XLSX file here, or choose one'}</strong>
      <span class="help">
        {file ? 'Drop or choose another file.' : 'One row for each item, under a header. Nothing is stored.'}
      </span>
    </label>
  );
}
