import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { FieldError } from '../../models/errors.ts';
import type { SchemaNode } from '../../models/fields.ts';
import type { Api, ModelDescription, Problem } from '../api.ts';
import { Form } from '../form/fields.tsx';
import { titleAt, withTitles } from '../form/schema.ts';
import { amount } from '../format.ts';
import { Alert } from '../notices.tsx';
import { useRemote } from '../remote.ts';
import { type Progress, solveFile } from './batch.ts';
import { Columns, useColumns } from './columns.tsx';
import { DropZone } from './drop-zone.tsx';
import { Results } from './results.tsx';
import { queryOf, type Settings } from './settings.ts';

/** Each change sends the whole file again, so it waits longer than the form for one item. */
const PAUSE = 500;

const fieldIn = ({ pointer }: FieldError): string => pointer.split('/')[2] ?? '';
const isMissing = ({ pointer }: FieldError): boolean => pointer.startsWith('/parameters/');

/** The service words its errors for an address; here there are controls to point to. */
function Obstacles({
  problem,
  schema,
  onLeaveOut,
}: {
  problem: Problem;
  schema: SchemaNode;
  onLeaveOut(field: string): void;
}): VNode {
  if (!problem.columns) return <Alert>{problem.detail}</Alert>;
  const obstacle = (error: FieldError): VNode => {
    const field = fieldIn(error);
    const title = titleAt(schema, field);
    if (isMissing(error)) return <li key={field}>{title} is missing. Pick its column, or give it a default.</li>;
    return (
      <li key={error.message}>
        {withTitles(schema, error.message).split(/(?<=\.) (?=[A-Z])/, 1)}{' '}
        {field && (
          <>
            Pick the right column, mend the file, or{' '}
            <button type="button" onClick={() => onLeaveOut(field)}>
              Leave out {title.toLowerCase()}
            </button>
          </>
        )}
      </li>
    );
  };
  return (
    <Alert>
      <strong>Before this file can be solved:</strong>
      <ul>{problem.errors?.map(obstacle)}</ul>
    </Alert>
  );
}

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
  const besideDefaults = errors
    .filter((error) => isMissing(error) || error.pointer.startsWith('/defaults/'))
    .map((error) => ({
      pointer: `/defaults/${fieldIn(error).replaceAll('.', '/')}`,
      message: isMissing(error) ? 'No column gives this.' : error.message.replace(/^\S+: /, ''),
    }));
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
      <Columns
        schema={schema}
        columns={columns}
        reading={data?.reading}
        errors={errors}
        settings={settings}
        isWorkbook={/\.xlsx$/i.test(file.name)}
        onChange={change}
      />
      <section class="card inputs">
        <h2>Defaults</h2>
        <p class="help">For fields that have no column, and for empty cells.</p>
        <Form
          schema={schema}
          pointer="/defaults"
          value={settings.defaults}
          errors={besideDefaults}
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
export function Catalogue({ api, model }: { api: Api; model: ModelDescription }): VNode {
  const [file, setFile] = useState<File>();
  return (
    <div class={`catalogue ${file ? 'filled' : ''}`}>
      <DropZone file={file} onFile={setFile} />
      {/* A file of the same name is the same catalogue, mended, and keeps its settings. */}
      {file && <Sheet key={file.name} api={api} model={model} file={file} />}
    </div>
  );
}
