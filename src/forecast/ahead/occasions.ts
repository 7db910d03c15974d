import { dateOf } from '../../contract/dates.ts';
import { isPromotedAt, type SeriesModel } from '../model.ts';
import { DAYS_SHOWN, FORECAST_DAYS, type Occasion } from '../schema.ts';
import { firstDayOf } from '../timeline.ts';
import { PROMOTION } from './drivers.ts';

type Span = { from: number; to: number };

/** Those that were listed or marked, and those that the prices show. */
function promotedSpans(model: SeriesModel, shown: Span): Span[] {
  const { timeline } = model;
  const spans: Span[] = [];
  for (let step = Math.max(timeline.past - DAYS_SHOWN, 0); step < timeline.steps; step++) {
    if (!isPromotedAt(model, step)) continue;
    const from = firstDayOf(timeline, step);
    const to = step < timeline.past ? (timeline.starts[step + 1] as number) - 1 : from;
    const last = spans.at(-1);
    if (last?.to === from - 1) last.to = to;
    else if (from <= shown.to) spans.push({ from, to });
  }
  return spans;
}

/** The events and promotions on the days that a line's chart shows, in order of their first days. */
export function occasionsOf(model: SeriesModel): Occasion[] {
  const { today } = model.timeline;
  const shown = { from: today - DAYS_SHOWN, to: today + FORECAST_DAYS - 1 };
  const isShown = ({ from, to }: Span): boolean => to >= shown.from && from <= shown.to;
  return [
    ...model.events.filter(isShown).map(({ name, from, to }) => ({ cause: 'event' as const, name, from, to })),
    ...promotedSpans(model, shown)
      .filter(isShown)
      .map((span) => ({ cause: 'promotion' as const, name: PROMOTION, ...span })),
  ]
    .sort((one, other) => one.from - other.from)
    .map(({ from, to, ...named }) => ({ ...named, from: dateOf(from), to: dateOf(to) }));
}
