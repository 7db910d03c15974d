import type { ComponentChildren, VNode } from 'preact';
import { isDate, longDate, shortDate } from '../dates.ts';
import { someOf } from '../format.ts';
import type { Desk } from './desk.ts';
import { replaced, rivalItems, withFile } from './files.ts';
import { isOvertaken } from './mornings.ts';
import type { Tables } from './parts.ts';
import { withSettings } from './shop.ts';

type Choice = readonly [label: string, choose: () => void];

function Question({ choices, children }: { choices: readonly Choice[]; children: ComponentChildren }): VNode {
  return (
    <div class="notice warning" role="alert">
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

/** What must be settled about the day or the files before any order can be trusted. Nothing if all is clear. */
export function questionOn({ shop, own, clock, change, startMorning }: Desk, tables: Tables): VNode | undefined {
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
        The count and the orders here are of {shortDate(morning)}. A new morning carries those orders over, and asks for
        a new count.
      </Question>
    ) : (
      <Question choices={[stay]}>
        This shop has moved on to {shortDate(morning)}, and what was on order before is no longer known.
      </Question>
    );

  const rival = rivalItems(shop, tables);
  if (!rival) return undefined;
  const { file, earlier } = rival;
  const replace = (): void =>
    change((latest) => earlier.reduce((next, one) => withFile(next, one, replaced(one, tables)), latest));
  return (
    <Question
      choices={[
        ['It takes their place', replace],
        ['It adds other items', () => change((latest) => withFile(latest, file, { addsItems: true }))],
      ]}
    >
      "{file.name}" lists items, and the shop already has those of {someOf(earlier.map(({ name }) => `"${name}"`))}.
      Earlier sales stay either way.
    </Question>
  );
}
