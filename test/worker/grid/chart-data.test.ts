import { expect, test } from 'vitest';
import { chartData } from '../../../src/worker/grid/chart-data';
import { GROUPED, SUM, viewOf } from './view-of';

function chartOf(keys, { stacked = false, content = undefined, axis = undefined } = {}) {
  const view = { chart: stacked ? 'stackedBar' : 'bar', ...keys.view };
  const { labels, series, notes } = chartData(viewOf({ ...keys, view }, content), axis);
  return { labels, notes, series: Object.fromEntries(series.map(({ name, values }) => [name, values])) };
}
const BY_YEAR = { rows: ['region'], columns: ['year'] };
const lines = (count, line) => `r,c,amount\n${Array.from({ length: count }, (_, i) => line(i)).join('\n')}\n`;

test('totals are left out, and a collapsed group stands in for its parts', () => {
  expect(chartOf({ ...GROUPED, view: { toggled: [['East']], columnsToggled: [['2023']] } })).toEqual({
    labels: ['East', 'West / c'],
    series: { 2023: [30, 40], '2024 / H1': [65, null], '2024 / H2': [null, 30] },
    notes: [],
  });
});

test('columns go along the axis with no row key, and for a value that follows them', () => {
  expect(chartOf({ columns: ['year'] })).toMatchObject({
    labels: ['2023', '2024'],
    series: { 'sum(amount)': [70, 95] },
  });
  expect(chartOf({ ...BY_YEAR, values: [{ ...SUM, showAs: 'runningTotal' }] })).toMatchObject({
    labels: ['2023', '2024'],
    series: { East: [30, 95], West: [40, 70] },
  });
});

test('dates go along the axis, unless that would lose rows or the user chose otherwise', () => {
  const keys = { rows: ['r'], columns: [{ field: 'c', bucket: 'month' }] };
  const sales = (rows) => lines(rows * 2, (i) => `r${i >> 1},2024-0${1 + (i % 2)}-01,1`);
  expect(chartOf(keys, { content: sales(12) }).labels).toEqual(['2024-01', '2024-02']);
  expect(chartOf(keys, { content: sales(13) }).labels).toHaveLength(13);
  expect(chartOf(keys, { axis: 'rows', content: sales(2) }).labels).toEqual(['r0', 'r1']);
  const turned = chartOf(keys, { axis: 'columns', content: sales(15), stacked: true });
  expect([turned.series['3 more'], turned.notes]).toEqual([[3, 3], []]);
});

test('what does not fit is named, but a stack keeps its whole height', () => {
  const [keys, content] = [{ rows: ['r'], columns: ['c'] }, lines(20, (i) => `x,${i},${i}`)];
  expect(chartOf(keys, { content }).notes).toEqual(['The chart shows the first 12 of 20 columns.']);
  const { series, notes } = chartOf(keys, { content, stacked: true });
  expect([series['8 more'], Object.values(series).reduce((sum, [value]) => sum + value, 0), notes]).toEqual([
    [124],
    190,
    [],
  ]);
  const tall = chartOf(keys, { content: lines(201, (i) => `${i},x,1`) });
  expect([tall.labels.length, tall.notes]).toEqual([200, ['The chart shows the first 200 rows.']]);
});

test.each([
  [{}, false],
  [{ showAs: 'percentOfRow' }, false],
  [{ showAs: 'runningTotal' }, false],
  [{ showAs: 'difference', along: 'rows' }, false],
  [{ agg: 'avg' }, true],
  [{ showAs: 'percentOfColumn' }, true],
  [{ showAs: 'percentChange' }, true],
  [{ showAs: 'rank' }, true],
])('a stack of %j is warned of: %s', (value, isWarned) => {
  const axis = value.showAs === 'runningTotal' ? 'columns' : 'rows';
  const { notes } = chartOf({ ...BY_YEAR, values: [{ ...SUM, ...value }] }, { stacked: true, axis });
  expect(notes).toEqual(isWarned ? [expect.stringContaining('may not add up')] : []);
});

test('years that are plain numbers go along the axis too, and other numbers do not', () => {
  const keys = { rows: ['r'], columns: ['c'] };
  const from = (first) => lines(6, (i) => `r${i >> 1},${first + (i % 2)},1`);
  expect(chartOf(keys, { content: from(2020) }).labels).toEqual(['2020', '2021']);
  expect(chartOf(keys, { content: from(12020) }).labels).toEqual(['r0', 'r1', 'r2']);
});
