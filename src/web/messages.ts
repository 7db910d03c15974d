import type { SchemaNode } from '../contract/fields.ts';
import type { Message } from '../contract/message.ts';
import type { ProblemDetails } from './api.ts';
import { titleAt } from './form/schema.ts';

/* The service's messages for someone at a form, worded from their codes and parts. */

export type Coded = Message & { readonly code?: string };

/** The titles of fields, tables and files, and what to say in place of advice on settings, which the page has controls for. */
export type Vocabulary = SchemaNode & {
  readonly tables?: Readonly<Record<string, string>>;
  /** By the name under which a file was sent. */
  readonly files?: Readonly<Record<string, string>>;
  readonly wayOut?: string;
};

/** Messages that a buyer often meets, and that were written for a programmer. */
const BY_CODE: Readonly<Record<string, string>> = {
  'spread-assumed':
    'Its sales were taken to be fairly steady from day to day, and most vary more. For a safer answer, give the daily deviation, which a sales history shows.',
  'arrival-assumed': 'An open order that is late, or has no date, was taken to come on the next delivery day.',
  'no-shortage-cost': 'The selling price is missing. For something that is not sold, give a target fill rate instead.',
};

/** With each field called what the form calls it. Quoted text is the user's, and stays. */
export function withTitles(schema: SchemaNode, text: string): string {
  return text.replace(/"(?:[^"\\]|\\.)*"|\b[a-z]+(?:[A-Z]\w*|\.\w+)(?:\.\w+)*/g, (name, at: number) => {
    if (!Object.hasOwn(schema.properties ?? {}, name.split('.')[0] ?? '')) return name;
    const title = titleAt(schema, name);
    return at === 0 || text[at - 2] === '.' ? title : title.toLowerCase();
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
  const text = `${withTitles(vocabulary, BY_CODE[code] ?? cause)}${wayOut && vocabulary.wayOut ? ` ${vocabulary.wayOut}` : ''}`;
  return place.length > 0 ? `${place.join(', ')}: ${text}` : text;
}

export function failureForPage(vocabulary: Vocabulary, { detail, errors = [], ...parts }: ProblemDetails): string {
  if (parts.cause || errors.length === 0) return forPage(vocabulary, { ...parts, message: detail });
  return [...new Set(errors.map((error) => forPage(vocabulary, error)))].join(' ');
}
