import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { freePort, ROOT, serve } from './process.ts';

/**
 * nginx with the shipped configuration, of which only the addresses and paths are changed. A limit on the size of its
 * files, in blocks of 512 bytes, makes a write fail as a full tmpfs does.
 */
export async function nginxBefore(replicas, { mostBlocks = 'unlimited' } = {}) {
  const [folder, port] = [mkdtempSync(join(tmpdir(), 'lotwise-nginx-')), await freePort()];
  chmodSync(folder, 0o755);
  const configuration = readFileSync(join(ROOT, 'deploy/nginx.conf'), 'utf8')
    .replace(/server replica:3000(.*)/g, (_line, rest) =>
      replicas.map((replica) => `server 127.0.0.1:${replica.port}${rest}`).join('\n'),
    )
    .replace('listen 8080', `listen 127.0.0.1:${port}`)
    .replaceAll('/tmp/', `${folder}/`)
    .replace('/dev/stdout', `${folder}/access.log`);
  writeFileSync(join(folder, 'nginx.conf'), configuration);
  const script = `trap '' XFSZ; ulimit -f ${mostBlocks}; exec nginx -e stderr -c "$0" -g 'daemon off;'`;
  const env = { PATH: `${process.env.PATH}:/usr/sbin` };
  const nginx = await serve(['sh', '-c', script, join(folder, 'nginx.conf')], { port, env });
  onTestFinished(async () => {
    await nginx.stop();
    rmSync(folder, { recursive: true });
  });
  return { url: nginx.url, logs: () => readFileSync(join(folder, 'access.log'), 'utf8') + nginx.output };
}
