import { pipeline } from 'node:stream/promises';
import type { MIMEType } from 'node:util';
import { Dicer } from '@fastify/busboy';
import { LotwiseError, refusal } from '../../contract/errors.ts';
import { mediaTypeOf } from '../media-types.ts';
import { BlockWriter } from './blocks.ts';

/** One part of a `multipart/form-data` body. */
export interface Part {
  readonly name: string;
  readonly filename: string | undefined;
  readonly type: MIMEType | undefined;
  readonly content: BlockWriter;
}

/** Some years of daily sales files. */
const MOST_PARTS = 2000;

function partWith(headers: Readonly<Record<string, string[] | undefined>>, content: BlockWriter): Part {
  // A disposition's parameters are written like a media type's.
  const disposition = mediaTypeOf(`part/${headers['content-disposition']?.[0]}`)?.params;
  return {
    name: disposition?.get('name') ?? '',
    filename: disposition?.get('filename') ?? disposition?.get('filename*') ?? undefined,
    type: mediaTypeOf(headers['content-type']?.[0] ?? ''),
    content,
  };
}

function brokenForm(): LotwiseError {
  return refusal('invalid-request', 'The form is incomplete. Let the client write Content-Type, with its boundary.');
}

/** With Busboy's splitter alone, because Busboy itself drops the charset of a file. */
export async function readForm(body: AsyncIterable<Buffer>, type: MIMEType): Promise<Part[]> {
  const boundary = type.params.get('boundary');
  if (!boundary || boundary.length > 200) throw brokenForm();
  const parts: Part[] = [];
  const splitter = new Dicer({ boundary });
  let count = 0;
  splitter.on('part', (part) => {
    const content = new BlockWriter();
    if (++count > MOST_PARTS)
      splitter.destroy(refusal('too-large', `The form is over the limit of ${MOST_PARTS} parts.`));
    part.on('header', (headers) => parts.push(partWith(headers as Record<string, string[]>, content)));
    part.on('data', (piece: Buffer) => content.add(piece));
    part.on('error', () => splitter.destroy(brokenForm()));
  });
  await pipeline(body, splitter).catch((error: NodeJS.ErrnoException) => {
    throw error instanceof LotwiseError || error.code ? error : brokenForm();
  });
  return parts;
}
