import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { FileType } from '../../kept/file-types.ts';
import type { ModelDescription, ProblemDetails } from '../api.ts';
import { save } from '../files/save.ts';
import { amount, counted, paymentInWords, percent, quantity } from '../format.ts';
import { LEVEL_NAMES, LEVELS, levelInCell } from '../item/levels.ts';
import { failureForPage, forPage, type Vocabulary } from '../messages.ts';
import { Alert, Warnings } from '../notices.tsx';
import { Table } from '../table.tsx';
import { AboutLevels, HoldingAssumed, NoShortageCost } from './assumptions.tsx';
import type { Outcome, Solved } from './batch.ts';
import { fileOf, MOST_WORKBOOK_ROWS } from './downloads.ts';

interface Props {
  readonly file: File;
  readonly outcome: Outcome;
  readonly model: ModelDescription;
  /** The outcome is that of earlier settings. */
  readonly isStale: boolean;
  isGiven(field: string): boolean;
}

const WAY_OUT = 'You can change that under "How the columns were read".';

function Downloads({ file, outcome, isStale }: Omit<Props, 'model'>): VNode {
  const [state, setState] = useState<{ busy?: FileType; failed?: FileType }>({});
  const types: FileType[] = outcome.summary.items > MOST_WORKBOOK_ROWS ? ['csv'] : ['csv', 'xlsx'];
  const download = async (type: FileType): Promise<void> => {
    if (state.busy) return;
    setState({ busy: type });
    try {
      save(await fileOf(outcome, type), `${file.name.replace(/\.[^.]*$/, '')}-lotwise.${type}`);
      setState({});
    } catch {
      setState({ failed: type });
    }
  };
  return (
    <div class="downloads">
      {types.map((type) => (
        <button type="button" class="primary" key={type} disabled={isStale} onClick={() => download(type)}>
          {state.busy === type ? 'Preparing…' : `Download ${type.toUpperCase()}`}
        </button>
      ))}
      {state.failed && (
        <Alert>
          The browser could not make so large a file. {state.failed === 'xlsx' ? 'Download the CSV, or split' : 'Split'}{' '}
          your catalogue.
        </Alert>
      )}
    </div>
  );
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
  const { policy, units } = result;
  return {
    'Order (units)': quantity(policy.orderQuantity),
    [`Every (${units.time}s)`]: amount(policy.cycleTime),
    'Reorder point': policy.reorderPoint === undefined ? '' : amount(policy.reorderPoint),
  };
}

export function Results({ model: { units, parameterSchema: schema }, ...props }: Props): VNode {
  const { reading, summary, rows } = props.outcome;
  const vocabulary: Vocabulary = { ...schema, wayOut: WAY_OUT };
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
        <Downloads {...props} />
      </div>
      <NoShortageCost outcome={props.outcome} />
      <HoldingAssumed outcome={props.outcome} />
      <Warnings warnings={reading.warnings} schema={vocabulary} />
      {failed.length > 0 && <Table label="Failed rows" headers={['Row', 'Item', 'Why it failed']} rows={failed} />}
      {solved.length > 0 && (
        <Table
          label="Solved rows"
          headers={['Row', 'Item', ...figures, `A ${units.amountsPer}`, 'Notes']}
          numeric={[2, ...figures.map((_header, at) => at + 3)]}
          rows={solved}
        />
      )}
      {first && 'service' in first && <AboutLevels isGiven={props.isGiven} />}
      {rows.length < summary.items && (
        <p class="help">
          These are {counted(rows.length, 'row')}, failed ones first. The download has them all, in the file's order.
        </p>
      )}
    </>
  );
}
