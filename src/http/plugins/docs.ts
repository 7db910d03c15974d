import swagger from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import type { FastifyInstance } from 'fastify';
import { models } from '../../models/registry.ts';
import { version } from '../../version.ts';
import { withNamedComponents } from '../components.ts';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** The body as the OpenAPI document shows it, where that says more than the validator needs. */
    documentedBody?: object;
  }
}

/** A body's schema with named examples for Swagger UI. */
export function withExamples(schema: object, examples: readonly { title: string; value: unknown }[]): object {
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
      security: [],
      tags: [
        ...models.map(({ id, summary }) => ({ name: id, description: summary })),
        { name: 'models', description: 'What each model assumes and takes.' },
        { name: 'operations', description: 'For load balancers and monitoring.' },
      ],
    },
    transform: ({ schema, url, route }) => {
      const body = route.config?.documentedBody;
      return { schema: body ? { ...schema, body } : schema, url };
    },
    transformObject: (document) => withNamedComponents('openapiObject' in document ? document.openapiObject : {}),
  });

  await app.register(swaggerUi, {
    routePrefix: '/docs',
    theme: { title: 'lotwise API', css: [{ filename: 'theme.css', content: '.swagger-ui .topbar { display: none }' }] },
    uiConfig: { deepLinking: true, defaultModelsExpandDepth: 0, displayRequestDuration: true },
  });

  app.get('/openapi.json', { schema: { hide: true } }, () => app.swagger());
}
