import { describe, expect, it, test } from 'vitest';
import {
  keyAs,
  moved,
  needsNewJob,
  swapped,
  withFilter,
  withKey,
  without,
  withPivot,
  withRunnableValues,
  withValue,
} from '../../src/webview/spec-edits';

const spec = {
  version: 1,
  rows: ['g', { field: 'd', bucket: 'month' }],
  columns: ['k'],
  columnValues: ['x'],
  values: [{ agg: 'sum', field: 'v' }, { agg: 'count' }],
  filters: [{ field: 'v', op: '>', value: 1 }],
  sort: { value: 1, column: ['x'] },
};

test('listed columns and the sort column go when the column keys change, but not when their order does', () => {
  expect(swapped(spec)).toMatchObject({ rows: ['k'], columns: spec.rows, columnValues: undefined, sort: undefined });
  expect(withKey(spec, 'columns', 0, { order: 'descending' })).toMatchObject({ columnValues: ['x'], sort: spec.sort });
});

test('the sort follows its value, and goes with it', () => {
  expect(without(spec, { shelf: 'values', index: 0 }).sort).toEqual({ value: 0, column: ['x'] });
  expect(without(spec, { shelf: 'values', index: 1 }).sort).toBeUndefined();
});

test('a key becomes a value by its type; a count of records cannot become a key', () => {
  const next = moved(spec, { shelf: 'rows', index: 0 }, { shelf: 'values', index: 0 }, [{ name: 'g', type: 'number' }]);
  expect(next.values[0]).toEqual({ agg: 'sum', field: 'g' });
  expect(next.rows).toEqual([{ field: 'd', bucket: 'month' }]);
  expect(moved(spec, { shelf: 'values', index: 1 }, { shelf: 'rows', index: 0 }, [])).toBe(spec);
});

test('rearranging cells needs no new Spark job', () => {
  expect(
    needsNewJob(spec, { ...withKey(spec, 'rows', 0, { order: 'descending' }), fill: 0, view: { heatmap: true } }),
  ).toBe(false);
  expect(needsNewJob(spec, { ...spec, totals: true })).toBe(true);
});

test.each([
  ['notIn', ['a'], 'notIn', ['a', 'b'], { op: 'notIn', values: ['a', 'b'] }],
  ['in', ['a', 1], 'notIn', ['1'], { op: 'in', values: ['a'] }],
  ['notIn', ['a'], 'in', ['a', 'b'], { op: 'in', values: ['b'] }],
  ['in', ['a', null], 'in', [null, 'c'], { op: 'in', values: [null] }],
])('%s %j and %s %j become one filter', (op, values, addedOp, added, joined) => {
  const filtered = { version: 1, filters: [{ field: 'g', op, values }] };
  expect(withFilter(filtered, { field: 'g', op: addedOp, values: added }).filters).toEqual([{ field: 'g', ...joined }]);
});

test('a key keeps its bucket on a field that suits it', () => {
  expect(keyAs(spec.rows[1], { name: 'e', type: 'date' })).toEqual({ field: 'e', bucket: 'month' });
  expect(keyAs(spec.rows[1], { name: 'e', type: 'text' })).toEqual({ field: 'e' });
});

test('a listed order stays with its field', () => {
  const key = { field: 'size', order: ['S', 'M'] };
  expect(keyAs(key, { name: 'size', type: 'text' })).toEqual(key);
  expect(keyAs(key, { name: 'shop', type: 'text' })).toEqual({ field: 'shop' });
});

test('a filter of months stays apart from a filter of days', () => {
  const days = { field: 'd', op: 'notIn', values: ['2024-01-01'] };
  const months = { field: 'd', bucket: 'month', op: 'notIn', values: ['2024-02'] };
  expect(withFilter({ version: 1, filters: [days] }, months).filters).toEqual([days, months]);
});

test('only a percentile has a p', () => {
  const percentile = withValue(spec, 0, { agg: 'percentile' });
  expect(percentile.values[0].p).toBe(0.9);
  expect(withValue(percentile, 0, { agg: 'mode' }).values[0]).toEqual({ agg: 'mode', field: 'v' });
});

test('a running total follows its key through a swap, and never lacks an axis', () => {
  const running = withValue(spec, 0, { showAs: 'runningTotal' });
  expect(swapped(running).values[0].along).toBe('rows');
  expect(withRunnableValues({ ...swapped(running), rows: [] }).values[0]).toEqual(running.values[0]);
  expect(withRunnableValues({ ...running, rows: [], columns: [] }).values[0]).toEqual(spec.values[0]);
});

test("a suggested pivot adds its computed field to the user's, once", () => {
  const [own, added] = ['a', 'b'].map((name) => ({ name, formula: '1' }));
  const pivot = { rows: ['g'], columns: [], values: [], computed: [added] };
  expect(withPivot(withPivot({ ...spec, computed: [own] }, pivot), pivot).computed).toEqual([own, added]);
});

describe('a suggested pivot', () => {
  const own = { field: 'shop', op: 'notIn', values: ['closed'] };
  const guessed = { field: 'unit', op: 'in', values: ['kg'] };
  const first = { rows: ['shop'], columns: [], values: [{ agg: 'sum', field: 'qty' }], filters: [guessed] };
  const counts = { rows: ['unit'], columns: [], values: [{ agg: 'count' }] };
  const offered = [{ pivot: first }, { pivot: counts }];

  it("keeps the user's filters, and not those of the pivot before", () => {
    const next = withPivot({ version: 1, ...first, filters: [guessed, own] }, counts, offered);
    expect(next.filters).toEqual([own]);
    expect(withPivot(next, first, offered).filters).toEqual([guessed, own]);
  });

  it('drops a filter whose field goes with the unpivot', () => {
    const unpivot = { fields: ['2020', '2021'], name: 'year' };
    const filters = [own, { field: 'year', op: 'in', values: ['2020'] }];
    expect(withPivot({ version: 1, unpivot, filters }, counts).filters).toEqual([own]);
    const plain = { version: 1, filters: [own, { field: '2020', op: 'notBlank' }] };
    expect(withPivot(plain, { ...counts, unpivot }).filters).toEqual([own]);
  });
});

it('a rank starts down the rows, and can be turned', () => {
  const ranked = withValue({ version: 1, rows: ['a'], columns: ['b'], values: [{ agg: 'count' }] }, 0, {
    showAs: 'rank',
  });
  expect(ranked.values[0].along).toBe('rows');
  expect(withValue(ranked, 0, { along: 'columns' }).values[0].along).toBe('columns');
});

it('a direction is kept only from one way of following time to another', () => {
  const spec = { version: 1, rows: ['a', 'b'], columns: ['c'], values: [{ agg: 'count' }] };
  const after = (...steps) => steps.reduce((last, changes) => withValue(last, 0, changes), spec).values[0].along;
  expect(after({ showAs: 'rank' }, { showAs: 'percentChange' })).toBeUndefined();
  expect(after({ showAs: 'difference' }, { along: 'rows' }, { showAs: 'runningTotal' })).toBe('rows');
  expect(after({ showAs: 'percentOfParent' })).toBe('rows');
});
