import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { SchemaNode } from '../../contract/fields.ts';
import { dateAfter, isDate, shortDate } from '../../kept/dates.ts';
import { sentNameOf } from '../../kept/files.ts';
import { withDate } from '../../kept/mornings.ts';
import { filesWith, stillNeeded, type Tables } from '../../kept/parts.ts';
import { withSettings } from '../../kept/shop.ts';
import type { Orders } from '../../purchasing/answers.ts';
import { type Api, isPassing } from '../api.ts';
import { DateInput, type Option } from '../form/controls.tsx';
import { Alert, Remedies, Trouble, Warnings, Working } from '../notices.tsx';
import { useLastData, useRemote } from '../remote.ts';
import { ShopReplay } from '../replay/replay.tsx';
import { MorningChecklist } from '../shop/checklist.tsx';
import { Country } from '../shop/country.tsx';
import { FileList } from '../shop/file-list.tsx';
import { gapsIn, unusedIn } from '../shop/gaps.ts';
import { type ShopInHand, useShopInHand } from '../shop/in-hand.ts';
import { Plans } from '../shop/plans.tsx';
import { questionOn, questionOnOverlap, questionOnPicking } from '../shop/questions.tsx';
import { remediesWith } from '../shop/remedies.tsx';
import { vocabularyOf } from '../shop/settings.ts';
import { SettingsPanel } from '../shop/settings-panel.tsx';
import { Sources } from '../shop/sources.tsx';
import { OWN_NAMES } from '../shop/submission.ts';
import { hasAnsweredLine, useMorning } from './answer.ts';
import type { Context } from './context.ts';
import { storeName } from './edited.ts';
import { OrderList } from './orders.tsx';
import { Assumptions, Questions } from './questions.tsx';
import { Refusal } from './refusal.tsx';
import { aboutWholeShop } from './wording.ts';

interface Props {
  readonly api: Api;
  readonly parameterSchema: SchemaNode;
}

const VIEWS = { orders: 'The orders', replay: 'What would it have saved me?' };
type View = keyof typeof VIEWS;

function storesIn({ orders, locations }: Orders): Option[] {
  const ids = new Set(orders.flatMap(({ location }) => location ?? []));
  return [...ids].map((id) => [String(id), storeName(id, locations) ?? '']);
}

function KeepOffer({ inHand: { own, keeping } }: { inHand: ShopInHand }): VNode | null {
  // The alert at the top of the page may be far out of sight.
  if (!own && keeping.failure) return <span class="field-error">{keeping.failure}</span>;
  return own || keeping.isWanted ? null : (
    <button type="button" class="primary" onClick={keeping.keep}>
      Keep the shop, so that tomorrow knows of it
    </button>
  );
}

function ShopView({ api, parameterSchema, tables, inHand }: Props & { tables: Tables; inHand: ShopInHand }): VNode {
  const { shop, clock, change } = inHand;
  const { files, settings, morning: today } = shop;
  const [view, setView] = useState<View>('orders');
  const lacking = stillNeeded(files, tables);
  const needed = isDate(settings.today) ? lacking : 'Give the day of the order.';
  const question = questionOn(inHand, tables);
  const canRead = !needed && !question;
  const { asking, read, latest, orders, submission } = useMorning(api, inHand, tables, parameterSchema, canRead);
  const { problem, isStale, progress } = asking;
  const doubts = [...(read?.warnings ?? []), ...(orders?.questions ?? []), ...(problem?.questions ?? [])];
  const overlap = (read ?? problem) && !isStale && questionOnOverlap(inHand, tables, doubts);
  const names = { ...OWN_NAMES, ...Object.fromEntries(files.map((file) => [sentNameOf(file), `"${file.name}"`])) };
  const vocabulary = vocabularyOf(parameterSchema, tables, names);
  const schema = { ...vocabulary, wayOut: 'To change that, open the settings above.' };
  const stores = latest ? storesIn(latest) : [];
  const context: Context = {
    today,
    submission,
    schema,
    stores,
    tables,
    change,
    timeNow: clock.date === today ? clock.time : undefined,
  };

  const refusal = problem && !isPassing(problem) && !isStale ? problem : undefined;
  const unused = !isStale && read?.readings && unusedIn(read.readings);
  const hasStoreCalendars =
    read?.readings?.locations?.columns.some(({ field }) => field === 'holidays') ??
    filesWith(files, 'locations', tables).length > 0;

  return (
    <Remedies.Provider value={remediesWith(change, vocabulary)}>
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
            {refusal && !refusal.questions && <Refusal problem={refusal} schema={vocabulary} />}
            <FileList
              shop={shop}
              tables={tables}
              change={change}
              isNeeded={Boolean(lacking ?? (refusal && !refusal.questions))}
            />
            {unused && <p class="help unused">{unused}</p>}
            <SettingsPanel
              isNeeded={Boolean(
                problem?.columns?.length || (latest?.questions.length === 0 && !hasAnsweredLine(latest)),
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
      {question ?? overlap}
      {refusal?.questions && !overlap && <Questions questions={refusal.questions} held={[]} schema={schema} />}
      {shop.round && !question && (
        <MorningChecklist shop={shop} tables={tables} change={change}>
          {inHand.previous && (
            <button type="button" class="more" onClick={inHand.undoMorning}>
              Back to {shortDate(inHand.previous.morning)}
            </button>
          )}
        </MorningChecklist>
      )}
      {canRead && !refusal && (
        <nav class="actions tabs" aria-label="This shop">
          {(Object.keys(VIEWS) as View[]).map((one) => (
            <button type="button" key={one} aria-pressed={view === one} onClick={() => setView(one)}>
              {VIEWS[one]}
            </button>
          ))}
        </nav>
      )}
      <div class="view" hidden={view !== 'orders'}>
        {isStale && (
          <Working
            label={progress ? 'Working out the orders…' : 'Reading the files…'}
            progress={progress}
            isShare
            onCancel={asking.cancel}
          />
        )}
        {problem && isPassing(problem) && <Trouble remote={asking} />}
        {orders && !overlap && (
          <>
            <OrderList answer={orders} shop={shop} context={context} onKeeping={<KeepOffer inHand={inHand} />}>
              {orders.readings && orders.orders.length > 0 && <Warnings warnings={gapsIn(orders.readings, settings)} />}
              {orders.readings && questionOnPicking(inHand, orders.readings)}
              <Warnings warnings={aboutWholeShop(orders.warnings)} schema={schema} />
              <Assumptions settings={settings} change={change} />
            </OrderList>
            <p class="actions next-morning">
              <button
                type="button"
                onClick={() => {
                  inHand.startMorning(dateAfter(today, 1));
                  scrollTo(0, 0);
                }}
              >
                Go on to {shortDate(dateAfter(today, 1))}
              </button>
              <span class="help">
                That ends this morning. Sent orders are carried over, and a new count is asked for.
              </span>
            </p>
          </>
        )}
      </div>
      {canRead && !refusal && (
        <ShopReplay submission={submission} today={today} schema={schema} stores={stores} isShown={view === 'replay'} />
      )}
    </Remedies.Provider>
  );
}

function ShopLoader(props: Props & { tables: Tables }): VNode {
  const inHand = useShopInHand(props.tables);
  return (
    <div class="morning">{inHand.keeping.isReady && <ShopView key={inHand.opened} {...props} inHand={inHand} />}</div>
  );
}

/** From a shop's files to each supplier's order. */
export function Morning(props: Props): VNode {
  const { api } = props;
  const described = useRemote((signal) => api.get<{ tables: Tables }>('purchasing/tables', signal), [api]);
  const tables = useLastData(described)?.tables;
  return tables ? <ShopLoader {...props} tables={tables} /> : <Trouble remote={described} />;
}
