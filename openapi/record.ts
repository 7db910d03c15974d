import { writeFileSync } from 'node:fs';
import { recordAnswers } from './answers.ts';

const lines = Object.entries(await recordAnswers()).map(([name, answer]) => `"${name}": ${JSON.stringify(answer)}`);
writeFileSync(new URL('../src/http/document/answers.json', import.meta.url), `{\n${lines.join(',\n')}\n}\n`);
