import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { BUILT, postJson, run } from './process.ts';

/* The tests' own way into Tryton, which shares nothing with the connector. */

export const DATABASE = 'shop';
export const [USER, PASSWORD] = ['lotwise', 'made-up "pässword" 7391'];

export function day(date) {
  const [year, month, dayOfMonth] = date.split('-').map(Number);
  return { __class__: 'date', year, month, day: dayOfMonth };
}
export const money = (amount) => ({ __class__: 'Decimal', decimal: String(amount) });
export const days = (count) => ({ __class__: 'timedelta', seconds: count * 86_400 });
export const plus = (date, count) => new Date(Date.parse(date) + count * 86_400_000).toISOString().slice(0, 10);

function plain(_key, value) {
  if (value?.__class__ === 'Decimal') return Number(value.decimal);
  if (value?.__class__ !== 'date') return value;
  return new Date(Date.UTC(value.year, value.month - 1, value.day)).toISOString().slice(0, 10);
}

export const rpc = (url, method, params, headers = {}) => postJson(url, { id: 1, method, params }, headers);

export async function clientOf(url, user, password) {
  const address = `${url}/${DATABASE}/`;
  const { result } = await (await rpc(address, 'common.db.login', [user, { password }])).json();
  const authorization = `Session ${btoa([user, ...result].join(':'))}`;
  const raw = (method, params) => rpc(address, method, params, { authorization });
  const call = async (method, ...params) => {
    const reply = JSON.parse(await (await raw(`model.${method}`, [...params, { company: 1 }])).text(), plain);
    if (reply.error) throw new Error(`${method}: ${JSON.stringify(reply.error)}`);
    return reply.result;
  };
  return {
    raw,
    call,
    create: async (model, values) => (await call(`${model}.create`, [values]))[0],
    find: async (model, ...domain) => (await call(`${model}.search_read`, domain, 0, 1, null, ['id']))[0].id,
    read: (model, domain, fields) => call(`${model}.search_read`, domain, 0, null, [['id', 'ASC']], fields),
  };
}

/** A server on loopback that hands each call to `answer`, with the request and the response. */
export async function listen(answer) {
  const server = createServer(async (request, response) => answer(JSON.parse(await text(request)), request, response));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => {
    server.close();
    server.closeAllConnections();
  };
  return { url: `http://127.0.0.1:${server.address().port}`, close };
}

/** Starts `lotwise sync`. `done` has its exit code and all that it printed. */
export function startSync(url, today, { args = [], erp = {}, settings = {}, password = PASSWORD } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'lotwise-sync-'));
  const file = join(folder, 'shop.json');
  writeFileSync(file, JSON.stringify({ sync: { url, database: DATABASE, user: USER, ...erp }, ...settings }));
  const running = run([...BUILT, 'sync', '--settings', file, '--today', today, ...args], {
    env: { LOTWISE_ERP_PASSWORD: password, WORKERS: '1' },
  });
  const done = running.exited.then((code) => {
    rmSync(folder, { recursive: true });
    return { code, output: running.output };
  });
  return { stop: running.stop, done };
}

export const sync = (...args) => startSync(...args).done;
