import { dateOf } from '../../contract/dates.ts';
import { percent as inPercent, listed, precise } from '../../contract/wording.ts';
import { withShorterLead } from '../../inventory/daily/today/long-lead.ts';
import type { MarkdownAdvice, MarkdownTerms } from '../../inventory/daily/today/markdown.ts';
import { bestMarkdown, NO_MARKDOWN, unitsOnLastDay } from '../../inventory/daily/today/markdown.ts';
import { meanFlow } from '../../inventory/daily/today/mean-flow.ts';
import { outlookOf } from '../../inventory/daily/today/outlook.ts';
import { requireWorkable } from '../../item/daily/workable.ts';
import { inCents } from '../../numerics/cents.ts';
import { sumOf } from '../../numerics/statistics.ts';
import { tidy } from '../../numerics/tidy.ts';
import { isFailed, orFailure } from '../../shop/failures.ts';
import { USUAL_MARKDOWN } from '../../shop/markdown.ts';
import { laterOrdersOf } from './later-orders.ts';
import { costOf, type Found, inUnits, type Morning } from './line-morning.ts';
import { money } from './wording.ts';

/* What will expire unsold, and whether to mark it down. */

type Shelf = Omit<Morning, 'outlook'>;

/** Deviations of demand by which stock must outlast it, to be likely to expire and not just able to. */
const SURE_TO_EXPIRE = 0.5;
const LONGEST_LOOK = 366;

/** `last` counts from today. */
function expiringBy({ line }: Shelf, units: number, last: number, where: string): Found {
  const date = dateOf(line.input.group.today + last);
  const summary = `About ${precise(units)} ${where}will expire unsold by ${date}.`;
  return { kind: 'expiring', quantity: units, date, value: costOf(units, line), summary };
}

function likelyToExpire(shelf: Shelf): Found | undefined {
  const { state, quantity } = shelf;
  const { product, timetable, opening } = state;
  const lastDay = Math.min(
    Math.max(...opening.shelf.map(({ day }) => day + product.goods.life - 1)),
    timetable.lastDay,
  );
  if (!(lastDay >= 0 && lastDay < LONGEST_LOOK)) return undefined;
  const days = meanFlow(state, quantity, lastDay + 1);
  const last = days.findLastIndex(({ expired }) => expired > 1e-9);
  const units = sumOf(days.map(({ expired }) => expired));
  const isLikely = last >= 0 && units >= SURE_TO_EXPIRE * Math.sqrt(timetable.momentsOver(0, last + 1).variance);
  return isLikely && inUnits(units, state) > 0
    ? expiringBy(shelf, inUnits(units, state), last, 'in stock ')
    : undefined;
}

/** For a markdown that pays though no waste is sure. */
function expiringTonight(shelf: Shelf): Found {
  const { state, quantity } = shelf;
  const units = inUnits(outlookOf(state, quantity, 1)[0]?.expired ?? 0, state);
  return expiringBy(shelf, Math.max(units, Number(state.product.goods.isWhole)), 0, '');
}

function adviceFor({ line, state, quantity, schedule }: Shelf, terms: MarkdownTerms): MarkdownAdvice {
  if (state.product.daily === 0 || state.timetable.demandOn(0).mean === 0) return NO_MARKDOWN;
  requireWorkable(state.product);
  const point = withShorterLead(state);
  const policy = laterOrdersOf(line.input, point, schedule);
  // Under so long a lead time, today's stock is gone before any later order comes.
  const later = point === state ? policy : { ...policy, levels: undefined, inSeason: undefined };
  const { percent, gain } = bestMarkdown(state, later, quantity, terms);
  return inCents(gain) > 0 ? { percent, gain: inCents(gain) } : NO_MARKDOWN;
}

function assumptionsIn({ switchRate, extraDemandRate }: MarkdownTerms): string[] {
  const effects = [
    ...(switchRate === USUAL_MARKDOWN.switchRate
      ? [`wins over ${inPercent(switchRate / 10)} of those who pick the freshest`]
      : []),
    ...(extraDemandRate === USUAL_MARKDOWN.extraDemandRate
      ? [`brings ${inPercent(extraDemandRate / 10)} more customers`]
      : []),
  ];
  return effects.length > 0 ? [`This rests on the assumption that each 10% off ${listed(effects, 'and')}.`] : [];
}

const saying = (found: Found | undefined, sentences: readonly string[], advice?: MarkdownAdvice): Found[] =>
  found ? [{ ...found, ...advice, summary: [found.summary, ...sentences].join(' ') }] : [];

const UNADVISED = 'Mark them down, or move them.';

/** `caveats` follow any advice on a markdown. */
export function expiring(shelf: Shelf, caveats: readonly string[] = []): Found[] {
  const { line, state, quantity } = shelf;
  const likely = likelyToExpire(shelf);
  if (!line.input.markdown) return saying(likely, [UNADVISED]);
  if (!state.parameters.sellingPrice) return saying(likely, [UNADVISED, 'For a percent, give its selling price.']);
  const units = tidy(unitsOnLastDay(state, quantity));
  if (units === 0) return saying(likely, ['None is on its last day yet. Move them if you can.'], NO_MARKDOWN);

  const terms = { ...USUAL_MARKDOWN, ...line.input.markdown };
  const advice = orFailure(line.input, () => adviceFor(shelf, terms));
  if (isFailed(advice)) return saying(likely, [UNADVISED]);
  const notes = [...assumptionsIn(terms), ...caveats];
  if (advice.percent === 0)
    return saying(likely, ['Keep the price today, since no discount pays. Move them if you can.', ...notes], advice);
  const what = `Mark down the ${precise(units)} on ${units === 1 ? 'its' : 'their'} last day by ${precise(advice.percent)}% today, to earn about ${money(advice.gain)} more.`;
  return saying(likely ?? expiringTonight(shelf), [what, ...notes], advice);
}
