type Node = Record<string, unknown>;

interface Branch {
  readonly 'x-component': string;
  readonly properties: Readonly<Record<string, { readonly enum?: readonly string[] }>>;
}

export const refTo = (name: string): string => `#/components/schemas/${name}`;

/**
 * Moves each schema that is marked as a component under `components`, and leaves a reference in its place.
 * The schemas themselves stay plain nested objects, which the validator, the tables and the form can walk.
 */
export function withNamedComponents<Document extends object>(document: Document): Document {
  const schemas: Node = {};
  const hoist = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(hoist);
    if (typeof value !== 'object' || value === null) return value;
    // The description already says what a form takes from these two.
    const { 'x-component': name, 'x-help': _help, 'x-symbol': _symbol, ...rest } = withMapping(value as Node);
    const node = Object.fromEntries(Object.entries(rest).map(([key, inner]) => [key, hoist(inner)]));
    if (typeof name !== 'string') return node;
    schemas[name] ??= node;
    return { $ref: refTo(name) };
  };
  const hoisted = hoist(document) as Document & { components?: Node };
  return { ...hoisted, components: { ...hoisted.components, schemas } };
}

/** Client generators need a discriminator's mapping, which Ajv refuses, so only the document has one. */
function withMapping(node: Node): Node {
  const { discriminator, oneOf } = node as { discriminator?: { propertyName: string }; oneOf?: Branch[] };
  if (!discriminator || !oneOf) return node;
  const pairs = oneOf.map((branch) => [
    branch.properties[discriminator.propertyName]?.enum?.[0],
    refTo(branch['x-component']),
  ]);
  return { ...node, discriminator: { ...discriminator, mapping: Object.fromEntries(pairs) } };
}
