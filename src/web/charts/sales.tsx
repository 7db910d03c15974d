import type { VNode } from 'preact';
import type { AnsweredLine } from '../../purchasing/answers.ts';
import { dateAfter, shortDate } from '../dates.ts';
import { amount, sumOf } from '../format.ts';
import { axis, Canvas, COLOURS, type Configuration, weeklyTicks } from './chart.tsx';

interface Props {
  readonly sales: NonNullable<AnsweredLine['sales']>;
  readonly forecast: readonly number[];
  readonly today: string;
}

const [DAYS_BACK, DAYS_AHEAD] = [56, 14];

function configurationOf({ sales, forecast, today }: Props): Configuration {
  const back = sales.length > 0 ? DAYS_BACK : 0;
  const dates = Array.from({ length: back + DAYS_AHEAD }, (_, at) => dateAfter(today, at - back));
  const sold = (isSoldOut: boolean): (number | null)[] =>
    dates.map(
      (date) => sales.find((sale) => sale.date === date && Boolean(sale.soldOut) === isSoldOut)?.quantity ?? null,
    );
  const series = [
    { label: 'Sold', data: sold(false), backgroundColor: COLOURS.grey },
    { label: 'Sold out', data: sold(true), backgroundColor: COLOURS.red },
    { label: 'Forecast', data: dates.map((_date, at) => forecast[at - back] ?? null), backgroundColor: COLOURS.green },
  ];
  return {
    type: 'bar',
    data: { labels: dates.map(shortDate), datasets: series.filter(({ data }) => data.some((units) => units !== null)) },
    options: { scales: { x: { ...weeklyTicks(95), stacked: true }, y: axis('Units a day') } },
  };
}

export function SalesChart(props: Props): VNode {
  const { sales, forecast, today } = props;
  const lastWeek = sumOf(sales.filter(({ date }) => date >= dateAfter(today, -7)).map(({ quantity }) => quantity));
  const past =
    sales.length > 0 ? `It sold ${amount(lastWeek)} in the last seven days.` : 'The files have no recent sales of it.';
  const words = `${past} About ${amount(Math.round(10 * sumOf(forecast.slice(0, 7))) / 10)} will be wanted in the next seven.`;
  return (
    <>
      <p class="help">{words}</p>
      <Canvas configuration={configurationOf(props)} description="Sales and forecast, day by day" />
    </>
  );
}
