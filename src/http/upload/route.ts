import type { FastifyInstance, RouteHandlerMethod, RouteShorthandOptions } from 'fastify';
import { refusal } from '../../contract/errors.ts';
import { MEDIA_TYPES } from '../../tables/formats.ts';
import { FILE } from '../responses.ts';
import type { ReceivedFile } from './receive.ts';

/** A POST route whose handler reads the body itself, since it may be far too large to parse in one piece. */
export async function postUpload(
  app: FastifyInstance,
  url: string,
  options: RouteShorthandOptions,
  handler: RouteHandlerMethod,
): Promise<void> {
  await app.register(async (scope) => {
    scope.removeAllContentTypeParsers();
    scope.addContentTypeParser('*', (_request, _body, leaveUnread) => leaveUnread(null));
    scope.post(url, options, handler);
  });
}

export const TABLES = { [MEDIA_TYPES.csv]: FILE, [MEDIA_TYPES.xlsx]: FILE };

export function refuseLines({ format }: ReceivedFile): void {
  if (format === 'ndjson')
    throw refusal('unsupported-media-type', 'This route takes no NDJSON. Send JSON, CSV or XLSX.');
}
