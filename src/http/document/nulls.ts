import type { Bag } from '../../contract/bag.ts';
import { isBag } from '../../contract/bag.ts';
import type { Operation } from './examples.ts';

/** Every schema that these lead to, through references too. */
function schemasUnder(roots: readonly unknown[], components: Bag): Set<Bag> {
  const found = new Set(roots.filter(isBag));
  for (const { $ref, properties, items, oneOf } of found) {
    const named = typeof $ref === 'string' && components[$ref.split('/').at(-1) as string];
    for (const inner of [named, items, oneOf, Object.values(properties ?? {})].flat().filter(isBag)) found.add(inner);
  }
  return found;
}

function orNull(schema: Bag): Bag {
  const { type, oneOf, enum: values } = schema;
  if (typeof type === 'string' && !oneOf)
    return { ...schema, type: [type, 'null'], ...(Array.isArray(values) && { enum: [...values, null] }) };
  return Array.isArray(oneOf) && !type
    ? { ...schema, oneOf: [...oneOf, { type: 'null' }] }
    : { anyOf: [schema, { type: 'null' }] };
}

/** Lets the optional fields of a shop's requests be null, in place. Those that a model or an answer shares stay strict. */
export function allowNulls(operations: readonly Operation[], components: Bag): void {
  const bodyOf = ({ requestBody }: Operation): unknown => requestBody?.content['application/json']?.schema;
  const isOfShop = ({ tags }: Operation): boolean => tags?.includes('purchasing') ?? false;
  const answers = operations.flatMap(({ responses }) =>
    Object.values(responses).map(({ content }) => content?.['application/json']?.schema),
  );
  const strict = schemasUnder([...operations.filter((one) => !isOfShop(one)).map(bodyOf), ...answers], components);
  for (const schema of schemasUnder(operations.filter(isOfShop).map(bodyOf), components)) {
    const { properties, required = [] } = schema as { properties?: Record<string, Bag>; required?: string[] };
    if (!properties || strict.has(schema)) continue;
    for (const [name, field] of Object.entries(properties))
      if (!required.includes(name)) properties[name] = orNull(field);
  }
}
