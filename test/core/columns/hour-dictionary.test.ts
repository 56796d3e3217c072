import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { FieldStore } from '../../../src/core/columns/field-store';
import { runPivot } from '../../../src/core/engine/run';
import { SourceText } from '../../../src/core/formats/source-text';
import { TableReader } from '../../../src/core/formats/table-reader';
import { PivotError } from '../../../src/core/notice';
import { rowsOf } from '../../helpers';

const two = (n) => String(n).padStart(2, '0');
const FORMS = [
  (d, h, m, s) => `2024-01-${two(d)} ${two(h)}:${two(m)}:${two(s)}`,
  (d, h, m, s) => `2024-01-${two(d)}T${two(h)}:${two(m)}:${two(s)}.${two(s)}5+05:30`,
  (d, h, m) => `2024/1/${d} ${h}:${two(m)}`,
  (d, h, m, s) => `1/${d}/2024 ${h % 12 || 12}:${two(m)}:${two(s)} ${h < 12 ? 'AM' : 'PM'}`,
  (d, h, m, s) => `${two(d)}/Jan/2024:${two(h)}:${two(m)}:${two(s)} -0700`,
  (d, h, m, s) => `2024年1月${d}日 ${h}:${two(m)}:${two(s)}`,
  (d, h, m, s) => Date.UTC(2024, 0, d, h, m, s) / 1000,
  (d, h, m, s) => Date.UTC(2027, 1, d, h, m, s) / 1000,
  (d, h, m, s) => Date.UTC(2024, 0, d, h, m, s, s),
  (d, h, m, s) => `${Date.UTC(2024, 0, d, h, m, m && s - 1) / 1000}.${s ? 9996 : 0}`,
  (d, h) => `202401${two(d)}${two(h)}`,
];
const STRAYS = [
  '',
  'NA',
  'soon',
  '2024-02-30 10:11:12',
  '2024-01-05 10:61',
  '14/1/2024 9:15',
  '45300',
  '1704067234',
  '999999999',
  '9:15',
  'at 10:45',
];
const SPECS = [
  ...['month', 'day', 'hour', 'weekday'].map((bucket) => ({ rows: [{ field: 'at', bucket }] })),
  { filters: [{ field: 'at', op: '<=', value: '2024-01-13' }] },
  { filters: [{ field: 'at', op: '>', value: '2024-01-13 09:20' }] },
  { filters: [{ field: 'at', op: 'blank' }] },
  { filters: [{ field: 'at', op: 'in', bucket: 'hour', values: ['00', '09'] }] },
  {
    values: ["sum(days(at, '2024-01-03'))", "count(if(at > '2024-01-13 09:20', days(at, at)))"].map((formula) => ({
      formula,
    })),
  },
  { values: ['count', 'countDistinct', 'max'].map((agg) => ({ agg, field: 'at' })) },
];

function tableOf(cells, read, chunkBytes = 100) {
  const text = SourceText.ofString(`at,v\n${cells.map((cell) => `${cell},1\n`).join('')}`, chunkBytes);
  return new TableReader().read({ text, notices: [] }, 'log.csv', { headerLine: 1, headerRows: 1, ...read }).table;
}

function outcomes(cells, read) {
  const table = tableOf(cells, read);
  return SPECS.map((spec) => {
    try {
      const { result, notices, plan } = runPivot(table, { version: 1, read, ...spec });
      return { rows: rowsOf(result), notices, plan };
    } catch (error) {
      if (error instanceof PivotError) return error.message;
      throw error;
    }
  });
}

test('timestamps by the hour give the rows, notices and errors that whole ones do', () => {
  const time = fc.tuple(
    ...[
      [2, 12, 13, 14],
      [0, 0, 9, 12, 23],
      [0, 0, 15, 59],
      [0, 0, 7, 60],
    ].map((all) => fc.constantFrom(...all)),
  );
  const read = fc.constantFrom({}, {}, { dateOrder: 'dmy' }, { types: { at: 'date' } });
  const strays = fc.array(fc.constantFrom(...STRAYS), { maxLength: 2 });
  let blurred = 0;
  const property = fc.property(
    fc.constantFrom(...FORMS),
    fc.array(time, { minLength: 3, maxLength: 12 }),
    strays,
    read,
    (form, times, odd, options) => {
      const cells = times.map((parts) => form(...parts)).toSpliced(2, 0, ...odd);
      const field = tableOf(cells, options).field('at');
      if (field.datesByHour() !== field) blurred++;
      const byHour = outcomes(cells, options);
      const spy = vi.spyOn(FieldStore.prototype, 'serving').mockReturnThis();
      onTestFinished(() => spy.mockRestore());
      expect(byHour).toEqual(outcomes(cells, options));
      spy.mockRestore();
    },
  );
  fc.assert(property, { seed: 15, numRuns: 80 });
  expect(blurred).toBeGreaterThan(25);
});

test.each([FORMS[0], FORMS[6]])('a bucket codes the hours of timestamps in form %#, and not each of them', (form) => {
  const cells = Array.from({ length: 600 }, (_, i) => form(5, 9 + (i % 2), 1 + (i % 59), i % 60));
  const table = tableOf(cells, { keepTotals: true }, 2 ** 16);
  const { result } = runPivot(table, { version: 1, rows: [{ field: 'at', bucket: 'hour' }] });
  expect(rowsOf(result).slice(1)).toEqual([
    ['09', '300'],
    ['10', '300'],
  ]);
  expect(table.field('at').datesByHour().keys().set().keys.length).toBeLessThan(4);
  expect(table.parts.columns[0].store.dictionary.size).toBe(0);
});
