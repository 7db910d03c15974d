import { writeFileSync } from 'node:fs';
import { buildApp } from '../src/index.ts';

const app = await buildApp({ logLevel: 'silent' });
await app.ready();
writeFileSync(new URL('openapi.json', import.meta.url), `${JSON.stringify(app.swagger(), null, 2)}\n`);
await app.close();
