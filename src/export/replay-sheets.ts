import { groupedBy } from '../contract/lists.ts';
import { inCents } from '../numerics/cents.ts';
import type { PolicyTotals, Replay, ReplayedLine } from '../purchasing/replay/answers.ts';
import { keyInStore } from '../shop/shop.ts';
import type { Cell } from '../tables/cell.ts';
import type { WholeSheet } from '../tables/output/xlsx.ts';
import { errorCell, inOneCell } from './documents.ts';
import { dateCell, label } from './order-rows.ts';

/* A replay as tables. */

const LOSSES = ['loss', 'lostMargin', 'waste', 'holding', 'orderCosts'] as const;
const UNITS = ['demand', 'lost', 'wasted'] as const;

const lossCells = (result: ReplayedLine | PolicyTotals): Cell[] => LOSSES.map((name) => inCents(result[name]));
const inThousandths = (share: number): number => Math.round(1000 * share) / 1000;

/** A row for each line under each policy, a line's together; and one for each item that was left out. */
function lineRows({ policies, leftOut }: Replay): Cell[][] {
  const results = policies.flatMap(({ policy, lines }) => lines.map((line) => ({ policy, line })));
  const rows = [...groupedBy(results, ({ line }) => keyInStore(line.id, line.location)).values()]
    .flat()
    .map(({ policy, line }) => [
      label(line.id),
      label(line.location),
      label(line.name),
      policy,
      ...lossCells(line),
      ...UNITS.map((name) => line[name]),
      '',
      String(line.isCompared),
    ]);
  const blanks = ['name', 'policy', ...LOSSES, ...UNITS].map(() => '');
  return [
    ['id', 'location', 'name', 'policy', ...LOSSES, ...UNITS, 'error', 'isCompared'],
    ...rows,
    ...leftOut.map(({ id, location, error }) => [label(id), label(location), ...blanks, errorCell(error), '']),
  ];
}

/** One table has no other place for the summary and the warnings than its first row. */
export function replayRows(replay: Replay): Cell[][] {
  const notes = [
    ['summary', 'warnings'],
    [replay.summary, inOneCell(replay.warnings)],
  ];
  return lineRows(replay).map((row, at) => [...row, ...(notes[at] ?? ['', ''])]);
}

/** The figures behind the saving, where the policies' own are of other lines. */
function comparedIn({ policies, saving }: Replay): { name: string; totals: PolicyTotals }[] {
  const isEven = policies.every(({ lines }) => lines.length === saving.lines);
  return isEven ? [] : saving.policies.map((totals) => ({ name: `${totals.policy}, compared lines`, totals }));
}

function totalRows(replay: Replay): Cell[][] {
  const { policies, saving, summary, warnings, from, to, runInFrom, currency } = replay;
  const row = (name: string, totals: PolicyTotals, lines: number): Cell[] => [
    name,
    ...lossCells(totals),
    inThousandths(totals.fillRate),
    inThousandths(totals.wasteShare),
    inCents(totals.averageStockValue),
    lines,
  ];
  return [
    ['policy', ...LOSSES, 'fillRate', 'wasteShare', 'averageStockValue', 'lines'],
    ...policies.map((one) => row(one.policy, one, one.lines.length)),
    ...comparedIn(replay).map(({ name, totals }) => row(name, totals, saving.lines)),
    [],
    ['from', dateCell(from)],
    ['to', dateCell(to)],
    ['runInFrom', dateCell(runInFrom)],
    ['against', saving.against],
    ['savingPerYear', inCents(saving.perYear)],
    ['low', inCents(saving.low)],
    ['high', inCents(saving.high)],
    ...(currency ? [['currency', currency]] : []),
    [],
    [summary],
    ...warnings.map((one) => [inOneCell([one])]),
  ];
}

function weekRows(replay: Replay): Cell[][] {
  const { policies, saving } = replay;
  const compared = comparedIn(replay);
  const lossIn = ({ weeks }: PolicyTotals, at: number): number => inCents(weeks[at]?.loss ?? 0);
  return [
    ['from', ...policies.map(({ policy }) => policy), 'saving', ...compared.map(({ name }) => name)],
    ...saving.weeks.map((week, at) => [
      dateCell(week.from),
      ...policies.map((one) => lossIn(one, at)),
      inCents(week.saving),
      ...compared.map(({ totals }) => lossIn(totals, at)),
    ]),
  ];
}

export const replaySheets = (replay: Replay): WholeSheet[] => [
  { name: 'Totals', rows: totalRows(replay) },
  { name: 'Weeks', rows: weekRows(replay) },
  { name: 'Lines', rows: lineRows(replay) },
];
