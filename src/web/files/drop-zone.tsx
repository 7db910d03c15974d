import type { VNode } from 'preact';
import { useState } from 'preact/hooks';

interface Props {
  readonly title: string;
  readonly help: string;
  readonly isFilled: boolean;
  readonly takesSeveral?: boolean;
  onFiles(files: [File, ...File[]]): void;
}

export function DropZone({ title, help, isFilled, takesSeveral, onFiles }: Props): VNode {
  const [isOver, setOver] = useState(false);
  const take = (files: FileList | null | undefined): void => {
    const [first, ...others] = files ?? [];
    if (first) onFiles([first, ...others]);
  };
  const hover = (event: DragEvent): void => {
    event.preventDefault();
    setOver(event.type === 'dragover');
  };
  return (
    <label
      class={`drop-zone ${isOver ? 'over' : ''} ${isFilled ? 'filled' : ''}`}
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
        accept=".csv,.tsv,.txt,.xlsx,.xls,.ods,.parquet"
        multiple={takesSeveral}
        onChange={({ currentTarget }) => {
          take(currentTarget.files);
          // So that the same file, once mended, can be chosen again.
          currentTarget.value = '';
        }}
      />
      <strong>{title}</strong>
      <span class="help">{help}</span>
    </label>
  );
}
