import type { Readable } from 'node:stream';
import { createGunzip, type Gunzip } from 'node:zlib';
import type { FastifyReply } from 'fastify';
import { refusal } from '../../contract/errors.ts';
import { quoted } from '../../contract/wording.ts';

const GZIP = /^(?:x-)?gzip$/;
/** Some clients put a charset in Content-Encoding, so only what names a compression is refused. */
const COMPRESSION = /gzip|deflate|compress|zstd|\bbr\b/;

/** The request's body as it was before any gzip. Limits are counted on this. */
export function unpackedBody(reply: FastifyReply): Readable {
  const { raw, headers } = reply.request;
  const coding = headers['content-encoding']?.trim().toLowerCase();
  if (!coding || !COMPRESSION.test(coding)) return raw;
  if (!GZIP.test(coding)) {
    reply.header('Accept-Encoding', 'gzip');
    throw refusal(
      'unsupported-media-type',
      `The body is packed as ${quoted(coding)}. Pack it with gzip, or not at all.`,
    );
  }

  // Fastify holds Content-Length against `receivedEncodedLength`.
  const gunzip: Gunzip & { receivedEncodedLength: number } = Object.assign(createGunzip(), {
    receivedEncodedLength: 0,
  });
  raw.on('data', ({ length }: Buffer) => (gunzip.receivedEncodedLength += length));
  raw.once('error', (error) => gunzip.destroy(error));
  // Whoever reads is told of an error; one that comes after the answer has no reader.
  gunzip.on('error', () => undefined);
  reply.raw.once('close', () => {
    raw.unpipe(gunzip).resume();
    gunzip.destroy(new Error('The answer has ended'));
  });
  return raw.pipe(gunzip);
}
