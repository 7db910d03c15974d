import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect, it } from 'vitest';
import { postJson } from '../support/process.ts';
import { committedDocument, useService } from '../support/service.ts';

/* What Swagger UI offers to send. After a change to an example, run "npm run openapi". */

const { paths, components } = committedDocument;
const service = useService({ workers: 1 });

const bodyOf = (path) => paths[path].post.requestBody.content['application/json'];
const examplesOf = (path) => Object.values(bodyOf(path).examples);
const posted = Object.keys(paths).filter((path) => paths[path].post);
const ofShop = posted.filter((path) => /^\/(purchasing|demand)\//.test(path));

/** The routes share the fields at the top, and an offer's parameters are an item's. */
const ownerOf = (name) => name.replace(/^.*Request$/, 'request').replace(/^.*[pP]arameters(OfShop)?$/, 'parameters');

/** Each field under `schema`, as "owner.field", and whether one of `values` has it. */
function fieldsIn(schema, values, owner) {
  const name = schema.$ref?.split('/').at(-1);
  if (name) return fieldsIn(components.schemas[name], values, ownerOf(name));
  const inner = [...(schema.oneOf ?? []), ...(schema.anyOf ?? []), schema.items ?? []].flat();
  return [
    ...inner.flatMap((one) => fieldsIn(one, values.flat(), owner)),
    ...Object.entries(schema.properties ?? {}).flatMap(([key, field]) => {
      const given = values.map((value) => value?.[key]).filter((value) => value !== undefined && value !== null);
      return [[`${owner}.${key}`, given.length > 0], ...fieldsIn(field, given, ownerOf(`${owner}.${key}`))];
    }),
  ];
}

it("shows every field of a shop's requests in some example", () => {
  const fields = ofShop.flatMap((path) =>
    fieldsIn(
      bodyOf(path).schema,
      examplesOf(path).map(({ value }) => value),
    ),
  );
  const shown = new Set(fields.filter(([, isShown]) => isShown).map(([name]) => name));
  expect(shown.size).toBeGreaterThan(200);
  expect([...new Set(fields.map(([name]) => name))].filter((name) => !shown.has(name))).toEqual([]);
});

async function expectAnswered(address, value, summary) {
  const response = await postJson(service.url + address, value);
  const fault = (await response.text()).match(/"error":.{0,300}|"questions":\[\{.{0,300}|"detail":".{0,300}/);
  expect([response.status, fault?.[0]], summary).toEqual([200, undefined]);
}

it.each(posted.filter((path) => ofShop.includes(path) || /\/(batch|evaluate)$/.test(path)))(
  'answers every example of %s in full',
  async (path) => {
    for (const { summary, value } of examplesOf(path)) await expectAnswered(path, value, summary);
  },
);

const settingsOf = (path) =>
  paths[path].post.parameters
    .filter(({ examples }) => examples)
    .flatMap(({ name, examples: { example1 } }) =>
      typeof example1.value === 'object'
        ? Object.entries(example1.value).map(([key, value]) => [`${name}[${key}]`, value])
        : [[name, example1.value]],
    );

it.each([...ofShop, '/models/general/batch'])("takes the examples of %s's settings", async (path) => {
  const forJson = settingsOf(path).filter(([name]) => name !== 'mappings');
  await expectAnswered(`${path}?${new URLSearchParams(forJson)}`, examplesOf(path)[0].value);
});

it.each([
  ['/models/general/batch', 'Annual demand,Unit cost,Order cost,Holding cost', '1300,1,8,0.2', []],
  ['/purchasing/order', 'Annual demand,Unit cost,Selling price,On hand', '1300,1,2,0', [['today', '2027-01-04']]],
  ['/demand/estimate', 'Date,Quantity', '2027-01-02,5', []],
])('reads a file at %s by the example of mappings', async (path, header, row, query) => {
  const file = `SKU,Ref,${header}\n1,MILK,${row}\n`;
  const { text } = await service.upload(path, file, { query: [...settingsOf(path), ...query] });
  expect(text).toContain('{"id":"MILK"');
});

it('allows a null and a time just where a route takes them', async () => {
  const ajv = new Ajv2020({ strict: false, formats: { date: /^\d{4}-\d\d-\d\d$/ }, logger: false });
  ajv.addSchema(committedDocument, 'document');
  const verdicts = async (path, value) => [
    ajv.validate(`document${bodyOf(path).schema.$ref}`, value),
    !/"(error|detail)":/.test(await (await postJson(service.url + path, value)).text()),
  ];
  const order = examplesOf('/purchasing/order')[0].value;
  const [item] = order.items;
  const parameters = { ...item.parameters, annualDemand: 7300, holdingRatePerYear: 0.2, salvagePerUnit: null };
  const withTerms = { ...item.parameters, salvagePerUnit: null, paymentTerms: { netDays: 30, discounts: null } };
  const lenient = { ...order, today: '2027-01-04 08:30:00', items: [{ ...item, parameters: withTerms }] };
  expect(await verdicts('/purchasing/order', lenient)).toEqual([true, true]);
  expect(await verdicts('/purchasing/order', { ...order, today: '2027-01-04 morning' })).toEqual([false, false]);
  expect(await verdicts('/models/uncertain-demand/batch', { items: [{ parameters }] })).toEqual([false, false]);
});
