import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { Chunk } from '../../src/core/chunk';
import { helperThreads } from '../../src/node/helper-threads';

const SCRIPT = fileURLToPath(new URL('../../dist/helper.js', import.meta.url));
const JOB = { recipe: { format: 'json', sequence: 'lines', paths: [['v']] }, fields: [{ slot: 0, mark: '.' }] };

function tasksFor(values, answered) {
  return values.map((value) => ({
    chunk: new Chunk(new TextEncoder().encode(`{"v":${value}}\n`)),
    finish: ({ fields }) => answered.push([value, fields[0].scan.decimals.units[0]]),
  }));
}

const from = (first) => Array.from({ length: 40 }, (_, i) => first + i);

it('starts no thread for little work, or on one core', () => {
  expect(helperThreads(SCRIPT, { threads: 4 }).hire(JOB, tasksFor(from(0), []))).toBeUndefined();
  expect(helperThreads(SCRIPT, { threads: 0, bytesPerThread: 1 }).hire(JOB, tasksFor(from(0), []))).toBeUndefined();
});

it('uses threads that are running anyway for little work', () => {
  const { prepare, hire } = helperThreads(SCRIPT, { threads: 1, bytesPerThread: 10_000 });
  expect(hire(JOB, tasksFor(from(0), []))).toBeUndefined();
  prepare(10_000);
  expect(hire(JOB, tasksFor(from(0), []))).toBeDefined();
});

it('gives each task its own answer, and drops those of a dismissed job', async () => {
  const { hire } = helperThreads(SCRIPT, { threads: 2, bytesPerThread: 1 });
  const [dropped, answered] = [[], []];
  const dismissed = hire(JOB, tasksFor(from(0), dropped));
  dismissed.tend(0);
  dismissed.dismiss();

  const crew = hire(JOB, tasksFor(from(100), answered));
  while (answered.length < 30) crew.tend(await setTimeout(5, 0));
  crew.dismiss();
  expect(answered.filter(([value, read]) => value !== read)).toEqual([]);
  expect(dropped).toEqual([]);
});
