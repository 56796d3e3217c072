// A pivot on Spark gives what the same data gives as a file.
import { describe, expect, test } from 'vitest';
import { saved } from '../sources/spark/saved';
import { sparkVersion } from './python';
import { expectSameTable, openFile, specOf } from './sources';

const lines = (...rows) => `${rows.join('\n')}\n`;
const SALES = saved(
  lines(
    'region,store,product,at,qty,price,size',
    'East,10,tea,2024-01-05 09:30:00,1,0.1,5-9',
    'East,10,tea,2024-03-31 23:00:00,2,0.2,10-14',
    'East,9,tea,2024-04-01 09:00:00,3,12.50,5-9',
    'East,9,cake,2024-12-30 00:00:00,4,N/A,0-4',
    'East,,cake,2023-01-01 12:00:00,5,-7.25,5-9',
    'East,8,Other,2023-03-10 02:30:00,9,"1,200",10-14',
    'West,9,,2024-03-10 02:30:00,6,30,0-4',
    'West,100,tea,,7,0.3,5-9',
    'West,100,tea,2025-02-28 18:00:00,1,19.99,5-9',
    'West,10,jam,2025-02-28 18:00:00,1,19.99,',
    ',10,cake,2024-01-05 09:00:00,2,5,10-14',
    'North,7,jam,2024-07-01 07:00:00,,3.5,0-4',
  ),
);
const WIDE = saved(lines('country,code,2022,2023,2024', 'JP,081,"1,5","1,200.5",', 'US,001,"2,5",N/A,4.50'));

const of = (field, ...aggs) => aggs.map((agg) => ({ agg, field }));
const shown = (along, ...names) => names.map((showAs) => ({ agg: 'sum', field: 'qty', showAs, along }));
const year = { field: 'at', bucket: 'year' };
const TOTALS = { totals: true, subtotals: true, columnSubtotals: true };
const RUNS = ['runningTotal', 'difference', 'percentChange', 'rank', 'percentOfParent'];
const SHARES = ['percentOfRow', 'percentOfColumn', 'percentOfTotal'];

const SQL_CASES = {
  'every aggregate, with totals': {
    values: [
      ...of('price', 'sum', 'avg', 'min', 'max', 'count', 'countDistinct', 'median', 'mode', 'stddev'),
      { agg: 'percentile', field: 'price', p: 0.9 },
    ],
    totals: true,
  },
  'text and dates as values': { values: [...of('size', 'min', 'mode', 'countDistinct'), ...of('at', 'min', 'max')] },
  'no records': { filters: [{ field: 'qty', op: '>', value: 99 }], totals: true },
  'listed columns of two keys': {
    columns: ['store', 'product'],
    columnValues: [
      [10, 'tea'],
      [9, 'cake'],
      [10, 'jam'],
    ],
    values: shown(undefined, 'percentOfRow'),
    ...TOTALS,
  },
  'computed keys, filters and values': {
    computed: [
      { name: 'revenue', formula: 'qty * price' },
      { name: 'kind', formula: "if(revenue >= 10, upper(left(product, 2)), 'small')" },
    ],
    columns: ['kind'],
    filters: [{ field: 'revenue', op: '>', value: 0 }],
    values: of('revenue', 'sum'),
  },
  'top with Other, beside a key that is called Other': {
    rows: [{ field: 'product', top: 2 }],
    columns: ['region'],
    totals: true,
  },
  'top within each group, on both axes': {
    rows: ['region', { field: 'store', top: 2 }],
    columns: [{ field: 'product', bottom: 2, order: 'descending' }],
    ...TOTALS,
  },
  'three top keys': {
    rows: [
      { field: 'region', top: 2 },
      { field: 'store', top: 1 },
    ],
    columns: [{ field: 'product', top: 2 }],
  },
  'top without Other': {
    rows: [{ field: 'store', top: 2, other: false }],
    columns: [{ field: 'product', top: 1 }],
    totals: true,
  },
  'top by a formula, with Other listed': {
    columns: [{ field: 'store', top: 2 }],
    columnValues: ['Other'],
    values: [{ formula: 'sum(price) / count(qty)' }],
    totals: true,
  },
  'weekday by hour': { rows: [{ field: 'at', bucket: 'weekday' }], columns: [{ field: 'at', bucket: 'hour' }] },
  'months of a fiscal year by ranges': {
    rows: [{ field: 'at', bucket: 'monthOfYear', startMonth: 4 }],
    columns: [{ field: 'price', bucket: 'range', size: 5 }],
  },
  'a listed order': { rows: [{ field: 'size', order: ['5-9', 'none', '0-4'] }] },
  'timestamps in natural order': { rows: [{ field: 'size', order: 'natural' }, 'at'] },
  'a missing mark as an operand': { filters: [{ field: 'price', op: '!=', value: 'N/A' }] },
};

/** These test what is done with the cells, so one version of Spark is enough. */
const LAYOUT_CASES = {
  'no keys': { rows: [], columns: [] },
  'subtotals on both axes': { rows: ['region', 'store'], columns: [year, 'product'], ...TOTALS },
  'listed columns': { columnValues: ['tea', null, 'absent'], totals: true, sort: { descending: true } },
  'a value formula, whose totals come from their records': {
    values: [{ formula: 'sum(qty * price) / sum(qty)', name: 'unit price' }],
    totals: true,
  },
  shares: { values: shown(undefined, ...SHARES) },
  'runs along columns': { columns: [year], values: shown('columns', ...RUNS), totals: true },
  'runs along rows': { rows: ['region', 'store'], values: shown('rows', ...RUNS), ...TOTALS },
  'a sort by one column': { rows: ['store'], sort: { column: ['tea'], descending: true }, fill: 0 },
};

async function pivotBoth(file, keys) {
  const spec = specOf({ rows: ['region'], columns: ['product'], values: of('qty', 'sum'), ...keys });
  const [ours, theirs] = [await file.local.pivot(spec), await openFile(file).pivot(spec)];
  expectSameTable(theirs.result, ours.result);
  return [ours, theirs];
}

test.each(Object.entries({ ...SQL_CASES, ...(sparkVersion === '4' && LAYOUT_CASES) }))('%s', async (_, keys) => {
  const [ours, theirs] = await pivotBoth(SALES, keys);
  expect(theirs.selectedRecords).toBe(ours.selectedRecords);
  expect(await theirs.columnChoices('', 20)).toEqual(await ours.columnChoices('', 20));
  const told = ({ notices }) =>
    notices.filter(({ kind }) => /unlistedColumns|leftOutKeys|missingPeriod/.test(kind)).map(({ message }) => message);
  expect(told(theirs)).toEqual(told(ours));
});

test.each([
  ['pivoted', { rows: ['code'], columns: ['name'], values: of('value', 'sum') }],
  ['listed', { rows: [], columns: [], values: [] }],
])('an unpivot that keeps some fields, %s', async (_, keys) => {
  await pivotBoth(WIDE, { unpivot: { keep: ['country', 'code'] }, ...keys });
});

test('durations and booleans add up', async () => {
  const file = saved(lines('k,took,ok', '10:00,23:15:00,true', '9:30,0:00:10,false', '10:00,2:00:10,true'));
  await pivotBoth(file, { rows: ['k'], columns: [], values: [...of('took', 'sum', 'avg', 'max'), ...of('ok', 'sum')] });
});

test('numbers among text keys sort as text, even when a filter leaves only them', async () => {
  const filters = [{ field: 'qty', op: '>', value: 1 }];
  await pivotBoth(saved(lines('k,qty', 'b,1', '10,3', '9,4')), { rows: ['k'], columns: [], filters });
});

test('tells of mixed units, and of text that a filter leaves out', async () => {
  const filters = [{ field: 'n', op: '>', value: 0 }];
  const file = saved(lines('n,qty', '1,$3', '2,€4', 'soon,5'));
  const [, { notices }] = await pivotBoth(file, { rows: [], columns: [], filters });
  expect(notices.map(({ message }) => message)).toEqual([
    '"qty" mixes units ($, €, no unit). Nothing was converted.',
    'The filter on "n" leaves out texts that it cannot compare, such as "soon".',
  ]);
});

test('Other lists its records, with the computed fields', async () => {
  const keys = {
    computed: [{ name: 'twice', formula: 'qty * 2' }],
    rows: ['region', { field: 'store', top: 1 }],
    totals: true,
  };
  const [ours, theirs] = await pivotBoth(SALES, keys);
  const row = [...Array(ours.result.rowCount).keys()].find((index) => ours.result.row(index).other);
  const records = async (pivoted) => {
    const { fields, total, records } = await pivoted.recordsOf({ row, column: ours.result.columnCount - 1 }, 0, 50);
    return { fields, total, twice: records.map(({ cells }) => cells.at(-1)).sort() };
  };
  expect(await records(theirs)).toEqual(await records(ours));
  expect((await records(theirs)).total).toBeGreaterThan(1);
});

describe('what the first 1,000 records do not show', () => {
  const late = (first, ...rest) =>
    saved(lines('g,v', ...Array(1100).fill(`a,${first}`), ...rest.map((v) => `a,"${v}"`)));
  const values = of('v', 'sum', 'max');
  const byMonth = { rows: [{ field: 'v', bucket: 'month' }], values: [{ agg: 'count' }] };

  test.each([
    ['other spellings of numbers', late('1', '1,200', '▲50', '0.049', 'N/A'), { values }],
    ['a decimal comma', late('1', '1,200', '2,5'), { values }],
    ['any value at all', late('', '9', '10'), { values }],
    ['that the day comes first', late('01/02/2024', '25/03/2024'), byMonth],
    ['that the month comes first', late('01/02/2024', '03/25/2024', '04/01/2024'), byMonth],
    ['a time of day', late('2024/01/05 00:00', '2024/01/05 10:30', '2024/02/01 00:00'), { ...byMonth, rows: ['v'] }],
  ])('%s', async (_, file, keys) => {
    await pivotBoth(file, { rows: ['g'], columns: [], ...keys });
  });

  test('text that is no number gets a notice', async () => {
    const [, { notices }] = await pivotBoth(late('1', 'soon', '0.125'), { rows: ['g'], columns: [], values });
    expect(notices).toMatchObject([{ kind: 'notNumber', count: 1 }]);
  });
});
