import type { VNode } from 'preact';
import type { SchemaNode } from '../../contract/fields.ts';
import { leavesOf, titleAt } from '../form/schema.ts';
import { amount, capitalised, percent } from '../format.ts';
import { LEVEL_NAMES, LEVELS, levelInCell } from '../item/levels.ts';
import { Table } from '../table.tsx';
import { asGiven, type Scenario, type Sensitivity, sidesOf } from './sides.ts';

type Column = readonly [header: string, cell: (scenario: Scenario) => string | VNode | undefined];

const isNotAllowed = ({ policy, regret }: Scenario): boolean => policy !== undefined && regret === undefined;

function loss(scenario: Scenario): string | undefined {
  if (isNotAllowed(scenario)) return 'Not allowed';
  return scenario.regret === undefined ? undefined : amount(Math.round(scenario.regret * 100) / 100);
}

function ruleColumns({ base }: Sensitivity): Column[] {
  if (!base.service) return [['Order (units)', ({ policy }) => (policy ? amount(policy.orderQuantity) : 'No answer')]];
  return LEVELS.map((level, at) => [
    `Advised ${LEVEL_NAMES[level].toLowerCase()}`,
    ({ policy }) => {
      if (policy?.orderQuantity) return <span class="levels">{levelInCell(policy, level)}</span>;
      if (at > 0) return undefined;
      return policy ? 'Order nothing' : 'No answer';
    },
  ]);
}

function columnsOf(sensitivity: Sensitivity): Column[] {
  const { objective, units } = sensitivity.base;
  const money = `${objective.kind} a ${units.amountsPer}`;
  const best = (scenario: Scenario): string | undefined => scenario.objective && amount(scenario.objective.value);
  if (!sensitivity.kept)
    return [...ruleColumns(sensitivity), [capitalised(money), best], ['Keeping the same rule loses', loss]];
  return [
    ['Fill rate of your pick', ({ kept }) => kept?.service && percent(kept.service.fillRate)],
    [`Its ${money}`, ({ kept }) => kept && amount(kept.objective.value)],
    ...ruleColumns(sensitivity),
    [`Advised ${money}`, best],
    ['Keeping your pick loses', loss],
  ];
}

/** A moved figure, in a form that says what it is. */
function valueInWords(value: number, unit = ''): string {
  if (unit.startsWith('fraction')) return `${amount(100 * value)}%${unit.replace('fraction', '').replace('per', 'a')}`;
  if (unit === 'percent') return `${amount(value)}%`;
  if (unit === 'days' || unit === 'years') return `${amount(value)} ${value === 1 ? unit.slice(0, -1) : unit}`;
  return `${amount(value)}${/^units per (year|day)$/.test(unit) ? unit.replace('units per', ' a') : ''}`;
}

/** The answer with each figure lower and higher. */
export function Changes({ sensitivity, schema }: { sensitivity: Sensitivity; schema: SchemaNode }): VNode {
  const columns = columnsOf(sensitivity);
  const units = new Map(leavesOf(schema).map(({ path, unit }) => [path, unit]));
  const moved = sensitivity.parameters.flatMap((study) =>
    sidesOf(study)
      .filter((point) => point !== undefined)
      .map(({ percent: change = 0, value, ...scenario }) => ({
        change: `${titleAt(schema, study.parameter)} ${Math.round(Math.abs(change))}% ${change < 0 ? 'lower' : 'higher'}`,
        value: valueInWords(value, units.get(study.parameter)),
        scenario,
      })),
  );
  const rows = [{ change: 'As given', value: '', scenario: asGiven(sensitivity) }, ...moved];
  return (
    <>
      <Table
        label="Sensitivity"
        headers={['If', ...columns.map(([header]) => header)]}
        numeric={columns.map((_column, at) => at + 1)}
        rows={rows.map(({ change, value, scenario }) => [
          <>
            {change} {value && <span class="help">({value})</span>}
          </>,
          ...columns.map(([, cell]) => cell(scenario)),
        ])}
      />
      {rows.some(({ scenario }) => isNotAllowed(scenario)) && (
        <p class="help">
          Not allowed: the rule then breaks a limit, such as{' '}
          {sensitivity.base.service ? 'your target fill rate' : 'a pack size or a shelf life'}, so no loss is given.
        </p>
      )}
    </>
  );
}
