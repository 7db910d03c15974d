import { type Static, Type } from 'typebox';
import { closed, component } from '../contract/fields.ts';

/** The two rates are assumptions. No shop's sales have taught them. */
export const USUAL_MARKDOWN = { percents: [20, 35, 50], switchRate: 1, extraDemandRate: 0.5 };

const rate = (title: string, description: string) =>
  Type.Optional(Type.Number({ title, description, minimum: 0, maximum: 100, 'x-unit': 'number' }));

export const markdownFields = {
  percents: Type.Optional(
    Type.Array(Type.Number({ description: '20 means 20% off.', minimum: 1, exclusiveMaximum: 100 }), {
      title: 'Markdown percents',
      description: `The discounts to choose from, in percent. Default: ${USUAL_MARKDOWN.percents.join(', ')}.`,
      minItems: 1,
      maxItems: 10,
      'x-unit': 'percent',
    }),
  ),
  switchRate: rate(
    'Markdown switch rate',
    `Times the discount: the chance that a customer who would take the freshest takes a marked unit. Default: ${USUAL_MARKDOWN.switchRate}.`,
  ),
  extraDemandRate: rate(
    'Markdown extra demand rate',
    `Times the discount and the day's mean demand: the extra customers, who buy only marked units. Default: ${USUAL_MARKDOWN.extraDemandRate}.`,
  ),
};

export const Markdown = closed(
  markdownFields,
  component(
    'Markdown',
    "Asks whether to mark down the units on their last selling day. An item's fields override the request's.",
  ),
);
export type Markdown = Static<typeof Markdown>;
