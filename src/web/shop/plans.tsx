import type { VNode } from 'preact';
import { useId, useState } from 'preact/hooks';
import { dateAfter, isDate, spanOf } from '../../kept/dates.ts';
import { readNumber } from '../../kept/numbers.ts';
import { type Plan, partsInForce } from '../../kept/plans.ts';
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
/** A bare number below this may be meant as a factor, as it is in a table. */
const LEAST_BARE_PERCENT = 3;
const TIMES = /^[x×]|(?:[x×]|times)$/i;

const priceIn = ({ price }: Typed): number | undefined => readNumber(price, 'money');

function percentIn({ more }: Typed): number | undefined {
  if (!TIMES.test(more.trim())) return readNumber(more, 'percent');
  const factor = readNumber(more.trim().replace(TIMES, ''));
  return factor === undefined ? undefined : Number((100 * factor - 100).toFixed(6));
}

function faultsIn(typed: Typed): Partial<Typed> {
  const { name, from, to, price, more } = typed;
  const percent = percentIn(typed) ?? Number.NaN;
  const isInDoubt = percent > 0 && percent < LEAST_BARE_PERCENT && readNumber(more) !== undefined;
  return {
    ...(name.trim() === '' && { name: 'Give it a name.' }),
    ...(!isDate(from) && { from: 'Give its first day.' }),
    ...((!isDate(to) || to < from) && { to: 'Give its last day, which is not before its first.' }),
    ...(price.trim() !== '' && !((priceIn(typed) ?? 0) > 0) && { price: 'Type a price above 0, or nothing.' }),
    ...(more.trim() !== '' &&
      !(percent >= -100 && percent <= MOST_PERCENT_MORE) && {
        more: 'Type a percentage, such as 30 or -20, or nothing.',
      }),
    ...(isInDoubt && {
      more: `Type ${percent}x for ${percent} times the usual sales, or ${percent}% for ${percent}% more.`,
    }),
  };
}

export function PlanForm({ today, stores, item, onAdd }: FormProps): VNode {
  const id = useId();
  const tomorrow = dateAfter(today, 1);
  // It is not emptied once added, so that a slip is quickly corrected, and a second click adds nothing else.
  const [typed, setTyped] = useState<Typed>({
    name: item?.name ?? '',
    price: '',
    more: '',
    location: item?.location ?? '',
    from: tomorrow,
    to: item ? dateAfter(today, 7) : tomorrow,
  });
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
  };
  return (
    <form class="plan-form" aria-label={item ? `A promotion of ${item.name}` : 'An event'} onSubmit={submit}>
      <div class="fields">
        {!item && <Input {...control('name')} label="Name of the event" />}
        <DateInput {...control('from')} label="First day" />
        <DateInput {...control('to')} label="Last day" />
        {item && (
          <Input
            {...control('price')}
            label="Offer price"
            help="If your files have a lower one for a day, that counts."
          />
        )}
        <Input
          {...control('more')}
          label="Sells % more"
          help={`50 is half as much again. Empty to go by earlier ${item ? 'offers' : 'days of this name'}.`}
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
    change((shop) => ({
      ...shop,
      plans: [...shop.plans.filter((one) => JSON.stringify(one) !== JSON.stringify(plan)), plan],
    }));

export interface PlanListProps extends Pick<FormProps, 'stores'> {
  readonly plans: readonly Plan[];
  readonly change: ChangeShop;
}

/** The latest first. */
export function PlanList({ plans, stores, change }: PlanListProps): VNode {
  const remove = (plan: Plan): void => change((shop) => ({ ...shop, plans: shop.plans.filter((one) => one !== plan) }));
  const noteOn = (plan: Plan): string | false => {
    const parts = partsInForce(plan, plans);
    return parts[0] !== plan && `${parts.length > 0 ? 'partly ' : ''}replaced by a later one`;
  };
  return (
    <Paged entries={plans.toReversed()} noun="plan" first={10}>
      {(plan, at) => (
        <li key={at}>
          <span>
            {inWords(plan, stores)} {noteOn(plan) && <span class="badge unmet">{noteOn(plan)}</span>}
          </span>
          <button type="button" aria-label={`Remove ${plan.name}`} onClick={() => remove(plan)}>
            Remove
          </button>
        </li>
      )}
    </Paged>
  );
}

export function Plans({ today, ...list }: PlanListProps & Pick<FormProps, 'today'>): VNode {
  const { plans, stores, change } = list;
  return (
    <details class="plans">
      <summary>Events and promotions {plans.length > 0 && <span class="badge">{plans.length} added</span>}</summary>
      <p class="help">
        Add a fair, a match or a school holiday here. For a promotion, open the item's line in its order. Past ones
        stay, since the forecast learns from them.
      </p>
      <PlanForm today={today} stores={stores} onAdd={adding(change)} />
      <PlanList {...list} />
    </details>
  );
}
