import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Api, ModelDescription } from '../api.ts';
import { Form } from '../form/fields.tsx';
import { amount } from '../format.ts';
import { useRemote } from '../remote.ts';
import { type Progress, solveFile, typeOf } from './batch.ts';
import { Columns } from './columns.tsx';
import { DropZone } from './drop-zone.tsx';
import { useColumns } from './known-columns.ts';
import { errorsForDefaults, Obstacles } from './obstacles.tsx';
import { Results } from './results.tsx';
import { queryOf, type Settings } from './settings.ts';

/** Each change sends the whole file again, so it waits longer than the form for one item. */
const PAUSE = 500;

function Sheet({ api, model, file }: { api: Api; model: ModelDescription; file: File }): VNode {
  const [settings, setSettings] = useState<Settings>({ columns: {}, defaults: {} });
  const [progress, setProgress] = useState<Progress>();
  const change = (changes: Partial<Settings>): void => setSettings({ ...settings, ...changes });
  const call = { api, file, path: `models/${model.id}/batch?${queryOf(settings)}` };
  const solve = (signal: AbortSignal): ReturnType<typeof solveFile> => {
    setProgress(undefined);
    return solveFile(call, signal, setProgress);
  };
  const { data, problem, isStale } = useRemote(solve, [api, file, call.path], PAUSE);

  const columns = useColumns(data?.reading, problem);
  const errors = problem?.errors ?? [];
  const schema = model.parameterSchema;
  const hasColumn = (key: string): boolean => columns.some(({ field }) => field?.split('.')[0] === key);

  return (
    <>
      <div class="state">
        {isStale && (
          <p class="progress">
            {progress ? `Solved ${amount(progress.done)} of ${amount(progress.total)}` : 'Reading the file…'}
            {progress ? (
              <progress aria-label="Solving" value={progress.done} max={progress.total} />
            ) : (
              <progress key="reading" aria-label="Reading" />
            )}
          </p>
        )}
        {problem && (
          <Obstacles
            problem={problem}
            schema={schema}
            onLeaveOut={(field) => change({ columns: { ...settings.columns, [field]: { column: '' } } })}
          />
        )}
      </div>
      {problem?.code !== 'unreadable-file' && (
        <Columns
          schema={schema}
          columns={columns}
          reading={data?.reading}
          errors={errors}
          settings={settings}
          isWorkbook={typeOf(file) === 'xlsx'}
          onChange={change}
        />
      )}
      <section class="card inputs">
        <h2>Defaults</h2>
        <p class="help">For fields that have no column, and for empty cells.</p>
        <Form
          schema={schema}
          pointer="/defaults"
          value={settings.defaults}
          errors={errorsForDefaults(problem, data)}
          isDemoted={hasColumn}
          onChange={(defaults) => change({ defaults })}
        />
      </section>
      {data && (
        <section class="card results" aria-busy={isStale}>
          <Results call={call} outcome={data} model={model} />
        </section>
      )}
    </>
  );
}

/** Many items from a file. */
export function Catalogue({
  api,
  model,
  file,
  onFile,
}: {
  api: Api;
  model: ModelDescription;
  file: File | undefined;
  onFile(file: File): void;
}): VNode {
  return (
    <div class={`catalogue ${file ? 'filled' : ''}`}>
      <DropZone file={file} onFile={onFile} />
      {/* A file of the same name is the same catalogue, mended, and keeps its settings. */}
      {file && <Sheet key={file.name} api={api} model={model} file={file} />}
    </div>
  );
}
