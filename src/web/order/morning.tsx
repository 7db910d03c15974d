import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { SchemaNode } from '../../contract/fields.ts';
import type { Orders } from '../../purchasing/answers.ts';
import { type Api, isPassing, type ProblemDetails } from '../api.ts';
import { isDate, localToday } from '../dates.ts';
import { DateInput } from '../form/controls.tsx';
import { forPage } from '../messages.ts';
import { Alert, type Progress, Trouble, Warnings, Working } from '../notices.tsx';
import { useRemote } from '../remote.ts';
import { ask, type Submission, type WithReadings } from './call.ts';
import type { EditsByStore } from './edited.ts';
import { gapsIn, unusedIn } from './gaps.ts';
import { OrderList } from './orders.tsx';
import { type ShopFile, stillNeeded, type Tables, withAdded } from './parts.ts';
import { queryOf, type Settings, vocabularyOf, withoutLostColumns } from './settings.ts';
import { SettingsPanel } from './settings-panel.tsx';
import { Sources } from './sources.tsx';
import { withHoldingSaidOnce } from './wording.ts';

/** The morning on which the sample shop's stock was counted. */
const SAMPLE_DAY = '2027-01-04';
/** Each change sends the files again. */
const PAUSE = 500;

interface Desk {
  readonly files: readonly ShopFile[];
  readonly settings: Settings;
  readonly edits: EditsByStore;
  /** With the sample open: the user's own work, which waits behind it. */
  readonly own?: Desk;
}

const deskFor = (today: string): Desk => ({
  files: [],
  settings: { today, columns: {}, defaults: {} },
  edits: new Map(),
});

function Refusal({ problem: { detail, errors = [] }, schema }: { problem: ProblemDetails; schema: SchemaNode }): VNode {
  const causes = new Set((errors.length > 0 ? errors : [{ message: detail }]).map((one) => forPage(schema, one)));
  return (
    <Alert>
      <strong>Before there can be an order:</strong>
      <ul>
        {[...causes].map((cause) => (
          <li key={cause}>{cause}</li>
        ))}
      </ul>
      {errors.length > 0
        ? 'Say it in the settings below, or mend the file and drop it again.'
        : 'Mend the file and drop it again.'}
    </Alert>
  );
}

interface Props {
  readonly api: Api;
  readonly parameterSchema: SchemaNode;
}

function OrderDesk({ api, parameterSchema, tables }: Props & { tables: Tables }): VNode {
  const [desk, setDesk] = useState(() => deskFor(localToday()));
  const { files, settings, edits, own } = desk;
  const change = (changes: Partial<Desk>): void => setDesk({ ...desk, ...changes });
  const hasFiles = files.length > 0;
  const needed = isDate(settings.today) ? stillNeeded(files, tables) : 'Give the day of the order.';

  const submission: Submission = { api, files, tables, query: queryOf(settings, parameterSchema) };
  const [progress, setProgress] = useState<Progress>();
  const load = async (signal: AbortSignal): Promise<WithReadings<Orders>> => {
    setProgress(undefined);
    return withHoldingSaidOnce(await ask<Orders>(submission, 'order', signal, setProgress));
  };
  const remote = useRemote(needed ? undefined : load, [api, files, submission.query], PAUSE);
  const { data, problem, isStale } = remote;
  const vocabulary = vocabularyOf(parameterSchema, tables);
  const readings = isStale ? undefined : data?.readings;
  const unused = readings && unusedIn(readings);

  useEffect(() => {
    const kept = withoutLostColumns(settings, problem?.errors ?? []);
    if (kept) change({ settings: kept });
  }, [problem]);

  // Nothing is stored, so leaving the page would lose the buyer's changes.
  const hasOwnEdits = (own ?? desk).edits.size > 0;
  useEffect(() => {
    const hold = (event: Event): void => event.preventDefault();
    if (hasOwnEdits) addEventListener('beforeunload', hold);
    return () => removeEventListener('beforeunload', hold);
  }, [hasOwnEdits]);

  return (
    <div class="morning">
      <Sources
        api={api}
        files={files}
        tables={tables}
        onAdd={(added) => setDesk({ ...(own ?? desk), files: withAdded((own ?? desk).files, added, tables) })}
        onSample={(file) => setDesk({ ...deskFor(SAMPLE_DAY), files: [{ file }], own: own ?? desk })}
        onChange={(next) => (next.length > 0 ? change({ files: next }) : setDesk(own ?? deskFor(localToday())))}
      >
        {hasFiles && (
          <>
            <DateInput
              id="order-day"
              label="Order for"
              value={settings.today}
              onChange={(today) => change({ settings: { ...settings, today } })}
            />
            {needed && <Alert>{needed}</Alert>}
            {problem && !isPassing(problem) && !isStale && <Refusal problem={problem} schema={vocabulary} />}
            {unused && <p class="help unused">{unused}</p>}
            <SettingsPanel
              isNeeded={Boolean(
                problem?.errors?.length || data?.orders.every(({ lines }) => lines.every((line) => 'error' in line)),
              )}
              key={own === undefined}
              schema={parameterSchema}
              tables={tables}
              settings={settings}
              readings={data?.readings}
              problem={problem}
              onChange={(changes) => change({ settings: { ...settings, ...changes } })}
            />
          </>
        )}
      </Sources>
      {own && (
        <p class="notice">
          This is a made-up shop. <a href="assets/shop.xlsx">See its workbook</a>, or drop your own files to replace it.
        </p>
      )}
      {isStale && (
        <Working label={progress ? 'Items done:' : 'Reading the files…'} progress={progress} onCancel={remote.cancel} />
      )}
      {problem && isPassing(problem) && <Trouble remote={remote} />}
      {readings && data?.orders.length !== 0 && <Warnings warnings={gapsIn(readings, settings)} />}
      {data && !isStale && (
        <OrderList
          answer={data}
          submission={submission}
          schema={{ ...vocabulary, wayOut: 'To change that, open the settings above.' }}
          edits={edits}
          onEdits={(next) => change({ edits: next })}
        />
      )}
    </div>
  );
}

/** From a shop's files to each supplier's order. */
export function Morning(props: Props): VNode {
  const { api } = props;
  const described = useRemote((signal) => api.get<{ tables: Tables }>('purchasing/tables', signal), [api]);
  return (
    <>
      <Trouble remote={described} />
      {described.data && <OrderDesk {...props} tables={described.data.tables} />}
    </>
  );
}
