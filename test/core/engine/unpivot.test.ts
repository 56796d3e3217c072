import fc from 'fast-check';
import { expect, it } from 'vitest';
import { delimitedLine } from '../../../src/core/export/delimited';
import { pivot } from '../../helpers';
import { CROSS, grid, noticeOf } from './tables';

const WIDE = 'id,jan,feb\nb,1.50,\na,NA,4\n';
const unpivot = { fields: ['feb', 'JAN'] };

it('lists records in file order and fields in the order given', () => {
  expect(grid(WIDE, { unpivot })).toEqual(['id|name|value', 'b|feb|', 'b|jan|1.50', 'a|feb|4', 'a|jan|NA']);
});

it('filters and fills the long records', () => {
  const spec = { unpivot, fill: 0, filters: [{ field: 'name', op: '=', value: 'feb' }] };
  expect(grid(WIDE, spec).slice(1)).toEqual(['b|feb|0', 'a|feb|4']);
});

it('comes before a pivot, whose notices give source lines', () => {
  const spec = {
    unpivot: { ...unpivot, name: 'month', value: 'n' },
    rows: ['month'],
    values: [{ agg: 'sum', field: 'n' }],
  };
  expect(grid(WIDE, spec)).toEqual(['month|sum(n)', 'feb|4', 'jan|1.5']);
  expect(noticeOf(WIDE, spec, 'missingMark').lines).toEqual([3]);
});

it('reads JSON with absent keys', () => {
  const json = '[{"id": "a", "jan": "x\\"y"}, {"feb": 2, "id": "b"}]';
  expect(grid(json, { unpivot }, 'data.json').slice(1)).toEqual(['a|feb|', 'a|jan|x"y', 'b|feb|2', 'b|jan|']);
});

it('numbers a new name that is taken', () => {
  expect(grid('name,jan\nAda,1\n', { unpivot: { fields: ['jan'] } })).toEqual(['name|name_2|value', 'Ada|jan|1']);
});

it('names a field that does not exist', () => {
  expect(() => grid(WIDE, { unpivot: { fields: ['mar'] } })).toThrow(/no field "mar"/);
});

it('undoes a pivot', () => {
  const key = fc.constantFrom('a', 'B', '007', '7', '東京', 'x,y', 'say "hi"', '__proto__');
  const number = fc.bigInt(-(10n ** 19n), 10n ** 19n).map(String);
  const value = fc.oneof(number, fc.constantFrom('1.50', '0.1', 'red', 'two\nlines'));
  const records = fc.uniqueArray(fc.tuple(key, key, value), {
    minLength: 1,
    size: 'medium',
    selector: ([g, k]) => `${g}|${k}`,
  });
  const csv = (rows) => rows.map((row) => delimitedLine(row, ',', { guardFormulas: false })).join('');
  const read = { delimiter: ',', headerLine: 1, headerRows: 1, table: 0, keepFootnotes: true };
  fc.assert(
    fc.property(records, (long) => {
      const wide = pivot(csv([['g', 'k', 'v'], ...long]), {
        ...CROSS,
        read,
        values: [{ agg: 'single', field: 'v' }],
      }).rows;
      const back = pivot(csv(wide), { read, unpivot: { fields: wide[0].slice(1) } }).rows.slice(1);
      expect(back.filter(([, , v]) => v !== '').sort()).toEqual([...long].sort());
    }),
    { seed: 5, numRuns: 150 },
  );
});

it.each([
  ['whole', {}, true],
  ['whole', { columns: ['name'], totals: true }, true],
  ['whole', { columns: ['name'] }, false],
  ['whole', { filters: [{ field: 'name', op: '=', value: 'jan' }] }, false],
  ['value', {}, false],
])('a sum of %s with %j counts a repeated field again: %s', (field, more, isRepeated) => {
  const spec = { unpivot: { fields: ['jan', 'feb'] }, rows: ['g'], values: [{ agg: 'sum', field }], ...more };
  const { notices } = pivot('g,jan,feb,whole\na,1,2,3\n', spec);
  expect(notices.some(({ message }) => message.includes('counts it 2 times'))).toBe(isRepeated);
});
