import swagger from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import type { FastifyInstance, FastifySchema } from 'fastify';
import type { TSchema } from 'typebox';
import { version } from '../../contract/version.ts';
import { models } from '../../models/registry.ts';
import { withNamedComponents } from '../components.ts';
import { problems } from '../responses.ts';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** Parts of the schema as the OpenAPI document shows them, where that says more than the validator needs. */
    documented?: FastifySchema;
  }
}

export const DOCS_PREFIX = '/docs';

interface Paths {
  readonly paths?: Record<string, Record<string, { parameters?: { schema: { type?: string } }[] }>>;
}

/** `defaults[orderCost]=50`. @fastify/swagger can set a style only for all of a route's parameters at once. */
function withDeepObjects(document: Paths): Paths {
  const operations = Object.values(document.paths ?? {}).flatMap((path) => Object.values(path));
  for (const parameter of operations.flatMap(({ parameters = [] }) => parameters)) {
    // Without the empty example, Swagger UI would fill in made-up keys.
    if (parameter.schema.type === 'object')
      Object.assign(parameter, { style: 'deepObject', explode: true, example: {} });
  }
  return document;
}

/** A body's schema with named examples for Swagger UI. */
export function withExamples(schema: TSchema, examples: readonly { title: string; value: unknown }[]): TSchema {
  const named = examples.map(({ title, value }, index) => [`example${index + 1}`, { summary: title, value }]);
  return { ...schema, 'x-examples': Object.fromEntries(named) };
}

export async function registerDocs(app: FastifyInstance): Promise<void> {
  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: {
        title: 'lotwise',
        version,
        description:
          'How much of a perishable item to order, how often, and when to pay the supplier. Start with **general**; the other models are published papers. Nothing is stored, and the same request always gets the same answer.',
      },
      servers: [{ url: '/' }],
      components: {
        securitySchemes: {
          bearer: { type: 'http', scheme: 'bearer', description: 'A key, where the service has `API_KEYS`.' },
          apiKey: { type: 'apiKey', in: 'header', name: 'X-API-Key', description: 'The same key, in another header.' },
        },
      },
      security: [{ bearer: [] }, { apiKey: [] }, {}],
      tags: [
        ...models.map(({ id, summary }) => ({ name: id, description: summary })),
        { name: 'models', description: 'What each model assumes and takes.' },
        { name: 'operations', description: 'For load balancers and monitoring.' },
      ],
    },
    transform: ({ schema, url, route }) => {
      const { documented, isOpen } = route.config ?? {};
      const access = isOpen
        ? { security: [] }
        : { response: { ...(schema?.response as object), ...problems(401, 429) } };
      return { schema: { ...schema, ...documented, ...access }, url };
    },
    transformObject: (document) =>
      withNamedComponents(
        withDeepObjects('openapiObject' in document ? (document.openapiObject as Paths) : {}) as object,
      ),
  });

  await app.register(swaggerUi, {
    routePrefix: DOCS_PREFIX,
    // Every address is relative, so that a proxy may add a prefix.
    indexPrefix: '.',
    transformSpecification: (document) => ({ ...document, servers: [{ url: '..' }] }),
    transformSpecificationClone: false,
    uiHooks: {
      // The page's links depend on whether its address ends in a slash, which a query would hide.
      onRequest({ raw }, _reply, done) {
        raw.url = raw.url?.split('?', 1)[0];
        done();
      },
    },
    theme: {
      title: 'lotwise API',
      css: [{ filename: 'theme.css', content: '.swagger-ui .parameters textarea { min-height: 4em }' }],
    },
    // The standalone layout adds only a bar, whose logo breaks the content security policy.
    uiConfig: { layout: 'BaseLayout', deepLinking: true, defaultModelsExpandDepth: 0, displayRequestDuration: true },
  });

  app.get('/openapi.json', { schema: { hide: true }, config: { isOpen: true } }, () => app.swagger());
}
