import type { SchemaNode } from '../../contract/fields.ts';
import { capitalised, inWords } from '../format.ts';

export interface Leaf {
  readonly path: string;
  readonly title: string;
  readonly unit: string | undefined;
}

/** Every field that one value can fill, with the titles of the groups around it. A list counts as one. */
export function leavesOf(schema: SchemaNode, path = '', title = ''): Leaf[] {
  const leaves = (schema.oneOf ?? [schema]).flatMap(({ properties }) => {
    if (!properties) return [{ path, title, unit: schema['x-unit'] }];
    return Object.entries(properties).flatMap(([key, child]) => {
      const own = child.title ?? key;
      return leavesOf(child, path ? `${path}.${key}` : key, title ? `${title}: ${own.toLowerCase()}` : own);
    });
  });
  return leaves.filter((leaf, at) => leaves.findIndex((other) => other.path === leaf.path) === at);
}

/** A path in words: `priceBreaks.0.unitCost` is "Price breaks 1: unit cost". */
export function titleAt(schema: SchemaNode, path: string): string {
  let node: SchemaNode | undefined = schema;
  let title = '';
  for (const key of path.split('.')) {
    const branches: readonly SchemaNode[] = node?.oneOf ?? (node ? [node] : []);
    const isIndex = /^\d+$/.test(key);
    node = branches.map((branch) => (isIndex ? branch.items : branch.properties?.[key])).find(Boolean);
    const own = node?.title ?? key;
    if (isIndex) title += ` ${Number(key) + 1}`;
    else title = title ? `${title.split(': ').at(-1)}: ${own.toLowerCase()}` : own;
  }
  return capitalised(title);
}

const withoutUnit = (text: string): string => text.replace(/ Unit: [^.]*\./g, '');

const withCheckbox = (text: string): string => text.replace(/(?:use )?the object form/, 'tick "Enter as numbers"');

/** A description without the unit, which stands beside the label. */
export function helpOf({ description = '' }: SchemaNode): string {
  return withCheckbox(withoutUnit(description))
    .replaceAll('`', '')
    .replace(/\b[a-z]+[A-Z]\w+/g, (name) => inWords(name).toLowerCase());
}

/** Advice on what to put in an address. The page has controls in its place. */
const QUERY_ADVICE = /(?:columns|defaults)\[|\b(?:percent|decimal|sheet|dates|location|period|forecastPeriod)=/;

/** Messages that a buyer often meets, and that were written for a programmer. By how they start. */
const IN_PLAIN_WORDS: readonly (readonly [string, string])[] = [
  [
    'Without dailyDemandStdDev',
    'Its sales were taken to be fairly steady from day to day, and most vary more. For a safer answer, give a sales history, or the daily deviation.',
  ],
  [
    'sellingPrice or one of',
    'The selling price is missing. For something that is not sold, give a target fill rate instead.',
  ],
];

/** The fields' titles, and what to say in place of such advice. */
export type Vocabulary = SchemaNode & { readonly wayOut?: string };

/** A message of the service's, with each field called what the form calls it. Quoted text is the user's, and stays. */
export function forPage(schema: Vocabulary, message: string): string {
  const sentences = (IN_PLAIN_WORDS.find(([start]) => message.startsWith(start))?.[1] ?? withoutUnit(message))
    .replace(/: \{"netDays.*?\}\]\}/, '')
    .split(/(?<=\.) (?=[A-Z])/);
  const kept = sentences.filter((sentence, at) => at === 0 || !QUERY_ADVICE.test(sentence));
  const text = [
    ...kept.map(withCheckbox),
    ...(kept.length < sentences.length && schema.wayOut ? [schema.wayOut] : []),
  ].join(' ');
  return text.replace(/"(?:[^"\\]|\\.)*"|\b[a-z]+(?:[A-Z]\w*|\.\w+)(?:\.\w+)*/g, (name, at: number) => {
    if (!Object.hasOwn(schema.properties ?? {}, name.split('.')[0] ?? '')) return name;
    const title = titleAt(schema, name);
    return at === 0 || text[at - 2] === '.' ? title : title.toLowerCase();
  });
}

/** Only a reader of the papers needs each field's symbol. */
export function withoutSymbols(schema: SchemaNode): SchemaNode {
  const cut = (key: string, value: unknown): unknown =>
    key === 'description' && typeof value === 'string' ? value.replace(/ Symbol: \S+/, '') : value;
  return JSON.parse(JSON.stringify(schema, cut)) as SchemaNode;
}
