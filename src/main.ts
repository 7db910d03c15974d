import closeWithGrace from 'close-with-grace';
import { readSettings } from './config.ts';
import { buildApp } from './http/app.ts';

const { port, host, ...options } = readSettings(process.env);
const app = await buildApp(options);
closeWithGrace(() => app.close());
await app.listen({ port, host });
