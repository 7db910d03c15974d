import type { VNode } from 'preact';
import { groupedBy } from '../../contract/lists.ts';
import { inCountQuestions, isAnswered, isDelivery, shelvesByKey, withInCount } from '../../kept/counts.ts';
import { shortDate } from '../../kept/dates.ts';
import { shelfKey } from '../../kept/entries.ts';
import { quantity as shown, someOf } from '../format.ts';
import { Paged } from '../paged.tsx';
import { Choice, type StepProps, shelfNamer } from './step.tsx';

type Asked = ReturnType<typeof inCountQuestions>;

function Question({ asked, shop, change }: StepProps & { asked: Asked }): VNode {
  const { entry, count } = asked[0] as Asked[number];
  const nameOf = shelfNamer(shop);
  const goods = someOf(
    asked.map((one) => `${shown(one.entry.quantity)} ${nameOf(one.entry)}`),
    4,
  );
  const when = entry.date === shop.morning ? 'today' : `on ${shortDate(entry.date)}`;
  const whose = count.isTyped ? `your count of ${shown(count.quantity)}` : 'the file of stock';
  const title = `${goods} ${isDelivery(entry) ? 'came' : 'went to waste'} ${when}. Are they in ${whose}?`;
  const choice = (label: string, isInCount: boolean): VNode => (
    <Choice
      label={label}
      isChosen={asked.every((one) => isAnswered(one) && one.entry.isInCount === isInCount)}
      onClick={() =>
        change((latest) =>
          withInCount(
            latest,
            asked.map((one) => one.entry),
            isInCount,
          ),
        )
      }
    />
  );
  return (
    <li>
      <fieldset class="delivery" aria-label={title}>
        <strong>{title}</strong>
        <span class="actions">
          {choice('In the count', true)}
          {choice('Not in the count', false)}
        </span>
      </fieldset>
    </li>
  );
}

/** Goods count once, whether the shelf was counted before they came or after. A file is asked about for a whole delivery. */
export function InCountQuestions(props: StepProps): VNode {
  const { shop } = props;
  const shelves = shelvesByKey(shop);
  const isOfToday = ({ entry }: Asked[number]): boolean =>
    entry.date === shop.morning || (isDelivery(entry) && entry.line !== undefined);
  const groups = groupedBy(
    inCountQuestions(shop).filter((one) => isOfToday(one) || !isAnswered(one)),
    ({ entry, count }) =>
      JSON.stringify([
        entry.date,
        isDelivery(entry) && entry.reference,
        count.isTyped || !isDelivery(entry)
          ? shelfKey(entry)
          : [entry.location, shelves.get(shelfKey(entry))?.supplier],
      ]),
  );
  return (
    <Paged entries={[...groups]} noun="question" first={20}>
      {([key, asked]) => <Question key={key} asked={asked} {...props} />}
    </Paged>
  );
}
