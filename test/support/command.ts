import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { onTestFinished } from 'vitest';
import { ROOT } from './process.ts';

/** A scratch folder, and the built command run in it as a child process. */
export function workplace(files = {}) {
  const cwd = mkdtempSync(join(tmpdir(), 'lotwise-command-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const place = {
    cwd,
    drop(some) {
      for (const [name, content] of Object.entries(some)) {
        mkdirSync(dirname(join(cwd, name)), { recursive: true });
        writeFileSync(
          join(cwd, name),
          typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
        );
      }
    },
    read: (name) => readFileSync(join(cwd, name)),
    /** Without what is hidden. */
    list: (folder) =>
      existsSync(join(cwd, folder)) ? readdirSync(join(cwd, folder)).filter((name) => name[0] !== '.') : [],
    /** What an importer finds of a morning, by item. */
    ordered: (folder, date) =>
      Object.fromEntries(
        place
          .list(folder)
          .filter((name) => name.startsWith(date.replaceAll('-', '')) && name.endsWith('.csv'))
          .flatMap((name) => parse(place.read(join(folder, name)), { columns: true, bom: true }))
          .map(({ id, quantity }) => [id, Number(quantity)]),
      ),
    lotwise: (...words) =>
      new Promise((resolve) => {
        const options = { cwd, env: { ...process.env, WORKERS: '1' }, maxBuffer: 1e8 };
        execFile(process.execPath, [`${ROOT}dist/main.js`, ...words], options, (error, stdout, stderr) =>
          resolve({ code: error?.code ?? 0, stdout, stderr }),
        );
      }),
  };
  place.drop(files);
  return place;
}
