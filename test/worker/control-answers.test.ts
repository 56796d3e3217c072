import { describe, expect, test } from 'vitest';
import { controlAnswers } from '../../src/worker/control-answers';
import { pivotedRecords } from '../../src/core/engine/run';
import { read } from '../helpers';

function answersFor(text, can = { answerAtOnce: true }) {
  const { table } = read(text);
  return controlAnswers({
    source: async () => ({ can, records: async (spec) => pivotedRecords(table, spec), place: (line) => ({ line }) }),
    spec: () => ({ version: 1 }),
  });
}
const summaryOf = (cells) =>
  answersFor(`id,v\n${cells.map((cell, i) => `r${i},${cell}\n`).join('')}`).fieldSummary({ field: 'v' });
const RECORDS = 120_000;
const large = answersFor(`id,note\n${Array.from({ length: RECORDS }, (_, i) => `${i},${'x'.repeat(30)}\n`).join('')}`);

describe("a field's summary", () => {
  test('counts values and blanks, and lists the commonest first', async () => {
    expect(await summaryOf([...'abcdefgg', '', 'NULL', 'f', 'g'])).toEqual({
      records: 12,
      isSample: false,
      blanks: 2,
      distinct: 7,
      commonest: Object.entries({ g: 3, f: 2, a: 1, b: 1, c: 1 }).map(([text, records]) => ({ text, records })),
    });
  });

  test('bins an even spread evenly, and gives the ends as written', async () => {
    const { histogram } = await summaryOf(Array.from({ length: 32 }, (_, i) => ((i - 2) / 10).toFixed(1)));
    expect(histogram).toEqual({ low: '-0.2', high: '2.9', counts: Array(16).fill(2) });
  });

  test('starts the months in April where the file does', async () => {
    const months = Array.from({ length: 12 }, (_, i) => `${((i + 3) % 12) + 1}月`);
    expect((await summaryOf(months)).ordering).toEqual({ order: 'calendar', startMonth: 4 });
  });

  test('bins dates by time', async () => {
    const { histogram } = await summaryOf(['2024/01/04', '2024/01/01', '', '2024/01/01']);
    expect(histogram).toEqual({ low: '2024-01-01', high: '2024-01-04', counts: [2, 0, 0, 1] });
  });

  test('copes with one value, and with none', async () => {
    expect((await summaryOf([5, 5])).histogram.counts).toEqual([2]);
    expect(await summaryOf(['', ''])).toMatchObject({ distinct: 0, blanks: 2, histogram: undefined });
  });

  test('says when it comes from a sample', async () => {
    const sampled = await large.fieldSummary({ field: 'id' });
    expect(sampled.isSample).toBe(true);
    expect(sampled.records).toBeLessThan(RECORDS);
    expect(await large.fieldSummary({ field: 'id', whole: true })).toMatchObject({
      isSample: false,
      distinct: RECORDS,
    });
    const remote = answersFor('v\n1\n', { answerAtOnce: false });
    expect((await remote.fieldSummary({ field: 'v', whole: true })).isSample).toBe(true);
  });
});

test('pages of plain records run on across blocks, to the last record', async () => {
  const { total, records } = await large.records({ skip: 70_000, limit: 60_000 });
  expect(total).toBe(RECORDS);
  expect(records.length).toBe(50_000);
  expect(records.every(({ line, cells }, i) => line === 70_002 + i && cells[0] === String(70_000 + i))).toBe(true);
});

describe('a formula that is being typed', () => {
  const { formula: check } = answersFor(`g,a,b\n${[...'uvwxyz'].map((g, i) => `${g},${i},2\n`).join('')}`);
  const spec = { version: 1, rows: ['g'], computed: [{ name: 'result', formula: 'a + 1' }] };

  test('shows the first records with its inputs', async () => {
    const { preview } = await check({ of: 'field', formula: 'result / b', spec });
    expect(preview).toMatchObject({ inputs: ['result', 'b'], type: 'number' });
    expect(preview.rows.map((row) => row.join())).toEqual(['1,2,0.5', '2,2,1', '3,2,1.5', '4,2,2', '5,2,2.5']);
  });

  test('shows the first cells of a value, and the total of all that pass the filters', async () => {
    const filters = [{ field: 'a', op: '>', value: 0 }];
    const { preview } = await check({ of: 'value', formula: 'sum(result * b)', spec: { ...spec, filters } });
    expect(preview.rows.map((row) => row.join())).toEqual(['v,4', 'w,6', 'x,8', 'y,10', 'Total,40']);
  });

  test('has its mistake placed', async () => {
    const { problem } = await check({ of: 'field', formula: "concat('𠮷', resutl)", spec });
    expect(problem).toEqual({ message: expect.stringMatching(/^Character 13: .*result\?$/), position: 13, length: 6 });
  });
});
