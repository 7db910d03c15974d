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

/** A description without the unit, which stands beside the label. */
export function helpOf({ description = '', 'x-help': help = description, 'x-symbol': symbol }: SchemaNode): string {
  return `${help}${symbol ? ` Symbol: ${symbol}.` : ''}`
    .replaceAll('`', '')
    .replace(/\b[a-z]+[A-Z]\w+/g, (name) => inWords(name).toLowerCase());
}

/** Only a reader of the papers needs each field's symbol. */
export function withoutSymbols(schema: SchemaNode): SchemaNode {
  const cut = (key: string, value: unknown): unknown => (key === 'x-symbol' ? undefined : value);
  return JSON.parse(JSON.stringify(schema, cut)) as SchemaNode;
}
