import type { Static, TObject } from 'typebox';
import { Type } from 'typebox';
import { component, open } from './fields.ts';
import { listed } from './wording.ts';

/* A message is whole English for a caller of the API. Its parts come beside it, so that a page can word it anew. */

const { Optional } = Type;

const Setting = open(
  {
    name: Type.String({ description: 'As in a query, such as `columns[sales.date]`.' }),
    value: Optional(Type.String({ description: 'Left out where it is yours to choose.' })),
  },
  component('Setting'),
);
export type Setting = Static<typeof Setting>;

export const messageParts = {
  cause: Optional(Type.String({ description: 'The message without its place, and without advice on the request.' })),
  values: Optional(
    open(
      {
        table: Optional(Type.String()),
        row: Optional(Type.Integer()),
        column: Optional(Type.String()),
        field: Optional(Type.String()),
        locations: Optional(Type.Array(Type.String())),
        file: Optional(Type.String({ description: 'Its name in the form.' })),
      },
      component('MessageValues', 'What a message is about.'),
    ),
  ),
  wayOut: Optional(Type.Array(Setting, { description: 'Settings, any one of which settles it.' })),
};
export type MessageParts = Static<TObject<typeof messageParts>>;

export interface Message extends MessageParts {
  readonly message: string;
}

export const messageOf = (said: string | Message): Message => (typeof said === 'string' ? { message: said } : said);

export const causeOf = ({ cause, message }: Message): string => cause ?? message;

/** Words on what to add to a request, with the settings that they name. */
export interface Advice {
  readonly text: string;
  readonly settings: readonly Setting[];
}

/** A setting as advice spells it. Without a value, `blank` stands in its place. */
export function setting(name: string, value: string | undefined, blank = 'name'): Advice {
  return {
    text: `${name}=${value === '' ? ' with no name' : (value ?? `<${blank}>`)}`,
    settings: [value === undefined ? { name } : { name, value }],
  };
}

export function either(choices: readonly Advice[]): Advice {
  const texts = choices.map(({ text }) => text);
  return { text: listed(texts, 'or'), settings: choices.flatMap(({ settings }) => settings) };
}

/** "name=a or name=b". */
export const choices = (name: string, ...values: string[]): Advice => either(values.map((one) => setting(name, one)));

/** A template tag that keeps the settings in a sentence as data. */
export function advice(words: TemplateStringsArray, ...parts: (string | Advice)[]): Advice {
  return {
    text: String.raw({ raw: words }, ...parts.map((part) => (typeof part === 'string' ? part : part.text))),
    settings: parts.flatMap((part) => (typeof part === 'string' ? [] : part.settings)),
  };
}

export function advised(cause: string, { text, settings }: Advice): Message {
  return { message: `${cause} ${text}`, cause, ...(settings.length > 0 && { wayOut: [...settings] }) };
}

/** The same message, led by words on where it applies. `values` says that as data. */
export function placed<M extends Message>(said: M, place: string, values: MessageParts['values']): M {
  return {
    ...said,
    message: place + said.message,
    cause: causeOf(said),
    values: { ...said.values, ...values },
  };
}
