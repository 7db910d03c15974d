#!/usr/bin/env node
import type { AddressInfo } from 'node:net';
import closeWithGrace from 'close-with-grace';
import { describeSettings, readSettings, type ServiceSettings } from './config.ts';
import { LotwiseError } from './contract/errors.ts';
import { version } from './contract/version.ts';
import { quoted } from './contract/wording.ts';
import { buildApp } from './http/app.ts';

/** How long running requests have to finish after a signal. */
const GRACE_MILLISECONDS = 300_000;

const USAGE = `Usage: lotwise [--help | --version]

Serves lotwise over HTTP: a workbench at /, and the API with Swagger UI at /docs.

Settings come from the environment:
${describeSettings()}`;

function stop(message: string, exitCode = 1): never {
  console.error(`lotwise: ${message}`);
  process.exit(exitCode);
}

async function serve({ port, host, ...options }: ServiceSettings): Promise<void> {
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

const [argument] = process.argv.slice(2);
if (argument === '--help' || argument === '-h') console.log(USAGE);
else if (argument === '--version' || argument === '-v') console.log(version);
else if (argument !== undefined) stop(`${quoted(argument)} is not an option.\n\n${USAGE}`, 2);
else {
  try {
    await serve(readSettings(process.env));
  } catch (error) {
    if (!(error instanceof LotwiseError)) throw error;
    stop(error.message);
  }
}
