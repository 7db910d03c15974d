import { type Bag, definedIn } from '../../contract/bag.ts';
import { split } from '../../item/columns.ts';
import { type Markdown, markdownFields } from '../../shop/markdown.ts';
import type { PurchasingQuery } from './query.ts';
import type { ColumnSpec } from './spec.ts';

/* An item's `markdown`, in its row. A bare "Markdown" is none of these, since it may be the discount that it has now. */

export const MARKDOWN_COLUMNS = {
  markdownPercents: {
    title: 'Markdown percents',
    schema: markdownFields.percents,
    names: split('markdown percentages|markdown steps|markdown options'),
    mayBePercent: true,
  },
  switchRate: { title: 'Markdown switch rate', schema: markdownFields.switchRate },
  extraDemandRate: { title: 'Markdown extra demand rate', schema: markdownFields.extraDemandRate },
} satisfies Record<string, ColumnSpec>;

export function markdownIn({ markdownPercents: percents, switchRate, extraDemandRate }: Bag): Markdown | undefined {
  const given = definedIn({ percents, switchRate, extraDemandRate }) as Markdown;
  return Object.keys(given).length > 0 ? given : undefined;
}

/** The request's, from its settings. What is no number stays text, for the request's check to name. */
export function markdownSetIn({ percents, ...rates }: NonNullable<PurchasingQuery['markdown']>): Bag {
  const entries = percents?.split(/[\s,;/%]+/).filter(Boolean);
  return definedIn({
    ...rates,
    percents: entries?.map((entry) => (Number.isNaN(Number(entry)) ? entry : Number(entry))),
  });
}
