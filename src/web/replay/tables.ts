import type { PolicyTotals, Replay, ReplayedLine } from '../../purchasing/replay/answers.ts';
import type { Cell } from '../../tables/cell.ts';
import type { Option } from '../form/controls.tsx';
import { counted } from '../format.ts';
import { nameAmong } from '../shop/stores.tsx';
import { dayCell, type Figures, moneyCell, shareCell, wholeCell } from '../views/cells.ts';

/* A replay's tables. All but one are of the lines of its headline. */

export const POLICIES: Readonly<Record<PolicyTotals['policy'], string>> = {
  lotwise: 'lotwise',
  'usual-rule': 'The usual rule',
  'present-rule': 'Your min–max rules',
  deliveries: 'What you ordered',
};

function lossTable(title: string, policies: readonly PolicyTotals[], lastRow: readonly Cell[]): Figures {
  const row = (label: string, figure: (policy: PolicyTotals) => Cell): Cell[] => [label, ...policies.map(figure)];
  return {
    title,
    headers: ['Over these weeks', ...policies.map(({ policy }) => POLICIES[policy])],
    rows: [
      row('Margin of missed sales', ({ lostMargin }) => moneyCell(lostMargin)),
      row('Waste', ({ waste }) => moneyCell(waste)),
      row('Keeping stock', ({ holding }) => moneyCell(holding)),
      row('Orders and deliveries', ({ orderCosts }) => moneyCell(orderCosts)),
      row('In all', ({ loss }) => moneyCell(loss)),
      lastRow,
      row('Demand served', ({ fillRate }) => shareCell(fillRate)),
    ],
  };
}

/** lotwise and the rival of the headline come first, so that a phone shows both. */
function comparedIn({ saving: { policies, against } }: Replay): [PolicyTotals, PolicyTotals, ...PolicyTotals[]] {
  const [own, ...rivals] = policies as [PolicyTotals, ...PolicyTotals[]];
  const rival = rivals.find(({ policy }) => policy === against) as PolicyTotals;
  return [own, rival, ...rivals.filter((one) => one !== rival)];
}

const hasOtherLines = ({ policies, saving }: Replay): boolean =>
  policies.some(({ lines }) => lines.length !== saving.lines);

export function comparedLosses(replay: Replay): Figures {
  const [own, ...rivals] = comparedIn(replay);
  const { lines } = replay.saving;
  const scope = hasOtherLines(replay) ? `, on the ${counted(lines, 'line')} that can be compared` : '';
  const saved = ['Saved by lotwise', '', ...rivals.map(({ loss }) => moneyCell(loss - own.loss))];
  return lossTable(`What each way of ordering lost${scope}`, [own, ...rivals], saved);
}

/** Nothing where it would be the same as `comparedLosses`. */
export function allLosses(replay: Replay): Figures | undefined {
  const counts = ['Lines', ...replay.policies.map(({ lines }) => wholeCell(lines.length))];
  return hasOtherLines(replay) ? lossTable('Each on all the lines that it has', replay.policies, counts) : undefined;
}

export function weeklySavings(replay: Replay): Figures {
  const [own, rival] = comparedIn(replay);
  return {
    title: 'The saving, week by week',
    headers: ['Week from', 'Saved', 'lotwise lost', `${POLICIES[rival.policy]} lost`],
    rows: replay.saving.weeks.map(({ from, saving }, at) => [
      dayCell(from),
      moneyCell(saving),
      ...[own, rival].map(({ weeks }) => moneyCell(weeks[at]?.loss ?? 0)),
    ]),
  };
}

export interface ComparedLine {
  readonly name: string;
  readonly own: ReplayedLine;
  readonly theirs: ReplayedLine;
  readonly saved: number;
}

/** The most saved first. */
export function comparedLines({ saving, policies }: Replay, stores: readonly Option[]): ComparedLine[] {
  // Every policy lists its lines in the same order.
  const linesOf = (name: string): ReplayedLine[] =>
    policies.find(({ policy }) => policy === name)?.lines.filter(({ isCompared }) => isCompared) ?? [];
  const ours = linesOf('lotwise');
  return linesOf(saving.against)
    .map((theirs, at) => {
      const [own, store] = [ours[at] as ReplayedLine, nameAmong(stores, theirs.location)];
      return { name: `${own.name ?? own.id}${store ? `, ${store}` : ''}`, own, theirs, saved: theirs.loss - own.loss };
    })
    .sort((one, other) => other.saved - one.saved);
}

export function itemSavings(replay: Replay, stores: readonly Option[]): Figures {
  const sides = ['lotwise', POLICIES[replay.saving.against]];
  return {
    title: 'The saving, item by item',
    headers: [
      ...['Item id', 'Item', 'Saved'],
      ...sides.map((side) => `${side} lost`),
      ...['Units missed', 'Units wasted'].flatMap((label) => sides.map((side) => `${label}: ${side.toLowerCase()}`)),
    ],
    rows: comparedLines(replay, stores).map(({ name, own, theirs, saved }) => [
      ...[String(own.id), name],
      ...[saved, own.loss, theirs.loss].map(moneyCell),
      ...[own.lost, theirs.lost, own.wasted, theirs.wasted].map(wholeCell),
    ]),
  };
}
