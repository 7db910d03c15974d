import type { VNode } from 'preact';
import { useId, useState } from 'preact/hooks';
import { dateAfter, isDate, spanOf } from '../../kept/dates.ts';
import { readNumber } from '../../kept/numbers.ts';
import type { Plan } from '../../kept/plans.ts';
import type { ChangeShop } from '../../kept/shop.ts';
import { DateInput, Input, type Option } from '../form/controls.tsx';
import { money } from '../format.ts';
import { Paged } from '../paged.tsx';
import { StoreChoice } from './stores.tsx';

/* Events and promotions that the buyer adds on the page. */

interface FormProps {
  readonly today: string;
  readonly stores: readonly Option[];
  /** The item on offer, and the store that it was picked in. Without one, it is an event. */
  readonly item?: { readonly id: string; readonly name: string; readonly location?: string };
  onAdd(plan: Plan): void;
}

type Typed = Record<'name' | 'from' | 'to' | 'price' | 'more' | 'location', string>;

const MOST_PERCENT_MORE = 1000;

const priceIn = ({ price }: Typed): number | undefined => readNumber(price, 'money');
const percentIn = ({ more }: Typed): number | undefined => readNumber(more, 'percent');

function faultsIn(typed: Typed): Partial<Typed> {
  const { name, from, to, price, more } = typed;
  const percent = percentIn(typed) ?? Number.NaN;
  return {
    ...(name.trim() === '' && { name: 'Give it a name.' }),
    ...(!isDate(from) && { from: 'Give its first day.' }),
    ...((!isDate(to) || to < from) && { to: 'Give its last day, which is not before its first.' }),
    ...(price.trim() !== '' && !((priceIn(typed) ?? 0) > 0) && { price: 'Type a price above 0, or nothing.' }),
    ...(more.trim() !== '' &&
      !(percent >= -100 && percent <= MOST_PERCENT_MORE) && {
        more: 'Type a percentage, such as 30 or -20, or nothing.',
      }),
  };
}

export function PlanForm({ today, stores, item, onAdd }: FormProps): VNode {
  const id = useId();
  const tomorrow = dateAfter(today, 1);
  const blank: Typed = {
    name: item?.name ?? '',
    price: '',
    more: '',
    location: item?.location ?? '',
    from: tomorrow,
    to: item ? dateAfter(today, 7) : tomorrow,
  };
  const [typed, setTyped] = useState(blank);
  const [wasTried, setTried] = useState(false);
  const faults = faultsIn(typed);
  const control = (field: keyof Typed) => ({
    id: `${id}-${field}`,
    value: typed[field],
    error: wasTried ? faults[field] : undefined,
    onChange: (text: string): void =>
      setTyped({ ...typed, [field]: text, ...(field === 'from' && typed.to < text && { to: text }) }),
  });
  const submit = (event: Event): void => {
    event.preventDefault();
    const isSound = Object.keys(faults).length === 0;
    setTried(!isSound);
    if (!isSound) return;
    const name = typed.name.trim();
    onAdd({
      kind: item ? 'promotion' : 'event',
      id: item?.id ?? name,
      name,
      from: typed.from,
      to: typed.to,
      price: priceIn(typed),
      percentMore: percentIn(typed),
      location: (stores.length > 1 && typed.location) || undefined,
    });
    setTyped(blank);
  };
  return (
    <form class="plan-form" aria-label={item ? `A promotion of ${item.name}` : 'An event'} onSubmit={submit}>
      <div class="fields">
        {!item && <Input {...control('name')} label="Name of the event" />}
        <DateInput {...control('from')} label="First day" />
        <DateInput {...control('to')} label="Last day" />
        {item && <Input {...control('price')} label="Offer price" />}
        <Input
          {...control('more')}
          label="Sells % more"
          help={`Empty to go by earlier ${item ? 'offers' : 'days of this name'}.`}
        />
        <StoreChoice {...control('location')} label="Where" stores={stores} />
      </div>
      <button type="submit">Add the {item ? 'promotion' : 'event'}</button>
    </form>
  );
}

function inWords({ kind, name, from, to, price, percentMore, location }: Plan, stores: readonly Option[]): string {
  const facts = [
    spanOf(from, to),
    price !== undefined && `at ${money(price)}`,
    percentMore !== undefined && `${Math.abs(percentMore)}% ${percentMore < 0 ? 'less' : 'more'}`,
    location !== undefined && `in ${stores.find(([id]) => id === location)?.[1] ?? location}`,
  ];
  return `${name}${kind === 'promotion' ? ' on offer' : ''}: ${facts.filter(Boolean).join(', ')}`;
}

export const adding =
  (change: ChangeShop) =>
  (plan: Plan): void =>
    change((shop) => ({ ...shop, plans: [...shop.plans, plan] }));

interface Props extends Pick<FormProps, 'today' | 'stores'> {
  readonly plans: readonly Plan[];
  readonly change: ChangeShop;
}

export function Plans({ plans, change, ...form }: Props): VNode {
  const remove = (plan: Plan): void => change((shop) => ({ ...shop, plans: shop.plans.filter((one) => one !== plan) }));
  return (
    <details class="plans">
      <summary>Events and promotions {plans.length > 0 && <span class="badge">{plans.length} added</span>}</summary>
      <p class="help">
        Add a fair, a match or a school holiday here. For a promotion, open the item's line in its order. Past ones
        stay, since the forecast learns from them.
      </p>
      <PlanForm {...form} onAdd={adding(change)} />
      <Paged entries={plans.toReversed()} noun="plan" first={10}>
        {(plan, at) => (
          <li key={at}>
            <span>{inWords(plan, form.stores)}</span>
            <button type="button" aria-label={`Remove ${plan.name}`} onClick={() => remove(plan)}>
              Remove
            </button>
          </li>
        )}
      </Paged>
    </details>
  );
}
