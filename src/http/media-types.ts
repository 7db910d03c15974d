import { MIMEType } from 'node:util';
import type { FastifyReply } from 'fastify';
import Negotiator from 'negotiator';
import type { Format } from '../tables/formats.ts';
import { MEDIA_TYPES } from '../tables/formats.ts';

export function mediaTypeOf(header: string): MIMEType | undefined {
  try {
    return new MIMEType(header);
  } catch {
    return undefined;
  }
}

/** A range with parameters matches only an offer that has them. */
const OFFERS: Readonly<Record<Format, string>> = {
  json: `${MEDIA_TYPES.json};charset=utf-8`,
  ndjson: `${MEDIA_TYPES.ndjson};charset=utf-8`,
  csv: `${MEDIA_TYPES.csv};charset=utf-8;header=present`,
  xlsx: `${MEDIA_TYPES.xlsx};charset=utf-8`,
};

/** The format that `Accept` prefers (RFC 9110, 12.5.1). Where it names none, the first that it does not refuse. */
export function negotiate(reply: FastifyReply, formats: readonly [Format, ...Format[]]): Format {
  const offers = formats.map((format) => OFFERS[format]);
  const bestFor = (accept: string): string | undefined => new Negotiator({ headers: { accept } }).mediaType(offers);
  const { accept = '*/*' } = reply.request.headers;
  reply.header('Vary', [reply.getHeader('Vary') ?? [], 'Accept'].flat().join(', '));
  return formats[offers.indexOf(bestFor(accept) ?? bestFor(`${accept}, */*`) ?? '')] ?? formats[0];
}

/** Gives the answer its type, and a table the name to be saved under. */
export function describeFile(reply: FastifyReply, format: Format, name = 'lotwise'): FastifyReply {
  reply.type(format === 'xlsx' ? MEDIA_TYPES.xlsx : `${MEDIA_TYPES[format]}; charset=utf-8`);
  const isTable = format === 'csv' || format === 'xlsx';
  return isTable ? reply.header('Content-Disposition', `attachment; filename="${name}.${format}"`) : reply;
}
