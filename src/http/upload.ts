import type { IncomingMessage } from 'node:http';
import { MIB, MOST_BATCH_BYTES, tooManyBytes } from '../tables/limits.ts';
import type { Ticket } from './admission.ts';

/**
 * The whole body, in blocks that can be moved to a worker. Nothing is answered before it ends: many clients read
 * nothing until then, and a file's last row can decide how its first is read.
 */
export async function receive(body: IncomingMessage, ticket: Ticket): Promise<Uint8Array<ArrayBuffer>[]> {
  const blocks: Uint8Array<ArrayBuffer>[] = [];
  let block = new Uint8Array(MIB);
  let filled = 0;
  let total = 0;
  try {
    if (Number(body.headers['content-length']) > MOST_BATCH_BYTES) throw tooManyBytes();
    for await (let piece of body.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      total += piece.length;
      if (total > MOST_BATCH_BYTES) throw tooManyBytes();
      ticket.hold(piece.length);
      while (piece.length > 0) {
        const copied = piece.copy(block, filled);
        piece = piece.subarray(copied);
        filled += copied;
        if (filled < MIB) continue;
        blocks.push(block);
        [block, filled] = [new Uint8Array(MIB), 0];
      }
    }
  } finally {
    // After a refusal the rest is read and dropped, or such a client would never see why.
    body.resume();
  }
  return filled > 0 ? [...blocks, block.subarray(0, filled)] : blocks;
}
