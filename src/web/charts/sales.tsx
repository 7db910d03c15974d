import type { TooltipItem } from 'chart.js';
import type { AnnotationOptions } from 'chartjs-plugin-annotation';
import type { VNode } from 'preact';
import { dateAfter, shortDate, spanOf } from '../../kept/dates.ts';
import type { AnsweredLine } from '../../purchasing/answers.ts';
import { amount, someOf, sumOf } from '../format.ts';
import { axis, Canvas, COLOURS, type Configuration, weeklyTicks } from './chart.tsx';
import { hasLedger, LEDGER_AXIS, ledgerSeries, stockInWords } from './ledger.ts';
import './sales.css';

interface Props {
  readonly line: AnsweredLine;
  readonly today: string;
}

type Point = TooltipItem<'bar' | 'line'>;

const [DAYS_BACK, DAYS_AHEAD] = [56, 28];
/** Deviations either side of the mean that hold about eight days in ten. */
const BAND = 1.28;
const BAND_COLOUR = '#14614f30';
const SHADES = { event: ['Holiday or event', '#8a4fa338'], promotion: ['Promotion', '#d9822b38'] } as const;

function shadesOf({ occasions = [] }: AnsweredLine, dates: readonly string[]): AnnotationOptions[] {
  return occasions.flatMap(({ cause, from, to }) => {
    const [first, last] = [dates.findIndex((date) => date >= from), dates.findLastIndex((date) => date <= to)];
    if (first < 0 || last < first) return [];
    const backgroundColor = SHADES[cause][1];
    return {
      type: 'box',
      xMin: first - 0.5,
      xMax: last + 0.5,
      backgroundColor,
      borderWidth: 0,
      drawTime: 'beforeDatasetsDraw',
    };
  });
}

function configurationOf({ line, today }: Props): Configuration {
  const { sales = [], forecast = [], forecastStdDev = [], occasions = [] } = line;
  const back = sales.length > 0 || hasLedger(line) ? DAYS_BACK : 0;
  const dates = Array.from({ length: back + DAYS_AHEAD }, (_, at) => dateAfter(today, at - back));
  const sold = (isSoldOut: boolean): (number | null)[] =>
    dates.map(
      (date) => sales.find((sale) => sale.date === date && Boolean(sale.soldOut) === isSoldOut)?.quantity ?? null,
    );
  const ahead = (deviations: number): (number | null)[] =>
    dates.map((_date, at) => {
      const mean = forecast[at - back];
      return mean === undefined ? null : Math.max(mean + deviations * (forecastStdDev[at - back] ?? 0), 0);
    });
  const curve = { type: 'line' as const, pointRadius: 0, borderWidth: 0 };
  const series = [
    ...ledgerSeries(line, dates, today),
    { label: 'Sold', data: sold(false), backgroundColor: COLOURS.grey },
    { label: 'Sold out', data: sold(true), backgroundColor: COLOURS.red },
    {
      ...curve,
      label: 'Forecast',
      data: ahead(0),
      borderWidth: 2,
      borderColor: COLOURS.green,
      backgroundColor: COLOURS.green,
    },
    { ...curve, label: 'About 8 days in 10', data: ahead(BAND), backgroundColor: BAND_COLOUR, fill: '+1' },
    { ...curve, label: '', data: ahead(-BAND) },
  ];
  // A shade has no legend of its own.
  const keys = [...new Set(occasions.map(({ cause }) => SHADES[cause]))].map(([label, backgroundColor]) => ({
    label,
    backgroundColor,
    data: [],
  }));
  const namesOn = (date = ''): string[] =>
    occasions.flatMap(({ name, from, to }) => (from <= date && date <= to ? name : []));
  return {
    type: 'bar',
    data: {
      labels: dates.map(shortDate),
      datasets: [...series.filter(({ data }) => data.some((units) => units !== null)), ...keys],
    },
    options: {
      interaction: { mode: 'index', intersect: false },
      scales: {
        x: { ...weeklyTicks(95), stacked: true },
        y: { ...axis('Units a day'), stack: 'panels' },
        ...(hasLedger(line) && { stock: LEDGER_AXIS }),
      },
      plugins: {
        annotation: { annotations: shadesOf(line, dates) },
        legend: {
          labels: {
            sort: (one, other) => (one.datasetIndex ?? 0) - (other.datasetIndex ?? 0),
            filter: ({ text }) => text !== '',
          },
        },
        tooltip: {
          filter: ({ datasetIndex, raw, chart }: Point) =>
            raw !== null && datasetIndex < chart.data.datasets.length - keys.length - 2,
          callbacks: { footer: ([point]: Point[]) => namesOn(dates[point?.dataIndex ?? -1]) },
        },
      },
    },
  };
}

export function SalesChart(props: Props): VNode {
  const { sales = [], forecast = [], occasions = [] } = props.line;
  const weekAgo = dateAfter(props.today, -7);
  const lastWeek = sumOf(sales.filter(({ date }) => date >= weekAgo).map(({ quantity }) => quantity));
  const past =
    sales.length > 0 ? `It sold ${amount(lastWeek)} in the last seven days.` : 'The files have no recent sales of it.';
  const words = `${past} About ${amount(Math.round(10 * sumOf(forecast.slice(0, 7))) / 10)} will be wanted in the next seven.`;
  const isWithStock = hasLedger(props.line);
  const marked = occasions.map(({ name, from, to }) => `${name} (${spanOf(from, to)})`);
  return (
    <>
      <p class="help">
        {words} {stockInWords(props.line)}
      </p>
      <div class={isWithStock ? 'with-stock' : undefined}>
        <Canvas
          configuration={configurationOf(props)}
          description={`${isWithStock ? 'Stock, counts, deliveries, sales' : 'Sales'} and forecast, day by day`}
        />
      </div>
      {isWithStock && (
        <p class="help">
          The stock is drawn for up to four weeks. Between counts, it is worked out from deliveries, sales and waste.
        </p>
      )}
      {marked.length > 0 && <p class="help">Shaded: {someOf(marked, 12)}.</p>}
    </>
  );
}
