import type { VNode } from 'preact';
import { shortDate, spanOf, withSpokenDates } from '../../kept/dates.ts';
import type { AnsweredLine } from '../../purchasing/answers.ts';
import { hasLedger } from '../charts/ledger.ts';
import { SalesChart } from '../charts/sales.tsx';
import { money, percent, quantity as shown } from '../format.ts';
import { adding, PlanForm } from '../shop/plans.tsx';
import { Table } from '../table.tsx';
import type { Context } from './context.ts';
import { type EditedLine, faultIn, lossAt, packOf, stepped, valueAt } from './edited.ts';

const MOST_DAYS_SHOWN = 21;

const roughly = (units: number): string => shown(Number(units.toFixed(units < 10 ? 1 : 0)));

const BASES = { learned: 'as in its own sales', borrowed: 'going by other sales', given: 'as you said' };

/** Why the forecast is up or down. */
function Drivers({ line: { forecastDrivers = [] } }: { line: AnsweredLine }): VNode {
  if (forecastDrivers.length === 0)
    return <p class="help">No holiday, promotion or season moves the next four weeks by more than 5%.</p>;
  return (
    <ul class="drivers" aria-label="Why the forecast is up or down">
      {forecastDrivers.map(({ cause, name, from, to, factor, basis }) => (
        <li key={`${name} ${from}`}>
          <strong>{name}</strong>, {spanOf(from, to)}:{' '}
          {cause === 'closure' && factor === 0
            ? 'no sales.'
            : `${percent(Math.abs(factor - 1), 0)} ${factor > 1 ? 'more' : 'less'}, ${BASES[basis]}.`}
        </li>
      ))}
    </ul>
  );
}

/** The figures behind the stock in the chart, the latest first. */
function StockRecords({ line: { stock }, name }: { line: AnsweredLine; name: string }): VNode {
  const rows = (stock.days ?? []).toReversed().map((day) => [
    <span class="day" key={day.date}>
      {shortDate(day.date)}
    </span>,
    day.counted === undefined ? '' : shown(day.counted),
    ...[day.morning, day.delivered, day.sold, day.waste + day.expired + day.missing, day.night].map(roughly),
  ]);
  return (
    <details>
      <summary>The stock, day by day</summary>
      <Table
        label={`The stock of ${name}, day by day`}
        headers={['Day', 'Counted', 'In the morning', 'Delivered', 'Sold', 'Wasted or missing', 'Left at night']}
        numeric={[1, 2, 3, 4, 5, 6]}
        rows={rows}
      />
    </details>
  );
}

function DaysAhead({ line: { outlook, arrivesOn, quantity } }: { line: AnsweredLine }): VNode {
  const rows = outlook.slice(0, MOST_DAYS_SHOWN).map(({ date, demand, stock, waste, stockOutChance }) => [
    <span class="day" key={date}>
      {shortDate(date)} {date === arrivesOn && quantity > 0 && <span class="badge">+{shown(quantity)}</span>}
    </span>,
    roughly(demand),
    roughly(waste),
    roughly(stock),
    percent(stockOutChance, 0),
  ]);
  return (
    <>
      <Table
        label="The days ahead"
        headers={['Day', 'Wanted', 'Expires', 'Left at night', 'Chance of running out']}
        numeric={[1, 2, 3, 4]}
        rows={rows}
      />
      {outlook.length > rows.length && <p class="help">These are the first {rows.length} days.</p>}
    </>
  );
}

function Neighbours({ edited: { line, quantity, isChanged } }: { edited: EditedLine }): VNode {
  const near = [stepped(line, quantity, -1), quantity, stepped(line, quantity, 1), line.quantity, line.bestQuantity];
  const noteOn = (units: number): string => {
    if (units === quantity && isChanged) return 'yours';
    if (units === line.quantity) return 'advised';
    return units === line.bestQuantity ? 'best on its own' : '';
  };
  const rows = [...new Set(near)]
    .filter((units) => units === line.quantity || !faultIn(line, units))
    .sort((one, other) => one - other)
    .map((units) => {
      const loss = lossAt(line, units);
      return [
        <>
          {shown(units / packOf(line))} {noteOn(units) && <span class="badge">{noteOn(units)}</span>}
        </>,
        money(valueAt(line, units)),
        loss === undefined ? 'not known' : money(loss),
      ];
    });
  return (
    <>
      <Table
        label="More or less"
        headers={[packOf(line) === 1 ? 'Units' : 'Packs', 'Value', 'Loses']}
        numeric={[1, 2]}
        rows={rows}
      />
      <p class="help">
        What you can expect to lose in missed sales, waste and other costs, against the best for this item.
      </p>
    </>
  );
}

interface Props {
  readonly edited: EditedLine;
  readonly location: string | undefined;
  readonly context: Context;
}

/** Why a line is what it is. */
export function LineDetail({ edited, location, context }: Props): VNode {
  const { line, name, isChanged } = edited;
  const { today, stores, change } = context;
  return (
    <div class="line-detail">
      {line.arrivesOn && (
        <p class="reason">
          {isChanged && 'The advice: '}
          {withSpokenDates(line.summary, today, [name])}
        </p>
      )}
      <div class="history">
        <h4>{hasLedger(line) ? 'Stock, sales' : 'Sales'} and forecast</h4>
        <SalesChart line={line} today={today} />
        <Drivers line={line} />
        {hasLedger(line) && <StockRecords line={line} name={name} />}
      </div>
      <div>
        <h4>The days ahead{isChanged && ', with the advised quantity'}</h4>
        <DaysAhead line={line} />
      </div>
      {line.arrivesOn && (
        <div>
          <h4>One {packOf(line) === 1 ? 'unit' : 'pack'} more or less</h4>
          <Neighbours edited={edited} />
        </div>
      )}
      <details class="history">
        <summary>Add a promotion</summary>
        <PlanForm today={today} stores={stores} item={{ id: String(line.id), name, location }} onAdd={adding(change)} />
      </details>
    </div>
  );
}
