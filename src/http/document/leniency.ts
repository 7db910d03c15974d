import { isDeepStrictEqual } from 'node:util';
import { WITH_TIME } from '../../contract/as-meant.ts';
import type { Bag } from '../../contract/bag.ts';
import { isBag } from '../../contract/bag.ts';
import { refTo } from './components.ts';
import type { Operation } from './examples.ts';

/* A shop's JSON may have null for a field that is not set, and a time after a date. Its schemas are written without. */

const nameIn = (reference: string): string => reference.split('/').at(-1) as string;

interface Parts {
  readonly properties?: Record<string, Bag>;
  readonly required?: readonly string[];
  readonly items?: Bag;
  readonly oneOf?: readonly Bag[];
  readonly discriminator?: { readonly mapping: Record<string, string> };
}

const mapped = <Value>(values: Record<string, Value>, change: (value: Value, key: string) => Value): Bag =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, change(value, key)]));

/** Every schema that these lead to, through references too. */
function schemasUnder(roots: readonly unknown[], components: Bag): Set<Bag> {
  const found = new Set(roots.filter(isBag));
  for (const { $ref, properties, items, oneOf } of found) {
    const named = typeof $ref === 'string' && components[nameIn($ref)];
    for (const inner of [named, items, oneOf, Object.values(properties ?? {})].flat().filter(isBag)) found.add(inner);
  }
  return found;
}

function orNull(schema: Bag): Bag {
  const { type, oneOf, anyOf, enum: values } = schema;
  if (Array.isArray(anyOf)) return { ...schema, anyOf: [...anyOf, { type: 'null' }] };
  if (typeof type === 'string' && !oneOf)
    return { ...schema, type: [type, 'null'], ...(Array.isArray(values) && { enum: [...values, null] }) };
  return Array.isArray(oneOf) && !type
    ? { ...schema, oneOf: [...oneOf, { type: 'null' }] }
    : { anyOf: [schema, { type: 'null' }] };
}

const DATE_WITH_TIME = {
  type: 'string',
  pattern: WITH_TIME.source,
  description: 'A date with a time. It counts as written, whatever its zone.',
  examples: ['2027-01-04T08:30:00+01:00'],
};

/** Returns what makes a schema lenient. A component that is among the `strict` gets a lenient twin, and the others are replaced. */
function lenientWith(components: Bag, strict: ReadonlySet<Bag>): (schema: Bag) => Bag {
  const twins = new Map<string, string>();
  const twinOf = (reference: string): string => {
    const name = nameIn(reference);
    if (!twins.has(name)) {
      const original = components[name] as Bag;
      const changed = lenient(original);
      const twin = strict.has(original) && !isDeepStrictEqual(changed, original) ? `${name}OfShop` : name;
      components[twin] = changed;
      twins.set(name, refTo(twin));
    }
    return twins.get(name) as string;
  };
  const lenient = (schema: Bag): Bag => {
    const { $ref, format, type: _type, ...others } = schema;
    if (typeof $ref === 'string') return { ...schema, $ref: twinOf($ref) };
    if (format === 'date') return { ...others, anyOf: [{ type: 'string', format }, { $ref: refTo('DateWithTime') }] };
    const { properties, required = [], items, oneOf, discriminator } = schema as Parts;
    return {
      ...schema,
      ...(properties && {
        properties: mapped(properties, (field, name) =>
          required.includes(name) ? lenient(field) : orNull(lenient(field)),
        ),
      }),
      ...(items && { items: lenient(items) }),
      ...(oneOf && { oneOf: oneOf.map(lenient) }),
      ...(discriminator && { discriminator: { ...discriminator, mapping: mapped(discriminator.mapping, twinOf) } }),
    };
  };
  return lenient;
}

/** In place. The models' requests and all answers stay strict. */
export function allowNullsAndTimes(operations: readonly Operation[], components: Bag): void {
  const bodyOf = ({ requestBody }: Operation): { schema?: object } => requestBody?.content['application/json'] ?? {};
  const isOfShop = ({ tags }: Operation): boolean => tags?.includes('purchasing') ?? false;
  const answers = operations.flatMap(({ responses }) =>
    Object.values(responses).map(({ content }) => content?.['application/json']?.schema),
  );
  const ofModels = operations.filter((one) => !isOfShop(one)).map((one) => bodyOf(one).schema);
  const lenient = lenientWith(components, schemasUnder([...ofModels, ...answers], components));
  for (const body of operations.filter(isOfShop).map(bodyOf))
    if (isBag(body.schema)) body.schema = lenient(body.schema);
  components.DateWithTime = DATE_WITH_TIME;
}
