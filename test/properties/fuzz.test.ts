import fc from 'fast-check';
import { expect, it } from 'vitest';
import { logBetween, seeded } from '../support/arbitraries.ts';
import { committedDocument, expectDocumented, useService } from '../support/service.ts';

const service = useService();

const resolved = (schema) =>
  schema.$ref ? committedDocument.components.schemas[schema.$ref.split('/').at(-1)] : schema;
const rarely = (rare, usual, odds) => fc.oneof({ arbitrary: rare, weight: 1 }, { arbitrary: usual, weight: odds });

/* Values are drawn as JSON text, which can hold what an object cannot: `__proto__`, 1e999, nesting without end. */
const NONSENSE = fc.constantFrom(
  ...[
    'null',
    'true',
    '"5"',
    '-1',
    '1e13',
    '1e999',
    '[]',
    '{}',
    '{"__proto__":{"polluted":1}}',
    '{"constructor":{"prototype":1}}',
  ],
  `"${'x'.repeat(100_000)}"`,
  `${'['.repeat(20_000)}${']'.repeat(20_000)}`,
  `${'{"a":'.repeat(20_000)}1${'}'.repeat(20_000)}`,
);
const TEXTS = [
  '2/10 net 30',
  'prepaid',
  'Net 30 EOM',
  'orderCost',
  'unitCost',
  '__proto__',
  'priceBreaks.0.unitCost',
  '',
  '1e12',
];
const text = rarely(fc.string({ unit: 'grapheme' }), fc.constantFrom(...TEXTS), 4);

function numberFor({
  minimum = -Infinity,
  exclusiveMinimum = -Infinity,
  maximum = Infinity,
  exclusiveMaximum = Infinity,
}) {
  const isAllowed = (x) =>
    Number.isFinite(x) && x >= minimum && x > exclusiveMinimum && x <= maximum && x < exclusiveMaximum;
  const extreme = fc.constantFrom(
    ...[0, 5e-324, 1e-300, 1e-12, 1, 1e6, 1e12, -1e12, minimum, maximum].filter(isAllowed),
  );
  return rarely(extreme, logBetween(0.01, 3).filter(isAllowed), 3);
}

function jsonFor(reference) {
  const schema = resolved(reference);
  if (schema.oneOf) return fc.oneof(...schema.oneOf.map(jsonFor));
  if (schema.type === 'null') return fc.constant('null');
  const [usual, other] =
    schema.anyOf ?? (Array.isArray(schema.type) ? schema.type.map((type) => ({ ...schema, type })) : []);
  if (other) return rarely(jsonFor(other), jsonFor(usual), 4);
  if (schema.enum) return fc.constantFrom(...schema.enum).map(JSON.stringify);
  if (schema.type === 'number') return numberFor(schema).map(String);
  if (schema.type === 'integer') return fc.integer({ min: schema.minimum ?? 0, max: schema.maximum ?? 9 }).map(String);
  if (schema.type === 'boolean') return fc.boolean().map(String);
  if (schema.type === 'string') return text.map(JSON.stringify);
  const inner = (child) => rarely(NONSENSE, jsonFor(child), 80);
  if (schema.items) return fc.array(inner(schema.items), { maxLength: 3 }).map((items) => `[${items}]`);
  const fields = Object.entries(schema.properties ?? { key: schema.additionalProperties }).map(([name, child]) => {
    const field = inner(child).map((value) => [`"${name}":${value}`]);
    return schema.required?.includes(name) ? field : rarely(field, fc.constant([]), 2);
  });
  return fc.tuple(...fields).map((drawn) => `{${drawn.flat()}}`);
}

function bodyFor(path, content) {
  if (!content) return fc.constant(undefined);
  const schema = resolved(content['application/json'].schema);
  // Without `vary`, a simulated model's sensitivity is a hundred of the solves that its other routes try here.
  const isLong = path === '/models/uncertain-demand/sensitivity';
  const whole = jsonFor(isLong ? { ...schema, required: [...schema.required, 'vary'] } : schema);
  const broken = fc.tuple(whole, fc.nat(200)).map(([json, length]) => json.slice(0, length));
  return rarely(fc.oneof(broken, NONSENSE), whole, 10);
}

function addressFor(path, parameters = []) {
  const setting = ({ name, schema }) =>
    fc
      .tuple(text, schema.enum ? fc.constantFrom(...schema.enum) : text)
      .map(([key, value]) => [[schema.type === 'object' ? `${name}[${key}]` : name, value]]);
  const query = parameters
    .filter((parameter) => parameter.in === 'query')
    .map((one) => rarely(setting(one), fc.constant([]), 12));
  const id = fc.oneof(text, fc.constantFrom('general', 'x'.repeat(500))).filter((name) => !/^\.{0,2}$/.test(name));
  return fc
    .tuple(id, ...query)
    .map(
      ([name, ...pairs]) => `${path.replace('{id}', encodeURIComponent(name))}?${new URLSearchParams(pairs.flat())}`,
    );
}

const operations = Object.entries(committedDocument.paths).flatMap(([path, methods]) =>
  Object.entries(methods).map(([method, operation]) => [method, path, operation]),
);

it.each(operations)(
  '%s %s answers as documented, whatever it is sent',
  async (method, path, { parameters, requestBody }) => {
    const statuses = new Set();
    const send = async (address, body) => {
      const response = await fetch(service.url + address, {
        method,
        body,
        headers: { 'content-type': 'application/json' },
      });
      const [type] = response.headers.get('content-type').split(';');
      const answer = await response.text();
      statuses.add(response.status);
      expect(response.status, answer).toBeLessThan(500);
      expect(answer).not.toMatch(/"internal-error"|NaN/);
      expectDocumented(method, path, {
        status: response.status,
        type,
        body: type.endsWith('json') && JSON.parse(answer),
      });
    };
    const property = fc.asyncProperty(addressFor(path, parameters), bodyFor(path, requestBody?.content), send);
    await fc.assert(property, seeded(requestBody || parameters ? 60 : 1));
    // Where many fields must agree, chance alone seldom makes a request that is answered.
    if (!statuses.has(200))
      await send(path, JSON.stringify(requestBody.content['application/json'].examples.example1.value));
    expect(statuses).toContain(200);
    expect({}.polluted).toBeUndefined();
  },
);
