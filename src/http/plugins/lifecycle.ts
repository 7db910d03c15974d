import type { Socket } from 'node:net';
import type { FastifyInstance } from 'fastify';
import type { Services } from '../services.ts';

const SWEEP_MILLISECONDS = 100;

/** Starts the workers with the server, and on `close` lets running requests finish before either stops. */
export function registerLifecycle(app: FastifyInstance, { pool, admission }: Services): void {
  const sockets = new Set<Socket>();
  let sweeper: NodeJS.Timeout | undefined;
  app.server.on('connection', (socket: Socket) => {
    sockets.add(socket);
    socket.once('close', () => sockets.delete(socket));
  });

  app.addHook('onListen', async () => {
    pool.ready().catch((error: Error) => app.log.error({ err: error.cause ?? error }, 'the workers cannot start'));
  });

  app.addHook('preClose', async () => {
    await admission.drain();
    // Node closes idle connections only once, and never those that a browser opened ahead of need.
    sweeper = setInterval(() => {
      app.server.closeIdleConnections();
      for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy();
    }, SWEEP_MILLISECONDS).unref();
  });

  app.addHook('onClose', async () => {
    clearInterval(sweeper);
    await pool.close();
  });
}
