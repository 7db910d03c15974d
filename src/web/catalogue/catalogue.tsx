import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { type Api, isPassing, type ModelDescription } from '../api.ts';
import { DropZone } from '../files/drop-zone.tsx';
import { useColumns } from '../files/known-columns.ts';
import { typeOf } from '../files/save.ts';
import { Form } from '../form/form.tsx';
import { Formulation } from '../form/formulation.tsx';
import { ModelChoice, WithModel } from '../models.tsx';
import { type Progress, Trouble, Working } from '../notices.tsx';
import { useRemote } from '../remote.ts';
import { solveFile } from './batch.ts';
import { Columns } from './columns.tsx';
import { errorsForDefaults, Obstacles } from './obstacles.tsx';
import { Results } from './results.tsx';
import { queryOf, type Settings } from './settings.ts';

/** Each change sends the whole file again, so it waits longer than the form for one item. */
const PAUSE = 500;

function Sheet({ api, model, file }: { api: Api; model: ModelDescription; file: File }): VNode {
  const [settings, setSettings] = useState<Settings>({ columns: {}, defaults: {} });
  const [progress, setProgress] = useState<Progress>();
  const change = (changes: Partial<Settings>): void => setSettings({ ...settings, ...changes });
  const call = { api, file, path: `models/${model.id}/batch?${queryOf(settings, model.parameterSchema)}` };
  const solve = (signal: AbortSignal): ReturnType<typeof solveFile> => {
    setProgress(undefined);
    return solveFile(call, signal, setProgress);
  };
  const solved = useRemote(solve, [api, file, call.path], PAUSE);
  const { data, problem, isStale } = solved;

  const columns = useColumns(data?.reading, problem?.columns);
  const errors = problem?.errors ?? [];
  const schema = model.parameterSchema;
  const hasColumn = (key: string): boolean => columns.some(({ field }) => field?.split('.')[0] === key);

  return (
    <>
      <div class="state">
        {isStale && (
          <Working label={progress ? 'Solved' : 'Reading the file…'} progress={progress} onCancel={solved.cancel} />
        )}
        {problem && isPassing(problem) && <Trouble remote={solved} />}
        {problem && !isPassing(problem) && (
          <Obstacles
            problem={problem}
            schema={schema}
            onLeaveOut={(field) => change({ columns: { ...settings.columns, [field]: { column: '' } } })}
          />
        )}
      </div>
      {problem?.code !== 'unreadable-file' && (columns.length > 0 || errors.length > 0) && (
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
        {model.cases.length > 0 && (
          <Formulation
            id="catalogue-formulation"
            value={settings.formulation}
            onChange={(formulation) => change({ formulation })}
          />
        )}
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
export function Catalogue({ api, modelId, onModel }: { api: Api; modelId: string; onModel(id: string): void }): VNode {
  const [file, setFile] = useState<File>();
  return (
    <>
      <ModelChoice api={api} id="catalogue-model" value={modelId} onChange={onModel} />
      <WithModel api={api} id={modelId}>
        {(model) => (
          <div class={`catalogue ${file ? 'filled' : ''}`}>
            <DropZone
              title={file?.name ?? 'Drop a CSV or XLSX file here, or choose one'}
              help={
                file
                  ? 'Drop or choose another file.'
                  : 'One row for each item, under a header. Each gets a standing rule. Nothing is stored.'
              }
              isFilled={file !== undefined}
              onFiles={([first]) => setFile(first)}
            />
            {/* A file of the same name is the same catalogue, mended, and keeps its settings. */}
            {file && <Sheet key={`${model.id}/${file.name}`} api={api} model={model} file={file} />}
          </div>
        )}
      </WithModel>
    </>
  );
}
