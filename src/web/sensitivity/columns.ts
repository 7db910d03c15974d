import type { SchemaNode } from '../../contract/fields.ts';
import { roundedForBuyer } from '../catalogue/downloads.ts';
import type { Row } from '../files/save.ts';
import { leavesOf, titleAt } from '../form/schema.ts';
import { inDays } from '../form/times.ts';
import { amount, capitalised, percent } from '../format.ts';
import { LEVEL_NAMES, LEVELS, levelInCell } from '../item/levels.ts';
import { failureForPage } from '../messages.ts';
import { asGiven, type Scenario, type Sensitivity } from './sides.ts';

/* What is said of each change, in the table and in its download. */

export interface Column {
  readonly header: string;
  readonly isShare?: boolean;
  of(scenario: Scenario): string | number | undefined;
}

export const isNotAllowed = ({ policy, regret }: Scenario): boolean => policy !== undefined && regret === undefined;

function loss(scenario: Scenario): string | number | undefined {
  if (isNotAllowed(scenario)) return 'Not allowed';
  return scenario.regret === undefined ? undefined : Math.round(scenario.regret * 100) / 100;
}

function ruleColumns({ base }: Sensitivity): Column[] {
  if (!base.service) return [{ header: 'Order (units)', of: ({ policy }) => policy?.orderQuantity ?? 'No answer' }];
  return LEVELS.map((level, at) => ({
    header: `Advised ${LEVEL_NAMES[level].toLowerCase()}`,
    of({ policy }) {
      if (policy?.orderQuantity) return levelInCell(policy, level);
      if (at > 0) return undefined;
      return policy ? 'Order nothing' : 'No answer';
    },
  }));
}

export function columnsOf(sensitivity: Sensitivity): Column[] {
  const { objective, units } = sensitivity.base;
  const money = `${objective.kind} a ${units.amountsPer}`;
  const best = (scenario: Scenario): number | undefined => scenario.objective?.value;
  if (!sensitivity.kept)
    return [
      ...ruleColumns(sensitivity),
      { header: capitalised(money), of: best },
      { header: 'Keeping the same rule loses', of: loss },
    ];
  return [
    { header: 'Fill rate of your pick', isShare: true, of: ({ kept }) => kept?.service?.fillRate },
    { header: `Its ${money}`, of: ({ kept }) => kept?.objective.value },
    ...ruleColumns(sensitivity),
    { header: `Advised ${money}`, of: best },
    { header: 'Keeping your pick loses', of: loss },
  ];
}

export function shownIn({ of, isShare }: Column, scenario: Scenario): string | undefined {
  const value = of(scenario);
  return typeof value === 'number' ? (isShare ? percent : amount)(value) : value;
}

/** Those that the screen has no room for. */
function furtherColumns({ base: { units } }: Sensitivity, schema: SchemaNode): Column[] {
  const days = (time?: number): number | undefined => time && inDays(time, units.time);
  return [
    { header: 'Every (days)', of: ({ policy }) => days(policy?.cycleTime) },
    { header: 'Out of stock (days)', of: ({ policy }) => days(policy?.shortageTime) },
    { header: 'Fill rate', isShare: true, of: ({ service }) => service?.fillRate },
    { header: 'Waste', isShare: true, of: ({ service }) => service?.wasteShare },
    { header: 'Pay on day', of: ({ payment }) => payment?.days },
    { header: 'Case', of: (scenario) => scenario.case?.id },
    { header: 'Why there is no answer', of: ({ error }) => error && failureForPage(schema, error) },
  ];
}

/** A moved figure and its unit, as the form takes them. */
function valueAndUnit(value: number, unit = ''): [number, string] {
  if (unit === 'years') return [inDays(value, unit), 'days'];
  return unit.startsWith('fraction')
    ? [100 * value, unit.replace('fraction', '%')]
    : [value, unit.replace('number', '')];
}

/** Every change that was tried, under its header. */
export function rowsToSave(sensitivity: Sensitivity, schema: SchemaNode): Row[] {
  const units = new Map(leavesOf(schema).map(({ path, unit }) => [path, unit]));
  const moved = sensitivity.parameters.flatMap(({ parameter, points }) =>
    points.map(({ value, ...scenario }) => ({
      change: [titleAt(schema, parameter), scenario.percent, ...valueAndUnit(value, units.get(parameter))],
      scenario,
    })),
  );
  const rows = [{ change: ['As given', 0, '', ''], scenario: asGiven(sensitivity) }, ...moved];
  const columns = [...columnsOf(sensitivity), ...furtherColumns(sensitivity, schema)].filter(({ of }) =>
    rows.some(({ scenario }) => of(scenario) !== undefined),
  );
  const cellOf = (column: Column, scenario: Scenario): Row[number] =>
    column.isShare ? shownIn(column, scenario) : column.of(scenario);
  return [
    ['Figure', 'Change (%)', 'Its value', 'Unit', ...columns.map(({ header }) => header)],
    ...rows.map(({ change, scenario }) =>
      [...change, ...columns.map((column) => cellOf(column, scenario))].map((cell) =>
        typeof cell === 'number' ? roundedForBuyer(cell) : cell,
      ),
    ),
  ];
}
