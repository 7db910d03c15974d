import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { parse } from 'csv-parse/sync';
import readExcelFile from 'read-excel-file/node';
import { describe, expect, it, onTestFinished } from 'vitest';
import { dateAfter, localToday } from '../../src/kept/dates.ts';
import { UNSAID } from '../support/assumed.ts';
import { workplace } from '../support/command.ts';
import { PLAIN } from '../support/items.ts';
import { ROOT, run } from '../support/process.ts';
import { madeUpSales, TODAY } from '../support/sales.ts';
import { committedDocument, expectDocumented, useService } from '../support/service.ts';
import { PAGES } from './pages.ts';

/* Every fenced block in the docs is run against a real server. One in a language that `RUNNERS` lacks fails. */

const service = useService({ workers: 2 });

/** A scratch folder that has the docs, the package, and the files that the docs take a reader to have. */
function readersFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'lotwise-docs-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync(`${ROOT}docs`, join(folder, 'docs'), { recursive: true });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/lotwise'));
  const sales = madeUpSales(1, 90, () => 20).map(({ date, quantity }) => `MILK,${date},${quantity}\n`);
  writeFileSync(join(folder, 'sales.csv'), ['Item,Date,Qty\n', ...sales].join(''));
  // So the commands stay as they are, and whatever address they name is this test's server.
  writeFileSync(join(folder, '.curlrc'), `connect-to = "::${new URL(service.url).host}"\nnoproxy = "*"\nsilent\n`);
  return folder;
}

async function outputOf(command, folder) {
  const running = run(command, { cwd: folder, env: { CURL_HOME: folder } });
  expect(await running.exited, running.output).toBe(0);
  return running.output;
}

/** The service counts each line, so one that fails shows here in any format of answer. */
async function failedLines() {
  const { text } = await service.get('/metrics');
  const counts = text.match(/(?<=^lotwise_solves_total\{.*outcome="(?!solved").*\} )\d+$/gm) ?? [];
  return counts.reduce((sum, count) => sum + Number(count), 0);
}

/** The result of `send`, with what the server saw meanwhile. */
async function watching(send) {
  const before = await failedLines();
  const responses = [];
  const note = (_request, response) => responses.push(response);
  service.app.server.on('request', note);
  const result = await send().finally(() => service.app.server.off('request', note));
  const after = await failedLines();
  const statuses = [...new Set(responses.map(({ statusCode }) => statusCode))];
  return { result, statuses, failed: after - before };
}

function expectSuccess({ statuses, failed }, answer) {
  expect({ statuses, failed }, answer.slice(0, 2000)).toEqual({ statuses: [200], failed: 0 });
  expect(answer).not.toContain('"error":');
}

/** What the prose says of a command's answer, by a part of that command. */
const CLAIMS = {
  async '-o orders.xlsx'({ files }) {
    const sheets = (await readExcelFile(files['orders.xlsx'])).map(({ sheet }) => sheet);
    expect(sheets).toEqual(['Hill Dairy', 'Mill Bakery', 'Green Farm', 'Pantry Wholesale', 'Reasons and warnings']);
  },
  '/purchasing/replay?today=2027-01-04'({ output }) {
    const body = JSON.parse(output);
    expectDocumented('post', '/purchasing/replay', { status: 200, type: 'application/json', body });
    expect(body).toMatchObject({ from: '2026-10-12', warnings: [], saving: { against: 'deliveries', lines: 12 } });
    expect(body.saving.low).toBeGreaterThan(0);
  },
  '> demand.csv'({ files }) {
    const sold = parse(files['sales.csv'], { columns: true }).reduce((sum, { Qty }) => sum + Number(Qty), 0);
    expect(parse(files['demand.csv'], { columns: true })).toMatchObject([{ id: 'MILK', quantity: String(sold) }]);
  },
  'columns[monthlyDemand]'({ output }) {
    const [milk, cheddar] = parse(output, { columns: true });
    expect([milk.orderQuantity % 12, cheddar.orderQuantity % 10]).toEqual([0, 0]);
    expect(milk.warnings).toMatch(/^(?=.*working days)(?=.*Waste %)(?=.*shelf life)/is);
  },
  async 'orders-{}.xlsx'({ files }) {
    for (const store of ['HIGH', 'STATION', 'HARBOUR']) {
      const cells = (await readExcelFile(files[`orders-${store}.xlsx`])).flatMap(({ data }) => data.flat());
      const stores = cells.flatMap((cell) => /^20270104-([A-Z]+)-/.exec(cell)?.[1] ?? []);
      expect([...new Set(stores)]).toEqual([store]);
    }
  },
};

/** A line ends a command, unless it ends in a backslash or inside quotes. */
const commandsIn = (code) => code.match(/(?:'[^']*'|\\\n|#.*|[^\n])+/g);

/** These install, start and test the project, as test/deploy does. Here they need only exist. */
function expectNpmScripts(command) {
  const { scripts } = JSON.parse(readFileSync(`${ROOT}package.json`, 'utf8'));
  for (const step of command.replace(/#.*/, '').split('&&'))
    expect(['ci', ...Object.keys(scripts)]).toContain(/^npm (?:run )?(\S+)$/.exec(step.trim())?.[1] ?? step);
}

/** A quotation after a block is the error that it gets. "…" stands for what is left out. */
function expectQuotedError(quotation, { statuses, result }) {
  const text = quotation.join(' ').replace(/\\(?=[<>])/g, '');
  expect(statuses).toEqual([JSON.parse(result).status]);
  expect(statuses[0]).toBeGreaterThanOrEqual(400);
  for (const piece of text.split('…')) expect(JSON.parse(result).detail).toContain(piece.trim());
}

/** With the built command for the installed one. It must exit 0. */
function runLotwise(command, folder) {
  return outputOf(['sh', '-c', command.replace(/(?:npx )?lotwise /, `WORKERS=1 node "${ROOT}dist/main.js" `)], folder);
}

/** A cron line runs in a shop's folder, with the page's settings file and with exports of this morning. */
async function runCronLine({ code }, { blocks }) {
  const today = localToday();
  const sales = Array.from({ length: 40 }, (_, back) => `A,${dateAfter(today, -1 - back)},${9 + (back % 3)}`);
  const place = workplace({
    'shop.json': blocks.find(({ language }) => language === 'jsonc').code,
    'exports/items.csv': 'SKU,Supplier,Unit cost,Selling price,On hand\nA,Farm,1,2,0',
    [`exports/export ${today}.csv`]: ['Item,Date,Quantity', ...sales].join('\n'),
  });
  await runLotwise(code.replace(/^(?:\S+ ){5}cd \S+ && /, ''), place.cwd);
  expect(place.ordered('orders', today).A).toBeGreaterThan(10);
}

/** The page's cron line uses it. */
function checkSettingsFile(_block, { blocks }) {
  expect(blocks.find(({ language }) => language === 'cron').code).toContain('--settings shop.json');
}

async function runCommands({ code, after }) {
  const folder = readersFolder();
  for (const command of commandsIn(code)) {
    if (/^(?:npx )?lotwise /.test(command)) {
      await runLotwise(command, folder);
      continue;
    }
    if (!/\bcurl\b/.test(command)) {
      expectNpmScripts(command);
      continue;
    }
    const seen = await watching(() => outputOf(['sh', '-c', command], folder));
    const quotation = after.match(/(?<=^> ).*/gm);
    if (quotation) expectQuotedError(quotation, seen);
    else expectSuccess(seen, seen.result);
    const names = readdirSync(folder).filter((name) => /\.(csv|xlsx)$/.test(name));
    const files = Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name))]));
    for (const [part, check] of Object.entries(CLAIMS))
      if (command.includes(part)) await check({ output: seen.result, files });
  }
}

/** A statement with a number as its comment must come to that number, to the digits that are shown. */
async function runProgram({ code }) {
  const folder = readersFolder();
  const figures = [];
  const program = code.replace(/^(.*); \/\/ (-?\d+(?:\.(\d+))?)$/gm, (_line, expression, figure, decimals = '') => {
    figures.push(`${figure}\n`);
    return `console.log((${expression}).toFixed(${decimals.length}));`;
  });
  writeFileSync(join(folder, 'program.mjs'), program);
  expect(await outputOf([process.execPath, 'program.mjs'], folder)).toBe(figures.join(''));
}

const ANY_ITEM = { annualDemand: 3650, dailyDemandStdDev: 4, unitCost: 0.9, sellingPrice: 1.45 };

/**
 * A JSON block shows only the fields that its section is about. It goes to each of these routes that its page mentions
 * and whose schema has all of its top fields, with what else that route requires.
 */
const COMPLETIONS = [
  { mention: '/sensitivity', path: '/models/general/sensitivity', schema: 'GeneralSensitivityRequest' },
  { mention: 'POST /demand/estimate', path: '/demand/estimate', schema: 'EstimateRequest' },
  {
    mention: 'POST /purchasing/order',
    path: '/purchasing/order',
    schema: 'OrderRequest',
    complete: (block) => ({ today: TODAY, defaults: ANY_ITEM, assume: UNSAID, ...block }),
  },
  {
    mention: 'paymentTerms',
    path: '/models/general/optimize',
    schema: 'PaymentTerms',
    complete: (paymentTerms) => ({ parameters: { ...PLAIN, paymentTerms } }),
  },
];

async function runJson({ code }, { prose }) {
  const block = JSON.parse(code);
  const fitting = COMPLETIONS.filter(({ mention, schema }) => {
    const { properties } = committedDocument.components.schemas[schema];
    return prose.includes(mention) && Object.keys(block).every((field) => field in properties);
  });
  expect(fitting, 'No entry of COMPLETIONS takes this block').not.toEqual([]);
  for (const { path, complete = (whole) => whole } of fitting) {
    const seen = await watching(() =>
      service.upload(path, JSON.stringify(complete(block)), { type: 'application/json' }),
    );
    expectSuccess(seen, seen.result.text);
  }
}

/** A table is shown from the file that was last linked to. */
function compareTable({ code, before }, { path }) {
  const [, file] = [...before.matchAll(/\]\(([^)]+\.csv)\)/g)].at(-1);
  expect(code).toBe(readFileSync(join(ROOT, dirname(path), file), 'utf8').replaceAll('\r\n', '\n'));
}

const RUNNERS = {
  sh: runCommands,
  ts: runProgram,
  json: runJson,
  csv: compareTable,
  cron: runCronLine,
  jsonc: checkSettingsFile,
};
const blocks = PAGES.flatMap((page) => page.blocks.map((block) => [block.place, block, page]));

it.each(blocks)('runs the block at %s', async (_place, block, page) => {
  expect(Object.keys(RUNNERS)).toContain(block.language);
  await RUNNERS[block.language](block, page);
});

describe('this test', () => {
  it('finds every fence, a command for each claim, and no request outside a fence', () => {
    expect(PAGES.filter(({ prose }) => /```|~~~|curl .*http/.test(prose)).map(({ path }) => path)).toEqual([]);
    expect(Object.keys(CLAIMS).filter((part) => !blocks.some(([, { code }]) => code.includes(part)))).toEqual([]);
  });

  const order = (items) =>
    `curl http://127.0.0.1:3000/purchasing/order -H 'Content-Type: application/json' -H 'Accept: text/csv' -d '${JSON.stringify({ today: TODAY, items })}'`;
  const GOOD = { id: 1, parameters: ANY_ITEM };

  it.each([
    ['a failed line', 'sh', order([GOOD, { id: 2 }]), '', /failed/],
    ['a refusal', 'sh', order('none'), '', /statuses/],
    ['an error that is quoted wrongly', 'sh', order('none'), '> Nothing like it', /Nothing like it/],
    ['a command that it cannot run', 'sh', 'wget lotwise', '', /wget/],
    ['a wrong figure', 'ts', 'Math.PI; // 3.15', '', /3\.15/],
    ['JSON of no request', 'json', '{"colour": 1}', '', /COMPLETIONS/],
  ])('would notice %s', async (_fault, language, code, after, complaint) => {
    await expect(RUNNERS[language]({ code, after }, PAGES[0])).rejects.toThrow(complaint);
  });
});
