import { fileURLToPath } from 'node:url';
import fastifyStatic from '@fastify/static';
import type { FastifyInstance } from 'fastify';

/** The page is bundled by the build, so it is there also when the service runs from source. */
const BUNDLE = fileURLToPath(new URL('../../../dist/web', import.meta.url));

const FILES = {
  '/': 'index.html',
  '/assets/main.js': 'main.js',
  '/assets/main.css': 'main.css',
  '/assets/icon.svg': 'icon.svg',
  '/assets/shop.xlsx': 'shop.xlsx',
  '/assets/chain.xlsx': 'chain.xlsx',
};

export async function registerWorkbench(app: FastifyInstance): Promise<void> {
  await app.register(async (scope) => {
    await scope.register(fastifyStatic, { root: BUNDLE, serve: false });
    for (const [url, file] of Object.entries(FILES)) {
      scope.get(url, { schema: { hide: true }, config: { isOpen: true } }, (_request, reply) => reply.sendFile(file));
    }
  });
}
