import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  type ChartConfiguration,
  Filler,
  Legend,
  LinearScale,
  LineElement,
  PointElement,
  ScatterController,
  Tooltip,
} from 'chart.js';
import annotation from 'chartjs-plugin-annotation';
import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Remote } from '../remote.ts';

Chart.register(
  BarController,
  BarElement,
  CategoryScale,
  Filler,
  Legend,
  LinearScale,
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

export type Configuration = ChartConfiguration<'scatter'> | ChartConfiguration<'bar'>;

export function axis(text: string): { title: { display: true; text: string } } {
  return { title: { display: true, text } };
}

/** `description` stands in for the picture, for those who cannot see it. */
export function Canvas({ configuration, description }: { configuration: Configuration; description: string }): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const chart = canvas.current && new Chart(canvas.current, configuration as ChartConfiguration);
    return () => chart?.destroy();
  }, [JSON.stringify(configuration)]);
  return (
    <div class="canvas">
      <canvas ref={canvas} role="img" aria-label={description} />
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
      {remote.data ? children(remote.data) : <p class="help canvas">{remote.problem?.detail ?? 'Working…'}</p>}
    </section>
  );
}
