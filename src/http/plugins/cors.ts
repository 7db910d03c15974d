import cors from '@fastify/cors';
import type { FastifyInstance } from 'fastify';

const HEADERS_TO_READ = ['Content-Disposition', 'Retry-After', 'X-Item-Count', 'X-Request-Id'];

/** Lets pages of these origins call the service. It goes before the keys, because a browser asks first without one. */
export async function registerCors(app: FastifyInstance, origins: readonly string[]): Promise<void> {
  if (origins.length === 0) return;
  await app.register(cors, {
    origin: origins.includes('*') ? '*' : [...origins],
    exposedHeaders: HEADERS_TO_READ,
    maxAge: 600,
    strictPreflight: false,
  });
}
