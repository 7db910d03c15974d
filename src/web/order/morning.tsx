import type { VNode } from 'preact';
import type { SchemaNode } from '../../contract/fields.ts';
import { countsByDay } from '../../kept/counts.ts';
import { dateAfter, isDate, shortDate } from '../../kept/dates.ts';
import { sentNameOf } from '../../kept/files.ts';
import { stillNeeded, type Tables } from '../../kept/parts.ts';
import type { Orders } from '../../purchasing/answers.ts';
import type { Api } from '../api.ts';
import type { Option } from '../form/controls.tsx';
import { FirstEntries, MorningChecklist } from '../ledger/checklist.tsx';
import { Remedies, Trouble } from '../notices.tsx';
import { useLastData, useRemote } from '../remote.ts';
import { type ShopInHand, useShopInHand } from '../shop/in-hand.ts';
import { questionOn, questionOnOverlap } from '../shop/questions.tsx';
import { remediesWith } from '../shop/remedies.tsx';
import { vocabularyOf } from '../shop/settings.ts';
import { Setup } from '../shop/setup.tsx';
import { OWN_NAMES } from '../shop/submission.ts';
import { ShopViews } from '../shop/views.tsx';
import { useMorning } from './answer.ts';
import type { Context } from './context.ts';
import { storeName } from './edited.ts';
import { OrdersView } from './orders-view.tsx';
import { Questions } from './questions.tsx';

interface Props {
  readonly api: Api;
  readonly parameterSchema: SchemaNode;
}

function storesIn({ orders, locations }: Orders): Option[] {
  const ids = new Set(orders.flatMap(({ location }) => location ?? []));
  return [...ids].map((id) => [String(id), storeName(id, locations) ?? '']);
}

function ShopView({ api, parameterSchema, tables, inHand }: Props & { tables: Tables; inHand: ShopInHand }): VNode {
  const { shop, clock, change } = inHand;
  const { files, settings, morning: today } = shop;
  const lacking = stillNeeded(files, tables);
  const needed = isDate(settings.today) ? lacking : 'Give the day of the order.';
  const question = questionOn(inHand, tables);
  const canRead = !needed && !question;
  const morning = useMorning(api, inHand, tables, parameterSchema, canRead);
  const { asking, read, latest, orders, refusal, submission } = morning;
  const { problem, isStale } = asking;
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
    counts: countsByDay(shop),
    tables,
    change,
    timeNow: clock.date === today ? clock.time : undefined,
  };

  return (
    <Remedies.Provider value={remediesWith(change, vocabulary)}>
      <Setup inHand={inHand} morning={morning} context={context} parameterSchema={parameterSchema} needed={needed} />
      {question ?? overlap}
      {refusal?.questions && !overlap && <Questions questions={refusal.questions} held={[]} schema={schema} />}
      {shop.round && !question && (
        <MorningChecklist key={today} shop={shop} tables={tables} change={change} latest={latest} />
      )}
      {!shop.round && canRead && !refusal && <FirstEntries shop={shop} tables={tables} change={change} />}
      {morning.isBehind && (
        <p class="notice actions">
          The orders are worked out again once you leave these fields.
          <button type="button" onClick={({ currentTarget }) => currentTarget.focus()}>
            I have finished
          </button>
        </p>
      )}
      <ShopViews
        shop={shop}
        isHeldBack={Boolean(overlap)}
        morning={morning}
        context={context}
        isReadable={canRead && !refusal}
      >
        <OrdersView inHand={inHand} morning={morning} context={context} isHeldBack={Boolean(overlap)}>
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
            <span class="help">That ends this morning. Sent orders are carried over, and so is the stock.</span>
          </p>
        </OrdersView>
      </ShopViews>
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
