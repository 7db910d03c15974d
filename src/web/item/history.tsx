import type { VNode } from 'preact';
import type { Estimate, EstimateResult, Estimates } from '../../demand/schema.ts';
import { type Api, isPassing } from '../api.ts';
import { dateAfter, isDate, localToday } from '../dates.ts';
import { DateInput, Select, TextArea } from '../form/controls.tsx';
import { asText, type Draft } from '../form/draft.ts';
import { forPage } from '../form/schema.ts';
import { amount, counted } from '../format.ts';
import { Trouble, Warnings } from '../notices.tsx';
import { type Remote, TYPING_PAUSE, useRemote } from '../remote.ts';
import { usesHistory } from './entry.ts';
import { bareNumbersIn, estimateFrom } from './pasted.ts';

export interface History {
  readonly remote: Remote<Estimates>;
  readonly chosen: EstimateResult | undefined;
  readonly estimate: Estimate | undefined;
}

const lastDayOf = ({ lastDay }: Draft): string =>
  isDate(asText(lastDay)) ? asText(lastDay) : dateAfter(localToday(), -1);

export function useHistory(api: Api, entry: Draft): History {
  const pasted = { text: asText(entry.history), lastDay: lastDayOf(entry), dates: asText(entry.dates) };
  const isGiven = usesHistory(entry) && pasted.text.trim() !== '';
  const remote = useRemote(
    isGiven ? (signal) => estimateFrom(api, pasted, signal) : undefined,
    [api, ...Object.values(pasted)],
    TYPING_PAUSE,
  );
  const results = remote.data?.results ?? [];
  const chosen = results.find(({ id }) => String(id) === entry.item) ?? results[0];
  return { remote, chosen, estimate: chosen?.result };
}

interface Props {
  readonly entry: Draft;
  readonly history: History;
  onChange(entry: Draft): void;
}

export function PastedHistory({ entry, history: { remote, chosen, estimate }, onChange }: Props): VNode {
  const { data, problem } = remote;
  const text = asText(entry.history);
  const refusal = problem && !isPassing(problem) ? problem.detail : chosen?.error?.detail;
  const asksDates = Boolean(entry.dates) || problem?.errors?.some(({ pointer }) => pointer === '/dates');
  return (
    <>
      <TextArea
        id="history"
        label="Sales history"
        help="Paste dates and quantities from a spreadsheet, or just each day's number, oldest first."
        error={(refusal && forPage({}, refusal)) ?? (data && !chosen ? 'No sales were found in this.' : undefined)}
        value={text}
        onChange={(history) => onChange({ ...entry, history, lastDay: lastDayOf(entry) })}
      />
      {bareNumbersIn(text) && (
        <DateInput
          id="last-day"
          label="The last number is for"
          value={asText(entry.lastDay)}
          onChange={(lastDay) => onChange({ ...entry, lastDay })}
        />
      )}
      {asksDates && (
        <Select
          id="dates"
          label="03/04 is"
          value={asText(entry.dates)}
          options={[
            ['', 'Choose…'],
            ['day-first', '3 April'],
            ['month-first', 'March 4'],
          ]}
          onChange={(dates) => onChange({ ...entry, dates })}
        />
      )}
      {data && data.results.length > 1 && (
        <Select
          id="history-item"
          label="Which item"
          value={String(chosen?.id)}
          options={data.results.map(({ id }) => [String(id), String(id)])}
          onChange={(item) => onChange({ ...entry, item })}
        />
      )}
      {problem && isPassing(problem) && <Trouble remote={remote} />}
      {data && estimate && (
        <>
          <p class="notice" role="status">
            {amount(estimate.history.quantity)} sold in {counted(estimate.history.openDays, 'open day')}.{' '}
            {estimate.summary}
          </p>
          <Warnings warnings={[...data.warnings, ...estimate.warnings]} />
        </>
      )}
    </>
  );
}
