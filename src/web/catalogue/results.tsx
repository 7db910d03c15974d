import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { FileType } from '../../kept/file-types.ts';
import type { ModelDescription } from '../api.ts';
import { save } from '../files/save.ts';
import { amount, counted } from '../format.ts';
import { Alert, Warnings } from '../notices.tsx';
import { AboutLevels, HoldingAssumed, NoShortageCost } from './assumptions.tsx';
import type { Outcome } from './batch.ts';
import { fileOf, layoutForErp, MOST_WORKBOOK_ROWS } from './downloads.ts';
import { labelledLayout } from './labelled.ts';
import { FailedRows, SolvedRows } from './rows.tsx';

interface Props {
  readonly file: File;
  readonly outcome: Outcome;
  readonly model: ModelDescription;
  /** The outcome is that of earlier settings. */
  readonly isStale: boolean;
  isGiven(field: string): boolean;
}

const WAY_OUT = 'You can change that under "How the columns were read".';

function Downloads({ file, outcome, model, isStale }: Props): VNode {
  const [state, setState] = useState<{ busy?: string; failed?: FileType }>({});
  const types: FileType[] = outcome.summary.items > MOST_WORKBOOK_ROWS ? ['csv'] : ['csv', 'xlsx'];
  const button = (label: string, type: FileType, isForErp: boolean): VNode => {
    const download = async (): Promise<void> => {
      if (state.busy) return;
      setState({ busy: label });
      try {
        const layout = isForErp ? layoutForErp(outcome.header) : labelledLayout(model, outcome);
        const name = `${file.name.replace(/\.[^.]*$/, '')}-${isForErp ? 'lotwise' : 'rules'}.${type}`;
        save(await fileOf(outcome, layout, type), name);
        setState({});
      } catch {
        setState({ failed: type });
      }
    };
    return (
      <button type="button" class={isForErp ? '' : 'primary'} key={label} disabled={isStale} onClick={download}>
        {state.busy === label ? 'Preparing…' : label}
      </button>
    );
  };
  return (
    <div class="downloads">
      {button('Download the rules', types.at(-1) ?? 'csv', false)}
      <span class="for-erp">
        <span class="help">To import in an ERP:</span>
        {types.map((type) => button(`Download ${type.toUpperCase()}`, type, true))}
      </span>
      {state.failed && (
        <Alert>
          The browser could not make so large a file. {state.failed === 'xlsx' ? 'Download the CSV, or split' : 'Split'}{' '}
          your catalogue.
        </Alert>
      )}
    </div>
  );
}

export function Results(props: Props): VNode {
  const { model, outcome } = props;
  const { reading, summary, rows, waiting } = outcome;
  return (
    <>
      <div class="results-head" role="status">
        <h2>
          {counted(summary.items, 'item')}: {amount(summary.solved)} solved,{' '}
          {waiting > 0 && `${amount(waiting)} waiting, `}
          {amount(summary.failed - waiting)} failed
        </h2>
        <Downloads {...props} />
      </div>
      <NoShortageCost outcome={outcome} />
      <HoldingAssumed outcome={outcome} />
      <Warnings warnings={reading.warnings} schema={{ ...model.parameterSchema, wayOut: WAY_OUT }} />
      <FailedRows rows={rows} model={model} />
      <SolvedRows rows={rows} model={model} />
      {rows.some(({ result }) => result && 'service' in result) && <AboutLevels isGiven={props.isGiven} />}
      {rows.length < summary.items && (
        <p class="help">
          These are {counted(rows.length, 'row')}, failed ones first. The download has them all, in the file's order.
        </p>
      )}
    </>
  );
}
