import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { typeOf } from '../../kept/file-types.ts';
import { UNCERTAIN } from '../address.ts';
import { type Api, isPassing, type ModelDescription } from '../api.ts';
import { DropZone } from '../files/drop-zone.tsx';
import { useColumns, withoutContested } from '../files/known-columns.ts';
import { Form } from '../form/form.tsx';
import { Formulation } from '../form/formulation.tsx';
import { TakenFirst } from '../form/taken-first.tsx';
import { ModelChoice, WithModel } from '../models.tsx';
import { Trouble, Working } from '../notices.tsx';
import { useUpload } from '../remote.ts';
import { solveFile } from './batch.ts';
import { CertainDemand } from './certain-demand.tsx';
import { Columns } from './columns.tsx';
import { errorsForDefaults, Obstacles } from './obstacles.tsx';
import { Questions } from './questions.tsx';
import { Results } from './results.tsx';
import { assumesHolding, changed, NO_SETTINGS, queryOf, type Settings, settingsFor } from './settings.ts';

interface SheetProps {
  readonly api: Api;
  readonly model: ModelDescription;
  readonly file: File;
  readonly settings: Settings;
  onChange(changes: Partial<Settings>): void;
  onModel(id: string): void;
}

function Sheet({ api, model, file, settings, onChange: change, onModel }: SheetProps): VNode {
  const call = { api, file, path: `models/${model.id}/batch?${queryOf(model, settings)}` };
  const solved = useUpload((signal, onProgress) => solveFile(call, signal, onProgress), [api, file, call.path]);
  const { data, problem, isStale, progress } = solved;

  const columns = useColumns(
    data?.reading,
    problem?.columns && withoutContested(problem.columns, problem.errors ?? []),
  );
  const errors = problem?.errors ?? [];
  const schema = model.parameterSchema;
  const hasColumn = (key: string): boolean => columns.some(({ field }) => field?.split('.')[0] === key);
  const isGiven = (key: string): boolean => hasColumn(key) || settings.defaults[key] !== undefined;

  return (
    <>
      <div class="state">
        {model.id !== UNCERTAIN && <CertainDemand columns={columns} onLeave={() => onModel(UNCERTAIN)} />}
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
        <Questions asked={data?.asked ?? []} schema={schema} settings={settings} isStale={isStale} onChange={change} />
        {data && isGiven('shelfLifeDays') && schema.properties?.freshestFirstShare && (
          <div class="card">
            <TakenFirst
              id="catalogue-taken-first"
              parameters={settings.defaults}
              hasColumn={hasColumn('freshestFirstShare')}
              onChange={(defaults) => change({ defaults })}
            />
          </div>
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
      {data && (
        <section class="card results" aria-busy={isStale}>
          <Results file={file} outcome={data} model={model} isStale={isStale} isGiven={isGiven} />
        </section>
      )}
      <section class="card inputs">
        <h2>Defaults</h2>
        <p class="help">
          For fields that have no column, and for empty cells.
          {assumesHolding(model) &&
            ' An item that gets neither a holding cost nor a holding rate is given a rate of 20% a year.'}
        </p>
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
    </>
  );
}

const USUAL_HEADER = 'SKU, Name, Weekly demand, Unit cost, Selling price, Days it keeps, Days to deliver';

/** Many items from a file. */
export function Catalogue({ api, modelId, onModel }: { api: Api; modelId: string; onModel(id: string): void }): VNode {
  const [file, setFile] = useState<File>();
  const [kept, setKept] = useState(NO_SETTINGS);
  const take = (next: File): void => {
    // A file of the same name is the same catalogue, mended, and keeps its settings.
    if (next.name !== file?.name) setKept(NO_SETTINGS);
    setFile(next);
  };
  return (
    <>
      <ModelChoice api={api} id="catalogue-model" value={modelId} onChange={onModel} />
      <WithModel api={api} id={modelId}>
        {(model) => (
          <div class={`catalogue ${file ? 'filled' : ''}`}>
            <DropZone
              title={file?.name ?? 'Drop a CSV file or a workbook here, or choose one'}
              help={
                file
                  ? 'Drop or choose another file.'
                  : `One row for each item, under a header${model.id === UNCERTAIN ? ` such as ${USUAL_HEADER}` : ''}. Each gets a standing rule. Nothing is stored.`
              }
              isFilled={file !== undefined}
              onFiles={([first]) => take(first)}
            />
            {!file && model.id !== UNCERTAIN && <CertainDemand columns={[]} onLeave={() => onModel(UNCERTAIN)} />}
            {file && (
              <Sheet
                key={`${model.id}/${file.name}`}
                api={api}
                model={model}
                file={file}
                settings={settingsFor(model, kept)}
                onChange={(changes) => setKept(changed(model, kept, changes))}
                onModel={onModel}
              />
            )}
          </div>
        )}
      </WithModel>
    </>
  );
}
