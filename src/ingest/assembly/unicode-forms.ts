import { formsOf, type ItemId } from '../../contract/items.ts';
import { isFailed } from '../../shop/failures.ts';
import type { ShopFacts } from './facts.ts';

type Speller = (id: ItemId) => ItemId;

/** The fact itself, unless one of these fields changes. Each holds an id, or a list of them. */
function respelt<Fact extends object>(fact: Fact, spellers: { readonly [Field in keyof Fact]?: Speller }): Fact {
  let own = fact;
  for (const field in spellers) {
    const [given, spell] = [fact[field], spellers[field] as Speller];
    const spelt = Array.isArray(given) ? given.map((id) => spell(id)) : spell(given as ItemId);
    if (spelt !== given) own = { ...own, [field]: spelt };
  }
  return own;
}

/** "è" is one character to most systems and two to a Mac. Each id that refers to something gets that thing's form. */
export function withOneUnicodeForm(facts: ShopFacts): ShopFacts {
  const { settings, lists } = facts;
  const item = formsOf(facts.lines.map(({ id }) => id));
  const location = formsOf(facts.locations.map(({ id }) => id));
  const supplier = formsOf(facts.suppliers.map(({ id }) => id));
  const group = formsOf([]);
  const lines = facts.lines.map((given) => {
    const line = respelt(given, { location, supplier });
    if (isFailed(line)) return line;
    const plan = respelt(line.plan, { group, like: item, replaces: item });
    return plan === line.plan ? line : { ...line, plan };
  });
  const { orderRecord: record } = settings;
  const openLines = record?.openLines?.map((line) => respelt(line, { id: item, location, supplier }));
  return {
    ...facts,
    lines,
    suppliers: facts.suppliers.map((one) => respelt(one, { location })),
    settings: openLines ? { ...settings, orderRecord: { ...record, openLines } } : settings,
    lists: {
      ...lists,
      events: lists.events.map((one) => respelt(one, { items: item, groups: group, locations: location })),
      payables: lists.payables.map((one) => respelt(one, { supplier, location })),
    },
  };
}
