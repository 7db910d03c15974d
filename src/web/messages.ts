import type { SchemaNode } from '../contract/fields.ts';
import type { Message } from '../contract/message.ts';
import { QUOTED, withSpokenDates } from '../kept/dates.ts';
import { asWholeDays, DAYS_A_YEAR } from '../kept/numbers.ts';
import type { ProblemDetails } from './api.ts';
import { leavesOf, titleAt } from './form/schema.ts';
import { amount, capitalised, inWords, quantity } from './format.ts';

/* The service's messages for someone at a form, worded from their codes and parts. */

export type Coded = Message & { readonly code?: string };

/** The titles of fields, tables and files, and what to say in place of advice on settings, which the page has controls for. */
export type Vocabulary = SchemaNode & {
  readonly tables?: Readonly<Record<string, string>>;
  /** By the name under which a file was sent. */
  readonly files?: Readonly<Record<string, string>>;
  readonly wayOut?: string;
  /** The shop's morning, where that is not the clock's. */
  readonly today?: string;
};

/** Messages that a buyer often meets, and that were written for a programmer. */
const BY_CODE: Readonly<Record<string, string>> = {
  'spread-assumed':
    'Its sales were taken to be fairly steady from day to day, and most vary more. For a safer answer, give the daily deviation, which a sales history shows.',
  'arrival-assumed': 'An open order that is late, or has no date, was taken to come on the next delivery day.',
  'no-shortage-cost': 'The selling price is missing. For something that is not sold, give a target fill rate instead.',
};

/** In place of advice that holds only for a program. */
const ADVICE_BY_CODE: Readonly<Record<string, string>> = {
  'uplift-unknown': 'Say how much more it sells, such as 50% for half as much again.',
};

/** Names in messages that no form has a field for, or that the page has its own word for. */
const OTHER_TITLES = new Map([
  ['maxStock', 'Shelf capacity'],
  ...['sellingPrices', 'simulatedYears', 'reorderPoint', 'orderUpTo', 'orderQuantity', 'paymentDays'].map(
    (name) => [name, inWords(name)] as const,
  ),
]);

interface Field {
  readonly title: string;
  readonly unit?: string;
}

/** Nothing for a word that is no field's name, since it may be the user's. */
function fieldNamed(schema: SchemaNode, name: string): Field | undefined {
  if (/\.(?:csv|tsv|txt|xlsx?|ods|json|parquet|gz)$/i.test(name)) return undefined;
  const path = name.replace(/^(?:parameters|policy)\./, '');
  const [first = '', ...rest] = path.split('.');
  const own = Object.hasOwn(schema.properties ?? {}, first) ? schema.properties?.[first] : undefined;
  if (own) {
    const { unit } = leavesOf(own).find((leaf) => leaf.path === rest.join('.')) ?? {};
    return { title: titleAt(schema, path), unit };
  }
  const inner = /[A-Z]/.test(path) ? leavesOf(schema).find((leaf) => leaf.path.endsWith(`.${path}`)) : undefined;
  const title = OTHER_TITLES.get(path) ?? (path === name ? undefined : titleAt({}, inWords(path)));
  return inner ?? (title === undefined ? undefined : { title });
}

/** More decimals than anyone types. */
const UNROUNDED = /\.\d{9}/;

/** A part of a year is told in days, and what a division left is rounded. */
function figureInWords(figure: string, isInYears: boolean): string | undefined {
  const value = Number(figure);
  if (isInYears && value !== 0 && Math.abs(value) < 1) {
    const days = amount(value * DAYS_A_YEAR);
    return `${days} ${days === '1' ? 'day' : 'days'}`;
  }
  if (!UNROUNDED.test(figure)) return undefined;
  return isInYears ? (asWholeDays(value) ?? `${quantity(value)} years`) : quantity(value);
}

const NAME = /\b[a-z]+(?:[A-Z]\w*|\.\w+)(?:\.\w+)*|^[a-z]+(?= (?:is|must|may) )/;
const FIGURE = /(?<=^|[\s(])(-?\d+\.\d+)( years?\b)?(?=[.,;:)]*(?:\s|$))/;
const TOKEN = new RegExp(`${QUOTED.source}|(${NAME.source})|${FIGURE.source}|(\\. )|[Tt]he request\\b`, 'g');

/** With each field called what the form calls it, and its figures as the form shows them. Quoted text is the user's, and stays. */
export function withTitles(schema: Vocabulary, text: string): string {
  // A bare figure is of the field that its sentence named last.
  let unit: string | undefined;
  return text.replace(TOKEN, (token, name?: string, figure?: string, years?: string, stop?: string, at = 0) => {
    if (figure) {
      const isBare = !/^ (?!and |or |but )[a-z]/.test(text.slice(at + token.length));
      return figureInWords(figure, years !== undefined || (unit === 'years' && isBare)) ?? token;
    }
    if (stop) unit = undefined;
    if (!name) return schema.tables ? token.replace(/^(the) request/i, '$1 shop') : token;
    const field = fieldNamed(schema, name);
    unit = field?.unit;
    if (!field) return token;
    return at === 0 || text[at - 2] === '.' ? capitalised(field.title) : field.title.toLowerCase();
  });
}

export function forPage(
  vocabulary: Vocabulary,
  { code = '', message, cause = message, values = {}, wayOut }: Coded,
): string {
  const { table, file = '', row, column, field } = values;
  const source = vocabulary.files?.[file];
  const place = [
    table && `In ${(vocabulary.tables?.[table] ?? table).toLowerCase()}${source ? ` (${source})` : ''}`,
    !table && source && `In ${source}`,
    row && `row ${row}`,
    row && column && `column ${JSON.stringify(column)}`,
    field && titleAt(vocabulary, field),
  ].filter(Boolean);
  const said = withSpokenDates(withTitles(vocabulary, BY_CODE[code] ?? cause), vocabulary.today);
  const advice = ADVICE_BY_CODE[code] ?? (wayOut && vocabulary.wayOut);
  const text = `${said}${advice ? ` ${advice}` : ''}`;
  return place.length > 0 ? `${place.join(', ')}: ${text}` : text;
}

export function failureForPage(vocabulary: Vocabulary, { detail, errors = [], ...parts }: ProblemDetails): string {
  if (parts.cause || errors.length === 0) return forPage(vocabulary, { ...parts, message: detail });
  return [...new Set(errors.map((error) => forPage(vocabulary, error)))].join(' ');
}
