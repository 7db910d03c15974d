import type { VNode } from 'preact';
import { groupedBy } from '../../contract/lists.ts';
import type { ModelDescription } from '../api.ts';
import { timeInWords } from '../form/times.ts';
import { amount, capitalised, paymentInWords, percent, quantity, someOf } from '../format.ts';
import { LEVEL_NAMES, LEVELS, levelInCell } from '../item/levels.ts';
import { Table } from '../table.tsx';
import type { ShownRow, Solved } from './batch.ts';
import { notesOn, type RowError, sharedNotes, whyFailed } from './notes.ts';

interface Props {
  readonly rows: readonly ShownRow[];
  readonly model: ModelDescription;
}

const MOST_NAMED = 5;

const calledOf = ({ name, id, row }: ShownRow): string => name || String(id ?? `row ${row}`);

function itemOf({ name, id }: ShownRow): VNode | string {
  return name ? (
    <>
      {name} <span class="help">{id}</span>
    </>
  ) : (
    String(id ?? '')
  );
}

/** Rows that fail for one reason share a line. */
export function FailedRows({ rows, model }: Props): VNode | null {
  const failed = rows.filter(({ error }) => error);
  const byReason = groupedBy(failed, ({ error }) =>
    error?.questions ? 'Waiting for your answer above.' : whyFailed(model.parameterSchema, error as RowError),
  );
  const lines = [...byReason].map(([reason, same]) => [
    someOf(
      same.map(({ row }) => String(row)),
      MOST_NAMED,
    ),
    same.length > 1 ? someOf(same.map(calledOf), MOST_NAMED) : same.map(itemOf),
    <span class="field-error" key={reason}>
      {reason}
    </span>,
  ]);
  return lines.length > 0 ? (
    <Table label="Failed rows" headers={['Row', 'Item', 'Why it has no rule']} rows={lines} />
  ) : null;
}

/** A rule's own figures, by their headers. */
function figuresOf(result: Solved): Record<string, string> {
  if ('service' in result) {
    const { policy, service } = result;
    return {
      ...Object.fromEntries(LEVELS.map((level) => [LEVEL_NAMES[level], levelInCell(policy, level)])),
      'Fill rate': percent(service.fillRate),
      Waste: percent(service.wasteShare),
    };
  }
  const { policy, units, case: within } = result;
  return {
    'Order (units)': quantity(policy.orderQuantity),
    Every: timeInWords(policy.cycleTime, units.time),
    ...(within ? { Case: within.id } : { 'Reorder point': amount(policy.reorderPoint ?? 0) }),
  };
}

/** A note that many rows have is said once, above them. */
export function SolvedRows({ rows, model: { parameterSchema: schema, units } }: Props): VNode | null {
  const solved = rows.flatMap(({ result, ...row }) =>
    result ? [{ ...row, result, notes: notesOn(schema, [...result.warnings, ...(row.warnings ?? [])]) }] : [],
  );
  const [first] = solved;
  if (!first) return null;
  const shared = sharedNotes(solved);
  const numbered = [...shared].filter(([, having]) => having.length < solved.length).map(([note]) => note);
  const payments = solved.map(({ result: { payment } }) => (payment ? `${paymentInWords(payment.days)}.` : ''));
  const isOnePayment = new Set(payments).size === 1;
  const ownNotes = solved.map(({ notes }, at) =>
    [
      isOnePayment ? '' : payments[at],
      ...notes.map((note) => {
        if (!shared.has(note)) return note;
        return numbered.includes(note) ? `See check ${numbered.indexOf(note) + 1}.` : '';
      }),
    ]
      .filter(Boolean)
      .join(' '),
  );
  const hasNotes = ownNotes.some(Boolean);
  const figures = Object.keys(figuresOf(first.result));
  const { kind } = first.result.objective;
  const isOneKind = solved.every(({ result }) => result.objective.kind === kind);
  const money = `${isOneKind ? `${capitalised(kind)} a` : 'A'} ${units.amountsPer}`;
  return (
    <div class={`solved-rows ${hasNotes ? 'with-notes' : ''}`}>
      {[...shared].map(([note, having]) => (
        <p class="notice warning" key={note}>
          <strong>
            {numbered.includes(note)
              ? `Check ${numbered.indexOf(note) + 1}, for ${someOf(having.map(calledOf), MOST_NAMED)}:`
              : 'Check, for each item below:'}
          </strong>{' '}
          {note}
        </p>
      ))}
      <Table
        label="Solved rows"
        headers={['Row', 'Item', ...figures, money, ...(hasNotes ? ['Notes'] : [])]}
        numeric={[2, ...figures.map((_header, at) => at + 3)]}
        rows={solved.map(({ result, ...row }, at) => [
          row.row,
          itemOf(row),
          ...Object.values(figuresOf(result)),
          `${amount(result.objective.value)}${isOneKind ? '' : ` ${result.objective.kind}`}`,
          ...(hasNotes ? [ownNotes[at]] : []),
        ])}
      />
      {isOnePayment && payments[0] && <p class="help">Payment, for each of these: {payments[0].toLowerCase()}</p>}
    </div>
  );
}
