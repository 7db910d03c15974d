import type { Static } from 'typebox';
import { Type } from 'typebox';
import { refusal } from '../contract/errors.ts';
import { choiceOf } from '../contract/fields.ts';
import { checkFor } from '../contract/validation.ts';
import { quoted } from '../contract/wording.ts';
import type { AppOptions } from '../http/app.ts';
import { DEFAULTS } from '../http/defaults.ts';

const { Integer, Optional } = Type;
const [DEFAULT_PORT, DEFAULT_HOST] = [3000, '127.0.0.1'];

const Environment = Type.Object({
  PORT: Optional(
    Integer({ minimum: 0, maximum: 65535, description: `The port to serve on. Default: ${DEFAULT_PORT}.` }),
  ),
  HOST: Optional(Type.String({ description: `The address to serve on. Default: ${DEFAULT_HOST}.` })),
  LOG_LEVEL: Optional(
    choiceOf(['fatal', 'error', 'warn', 'info', 'debug', 'trace', 'silent'], {
      description: `From fatal to trace, or silent. Default: ${DEFAULTS.logLevel}.`,
    }),
  ),
  WORKERS: Optional(
    Integer({ minimum: 1, maximum: 256, description: 'Threads for long work. Default: one for each core.' }),
  ),
  API_KEYS: Optional(Type.String({ description: 'Keys, separated by commas. Default: none is needed.' })),
  RATE_LIMIT_PER_MINUTE: Optional(
    Integer({ minimum: 1, maximum: 1e9, description: 'Requests for each key. Default: no limit.' }),
  ),
  QUEUE_LIMIT: Optional(
    Integer({
      minimum: 1,
      maximum: 10_000,
      description: `Long requests at one time. Default: ${DEFAULTS.queueLimit}.`,
    }),
  ),
  REQUEST_TIMEOUT_SECONDS: Optional(
    Integer({
      minimum: 1,
      maximum: 86_400,
      description: `For a request to arrive. Default: ${DEFAULTS.requestTimeoutSeconds}.`,
    }),
  ),
  CORS_ORIGINS: Optional(
    Type.String({ description: 'Origins whose pages may call it, separated by commas, or *. Default: none.' }),
  ),
});

export interface ServiceSettings extends AppOptions {
  readonly port: number;
  readonly host: string;
}

/** A line for each setting. */
export function describeSettings(): string {
  const described = Object.entries(Environment.properties) as [string, { description?: string }][];
  return described.map(([name, { description }]) => `  ${name.padEnd(25)}${description}`).join('\n');
}

function entriesIn(list: string): string[] {
  return list
    .split(',')
    .map((entry) => entry.trim())
    .filter((entry) => entry !== '');
}

/** As a browser writes it, which is how it is compared. */
function originIn(text: string): string {
  if (text === '*') return text;
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && !text.includes('*') && url.href === `${url.origin}/`) return url.origin;
  throw refusal(
    'invalid-request',
    `CORS_ORIGINS must be origins such as https://erp.example.com, or *, not ${quoted(text)}.`,
  );
}

/** The message never quotes a key. A list with none in it is refused: it was meant to close the service. */
function keysIn(list: string): string[] {
  const keys = entriesIn(list);
  if (keys.length > 0 && keys.every((key) => /^[!-~]+$/.test(key))) return keys;
  throw refusal(
    'invalid-request',
    'API_KEYS must be keys of visible ASCII characters, separated by commas. For an open service, unset it.',
  );
}

/** Throws an error that names each bad setting. An empty one counts as unset, as Compose passes it. */
export function readSettings(environment: NodeJS.ProcessEnv): ServiceSettings {
  const given = Object.keys(Environment.properties).flatMap((name) =>
    environment[name] ? [[name, environment[name].trim()]] : [],
  );
  const read = checkFor<Static<typeof Environment>>(Environment, 'text')(Object.fromEntries(given));
  return {
    port: read.PORT ?? DEFAULT_PORT,
    host: read.HOST ?? DEFAULT_HOST,
    logLevel: read.LOG_LEVEL,
    workers: read.WORKERS,
    apiKeys: environment.API_KEYS ? keysIn(environment.API_KEYS) : undefined,
    rateLimitPerMinute: read.RATE_LIMIT_PER_MINUTE,
    queueLimit: read.QUEUE_LIMIT,
    requestTimeoutSeconds: read.REQUEST_TIMEOUT_SECONDS,
    corsOrigins: read.CORS_ORIGINS ? entriesIn(read.CORS_ORIGINS).map(originIn) : undefined,
  };
}
