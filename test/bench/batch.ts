import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { TYPICAL, typicalCatalogue } from '../support/items.ts';
import { BUILT, serve } from '../support/process.ts';
import { median, report } from './timing.ts';

async function readyServer() {
  const started = await serve(BUILT);
  await fetch(`${started.url}/health/ready`);
  return started;
}

let server = await readyServer();

/** Resolves to the milliseconds from the first byte sent to the last received. */
function timePost(route, type, body, onData = () => {}) {
  const start = performance.now();
  return new Promise((resolve, reject) => {
    const options = { method: 'POST', headers: { 'content-type': type } };
    const onResponse = (response) => {
      if (response.statusCode !== 200) reject(new Error(`${route} answered ${response.statusCode}`));
      response
        .on('data', onData)
        .on('error', reject)
        .on('end', () => resolve(performance.now() - start));
    };
    request(`${server.url}/models/general/${route}`, options, onResponse).on('error', reject).end(body);
  });
}

function timeLibraries(file, answerRows) {
  const start = performance.now();
  parse(file);
  stringify(answerRows);
  return performance.now() - start;
}

/** The time of each `optimize` call made, one after the other, until `work` ends. */
async function latenciesDuring(work) {
  let isDone = false;
  const done = work.finally(() => (isDone = true));
  const times = [];
  for (const body = JSON.stringify({ parameters: TYPICAL }); !isDone; await sleep(5)) {
    times.push(await timePost('optimize', 'application/json', body));
  }
  await done;
  return times.sort((a, b) => a - b);
}

try {
  console.log('Batch: typical items as CSV over HTTP');
  const small = typicalCatalogue(100_000);
  const pieces = [];
  await timePost('batch', 'text/csv', small, (piece) => pieces.push(piece));
  // As text, so that the libraries are not charged for writing numbers.
  let answerRows = parse(Buffer.concat(pieces.splice(0)));
  if (answerRows.length !== 100_001 || answerRows.slice(1).some((row) => row.at(-2)))
    throw new Error('Some rows failed');

  const rounds = [];
  for (let round = 0; round < 3; round++) {
    rounds.push([timeLibraries(small, answerRows), await timePost('batch', 'text/csv', small)]);
  }
  answerRows = undefined;
  const [libraries, service] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
  const seconds = (milliseconds) => `${(milliseconds / 1000).toFixed(2)} s`;
  report('csv-parse and csv-stringify alone, 100,000 rows', seconds(libraries));
  report('100,000 rows', `${seconds(service)}, ${(service / libraries).toFixed(2)}×`, 'at most 2×');

  const running = timePost('batch', 'text/csv', typicalCatalogue(1_000_000));
  const times = await latenciesDuring(running);
  const large = await running;
  report('1,000,000 rows, against 100,000', `${seconds(large)}, ${(large / service).toFixed(1)}×`, 'at most 12×');
  const p99 = times[Math.floor(times.length * 0.99)];
  report(`p99 of ${times.length} optimize calls meanwhile`, `${p99.toFixed(1)} ms`, 'under 50 ms');
  if (process.platform === 'linux') {
    const [, kibibytes] = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${server.child.pid}/status`, 'utf8'));
    report('peak resident memory', `${Math.round(kibibytes / 1024)} MiB`, 'under 1,024 MiB');
  }

  const [starts, waits] = [[], []];
  for (let round = 0; round < 11; round++) {
    await server.stop();
    const start = performance.now();
    server = await readyServer();
    waits.push((performance.now() - start) / 1000);
    starts.push((await timePost('batch', 'text/csv', small)) / (await timePost('batch', 'text/csv', small)));
  }
  report('from the start until ready', `${median(waits).toFixed(1)} s`, 'at most 2 s');
  report('100,000 rows as the first batch, against the next', `${median(starts).toFixed(2)}×`);
} finally {
  await server.stop();
}
