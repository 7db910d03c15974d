import Fastify from 'fastify';
import { TYPICAL } from '../support/items.ts';
import { dist } from './timing.ts';

/* The yardstick: a route that parses the body, and returns a stored answer. */

const { optimize } = await dist('index.js');
const answer = optimize('general', { parameters: TYPICAL });
await Fastify()
  .post('/models/general/optimize', () => answer)
  .listen({ port: Number(process.env.PORT), host: '127.0.0.1' });
