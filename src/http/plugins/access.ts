import { createHash, timingSafeEqual } from 'node:crypto';
import rateLimit from '@fastify/rate-limit';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { type LotwiseError, refusal } from '../../contract/errors.ts';
import { DOCS_PREFIX } from './docs.ts';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** Needs no key, and is not rate-limited. */
    isOpen?: boolean;
  }
  interface FastifyRequest {
    /** Which of the keys came with the request, or −1. */
    keyIndex: number;
  }
}

/** By the route that matched, so that no spelling of an address can pass for another. */
function isOpen({ routeOptions: { config, url } }: FastifyRequest): boolean {
  return config.isOpen === true || url?.startsWith(DOCS_PREFIX) === true;
}

/** Digests are all of one length, so comparing them shows nothing of a key's. */
const digestOf = (key: string): Buffer => createHash('sha256').update(key).digest();

/** From one address in a minute, unless the limit on all requests is lower. */
const MOST_WRONG_KEYS = 10;
const MINUTE = 60_000;

function requireKeys(app: FastifyInstance, keys: readonly string[], mostWrong: number): void {
  const digests = keys.map(digestOf);
  const countWrongKey = app.createRateLimit({ max: mostWrong, timeWindow: MINUTE, keyGenerator: ({ ip }) => ip });

  const refusalFor = async (reply: FastifyReply, hasKey: boolean): Promise<LotwiseError> => {
    const count = hasKey ? await countWrongKey(reply.request) : undefined;
    if (count && !count.isAllowed && count.isExceeded) {
      reply.header('Retry-After', count.ttlInSeconds);
      const cause = `The API key is not known, and the limit is ${mostWrong} wrong keys a minute.`;
      return refusal('rate-limited', `${cause} Check the key, and try again after Retry-After seconds.`);
    }
    reply.header('WWW-Authenticate', 'Bearer realm="lotwise"');
    const cause = hasKey ? 'The API key is not known.' : 'An API key is needed.';
    return refusal('unauthorized', `${cause} Send yours as "Authorization: Bearer <key>" or "X-API-Key: <key>".`);
  };

  app.addHook('onRequest', (request, reply, done) => {
    if (isOpen(request)) return done();
    const { authorization = '', 'x-api-key': header } = request.headers;
    const offered = [/^Bearer +(.+)$/i.exec(authorization)?.[1], header].filter((key) => typeof key === 'string');
    for (const digest of offered.map(digestOf)) {
      for (const [index, known] of digests.entries()) if (timingSafeEqual(digest, known)) request.keyIndex = index;
    }
    // A right key always passes: behind a proxy all callers share one address, and one could lock out the rest.
    if (request.keyIndex >= 0) return done();
    refusalFor(reply, offered.length > 0).then(done, done);
  });
}

export async function registerAccess(
  app: FastifyInstance,
  keys: readonly string[],
  perMinute: number | undefined,
): Promise<void> {
  app.decorateRequest('keyIndex', -1);
  if (keys.length === 0 && perMinute === undefined) return;
  await app.register(rateLimit, {
    global: perMinute !== undefined,
    max: perMinute,
    timeWindow: MINUTE,
    allowList: isOpen,
    ...(keys.length > 0 && { keyGenerator: (request) => request.keyIndex }),
    errorResponseBuilder: () =>
      refusal(
        'rate-limited',
        `The limit is ${perMinute} requests a minute. Try again after Retry-After seconds, or send many items as one batch.`,
      ),
  });
  if (keys.length > 0) requireKeys(app, keys, Math.min(perMinute ?? Infinity, MOST_WRONG_KEYS));
}
