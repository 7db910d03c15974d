import { execSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, it, onTestFinished } from 'vitest';
import { version } from '../../src/contract/version.ts';
import { typicalCatalogue } from '../support/items.ts';
import { ROOT, run, serve } from '../support/process.ts';

const SLOW = 600_000;
const scratch = mkdtempSync(join(tmpdir(), 'lotwise-install-'));
afterAll(() => rmSync(scratch, { recursive: true }));

// `npm run` hands its own settings down, and a user's shell has none of them.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_|NODE_ENV$)/.test(name)));
const sh = (command, cwd) => execSync(command, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
const folderNamed = (name) => mkdirSync(join(scratch, name)) ?? join(scratch, name);

async function expectToServe(command, options) {
  const server = await serve(command, options);
  onTestFinished(() => server.stop('SIGKILL'));
  const request = { method: 'POST', headers: { 'content-type': 'text/csv' }, body: typicalCatalogue(3) };
  expect(await (await fetch(`${server.url}/models/general/batch`, request)).text()).toMatch(
    /SKU2,.*,profit,.*,,\d+\r\n$/,
  );
  for (const path of ['/', '/assets/main.js', '/assets/chain.xlsx', '/docs', '/openapi.json'])
    expect((await fetch(server.url + path)).status, path).toBe(200);
  const sample = new FormData();
  sample.append('items', await (await fetch(`${server.url}/assets/shop.xlsx`)).blob(), 'shop.xlsx');
  const headers = { accept: 'application/json' };
  const orders = await fetch(`${server.url}/purchasing/order?today=2027-01-04&detail=true`, {
    method: 'POST',
    headers,
    body: sample,
  });
  const answer = await orders.json();
  expect(answer.summary).toMatch(/^Send 3 orders today, for [\d.]+ in all\.$/);
  expect(answer.orders[0].lines[0].occasions.map(({ name }) => name)).toContain('Boxing Day');
  return server;
}

/** With no server, in a folder that is not the package's. */
function expectToOrder(command, sample, cwd) {
  const output = sh(`${command} order "${sample}" --today 2027-01-04 --out orders`, cwd);
  expect(output).toMatch(/^Send 3 orders today, for [\d.]+ in all\.$/m);
  const files = readdirSync(join(cwd, 'orders')).filter((name) => name.endsWith('.csv'));
  expect(files).toHaveLength(3);
  for (const name of files) expect(readFileSync(join(cwd, 'orders', name), 'utf8')).toContain(basename(name, '.csv'));
}

const CONSUMER = `
import { optimize } from 'lotwise';

const parameters = { annualDemand: 1300, unitCost: 1, orderCost: 8, holdingCostPerUnitYear: 0.225 };
const quantity: number = optimize('general', { parameters }).policy.orderQuantity;
console.log(quantity.toFixed(2));
// @ts-expect-error: the types know each model's fields
export const wrong = () => optimize('general', { parameters: { ...parameters, unitCost: '1' } });
`;

it.each([
  [
    'npm pack',
    () => join(scratch, sh(`npm pack --silent --pack-destination "${scratch}"`, ROOT).trim().split('\n').at(-1)),
  ],
  ['a git URL', () => `git+${pathToFileURL(ROOT)}`],
])(
  'installs from %s, as a command and as a typed library',
  async (name, source) => {
    const cwd = folderNamed(name);
    writeFileSync(join(cwd, 'package.json'), '{"type": "module"}');
    sh(`npm install --engine-strict --no-audit --no-fund "${source()}" @types/node@20`, cwd);
    const home = join(cwd, 'node_modules/lotwise');
    const linked = [...readFileSync(join(home, 'README.md'), 'utf8').matchAll(/\]\((?!http)([^)#]+)/g)].map(
      ([, path]) => path,
    );
    expect(linked.length).toBeGreaterThan(5);
    expect(linked.filter((path) => !existsSync(join(home, path)))).toEqual([]);
    const lotwise = join(cwd, 'node_modules/.bin/lotwise');
    expect(sh(`"${lotwise}" --version`, cwd)).toBe(`${version}\n`);
    expect(sh(`"${lotwise}" --help`, cwd)).toContain('API_KEYS');
    expect(await (await expectToServe([lotwise], { cwd })).stop()).toBe(0);
    expectToOrder('npx lotwise', join(home, 'docs/shop.xlsx'), cwd);

    writeFileSync(join(cwd, 'use.ts'), CONSUMER);
    sh(`"${join(ROOT, 'node_modules/.bin/tsc')}" --strict --module nodenext --types node use.ts`, cwd);
    expect(sh('node use.js', cwd)).toBe('304.05\n');
  },
  SLOW,
);

/** Follows the Dockerfile with a folder for each stage's /app, and returns the last stage. */
function replayDockerfile() {
  const context = folderNamed('context');
  for (const [, path] of readFileSync(join(ROOT, '.dockerignore'), 'utf8').matchAll(/^!(.+)$/gm)) {
    cpSync(join(ROOT, path), join(context, path), { recursive: true });
  }
  const stages = [];
  const dockerfile = readFileSync(join(ROOT, 'Dockerfile'), 'utf8').replaceAll('\\\n', '');
  for (const [, instruction, rest] of dockerfile.matchAll(/^([A-Z]+) (.*)$/gm)) {
    const [words, stage] = [rest.split(' '), stages.at(-1)];
    if (instruction === 'FROM') stages.push({ name: words[2], cwd: folderNamed(`stage-${stages.length}`) });
    else if (instruction === 'RUN') sh(rest, stage.cwd);
    else if (instruction === 'COPY') {
      const from = words[0].startsWith('--from=') && words.shift().slice('--from='.length);
      const [origin, target] = [from ? stages.find(({ name }) => name === from).cwd : context, words.pop()];
      for (const path of words.map((word) => word.replace('/app/', ''))) {
        cpSync(join(origin, path), resolve(stage.cwd, target, target.endsWith('/') ? basename(path) : ''), {
          recursive: true,
          verbatimSymlinks: true,
        });
      }
    } else if (stage) stage[instruction] = rest.includes('[') ? JSON.parse(rest.slice(rest.indexOf('['))) : rest;
  }
  return stages.at(-1);
}

it(
  "starts from the Dockerfile's steps, with production dependencies only, and passes its health check",
  async () => {
    const { cwd, CMD, ENTRYPOINT, ENV, HEALTHCHECK, USER } = replayDockerfile();
    expect([USER, readdirSync(cwd).sort()]).toEqual(['node', ['dist', 'node_modules', 'package.json']]);
    expect(existsSync(join(cwd, 'node_modules/vitest'))).toBe(false);
    // With no entry point of its own, the words after the image's name are the command.
    expect(ENTRYPOINT).toBeUndefined();
    const path = /PATH=\S+/.exec(ENV)[0].replace('/app', cwd);
    expectToOrder(`${path} lotwise`, join(ROOT, 'docs/shop.xlsx'), folderNamed('data'));
    const server = await expectToServe(CMD, { cwd });
    const check = () => run(HEALTHCHECK, { env: { PORT: String(server.port) } }).exited;
    expect(await check()).toBe(0);
    await server.stop();
    expect(await check()).toBe(1);
  },
  SLOW,
);
