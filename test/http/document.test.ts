import { expect, it } from 'vitest';
import { recordAnswers } from '../../openapi/answers.ts';
import { committedDocument } from '../support/service.ts';

const { paths, components } = committedDocument;
const operations = Object.values(paths).flatMap((methods) => Object.values(methods));

/** Every object schema that `node` holds or refers to. */
function objectsIn(node, found = new Set()) {
  if (node?.$ref?.includes('/schemas/')) return objectsIn(components.schemas[node.$ref.split('/').at(-1)], found);
  if (typeof node !== 'object' || node === null || found.has(node)) return found;
  if (node.type === 'object' && node.properties) found.add(node);
  for (const inner of Object.values(node)) objectsIn(inner, found);
  return found;
}

/** The last digits of a figure may differ between versions of Node. */
const loosely = (value) =>
  JSON.parse(JSON.stringify(value), (_key, inner) =>
    typeof inner === 'number'
      ? expect.toSatisfy((other) => Math.abs(other - inner) <= 1e-5 * (Math.abs(inner) + 1))
      : inner,
  );

it('describes every POST operation', () => {
  expect(operations.filter(({ requestBody, description }) => requestBody && !description)).toEqual([]);
});

it('shows a real answer for every JSON response (if not, run "npm run openapi")', async () => {
  const shown = Object.fromEntries(Object.entries(components.examples).map(([name, { value }]) => [name, value]));
  expect(shown).toEqual(loosely(await recordAnswers()));
  const contents = operations.flatMap(({ responses }) =>
    Object.values(responses).flatMap(({ content }) => Object.entries(content)),
  );
  expect(contents.filter(([type, { examples }]) => /[/+]json$/.test(type) && !examples)).toEqual([]);
});

it('shows vary in the first example of each sensitivity', () => {
  const bodies = operations
    .filter(({ operationId }) => operationId.startsWith('sensitivity'))
    .map(({ requestBody }) => requestBody);
  expect(bodies.length).toBeGreaterThan(5);
  for (const { content } of bodies) expect(content['application/json'].examples.example1.value.vary).toHaveLength(2);
});

it('publishes answers as open and requests as closed', () => {
  const closures = (part) =>
    new Set([...objectsIn(operations.map(part))].map((one) => one.additionalProperties === false));
  expect(closures(({ responses }) => responses)).toEqual(new Set([false]));
  expect(closures(({ requestBody }) => requestBody?.content['application/json'])).toEqual(new Set([true]));
});

it('lists the warning codes', () => {
  expect(components.schemas.Warning.properties.code.description).toMatch(/`stock-expires`.*`uneven-row`/s);
});
