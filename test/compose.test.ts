import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';

/** Compose takes its syntax for variables from the shell. */
function interpolated(path, env) {
  const text = readFileSync(new URL(`../${path}`, import.meta.url), 'utf8');
  return execFileSync('/bin/sh', ['-c', `/bin/cat <<END\n${text}\nEND`], { env, encoding: 'utf8' });
}

function publishedWith(env) {
  const compose = interpolated('docker-compose.yml', env);
  expect(compose).not.toMatch(/^\s*ports:/m);
  return [...compose.matchAll(/file: (\S+)\s+service: (\S+)/g)].map(
    ([, file, service]) => interpolated(file, env).match(`\n  ${service}:\n    ports: \\["(.*)"\\]`)[1],
  );
}

it.each([{}, { API_KEYS: '' }])('publishes an open service on loopback only, with %o', (env) => {
  expect(publishedWith(env)).toEqual(['127.0.0.1:3000:3000', '127.0.0.1:8080:8080']);
});

it('publishes a service with keys on all interfaces', () => {
  expect(publishedWith({ API_KEYS: 'one,two', PORT: '80' })).toEqual(['80:3000', '8080:8080']);
});

it('bounds the room for uploads, and leaves enough for the largest', () => {
  const [, gibibytes] = interpolated('docker-compose.yml', {}).match(/tmpfs: \["\/tmp:size=(\d+)g"\]/);
  const [, mebibytes] = readFileSync(new URL('../deploy/nginx.conf', import.meta.url), 'utf8').match(
    /client_max_body_size (\d+)m/,
  );
  expect(1024 * gibibytes).toBeGreaterThan(Number(mebibytes));
});
