import { DuckDBInstance } from '@duckdb/node-api';
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { planPivot } from '../../../src/core/engine/run';
import { AGGREGATES } from '../../../src/core/functions/aggregates';
import { BUCKETS } from '../../../src/core/functions/buckets';
import { FUNCTIONS } from '../../../src/core/functions/formulas';
import { SHOW_AS } from '../../../src/core/functions/show-as';
import { read } from '../../helpers';
import { caseChecks, emptyChecks, expectSame, laterChecks, randomChecks, sourceChecks } from './checks';
import { savedSource } from './compare';
import { QUICK_SEEDS, randomCase, SEEDS } from './random';

const database = await DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false', threads: '1' });
const connection = await database.connect();
afterAll(() => database.closeSync());

async function run(code) {
  const answer = await connection.runAndReadAll(code);
  return [answer.columnNames(), ...answer.getRows().map((row) => row.map((cell) => cell?.toString() ?? null))];
}

describe.each([
  ['on the same data', caseChecks('duckdb', run)],
  ['on later data', laterChecks('duckdb', run)],
  ['other sources', sourceChecks('duckdb', run)],
  ['with no record', emptyChecks('duckdb', run)],
  ['random pivots', randomChecks('duckdb', run, SEEDS)],
])('%s', (_, checks) => void test.each(checks)('%s', (_, check) => check()));

test('the random pivots use every function', () => {
  const plans = QUICK_SEEDS.map(randomCase).map(({ sample, spec }) => planPivot(read(sample).table, spec));
  const used = [...JSON.stringify(plans).matchAll(/"function":"(.+?)"/g)].map(([, name]) => name);
  const unused = Object.keys({ ...AGGREGATES, ...BUCKETS, ...FUNCTIONS, ...SHOW_AS }).filter(
    (name) => !used.includes(name),
  );
  // Random records would share cells, which it refuses. Other cases cover it.
  expect(unused).toEqual(['single']);
});

test('any text stays text, as a name, a key and a filter', async () => {
  const text = fc.string({ unit: fc.constantFrom(...'ab\'"`\\.,;%$*{}()-/\n\t é国😀'), minLength: 1, maxLength: 6 });
  const names = fc.uniqueArray(
    text.map((name) => `n${name}n`),
    { minLength: 3, maxLength: 3 },
  );
  const quote = (cells) => cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join();
  await fc.assert(
    fc.asyncProperty(names, fc.array(fc.tuple(text, text), { minLength: 1, maxLength: 5 }), async ([g, k, v], keys) => {
      const content = [[g, k, v], ...keys.map((pair, i) => [...pair, String(i)])].map(quote).join('\n');
      const spec = {
        version: 1,
        read: { delimiter: ',', escape: '"', headerLine: 1, headerRows: 1 },
        rows: [g],
        columns: [k],
        values: [{ agg: 'sum', field: v }],
        filters: [{ field: k, op: 'notIn', values: [`${keys[0][0]}!`] }],
      };
      await expectSame(savedSource(content), spec, 'duckdb', run);
    }),
    { seed: 6, numRuns: 25 },
  );
});
