import { createHash, timingSafeEqual } from 'node:crypto';
import rateLimit from '@fastify/rate-limit';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { refusal } from '../../contract/errors.ts';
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

function requireKeys(app: FastifyInstance, keys: readonly string[]): void {
  const digests = keys.map(digestOf);
  app.addHook('onRequest', (request, reply, done) => {
    if (isOpen(request)) return done();
    const { authorization = '', 'x-api-key': header } = request.headers;
    const offered = [/^Bearer +(.+)$/i.exec(authorization)?.[1], header].filter((key) => typeof key === 'string');
    for (const digest of offered.map(digestOf)) {
      for (const [index, known] of digests.entries()) if (timingSafeEqual(digest, known)) request.keyIndex = index;
    }
    if (request.keyIndex >= 0) return done();
    reply.header('WWW-Authenticate', 'Bearer realm="lotwise"');
    const cause = offered.length > 0 ? 'The API key is not known.' : 'An API key is needed.';
    done(refusal('unauthorized', `${cause} Send yours as "Authorization: Bearer <key>" or "X-API-Key: <key>".`));
  });
}

export async function registerAccess(
  app: FastifyInstance,
  keys: readonly string[],
  perMinute: number | undefined,
): Promise<void> {
  app.decorateRequest('keyIndex', -1);
  if (keys.length > 0) requireKeys(app, keys);
  if (perMinute === undefined) return;
  await app.register(rateLimit, {
    max: perMinute,
    timeWindow: 60_000,
    allowList: isOpen,
    ...(keys.length > 0 && { keyGenerator: (request) => request.keyIndex }),
    errorResponseBuilder: () =>
      refusal(
        'rate-limited',
        `The limit is ${perMinute} requests a minute. Try again after Retry-After seconds, or send many items as one batch.`,
      ),
  });
}
