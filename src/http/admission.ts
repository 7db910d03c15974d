import { setMaxListeners } from 'node:events';
import type { FastifyReply } from 'fastify';
import { LotwiseError, refusal } from '../contract/errors.ts';
import { MOST_BATCH_BYTES } from '../tables/limits.ts';

/** Uploads are held in memory until they are answered. */
const MOST_BYTES_HELD = 2 * MOST_BATCH_BYTES;

/** A request's place in the pool's queue. */
export interface Ticket {
  /** Aborted when the answer has ended or the caller has gone. */
  readonly signal: AbortSignal;
  /** Counts more of the upload, and throws if there is no room for it. */
  hold(bytes: number): void;
}

/** Nobody is left to hear it, and the request was not at fault. */
export class CallerLeft extends LotwiseError {
  constructor() {
    super('invalid-request', 'The connection closed before the answer was complete.');
  }
}

function overloaded(cause: string): LotwiseError {
  return refusal('overloaded', `${cause} Try again after Retry-After seconds.`);
}

/** Bounds the requests that use the pool, and the memory that they hold. */
export class Admission {
  active = 0;
  isDraining = false;
  private readonly limit: number;
  private bytesHeld = 0;
  private onEmpty: (() => void) | undefined;

  constructor(limit: number) {
    this.limit = limit;
  }

  admit({ raw: response, request }: FastifyReply): Ticket {
    this.requireOpen();
    if (this.active >= this.limit) throw overloaded(`The queue is full, with ${this.limit} long requests.`);
    const { socket } = request.raw;
    const ended = new AbortController();
    setMaxListeners(0, ended.signal);
    let held = 0;
    const release = (): void => {
      if (ended.signal.aborted) return;
      ended.abort(new CallerLeft());
      socket.off('close', release);
      this.bytesHeld -= held;
      if (--this.active === 0) this.onEmpty?.();
    };
    this.active++;
    response.once('close', release);
    // An answer that waits behind another on its connection gets no event of its own.
    socket.once('close', release);
    if (socket.destroyed) release();
    // With this listener Node no longer drops a silent connection by itself. The silence may be ours.
    response.on('timeout', () => {
      const isCallersTurn = !request.raw.complete || socket.writableLength > 0;
      if (isCallersTurn) socket.destroy();
    });

    return {
      signal: ended.signal,
      hold: (bytes) => {
        ended.signal.throwIfAborted();
        if (this.bytesHeld + bytes > MOST_BYTES_HELD)
          throw overloaded('Other batches hold all the memory set aside for uploads.');
        this.bytesHeld += bytes;
        held += bytes;
      },
    };
  }

  requireOpen(): void {
    if (this.isDraining) throw overloaded('This instance is shutting down.');
  }

  /** Admits no more, and resolves when all that were admitted have ended. */
  drain(): Promise<void> {
    this.isDraining = true;
    return new Promise((resolve) => {
      this.onEmpty = resolve;
      if (this.active === 0) resolve();
    });
  }
}
