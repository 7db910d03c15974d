import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { type ModelDescription, problemOf } from '../api.ts';
import { forPage } from '../form/schema.ts';
import { amount, capitalised, counted, paymentInWords, quantity } from '../format.ts';
import { Alert, Warnings } from '../notices.tsx';
import { Table } from '../table.tsx';
import { type BatchCall, download, FILE_TYPES, type FileType, type Outcome } from './batch.ts';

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
              {capitalised(forPage(schema, error.detail.replace(/^Row \d+[:,] /, '')))}
            </span>,
          ],
        ]
      : [],
  );
  const solved = rows.flatMap(({ row, id, result, warnings = [] }) => {
    if (!result) return [];
    const { policy, objective, payment } = result;
    const notes = [...result.warnings, ...warnings].map(({ message }) => forPage(schema, message)).join(' ');
    const choice = payment ? paymentInWords(payment.days) : `Case ${result.case?.id}`;
    const reorderPoint = policy.reorderPoint === undefined ? '' : amount(policy.reorderPoint);
    return [
      [
        row,
        id,
        quantity(policy.orderQuantity),
        amount(policy.cycleTime),
        reorderPoint,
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
          headers={[
            'Row',
            'Item',
            'Order (units)',
            `Every (${units.time}s)`,
            'Reorder point',
            `A ${units.amountsPer}`,
            'Notes',
          ]}
          numeric={[2, 3, 4, 5]}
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
