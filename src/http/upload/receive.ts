import type { Readable } from 'node:stream';
import type { MIMEType } from 'node:util';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { refusal } from '../../contract/errors.ts';
import { listed, quoted } from '../../contract/wording.ts';
import type { Format } from '../../tables/formats.ts';
import { FORMAT_OF, MEDIA_TYPES, PARQUET_TYPE } from '../../tables/formats.ts';
import { textOfFile } from '../../tables/input/decode.ts';
import type { NamedFile } from '../../tables/input/open.ts';
import { workbookKindOf } from '../../tables/input/signatures.ts';
import { MIB, MOST_BATCH_BYTES, tooManyBytes } from '../../tables/limits.ts';
import type { Ticket } from '../admission.ts';
import { mediaTypeOf } from '../media-types.ts';
import { BlockWriter } from './blocks.ts';
import type { Part } from './form.ts';
import { readForm } from './form.ts';
import { unpackedBody } from './unpack.ts';

export const FORM = 'multipart/form-data';

export interface Received {
  readonly files: NamedFile[];
  /** A form's other fields, which count as if they were in the query. */
  readonly settings: [name: string, value: string][];
}

/** A browser's way to name the charset of a form's fields. */
const CHARSET_FIELD = '_charset_';
/** As much as an address can hold. */
const LONGEST_SETTING = 16 * 1024;
/** Settings with an entry for each file or line of a shop. */
const LISTS = ['mappings', 'fixedLines'];
const LONGEST_LIST = 8 * MIB;

/** The body's type, if it is a file or a form. Known before any of it is read. */
export function uploadTypeOf({ headers }: FastifyRequest): MIMEType {
  const type = mediaTypeOf(headers['content-type'] ?? '');
  if (type && (type.essence === FORM || FORMAT_OF.has(type.essence))) return type;
  const cause = type ? `The body was sent as ${quoted(type.essence)}` : 'The body has no Content-Type';
  const types = listed([...Object.values(MEDIA_TYPES), PARQUET_TYPE, FORM], 'or');
  throw refusal('unsupported-media-type', `${cause}. Set Content-Type to ${types}.`);
}

async function* withinLimits(body: Readable, ticket: Ticket): AsyncGenerator<Buffer> {
  let total = 0;
  for await (const piece of body.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    total += piece.length;
    if (total > MOST_BATCH_BYTES) throw tooManyBytes();
    ticket.hold(piece.length);
    yield piece;
  }
}

function fileOf(name: string, declared: Format, type: MIMEType | undefined, writer: BlockWriter): NamedFile {
  const blocks = writer.finish();
  const input = declared === 'csv' && workbookKindOf(blocks) ? 'xlsx' : declared;
  return { name, input, charset: type?.params.get('charset')?.toLowerCase(), blocks };
}

/** Clients give most files no useful type, so the name's ending counts too. What is left is tried as a table. */
function formatOfPart({ type, filename = '' }: Part): Format {
  const [, ending] = /\.(json|ndjson|jsonl|xlsx)$/.exec(filename.toLowerCase()) ?? [];
  return (
    FORMAT_OF.get(type?.essence ?? '') ?? (ending === 'jsonl' ? 'ndjson' : (ending as Format | undefined)) ?? 'csv'
  );
}

/** Many clients declare UTF-8 or nothing whatever they send, so it is tested first, as a file is. */
function textOf({ content, type }: Part, charsetOfForm: string | undefined): string {
  const charset = type?.params.get('charset')?.toLowerCase() ?? charsetOfForm;
  return [...textOfFile({ blocks: content.finish(), charset })].join('');
}

/** `fileNames` are those of the route's parts. */
function sortParts(all: readonly Part[], fileNames: readonly string[]): Received {
  const [declared, parts] = [
    all.find(({ name }) => name === CHARSET_FIELD),
    all.filter(({ name }) => name !== CHARSET_FIELD),
  ];
  const charset = declared && declared.content.size < 100 ? textOf(declared, undefined).toLowerCase() : undefined;
  const received: Received = { files: [], settings: [] };
  for (const part of parts) {
    const { name, filename, type, content } = part;
    const isOfFile = name === 'file' || fileNames.includes(name);
    // A browser sends a file input that was left empty too, and Swagger UI sends it as an empty field.
    if (content.size === 0 && (filename === '' || (filename === undefined && isOfFile))) continue;
    if (LISTS.includes(name)) {
      if (content.size > LONGEST_LIST)
        throw refusal('too-large', `${name} is over the limit of 8 MiB. Leave out what is not needed.`, `/${name}`);
      received.settings.push([name, textOf(part, charset)]);
    } else if (filename !== undefined || isOfFile || (type && type.essence !== 'text/plain')) {
      received.files.push({ ...fileOf(name, formatOfPart(part), type, content), filename });
    } else if (content.size <= LONGEST_SETTING) received.settings.push([name, textOf(part, charset)]);
    else throw refusal('too-large', `The form's field ${quoted(name)} is too long for a setting. Send it as a file.`);
  }
  return received;
}

/**
 * The whole body. Nothing is answered before it ends: many clients read nothing until then, and a file's last row can
 * decide how its first is read.
 */
export async function receive(
  reply: FastifyReply,
  type: MIMEType,
  ticket: Ticket,
  fileNames: readonly string[] = [],
): Promise<Received> {
  const { raw } = reply.request;
  try {
    if (Number(raw.headers['content-length']) > MOST_BATCH_BYTES) throw tooManyBytes();
    const body = withinLimits(unpackedBody(reply), ticket);
    const format = FORMAT_OF.get(type.essence);
    if (!format) return sortParts(await readForm(body, type), fileNames);
    const writer = new BlockWriter();
    for await (const piece of body) writer.add(piece);
    return { files: [fileOf('file', format, type, writer)], settings: [] };
  } finally {
    // After a refusal the rest is read and dropped, or such a client would never see why.
    raw.unpipe().resume();
  }
}

export function onlyFileOf({ files: [file, ...others] }: Received): NamedFile {
  if (file && others.length === 0) return file;
  const cause = file ? `holds ${others.length + 1} files` : 'holds no file';
  throw refusal('invalid-request', `The form ${cause}. Send one file, as with curl -F file=@items.csv.`);
}
