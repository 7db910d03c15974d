import swagger from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import type { FastifyInstance, FastifySchema } from 'fastify';
import { QUESTIONS_AS_MARKDOWN } from '../../contract/question.ts';
import { version } from '../../contract/version.ts';
import { WARNINGS_AS_MARKDOWN } from '../../contract/warnings.ts';
import { models } from '../../models/registry.ts';
import type { Document } from '../document/finish.ts';
import { finishDocument } from '../document/finish.ts';
import { problems } from '../responses.ts';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** Parts of the schema as the OpenAPI document shows them, where that says more than the validator needs. */
    documented?: FastifySchema;
  }
}

export const DOCS_PREFIX = '/docs';

const INTRODUCTION = `What to order today, how much, and when to pay the supplier. **purchasing** turns a shop's sales and stock into today's orders. **uncertain-demand** gives an item a standing min–max rule, and **general** does so where demand is fixed. The other models are published papers.

In the JSON of **purchasing**, a field that is \`null\` is not set, and a date may have a time: it counts as written, whatever its zone.

Nothing is stored, and the same request always gets the same answer. Answers may gain fields, so ignore those that you do not know.

<details><summary>Warnings that an answer can carry</summary>

${WARNINGS_AS_MARKDOWN}

</details>

<details><summary>Questions that can hold a line of an order</summary>

${QUESTIONS_AS_MARKDOWN}

</details>`;

export async function registerDocs(app: FastifyInstance): Promise<void> {
  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: {
        title: 'lotwise',
        version,
        description: INTRODUCTION,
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
        { name: 'purchasing', description: "From a shop's sales and stock to today's purchase orders." },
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
    transformObject: (document) => finishDocument((document as { openapiObject: object }).openapiObject as Document),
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
    uiConfig: {
      layout: 'BaseLayout',
      deepLinking: true,
      defaultModelsExpandDepth: 0,
      displayRequestDuration: true,
      // Until an answer's type is picked, Swagger UI shows JSON and asks for any, so a file would come back as a file.
      requestInterceptor: (request) => {
        if (request.method === 'POST' && request.headers.accept === '*/*') request.headers.accept = 'application/json';
        return request;
      },
    },
  });

  app.get('/openapi.json', { schema: { hide: true }, config: { isOpen: true } }, () => app.swagger());
}
