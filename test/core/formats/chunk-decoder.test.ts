import fc from 'fast-check';
import { afterEach, expect, test } from 'vitest';
import { usesWhileReading } from '../../../src/core/engine/field-uses';
import { runPivot } from '../../../src/core/engine/run';
import { chunkDecoder } from '../../../src/core/formats/chunk-decoder';
import { SourceText } from '../../../src/core/formats/source-text';
import { TableReader } from '../../../src/core/formats/table-reader';
import { useHelpers } from '../../../src/core/helpers';
import { PivotError } from '../../../src/core/notice';
import { recordsOf, rowsOf } from '../../helpers';

afterEach(() => useHelpers(undefined));

const SPEC = {
  version: 1,
  rows: [{ field: 'g', order: 'appearance' }],
  columns: [{ field: 'at', bucket: 'hour' }],
  values: [
    { agg: 'sum', field: 'v' },
    { agg: 'countDistinct', field: 'k' },
  ],
};

/** Helpers in this thread. Each turn, one of them does as many tasks as `paces` says. */
function pretendHelpers(count, paces, onAnswer) {
  const hire = (job, tasks) => {
    const decoders = Array.from({ length: count }, () => chunkDecoder(structuredClone(job)));
    let [left, turn] = [tasks.length, 0];
    return {
      tend(done) {
        const helper = turn % count;
        // Some answers come after the caller has done their tasks too.
        for (let pace = paces[turn++ % paces.length]; pace > 0 && left > Math.max(0, done - 2); pace--) {
          const task = tasks[--left];
          const answer = task && decoders[helper](task.chunk.bytes());
          if (answer) onAnswer(task.finish(structuredClone(answer), helper));
        }
      },
      dismiss() {},
    };
  };
  return { hire };
}

function outcome(content, name, chunkBytes, uses) {
  try {
    const text = SourceText.ofString(content, chunkBytes);
    const { table, reading, notices } = new TableReader().read({ text, notices: [] }, name, {}, uses);
    const run = runPivot(table, SPEC);
    return { reading, rows: rowsOf(run.result), notices: [...notices, ...run.notices], records: recordsOf(table) };
  } catch (error) {
    if (error instanceof PivotError) return { error: error.message, line: error.line };
    throw error;
  }
}

const record = fc.record(
  {
    g: fc.constantFrom('a', 'A', 'b', '東京', 'x,y', 'two\nlines,1,2\nmore', 'Total', ''),
    k: fc.nat(30).map((n) => `k${n}`),
    v: fc.constantFrom(1, 2.5, 1.234, -7, null, 'NA', '$5', '12.5%', '５', 0.1 + 0.2),
    at: fc.constantFrom('2024-01-05 09:15', '2024-01-05 09:47:03', '2024-01-06 00:00', '2024-02-30 10:15', ''),
    late: fc.constant(true),
  },
  { requiredKeys: ['g', 'k', 'v', 'at'] },
);
const quote = (cell) => (/[",\n]/.test(cell) ? `"${cell}"` : cell);
const FORMS = {
  'data.csv': (records) => ['g,k,v,at', ...records.map(({ g, k, v, at }) => `${quote(g)},${k},${v ?? ''},${at}`)],
  'data.jsonl': (records) => records.map((each) => JSON.stringify(each)),
  'data.json': (records) => ['[', ...records.map((each, i) => `${JSON.stringify(each, null, i % 9 ? 0 : 1)},`), ']'],
};

test.each(Object.keys(FORMS))('rows, notices and errors of %s do not depend on helpers', (name) => {
  let answers = 0;
  const property = fc.property(
    fc.array(record, { minLength: 30, maxLength: 60 }),
    fc.array(fc.tuple(fc.nat(), fc.constantFrom('', '# note', 'g,k,v,at', 'a,b,1,2,3', '"', '{"v":1,"v":2},')), {
      maxLength: 2,
    }),
    fc.record({
      chunkBytes: fc.integer({ min: 30, max: 200 }),
      helpers: fc.integer({ min: 1, max: 3 }),
      isKnown: fc.boolean(),
    }),
    fc.array(fc.nat(4), { minLength: 1 }),
    (records, oddLines, { chunkBytes, helpers, isKnown }, paces) => {
      const lines = FORMS[name](records);
      for (const [at, line] of oddLines) lines.splice(5 + (at % 20), 0, line);
      const read = () => outcome(lines.join('\n'), name, chunkBytes, isKnown ? usesWhileReading(SPEC) : []);
      useHelpers(undefined);
      const alone = read();
      useHelpers(pretendHelpers(helpers, paces, () => answers++));
      expect(read()).toEqual(alone);
    },
  );
  fc.assert(property, { seed: 15, numRuns: 30 });
  expect(answers).toBeGreaterThan(50);
});
