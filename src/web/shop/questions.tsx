import type { ComponentChildren, VNode } from 'preact';
import type { Warning } from '../../contract/warnings.ts';
import type { Readings } from '../../ingest/read.ts';
import { isDate, longDate, shortDate } from '../../kept/dates.ts';
import { rivalItems, sentNameOf, withFile, withTableRead } from '../../kept/files.ts';
import { isOvertaken } from '../../kept/mornings.ts';
import { filesWith, lettersOf, type Tables } from '../../kept/parts.ts';
import { type ChangeShop, type KeptShop, withSettings } from '../../kept/shop.ts';
import type { ShopFile } from '../../kept/shop-file.ts';
import { withPlaceTaken } from '../../kept/succession.ts';
import { tillsOf } from '../../kept/tills.ts';
import { someOf } from '../format.ts';
import { isGiven } from './gaps.ts';
import type { ShopInHand } from './in-hand.ts';
import { StoreQuestion } from './store-question.tsx';

type Choice = readonly [label: string, choose: () => void];

interface Props {
  readonly choices: readonly Choice[];
  /** The orders do not wait for it. */
  readonly isOptional?: boolean;
  readonly children: ComponentChildren;
}

function Question({ choices, isOptional, children }: Props): VNode {
  return (
    <div class="notice warning" role={isOptional ? undefined : 'alert'}>
      {children}
      <p class="actions remedies">
        {choices.map(([label, choose]) => (
          <button type="button" key={label} onClick={choose}>
            {label}
          </button>
        ))}
      </p>
    </div>
  );
}

const MOST_FILES_OFFERED = 4;

const named = ({ name, day }: ShopFile, { morning }: KeptShop): string =>
  `"${name}"${day === morning ? '' : ` of ${shortDate(day)}`}`;

/** The buyer is then asked about each file that names no store. */
const forEachStore = (shop: KeptShop): KeptShop => withSettings(shop, { location: 'each' });

function questionOnTills(shop: KeptShop, tables: Tables, change: ChangeShop): VNode | undefined {
  const tills = [...tillsOf(shop, tables)];
  const [file] = tills.find(([, till]) => till === undefined) ?? [];
  if (!file) return undefined;
  const of = (label: string, till: string): Choice => [
    label,
    () => change((latest) => withFile(latest, file, { till })),
  ];
  const latestOf = new Map(tills.flatMap(([one, till]) => (till === undefined ? [] : [[till, one]])));
  return (
    <Question
      choices={[
        of('Another till', file.id),
        ...[...latestOf].map(([till, one]) => of(`The same as ${named(one, shop)}`, till)),
      ]}
    >
      Which till does {named(file, shop)} come from? Different tills are added up. Where one till's files have the same
      day, the later counts.
    </Question>
  );
}

/** What only an answer shows: that two files count or order the same goods. Either reply gives quite another order. */
export function questionOnOverlap(
  { shop, change }: ShopInHand,
  tables: Tables,
  warnings: readonly Pick<Warning, 'code' | 'values'>[],
): VNode | undefined {
  const counts = filesWith(shop.files, 'stock', tables);
  const overlap = warnings.find(({ code }) => code === 'stock-overlap');
  const count = counts.find((file) => sentNameOf(file) === overlap?.values?.file);
  if (count) {
    const of = (label: string, shelf: string): Choice => [
      label,
      () => change((latest) => withFile(latest, count, { shelf })),
    ];
    const ofStores: Choice = ['Each is of another store', () => change(forEachStore)];
    const shelves = new Map(counts.slice(0, counts.indexOf(count)).map((one) => [one.shelf ?? sentNameOf(one), one]));
    return (
      <Question
        choices={[
          ...[...shelves].map(([shelf, one]) => of(`A recount of ${named(one, shop)}`, shelf)),
          of('Another shelf: add them', sentNameOf(count)),
          ...(count.store === undefined && !shop.settings.location ? [ofStores] : []),
        ]}
      >
        {named(count, shop)} counts items that an earlier file counts too. What is it?
      </Question>
    );
  }
  const files = filesWith(shop.files, 'openOrders', tables);
  const last = files.at(-1);
  // An export that was made again lacks what has come since.
  const isRepeated = files.some(
    (one) => last && one !== last && one.header === last.header && lettersOf(one) === lettersOf(last),
  );
  if (!last || last.addsOrders || !(isRepeated || warnings.some(({ code }) => code === 'orders-overlap')))
    return undefined;
  const only = (file: ShopFile): Choice => [
    `Only ${named(file, shop)} counts`,
    () =>
      change((latest) =>
        files.reduce((next, one) => withFile(next, one, withTableRead(one, 'openOrders', one === file)), latest),
      ),
  ];
  const all: Choice = ['They all count', () => change((latest) => withFile(latest, last, { addsOrders: true }))];
  return (
    <Question choices={[...files.slice(-MOST_FILES_OFFERED).reverse().map(only), all]}>
      {someOf(files.map((one) => named(one, shop)))} may list the same open orders, or one may be out of date.
    </Question>
  );
}

/** It moves every order of goods that spoil, and no file shows it. */
export function questionOnPicking({ shop: { settings }, change }: ShopInHand, readings: Readings): VNode | undefined {
  const has = (field: string): boolean => isGiven(field, readings, settings);
  if (settings.isSelfService || has('freshestFirstShare') || !has('shelfLifeDays')) return undefined;
  const inKitchen = (shop: KeptShop): KeptShop =>
    withSettings(shop, { defaults: { ...shop.settings.defaults, freshestFirstShare: '0' } });
  return (
    <Question
      isOptional
      choices={[
        ['A shop: customers pick', () => change((shop) => withSettings(shop, { isSelfService: true }))],
        ['A kitchen or warehouse: the oldest goes first', () => change(inKitchen)],
      ]}
    >
      Who takes goods off the shelf? These orders are for a shop, where 4 customers in 10 take the freshest.
    </Question>
  );
}

/** What must be settled about the day or the files before any order can be trusted. Nothing if all is clear. */
export function questionOn({ shop, own, clock, change, startMorning }: ShopInHand, tables: Tables): VNode | undefined {
  const { morning, settings } = shop;
  const start = (today: string): Choice => [`Start the morning of ${shortDate(today)}`, () => startMorning(today)];
  const stay: Choice = [
    `Stay on ${shortDate(morning)}`,
    () => change((latest) => ({ ...withSettings(latest, { today: morning }), workedOn: clock.date })),
  ];
  if (shop.files.length > 0 && !own && isOvertaken(shop, clock.date))
    return (
      <Question choices={[start(clock.date), stay]}>
        <strong>It is now {longDate(clock.date)}.</strong> The count and the orders here are of {shortDate(morning)}.
      </Question>
    );
  if (isDate(settings.today) && settings.today !== morning)
    return settings.today > morning ? (
      <Question choices={[start(settings.today), stay]}>
        The count and the orders here are of {shortDate(morning)}. A new morning carries them over.
      </Question>
    ) : (
      <Question choices={[stay]}>
        The count and the orders here are of {shortDate(morning)}, so an earlier day cannot be ordered for.
      </Question>
    );

  const placeless = shop.files.find(({ store, storesOffered }) => storesOffered && store === undefined);
  if (placeless)
    return <StoreQuestion key={placeless.id} file={placeless} shop={shop} tables={tables} change={change} />;
  const rival = rivalItems(shop, tables);
  if (!rival) return questionOnTills(shop, tables, change);
  const { file, earlier } = rival;
  const replace = (): void =>
    change((latest) => ({ ...latest, files: withPlaceTaken(latest.files, earlier, file, tables) }));
  const ofStores = (latest: KeptShop): KeptShop =>
    [...earlier, file].reduce(
      (next, one) => withFile(next, one, { addsItems: true, hasOwnItems: true, storesOffered: [] }),
      forEachStore(latest),
    );
  return (
    <Question
      choices={[
        ['It takes their place', replace],
        ['It adds other items', () => change((latest) => withFile(latest, file, { addsItems: true }))],
        ['Each is of another store', () => change(ofStores)],
      ]}
    >
      "{file.name}" lists items, and the shop already has those of {someOf(earlier.map(({ name }) => `"${name}"`))}.
      Tables that it does not have stay either way.
    </Question>
  );
}
