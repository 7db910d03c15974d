import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  type ChartConfiguration,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  type Scale,
  ScatterController,
  Tooltip,
} from 'chart.js';
import annotation from 'chartjs-plugin-annotation';
import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { Trouble } from '../notices.tsx';
import type { Remote } from '../remote.ts';

Chart.register(
  BarController,
  BarElement,
  CategoryScale,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  ScatterController,
  Tooltip,
  annotation,
);
Chart.defaults.animation = false;
Chart.defaults.maintainAspectRatio = false;
Chart.defaults.locale = 'en';
Chart.defaults.color = '#4d5b57';
Chart.defaults.borderColor = '#e6eae8';
Chart.defaults.font.family = 'system-ui, sans-serif';
Object.assign(Chart.defaults.plugins.legend, { position: 'bottom' });
Object.assign(Chart.defaults.plugins.legend.labels, { boxWidth: 12, boxHeight: 12 });

/** Told apart by lightness as well as by hue. */
export const COLOURS = {
  green: '#14614f',
  orange: '#d9822b',
  blue: '#3c78c3',
  red: '#b3261e',
  ink: '#1b2422',
  grey: '#8a9692',
  purple: '#8a4fa3',
};

/** How many pixels a click may miss its point by. */
const REACH = 40;

export type Configuration =
  ChartConfiguration<'scatter'> | ChartConfiguration<'bar'> | ChartConfiguration<'bar' | 'line'>;

/** For an axis of days: a label on every seventh, or on fewer where they would touch. */
export function weeklyTicks(labelWidth: number): object {
  return {
    grid: { display: false },
    ticks: { maxRotation: 0, autoSkip: false },
    afterBuildTicks(scale: Scale): void {
      const weeksApart = Math.ceil((scale.ticks.length / 7) * (labelWidth / scale.chart.width));
      scale.ticks = scale.ticks.filter((_tick, at) => at % (7 * weeksApart) === 0);
    },
  };
}

export function axis(text: string): { title: { display: true; text: string } } {
  return { title: { display: true, text } };
}

interface CanvasProps {
  readonly configuration: Configuration;
  /** Stands in for the picture, for those who cannot see it. */
  readonly description: string;
  /** Told which point of the first series is nearest to a click. */
  onPick?(at: number): void;
}

export function Canvas({ configuration, description, onPick }: CanvasProps): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const chart = canvas.current && new Chart(canvas.current, configuration as ChartConfiguration);
    return () => chart?.destroy();
  }, [JSON.stringify(configuration)]);

  const pick = ({ offsetX, offsetY }: MouseEvent): void => {
    const points = (canvas.current && Chart.getChart(canvas.current)?.getDatasetMeta(0).data) ?? [];
    const distances = points.map(({ x, y }) => Math.hypot(x - offsetX, y - offsetY));
    const nearest = Math.min(...distances);
    if (nearest < REACH) onPick?.(distances.indexOf(nearest));
  };
  return (
    <div class={`canvas ${onPick ? 'pickable' : ''}`}>
      <canvas ref={canvas} role="img" aria-label={description} onClick={onPick && pick} />
    </div>
  );
}

export function ChartCard<T>({
  title,
  remote,
  children,
}: {
  title: string;
  remote: Remote<T>;
  children(data: T): ComponentChildren;
}): VNode {
  return (
    <section class="card" aria-busy={remote.isStale}>
      <h2>{title}</h2>
      <Trouble remote={remote} />
      {remote.data ? children(remote.data) : !remote.problem && <p class="help canvas">Working…</p>}
    </section>
  );
}
