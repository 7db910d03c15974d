import type { FastifyInstance } from 'fastify';
import { checkFor } from '../../contract/validation.ts';

/** Requests are checked by the same code as the library's, and answers go out as they are. */
export function registerSchemas(app: FastifyInstance): void {
  app.removeContentTypeParser('text/plain');

  app.setValidatorCompiler<object>(({ schema, httpPart }) => {
    const check = checkFor(schema, httpPart === 'body' ? 'json' : 'text');
    return (data) => {
      try {
        return { value: check(data) };
      } catch (error) {
        return { error: error as Error };
      }
    };
  });

  // Fastify's own serialiser would bend an answer to fit its schema, writing null as 0. Tests hold answers to it instead.
  app.setSerializerCompiler(() => (data) => JSON.stringify(data));
}
