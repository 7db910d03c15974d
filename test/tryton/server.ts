import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePort, ROOT, run, until } from '../support/process.ts';
import { clientOf, DATABASE } from '../support/tryton-client.ts';
import { ADMIN_PASSWORD, enterShop, FIRST_MORNING } from './shop.ts';

/* A real Tryton on loopback, on SQLite and with a clock that the tests set. */

const PACKAGES = 'faketime tryton-server tryton-modules-{purchase,stock-supply-day,stock-lot-sled}';
const CACHE = `${ROOT}node_modules/.cache/tryton`;

function installedVersion() {
  const { status, stdout } = spawnSync('trytond', ['--version'], { encoding: 'utf8' });
  if (status === 0 && spawnSync('faketime', ['-f', '+0', 'true']).status === 0) return stdout.trim();
  throw new Error(`These tests need Tryton 6.0. On Debian 12: apt-get install --no-install-recommends ${PACKAGES}`);
}

function folderWith(database, port = 0) {
  const folder = mkdtempSync(join(tmpdir(), 'lotwise-tryton-'));
  const [config, file] = [join(folder, 'trytond.conf'), join(folder, `${DATABASE}.sqlite`)];
  writeFileSync(config, `[database]\nuri = sqlite://\npath = ${folder}\n[web]\nlisten = 127.0.0.1:${port}\n`);
  if (database) copyFileSync(database, file);
  else writeFileSync(file, '');
  return { folder, config, file };
}

/** Each takes a minute or so, so it is kept until Tryton or its recipe changes. */
async function cached(recipe, make) {
  const path = `${CACHE}/${createHash('sha256').update(`${installedVersion()} ${recipe}`).digest('hex').slice(0, 16)}`;
  if (existsSync(path)) return path;
  mkdirSync(CACHE, { recursive: true });
  await make((file) => copyFileSync(file, `${path}.part`));
  renameSync(`${path}.part`, path);
  return path;
}

const emptyDatabase = (modules) =>
  cached(modules, (keep) => {
    const { folder, config, file } = folderWith();
    writeFileSync(join(folder, 'password'), ADMIN_PASSWORD);
    const args = ['-c', config, '-d', DATABASE, '--email', 'admin@example.com', '--activate-dependencies', '-u'];
    execFileSync('trytond-admin', [...args, ...modules], {
      env: { ...process.env, TRYTONPASSFILE: join(folder, 'password') },
    });
    keep(file);
    rmSync(folder, { recursive: true });
  });

async function serve(database) {
  const port = await freePort();
  const { folder, config, file } = folderWith(database, port);
  const clock = join(folder, 'clock');
  const setDay = (date) => {
    const seconds = Math.round((Date.parse(`${date}T06:00Z`) - Date.now()) / 1000);
    writeFileSync(clock, `${seconds < 0 ? '' : '+'}${seconds}`);
  };
  setDay(FIRST_MORNING);
  // Through the `faketime` command, the server would be a grandchild, and outlive it.
  const preload = execFileSync('faketime', ['-m', '-f', '+0', 'printenv', 'LD_PRELOAD'], { encoding: 'utf8' }).trim();
  const env = { LD_PRELOAD: preload, FAKETIME_TIMESTAMP_FILE: clock, FAKETIME_NO_CACHE: '1', TZ: 'UTC' };
  const server = run(['trytond', '-c', config], { env });
  const url = `http://127.0.0.1:${port}`;
  const stop = () => server.stop('SIGKILL').then(() => rmSync(folder, { recursive: true }));
  try {
    await until(() => fetch(url).then(Boolean, () => false));
    return { url, file, setDay, stop, admin: await clientOf(url, 'admin', ADMIN_PASSWORD) };
  } catch (cause) {
    await stop();
    throw new Error(`Tryton did not start: ${server.output}`, { cause });
  }
}

/** A fresh copy of the made-up shop, on its first morning. */
export async function startShop(modules = ['purchase', 'stock_supply_day', 'stock_lot_sled']) {
  const recipe = `${modules} ${readFileSync(new URL('shop.ts', import.meta.url))}`;
  const shop = await cached(recipe, async (keep) => {
    const { admin, file, stop } = await serve(await emptyDatabase(modules));
    await enterShop(admin, modules)
      .then(() => keep(file))
      .finally(stop);
  });
  return serve(shop);
}
