import { describe, expect, test } from 'vitest';
import { packWindow, unpackWindow } from '../../../src/shared/packed-window';
import { GROUPED, SUM, viewOf } from './view-of';

const ALL = { rowStart: 0, rowEnd: 99, columnStart: 0, columnEnd: 99 };
const partsOf = (part, ...args) =>
  unpackWindow(packWindow(viewOf(...args).window(ALL))).cells.map((line) => line.map((cell) => cell?.[part]));
const BY_YEAR = { rows: ['region'], columns: ['year'] };

test('a window brings the grand totals along, once', () => {
  const view = viewOf({ ...GROUPED, values: [SUM, { agg: 'count' }] });
  const corner = view.window({ rowStart: 0, rowEnd: 1, columnStart: 0, columnEnd: 1 });
  expect([corner.rowIndexes, corner.columnIndexes]).toEqual([
    [0, 5],
    [0, 12, 13],
  ]);
  expect(corner.cells).toEqual([
    ['10', '90', '3'],
    ['50', '165', '6'],
  ]);
  const end = view.window({ rowStart: 4, rowEnd: 6, columnStart: 11, columnEnd: 13 });
  expect([end.rowIndexes, end.columnIndexes]).toEqual([
    [4, 5],
    [11, 12, 13],
  ]);
});

test('subtotals, and the one row of a pivot with no row key, are not pinned', () => {
  expect(viewOf({ ...GROUPED, totals: false })).toMatchObject({ totalRows: 0, totalColumns: 0 });
  expect(viewOf({ columns: ['year'], totals: true })).toMatchObject({ totalRows: 0, totalColumns: 1 });
});

test.each([
  [{ format: { decimals: 2 } }, ['30.00', '65.00']],
  [{ format: { style: 'percent', decimals: 0 } }, ['3,000%', '6,500%']],
  [{ showAs: 'percentOfRow' }, ['31.6%', '68.4%']],
  [{ showAs: 'percentOfRow', format: { style: 'plain', decimals: 3 } }, ['0.316', '0.684']],
  [{ showAs: 'difference' }, [undefined, '+35']],
  [{ showAs: 'percentChange' }, [undefined, '+116.7%']],
  [{ showAs: 'rank' }, ['2', '1']],
])('a sum with %j reads %j', (options, expected) =>
  expect(partsOf('text', { ...BY_YEAR, values: [{ ...SUM, ...options }] })[0]).toEqual(expected),
);

test('a picked number stays as written until it is given a format, and rounding keeps the exact value', () => {
  const values = [
    { agg: 'first', field: 'n' },
    { agg: 'first', field: 'n', format: { style: 'compact' } },
  ];
  expect(viewOf({ values }, 'n,m\n2024567,1\n').window(ALL).cells[0]).toEqual([
    { kind: 'number', text: '2024567' },
    { kind: 'number', text: '2.02M', exact: '2024567' },
  ]);
});

test('plain numbers travel as text, and arrive with their exact digits', () => {
  const content = 'k,v\na,1200\nb,-1000.5\nc,0\nd,10.25\ne,100\n';
  const cellsOf = (format) =>
    viewOf({ rows: ['k'], values: [{ agg: 'sum', field: 'v', format }] }, content).window(ALL);
  expect(cellsOf().cells.flat()).toEqual(['1,200.00', '-1,000.50', '0.00', '10.25', '100.00']);
  for (const format of [undefined, { decimals: 0 }]) {
    const exact = unpackWindow(packWindow(cellsOf(format))).cells.map(([cell]) => cell.exact ?? cell.text);
    expect(exact).toEqual(['1200', '-1000.5', '0', '10.25', '100']);
  }
});

test('durations read as a clock does, with even decimals', () => {
  const content = 'k,d\na,20:00:00\na,5:15:10\nb,0:00:01\nb,0:00:01\nb,0:00:02\n';
  const values = ['sum', 'avg'].map((agg) => ({ agg, field: 'd' }));
  expect(partsOf('text', { rows: ['k'], values }, content)).toEqual([
    ['25:15:10', '12:37:35.00'],
    ['0:00:04', '0:00:01.33'],
  ]);
});

test('a value is labelled with what it is shown as, unless it has a name', () => {
  const growth = { ...SUM, showAs: 'percentChange' };
  const { styles } = viewOf({ ...BY_YEAR, values: [SUM, growth, { ...growth, name: 'growth' }] });
  expect(styles.map(({ label }) => label)).toEqual(['sum(amount)', 'sum(amount) % change', 'growth']);
});

describe('the heatmap', () => {
  const heatOf = (value, keys = BY_YEAR, view = {}) =>
    partsOf('heat', { ...keys, values: [{ ...SUM, ...value }], view: { heatmap: true, ...view } });

  test('runs from the least to the greatest, totals aside', () => {
    expect(heatOf({}, { ...BY_YEAR, totals: true })).toEqual([
      [0, 1, undefined],
      [10 / 35, 0, undefined],
      [undefined, undefined, undefined],
    ]);
  });

  test('tells a fall from a rise, and gives the first rank the most heat', () => {
    expect(heatOf({ showAs: 'difference' }).map((line) => line[1])).toEqual([1, -10 / 35]);
    expect(heatOf({ showAs: 'rank' })[0]).toEqual([0, 1]);
  });

  test('compares collapsed groups with each other', () => {
    expect(heatOf({}, { ...GROUPED, totals: false }, { collapsed: true, columnsCollapsed: true })).toEqual([
      [0, 1],
      [10 / 35, 0],
    ]);
  });
});
