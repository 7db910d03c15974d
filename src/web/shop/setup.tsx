import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { SchemaNode } from '../../contract/fields.ts';
import { withLessons } from '../../kept/lessons.ts';
import { keyOfFiles } from '../../kept/lost-columns.ts';
import { withDate } from '../../kept/mornings.ts';
import { filesWith, stillNeeded } from '../../kept/parts.ts';
import { withSettings } from '../../kept/shop.ts';
import { DateInput } from '../form/controls.tsx';
import { Alert } from '../notices.tsx';
import { hasAnsweredLine, type Morning } from '../order/answer.ts';
import type { Context } from '../order/context.ts';
import { Refusal } from '../order/refusal.tsx';
import { Country } from './country.tsx';
import { FileList } from './file-list.tsx';
import { FileNotes } from './file-notes.tsx';
import { unusedIn } from './gaps.ts';
import type { ShopInHand } from './in-hand.ts';
import { Plans } from './plans.tsx';
import { SettingsPanel } from './settings-panel.tsx';
import { Sources } from './sources.tsx';
import { UndoBar } from './undo-bar.tsx';

interface Props {
  readonly inHand: ShopInHand;
  readonly morning: Morning;
  readonly context: Context;
  readonly parameterSchema: SchemaNode;
  /** What the buyer must give before anything can be read. */
  readonly needed: string | undefined;
}

/** The shop's files, and how they are read. */
export function Setup({ inHand, morning, context, parameterSchema, needed }: Props): VNode {
  const { shop, clock, change, writeBack } = inHand;
  const { files, settings } = shop;
  const { today, tables, stores, submission } = context;
  const { api } = submission;
  const { read, latest, refusal } = morning;
  const { problem, isStale } = morning.asking;
  // The shop is sent again without such a column, and a note says so.
  const isOfLostColumns = problem?.errors?.length && problem.errors.every(({ code }) => code === 'no-such-column');
  const fault = refusal && !refusal.questions && !isOfLostColumns ? refusal : undefined;
  const vocabulary = { ...context.schema, wayOut: undefined };
  const lacking = stillNeeded(files, tables);
  const unused = !isStale && read?.readings && unusedIn(read.readings);
  const hasStoreCalendars =
    read?.readings?.locations?.columns.some(({ field }) => field === 'holidays') ??
    filesWith(files, 'locations', tables).length > 0;

  useEffect(() => {
    const named = read?.locations?.map(({ id, name }) => name ?? String(id)) ?? stores.map(([, name]) => name);
    writeBack((before) => withLessons(before, refusal ?? {}, named, tables));
  }, [refusal, read, keyOfFiles(shop)]);
  // A request that has changed is sent again anyway.
  useEffect(() => {
    if (!isStale && inHand.unanswered > 0) morning.asking.retry();
  }, [inHand.unanswered]);

  return (
    <>
      <UndoBar inHand={inHand} />
      <Sources api={api} inHand={inHand}>
        {files.length > 0 && (
          <>
            <div class="fields day">
              <DateInput
                id="order-day"
                label="Order for"
                value={settings.today}
                onChange={(date) => change((latest) => withDate(latest, date, clock.date))}
              />
              <Country
                api={api}
                value={settings.holidays ?? ''}
                hasOwn={hasStoreCalendars}
                onChange={(holidays) => change((latest) => withSettings(latest, { holidays }))}
              />
            </div>
            {needed && <Alert>{needed}</Alert>}
            {fault && <Refusal problem={fault} schema={vocabulary} />}
            <FileNotes shop={shop} schema={vocabulary} change={change} />
            <FileList shop={shop} tables={tables} change={change} isNeeded={Boolean(lacking ?? fault)} />
            {unused && <p class="help unused">{unused}</p>}
            <SettingsPanel
              isNeeded={Boolean(
                (problem?.columns?.length && !isOfLostColumns) ||
                  (latest?.questions.length === 0 && !hasAnsweredLine(latest)),
              )}
              tables={tables}
              settings={settings}
              problem={problem}
              schema={parameterSchema}
              holdings={read?.holdings}
              onChange={(changes) => change((latest) => withSettings(latest, changes))}
            />
            <Plans plans={shop.plans} today={today} stores={stores} change={change} />
          </>
        )}
      </Sources>
    </>
  );
}
