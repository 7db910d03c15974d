import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { type ModelDescription, type ProblemDetails, problemOf } from '../api.ts';
import { FILE_TYPES, type FileType } from '../files/save.ts';
import { amount, capitalised, counted, paymentInWords, percent, quantity } from '../format.ts';
import { failureForPage, forPage } from '../messages.ts';
import { Alert, Warnings } from '../notices.tsx';
import { Table } from '../table.tsx';
import { type BatchCall, download, type Outcome, type Solved } from './batch.ts';

function Downloads({ call }: { call: BatchCall }): VNode {
  const [state, setState] = useState<{ busy?: FileType; failure?: string }>({});
  const save = (type: FileType): void => {
    if (state.busy) return;
    setState({ busy: type });
    download(call, type).then(
      () => setState({}),
      (error: unknown) => setState({ failure: problemOf(error).detail }),
    );
  };
  return (
    <div class="downloads">
      {(Object.keys(FILE_TYPES) as FileType[]).map((type) => (
        <button type="button" class="primary" key={type} onClick={() => save(type)}>
          {state.busy === type ? 'Preparing…' : `Download ${type.toUpperCase()}`}
        </button>
      ))}
      {state.failure && <Alert>{state.failure}</Alert>}
    </div>
  );
}

/** A rule's own figures, by their headers. */
function figuresOf(result: Solved): Record<string, string> {
  if ('service' in result) {
    const { policy, service } = result;
    const each = (level: 'reorderPoint' | 'orderUpTo'): string =>
      policy.levels?.map((day) => `${capitalised(day.orderDay)} ${quantity(day[level])}`).join(', ') ??
      quantity(policy[level] ?? 0);
    return {
      'Reorder point': each('reorderPoint'),
      'Order up to': each('orderUpTo'),
      'Fill rate': percent(service.fillRate),
      Waste: percent(service.wasteShare),
    };
  }
  const { policy, units } = result;
  return {
    'Order (units)': quantity(policy.orderQuantity),
    [`Every (${units.time}s)`]: amount(policy.cycleTime),
    'Reorder point': policy.reorderPoint === undefined ? '' : amount(policy.reorderPoint),
  };
}

export function Results({
  call,
  outcome: { reading, summary, rows },
  model: { units, parameterSchema: schema },
}: {
  call: BatchCall;
  outcome: Outcome;
  model: ModelDescription;
}): VNode {
  const failed = rows.flatMap(({ row, id, error }) =>
    error
      ? [
          [
            row,
            id,
            <span class="field-error" key={row}>
              {error.column && `Column "${error.column}": `}
              {failureForPage(schema, { ...(error as ProblemDetails), values: undefined })}
            </span>,
          ],
        ]
      : [],
  );
  const first = rows.find(({ result }) => result)?.result;
  const figures = first ? Object.keys(figuresOf(first)) : [];
  const solved = rows.flatMap(({ row, id, result, warnings = [] }) => {
    if (!result) return [];
    const { objective, payment } = result;
    const notes = [...result.warnings, ...warnings].map((one) => forPage(schema, one)).join(' ');
    const choice = payment ? paymentInWords(payment.days) : `Case ${'case' in result && result.case?.id}`;
    return [
      [
        row,
        id,
        ...Object.values(figuresOf(result)),
        `${amount(objective.value)} ${objective.kind}`,
        notes ? `${choice}. ${notes}` : choice,
      ],
    ];
  });
  return (
    <>
      <div class="results-head" role="status">
        <h2>
          {counted(summary.items, 'item')}: {amount(summary.solved)} solved, {amount(summary.failed)} failed
        </h2>
        <Downloads call={call} />
      </div>
      <Warnings warnings={reading.warnings} schema={schema} />
      {failed.length > 0 && <Table label="Failed rows" headers={['Row', 'Item', 'Why it failed']} rows={failed} />}
      {solved.length > 0 && (
        <Table
          label="Solved rows"
          headers={['Row', 'Item', ...figures, `A ${units.amountsPer}`, 'Notes']}
          numeric={[2, ...figures.map((_header, at) => at + 3)]}
          rows={solved}
        />
      )}
      {rows.length < summary.items && (
        <p class="help">
          These are {counted(rows.length, 'row')}, failed ones first. The download has them all, in the file's order.
        </p>
      )}
    </>
  );
}
