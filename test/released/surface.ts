import readExcelFile from 'read-excel-file/node';
import { describeSettings } from '../../src/config.ts';
import * as library from '../../src/index.ts';

/* What a program can depend on, as plain data. `record.ts` writes it down at a release; the test compares. */

const WORDING = new Set(['summary', 'message', 'detail', 'label', 'description', 'from', 'to']);
const RULES = ['type', 'minimum', 'exclusiveMinimum', 'maximum', 'exclusiveMaximum', 'maxItems', 'maxLength', 'enum'];
const MOST_ENTRIES_KEPT = 14;

/** Each field of a schema by its path, with the rules that it is held to. */
function fieldsIn(document, reference, path, isRequired = false) {
  const schema = reference.$ref ? document.components.schemas[reference.$ref.split('/').at(-1)] : reference;
  if (schema.oneOf)
    return schema.oneOf.flatMap((branch, at) => fieldsIn(document, branch, `${path}|${at}`, isRequired));
  const rules = Object.fromEntries(RULES.filter((rule) => rule in schema).map((rule) => [rule, schema[rule]]));
  return [
    [path, { ...rules, ...(isRequired && { isRequired }) }],
    ...(schema.items ? fieldsIn(document, schema.items, `${path}[]`) : []),
    ...Object.entries(schema.properties ?? {}).flatMap(([name, child]) =>
      fieldsIn(document, child, `${path}.${name}`, schema.required?.includes(name)),
    ),
  ];
}

export function operationsIn(document) {
  const operations = Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, { operationId, parameters = [], requestBody, responses }]) => {
      const body = requestBody?.content['application/json'].schema;
      const fields = [
        ...parameters.flatMap(({ name, schema, required }) => fieldsIn(document, schema, `?${name}`, required)),
        ...(body ? fieldsIn(document, body, 'body') : []),
      ];
      const answers = Object.entries(responses).flatMap(([status, { content }]) =>
        Object.keys(content).map((type) => `${status} ${type}`),
      );
      const takes = Object.keys(requestBody?.content ?? {});
      return [`${method} ${path}`, { operationId, takes, answers, fields: Object.fromEntries(fields) }];
    }),
  );
  return Object.fromEntries(operations);
}

export const settingNames = () => describeSettings().match(/(?<=^ {2})[A-Z_]+/gm);
export const exportNames = () => Object.keys(library);

/** An answer without its wording, and with every so many entries of its long lists. */
export function figuresOf(value) {
  if (typeof value === 'number') return Number(value.toPrecision(9));
  if (typeof value !== 'object') return value;
  if (Array.isArray(value)) {
    const stride = Math.ceil(value.length / MOST_ENTRIES_KEPT);
    const kept = [...value.entries()].filter(([at]) => at % stride === 0);
    return { length: value.length, ...Object.fromEntries(kept.map(([at, entry]) => [at, figuresOf(entry)])) };
  }
  const entries = Object.entries(value).filter(([key, inner]) => !WORDING.has(key) || typeof inner !== 'string');
  return Object.fromEntries(
    entries.map(([key, inner]) => [key, key === 'warnings' ? inner.map(({ code }) => code) : figuresOf(inner)]),
  );
}

/** Figures from a simulation or a forecast may improve, so only their fields are pinned. */
const IS_ESTIMATED = /^\/(?:purchasing|demand|models\/uncertain-demand)\//;

/** The path and type of every field in an answer, whichever entry of a list has it. */
export function fieldTypesOf(value, path = '') {
  if (typeof value !== 'object') return [`${path}: ${typeof value}`];
  const inner = Array.isArray(value)
    ? value.flatMap((entry) => fieldTypesOf(entry, `${path}[]`))
    : Object.entries(value).flatMap(([key, entry]) => fieldTypesOf(entry, `${path}.${key}`));
  // Which warnings an answer has is no field of it.
  return path.endsWith('.warnings') ? [`${path}: list`] : [...new Set(inner)];
}

/** By sheet: its header, which is its first row with three cells. */
async function headersIn(workbook) {
  const sheets = await readExcelFile(workbook);
  const headerOf = (rows) => rows.find((row) => row.filter(Boolean).length >= 3).filter(Boolean);
  return Object.fromEntries(sheets.map(({ sheet, data }) => [sheet, headerOf(data)]));
}

export async function answerTo(app, { url, body, headers }) {
  const response = await app.inject({ method: body ? 'POST' : 'GET', url, body, headers });
  const { statusCode: status } = response;
  const type = response.headers['content-type'];
  if (type.startsWith('text/csv')) return { status, columns: response.body.split('\r\n', 1)[0].split(',') };
  if (type.endsWith('.sheet')) return { status, sheets: await headersIn(response.rawPayload) };
  if (status === 200 && IS_ESTIMATED.test(url)) return { status, fieldTypes: fieldTypesOf(response.json()) };
  return { status, ...figuresOf(response.json()) };
}
