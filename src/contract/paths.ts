import { branchesOf, type SchemaNode } from './fields.ts';

/* Dotted paths into parameters, such as `deterioration.ratePerYear` or `priceBreaks.0.unitCost`. */

type Container = Record<string, unknown>;

function isContainer(value: unknown): value is Container {
  return typeof value === 'object' && value !== null;
}

export function valueAtPath(root: unknown, path: string): unknown {
  const step = (node: unknown, key: string): unknown =>
    isContainer(node) && Object.hasOwn(node, key) ? node[key] : undefined;
  return path.split('.').reduce(step, root);
}

/** A copy of `root` with `value` at the path. Only what lies on the path is copied. */
export function withValueAt(root: unknown, path: string, value: unknown): object {
  const [key = '', ...rest] = path.split('.');
  const inner = rest.length > 0 ? withValueAt(valueAtPath(root, key), rest.join('.'), value) : value;
  return Array.isArray(root) ? root.with(Number(key), inner) : { ...(isContainer(root) && root), [key]: inner };
}

/** The paths of all the numbers that the schema allows, for lists as long as those in `data`. */
export function numericPaths(schema: SchemaNode, data: unknown, prefix = ''): string[] {
  const paths = branchesOf(schema).flatMap((branch) => {
    if (branch.type === 'number' || branch.type === 'integer') return [prefix.slice(0, -1)];
    const { items, properties = {} } = branch;
    if (items)
      return (Array.isArray(data) ? data : []).flatMap((item, index) =>
        numericPaths(items, item, `${prefix}${index}.`),
      );
    return Object.entries(properties).flatMap(([key, child]) =>
      numericPaths(child, valueAtPath(data, key), `${prefix}${key}.`),
    );
  });
  return [...new Set(paths)];
}
