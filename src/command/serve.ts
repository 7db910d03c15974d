import type { AddressInfo } from 'node:net';
import closeWithGrace from 'close-with-grace';
import { failureOf } from '../contract/errors.ts';
import { quoted } from '../contract/wording.ts';
import { buildApp } from '../http/app.ts';
import { readSettings, type ServiceSettings } from './environment.ts';
import { EXIT } from './exit.ts';

/** How long running requests have to finish after a signal. */
const GRACE_MILLISECONDS = 300_000;

function stop(message: string): never {
  console.error(`lotwise: ${message}`);
  process.exit(EXIT.fault);
}

async function listen({ port, host, ...options }: ServiceSettings): Promise<void> {
  const app = await buildApp(options);
  closeWithGrace({ delay: GRACE_MILLISECONDS, logger: app.log }, async ({ signal, err }) => {
    if (err) app.log.fatal({ err }, 'shutting down after a fault');
    else app.log.info({ signal }, 'shutting down once running requests have finished');
    await app.close();
  });
  await app.listen({ port, host }).catch(({ code, message }: NodeJS.ErrnoException) => {
    stop(`cannot serve on HOST ${quoted(host)} and PORT ${port} (${code ?? message}). Choose another.`);
  });
  const isPublic = (app.addresses() as AddressInfo[]).some(({ address }) => !/^(::1$|(::ffff:)?127\.)/.test(address));
  if (isPublic && !options.apiKeys)
    app.log.warn(`API_KEYS is not set, so anyone who can reach ${host} can use this service.`);
}

export async function serve(): Promise<void> {
  try {
    await listen(readSettings(process.env));
  } catch (error) {
    stop(failureOf(error).detail);
  }
}
