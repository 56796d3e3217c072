import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { runPivot } from '../../../src/core/engine/run';
import { SourceText } from '../../../src/core/formats/source-text';
import { TableReader } from '../../../src/core/formats/table-reader';
import { inMemory, useKeeper } from '../../../src/core/kept';
import { PivotError } from '../../../src/core/notice';
import { overflowingKeeper } from '../../../src/node/overflow';
import { rowsOf } from '../../helpers';

const HEADER = 'g,d,a,b\n';
const BODY = Array.from(
  { length: 40 },
  (_, i) => `${['x', '', 'y', 'z'][i % 4]},2024-0${(i % 3) + 1}-1${i % 7},${(i * 7) % 11},${(i * 13) % 17}.5\n`,
).join('');
const SMALL_CHUNK = 64;

const SPECS = [
  {
    rows: ['g'],
    values: ['sum', 'min', 'median', 'countDistinct', 'last'].map((agg) => ({ agg, field: 'a' })),
    totals: true,
  },
  {
    computed: [
      { name: 'c', formula: 'a * b' },
      { name: 'k', formula: "concat(g, if(c > 20, '+', '-'))" },
    ],
    rows: [{ field: 'k', top: 3 }],
    values: [{ formula: 'sum(c / 2) - count(d)' }],
  },
  {
    unpivot: { keep: ['g', 'd'] },
    rows: ['g', 'name'],
    values: ['sum', 'first'].map((agg) => ({ agg, field: 'value' })),
  },
  { unpivot: { fields: ['a', 'b'] }, computed: [{ name: 'c', formula: 'concat(name, value * 2)' }] },
  {
    read: { fillDown: ['g'], types: { a: 'text' } },
    filters: [{ field: 'b', op: '>', value: 3 }],
    rows: ['g'],
    columns: [{ field: 'd', bucket: 'month' }],
    values: [
      { agg: 'max', field: 'a' },
      { agg: 'sum', field: 'b', showAs: 'runningTotal' },
    ],
  },
];

function outcome(reader, text, spec, onResult = () => {}) {
  try {
    const { table } = reader.read(
      { text, encoding: 'utf-8', hasByteOrderMark: false, notices: [] },
      'data.csv',
      spec.read,
    );
    const { result, notices } = runPivot(table, { version: 1, ...spec });
    onResult(result);
    return { rows: rowsOf(result), notices };
  } catch (error) {
    if (error instanceof PivotError) return error.message;
    throw error;
  }
}

test.each(SPECS)('after any edits, pivot %# is that of a fresh read', (spec) => {
  const edit = fc.record({
    at: fc.nat(BODY.length),
    length: fc.nat(2),
    text: fc.constantFrom(
      '',
      '1',
      '9',
      '.',
      '-',
      'x',
      'w',
      ',',
      '\n',
      'NA',
      '123456789012345678',
      'q,2025-01-01,1,2\n',
    ),
  });
  let results = 0;
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 5 }), (edits) => {
    const reader = new TableReader();
    let content = HEADER + BODY;
    let text = SourceText.ofString(content, SMALL_CHUNK);
    outcome(reader, text, spec);
    for (const { at, length, text: typed } of edits) {
      const offset = Math.min(HEADER.length + at, content.length - length);
      content = content.slice(0, offset) + typed + content.slice(offset + length);
      text = text.edit({ offset, length, text: typed });
      const edited = outcome(reader, text, spec);
      expect(edited).toEqual(outcome(new TableReader(), SourceText.ofString(content), spec));
      if (edited.rows) results++;
    }
  });
  fc.assert(property, { seed: 15, numRuns: 20 });
  expect(results).toBeGreaterThan(20);
});

test.each(SPECS)('pivot %# is the same with every decoded column on disk', (spec) => {
  const text = SourceText.ofString(`${HEADER}${BODY}x,,NA,1e40\ny,,1234567890.1234567,n/a\n`, SMALL_CHUNK);
  const held = outcome(new TableReader(), text, spec);
  onTestFinished(() => useKeeper(inMemory));
  useKeeper(overflowingKeeper(0));
  expect(outcome(new TableReader(), text, spec)).toEqual(held);
  expect(held.rows.length).toBeGreaterThan(2);
});

const LEDGER = Array.from({ length: 160 }, (_, i) => [
  `K${(i * 37) % 90}`,
  String((i * 11) % 70),
  `2024-0${(i % 3) + 1}-1${i % 2} 09:${10 + (i % 4)}`,
  `${(i * 13) % 17}.5`,
]);
const ledgerText = (records) => ['id,n,d,v', ...records, ''].join('\n');
const of = (field, ...aggs) => aggs.map((agg) => ({ agg, field }));
const FOLDED = of('v', 'sum', 'avg', 'count', 'min', 'max');

const LEDGER_SPECS = [
  { rows: [{ field: 'v', bucket: 'range', size: 2.5 }], values: of('n', 'count'), sort: { value: 0 } },
  { rows: ['id'], columns: [{ field: 'd', bucket: 'month' }], values: FOLDED, totals: true },
  { rows: ['n', 'id'], values: [...FOLDED, ...of('d', 'max', 'count')], subtotals: true },
  {
    rows: [{ field: 'id', merge: true, order: 'descending' }],
    values: [...of('v', 'stddev', 'median'), ...of('n', 'min')],
  },
  {
    rows: [{ field: 'id', top: 5 }],
    columns: ['d'],
    values: FOLDED,
    filters: [{ field: 'n', op: 'notIn', values: ['0', '7'] }],
  },
  {
    rows: [{ field: 'n', order: 'appearance' }],
    values: of('id', 'max', 'count'),
    filters: [{ field: 'v', op: '>', value: 4 }],
  },
  { values: FOLDED },
  { rows: ['id'], columns: ['n'], values: [...FOLDED, ...of('v', 'countDistinct')] },
];

test.each(LEDGER_SPECS)('partial aggregates follow keys and values that come and go in pivot %#', (spec) => {
  const cells = [
    ['K1', 'k1', '"K1"', 'K10x', 'A', 'Z', 'Ｋ1', '', 'K5.'],
    ['7', '07', '7.0', '-1', '1000', '', 'x'],
    ['2024-01-12', '2024-04-01 23:59', '2024-04-31 23:59', '2023-12-31', ''],
    ['0.5', '16.5', '99.5', '-3.5', '', 'NA', '$3.25', '1.25', '99999999999999.5', '1234567890123.4567', '1e40'],
  ];
  const change = fc.record({ at: fc.nat(LEDGER.length - 30), field: fc.nat(5), pick: fc.nat() });
  const property = fc.property(
    fc.array(change, { minLength: 4, maxLength: 10 }),
    fc.constantFrom(SMALL_CHUNK, 400),
    (changes, chunkBytes) => {
      const reader = new TableReader();
      const records = [...LEDGER];
      let text = SourceText.ofString(ledgerText(records), chunkBytes);
      const results = [];
      const remember = (result) => results.push({ result, rows: rowsOf(result) });
      outcome(reader, text, spec, remember);
      for (const { at, field, pick } of changes) {
        const [offset, old] = [ledgerText(records.slice(0, at)).length, records[at]];
        const next =
          field < 4 ? [old.with(field, cells[field][pick % cells[field].length])] : field === 4 ? [] : [old, old];
        records.splice(at, 1, ...next);
        text = text.edit({ offset, length: `${old}\n`.length, text: next.map((record) => `${record}\n`).join('') });
        const edited = outcome(reader, text, spec, remember);
        expect(edited).toEqual(outcome(new TableReader(), SourceText.ofString(ledgerText(records)), spec));
        expect(edited.rows).toBeDefined();
        // The edit has taken over the partial aggregates of the result before it, which must still read the same.
        expect(rowsOf(results.at(-2).result)).toEqual(results.at(-2).rows);
      }
    },
  );
  fc.assert(property, { seed: 15, numRuns: 12 });
});

test('an edit leaves the numbers of other blocks unread, and earlier results as they were', () => {
  const read = new Set();
  onTestFinished(() => useKeeper(inMemory));
  useKeeper((value) => () => {
    if (value.units) read.add(value);
    return value;
  });
  const spec = { version: 1, read: { keepTotals: true }, rows: ['d'], values: FOLDED, totals: true };
  const reader = new TableReader();
  const resultOf = (text) => runPivot(reader.read({ text, notices: [] }, 'data.csv', spec.read).table, spec).result;
  const content = ledgerText(LEDGER);
  const text = SourceText.ofString(content, SMALL_CHUNK);
  const first = resultOf(text);
  const before = rowsOf(first);
  expect(read.size).toBeGreaterThan(30);

  read.clear();
  const after = rowsOf(resultOf(text.edit({ offset: content.indexOf(',3.5', 1000) + 1, length: 1, text: '4' })));
  expect(read.size).toBeLessThan(5);
  expect(after.at(-1)[1] - before.at(-1)[1]).toBe(1);
  expect(rowsOf(first)).toEqual(before);
});
