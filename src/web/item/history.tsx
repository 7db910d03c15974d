import type { VNode } from 'preact';
import type { Estimate, EstimateResult, Estimates } from '../../forecast/schema.ts';
import { dateAfter, isDate, localToday, shortDate } from '../../kept/dates.ts';
import { asDraft, asText, type Draft, flatten } from '../../kept/draft.ts';
import type { SalesPeriod } from '../../shop/records.ts';
import type { Reading } from '../../tables/schema.ts';
import { type Api, isPassing } from '../api.ts';
import { DATE_ORDERS } from '../files/column-picker.tsx';
import { useColumns } from '../files/known-columns.ts';
import { DateInput, Select, TextArea } from '../form/controls.tsx';
import { amount } from '../format.ts';
import { failureForPage, forPage } from '../messages.ts';
import { Trouble, Warnings } from '../notices.tsx';
import { type Remote, TYPING_PAUSE, useRemote } from '../remote.ts';
import { asPasted, datedIn } from './dated.ts';
import { usesHistory } from './entry.ts';
import { GridReading } from './grid-reading.tsx';
import { estimateFrom } from './pasted.ts';
import { whyUnread } from './slips.ts';
import { type GridChoices, type Undated, undatedIn } from './undated.ts';

export interface History {
  readonly remote: Remote<Estimates>;
  readonly chosen: EstimateResult | undefined;
  readonly estimate: Estimate | undefined;
}

const lastDayOf = ({ lastDay }: Draft): string =>
  isDate(asText(lastDay)) ? asText(lastDay) : dateAfter(localToday(), -1);

const PERIODS = { day: 'a day', week: 'a week', month: 'a month' };

const gridChoicesOf = ({ salesColumns, firstDay }: Draft): GridChoices => ({
  salesColumns: asText(salesColumns),
  firstDay: asText(firstDay),
});
const undatedOf = (entry: Draft): Undated | undefined => undatedIn(asText(entry.history), gridChoicesOf(entry));
const awaitsChoice = (undated: Undated | undefined): boolean => Boolean(undated?.grid && !undated.grid.salesColumns);

function periodOf(entry: Draft): SalesPeriod {
  const { period } = entry;
  const undated = undatedOf(entry);
  const isChosen = Object.hasOwn(PERIODS, asText(period)) && undated?.entries[0]?.weekday === undefined;
  return isChosen ? (period as SalesPeriod) : (undated?.period ?? 'day');
}

/** The columns that a table's headers may leave open. */
const ROLES = { date: 'Column of dates', quantity: 'Column of units sold', id: 'Column of items' };

export function useHistory(api: Api, entry: Draft): History {
  const settings = flatten({ dates: entry.dates, columns: entry.columns }).map(([path, text]) => [
    path.replace(/\.(\w+)$/, '[$1]'),
    text,
  ]);
  const pasted = {
    text: asText(entry.history),
    period: periodOf(entry),
    lastDay: lastDayOf(entry),
    query: String(new URLSearchParams(settings)),
    ...gridChoicesOf(entry),
  };
  const isGiven = usesHistory(entry) && pasted.text.trim() !== '' && !awaitsChoice(undatedOf(entry));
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
  const undated = undatedOf(entry);
  const isOpen = (setting: string): boolean => problem?.errors?.some(({ pointer }) => pointer === setting) ?? false;
  const headers = useColumns((data as { reading?: Reading } | undefined)?.reading, problem?.columns).map(
    ({ column }) => column,
  );
  const chosenColumns = asDraft(entry.columns);
  const table = undated ? undefined : datedIn(text, lastDayOf(entry));
  const inPaste = (said: string): string => (table ? asPasted(said, table) : said);
  const isNoTable =
    problem?.code === 'unreadable-file' ||
    problem?.errors?.some(({ pointer, code }) => pointer === '/columns/date' && code === 'required');
  const failure = problem && !isPassing(problem) ? { ...problem, errors: problem.errors?.slice(0, 1) } : chosen?.error;
  const refusal = isNoTable ? whyUnread(text) : failure && inPaste(failureForPage({}, failure));
  const asksDates = Boolean(entry.dates) || isOpen('/dates');
  return (
    <>
      <TextArea
        id="history"
        label="Sales history"
        help="Paste dates and quantities from a spreadsheet, down or across. Or a row for each week, or just each day's number, oldest first."
        error={(remote.isStale ? undefined : refusal) ?? (data && !chosen ? 'No sales were found in this.' : undefined)}
        value={text}
        onChange={(history) =>
          onChange({ ...entry, history, columns: undefined, salesColumns: undefined, lastDay: lastDayOf(entry) })
        }
      />
      {undated?.grid && <GridReading grid={undated.grid} onChange={(chosen) => onChange({ ...entry, ...chosen })} />}
      {(undated ? !awaitsChoice(undated) : table?.hadNoYears) && (
        <div class="fields questions">
          {undated && undated.entries[0]?.weekday === undefined && (
            <Select
              id="period"
              label="Each number is for"
              value={periodOf(entry)}
              options={Object.entries(PERIODS)}
              onChange={(period) => onChange({ ...entry, period })}
            />
          )}
          <DateInput
            id="last-day"
            label={undated ? 'The numbers end on' : 'The dates end by'}
            help={
              table &&
              `They have no year${estimate ? `, and were taken to end in ${estimate.history.lastDate.slice(0, 4)}` : ''}.`
            }
            value={asText(entry.lastDay)}
            onChange={(lastDay) => onChange({ ...entry, lastDay })}
          />
        </div>
      )}
      {Object.entries(ROLES).map(
        ([role, label]) =>
          (chosenColumns[role] !== undefined || (headers.length > 2 && isOpen(`/columns/${role}`))) && (
            <Select
              key={role}
              id={`history-${role}`}
              label={label}
              value={asText(chosenColumns[role])}
              options={[['', 'Choose…'], ...headers.map((header) => [header, header] as const)]}
              onChange={(header) => onChange({ ...entry, columns: { ...chosenColumns, [role]: header } })}
            />
          ),
      )}
      {asksDates && (
        <Select
          id="dates"
          label="03/04 is"
          value={asText(entry.dates)}
          options={[['', 'Choose…'], ...DATE_ORDERS]}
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
            {amount(estimate.history.quantity)} sold from {shortDate(estimate.history.firstDate)} to{' '}
            {shortDate(estimate.history.lastDate)}. {estimate.summary}
          </p>
          <Warnings
            warnings={[...data.warnings, ...estimate.warnings].map((one) => ({ message: inPaste(forPage({}, one)) }))}
          />
        </>
      )}
    </>
  );
}
