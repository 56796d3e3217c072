import { describe, expect, it } from 'vitest';
import { pivot } from '../../helpers';
import { grid, noticeOf } from '../engine/tables';

const YEARS = 'g,y,v\na,2022,10\na,2023,15\na,2024,12\nb,2022,20\nb,2024,5\n';
const shown = (showAs, along) => [{ agg: 'sum', field: 'v', showAs, along }];
const across = (showAs, along, more = {}) =>
  grid(YEARS, { rows: ['g'], columns: ['y'], values: shown(showAs, along), totals: true, ...more }).slice(1);

describe('along columns', () => {
  it.each([
    ['runningTotal', ['a|10|25|37|', 'b|20|20|25|', 'Total|30|45|62|']],
    ['difference', ['a||5|-3|', 'b||||', 'Total||-15|2|']],
    ['percentChange', ['a||0.5|-0.2|', 'b||||', 'Total||-0.5|0.13333333333333333|']],
    ['rank', ['a|3|1|2|', 'b|1||2|', 'Total|1|3|2|']],
  ])('%s', (showAs, expected) => expect(across(showAs)).toEqual(expected));

  it('follows the order shown', () => {
    expect(across('runningTotal', undefined, { columnValues: ['2024', '2030', '2022'] })[0]).toBe('a|12|12|22|');
  });

  it('fills empty cells, but not the total of a run', () => {
    expect(across('difference', undefined, { fill: 0 })[0]).toBe('a|0|5|-3|');
  });

  it('starts again in each outer group, and gives the same in any window', () => {
    const values = [{ agg: 'count' }, ...shown('runningTotal')];
    const { result } = pivot(YEARS, { columns: ['g', 'y'], values, columnSubtotals: true });
    const all = result.cells(0, 0, result.columnCount);
    expect(all).toEqual([1, 10, 1, 25, 1, 37, 3, null, 1, 20, 1, 25, 2, null]);
    for (let from = 0; from < 10; from++) expect(result.cells(0, from, from + 4)).toEqual(all.slice(from, from + 4));
  });

  it('sorts rows by what a column shows, and by the plain total', () => {
    const order = (sort) => across('rank', undefined, { sort, totals: false }).map((row) => row[0]);
    expect(order({ column: ['2022'] })).toEqual(['b', 'a']);
    expect(order({})).toEqual(['b', 'a']);
  });
});

describe('along rows', () => {
  it('ranks each column, totals too', () => {
    expect(across('rank', 'rows')).toEqual(['a|2|1|1|1', 'b|1||2|2', 'Total||||']);
  });

  it('ranks ties alike', () => {
    expect(grid('g,v\na,5\nb,5\nc,1\n', { rows: ['g'], values: shown('rank') }).slice(1)).toEqual([
      'a|1',
      'b|1',
      'c|3',
    ]);
  });

  it('sorts by the plain aggregate, and then runs in that order within each outer group', () => {
    const spec = { rows: ['g', 'y'], values: shown('runningTotal'), sort: { descending: true } };
    expect(grid(YEARS, spec).slice(1)).toEqual(['b|2022|20', 'a|2023|15', 'a|2024|27', 'a|2022|37', 'b|2024|25']);
  });

  it('divides by the outer group, or else by the total', () => {
    const spec = { values: shown('percentOfParent'), filters: [{ field: 'g', op: '=', value: 'b' }] };
    expect(grid(YEARS, { ...spec, rows: ['g', 'y'], subtotals: true }).slice(1)).toEqual([
      'b|2022|0.8',
      'b|2024|0.2',
      'b|Total|',
    ]);
    expect(grid(YEARS, { ...spec, rows: ['y'] }).slice(1)).toEqual(['2022|0.8', '2024|0.2']);
  });

  it('gives no change from zero, and keeps durations', () => {
    expect(grid('g,v\na,0\nb,5\n', { rows: ['g'], values: shown('percentChange') })[2]).toBe('b|');
    expect(grid('g,v\na,23:00:00\nb,2:00:30\n', { rows: ['g'], values: shown('runningTotal') })[2]).toBe('b|25:00:30');
  });

  it('needs a key on its axis, and numbers', () => {
    expect(() => grid(YEARS, { rows: ['g'], values: shown('rank', 'columns') })).toThrow(/needs a column key/);
    expect(() => grid(YEARS, { rows: ['g'], values: [{ formula: 'max(g)', showAs: 'rank' }] })).toThrow(/no numbers/);
  });
});

describe('a missing period', () => {
  const missing = (keys, key = {}) => {
    const data = `d,v\n${keys.map((date) => `${date},1\n`).join('')}`;
    const notice = noticeOf(data, { rows: [{ field: 'd', ...key }], values: shown('difference') }, 'missingPeriod');
    return notice && /: (.*)\. The next/.exec(notice.message)[1];
  };

  it.each([
    [['2024-01-05', '2024-04-05'], { bucket: 'month' }, '2024-02, 2024-03'],
    [['2023-01-05', '2024-05-05'], { bucket: 'year', startMonth: 4 }, 'FY2023'],
    [['2023-09-05', '2024-01-05'], { bucket: 'quarter' }, '2023-Q4'],
    [['2020-12-24', '2021-01-05'], { bucket: 'week' }, '2020-W53'],
    [['2024-01-08', '2024-01-10'], { bucket: 'weekday' }, 'Tue'],
    [['2024-02-27', '2024-02-28', '2024-03-01'], {}, '2024-02-29'],
    [['2024年1月', '2024年2月', '2024年4月'], {}, '2024-03'],
    [['2024-01-31', '2024-02-29', '2024-04-30'], {}, '2024-03'],
    [['2020年', '2021年', '2023年'], { order: 'descending' }, '2022年'],
    [['202311', '202312', '202402'], {}, '2024-01'],
    [['20240227', '20240228', '20240301'], {}, '2024-02-29'],
    [['Jan', 'Feb', 'Apr'], { order: 'calendar' }, 'March'],
    [['11月', '12月', '2月'], { order: 'calendar', startMonth: 4 }, '1月'],
    [['2000', '2005', '2015'], {}, '2010'],
    [['2000', '2005', '2010'], {}, undefined],
    [['a', 'c', 'z'], {}, undefined],
  ])('among %j', (keys, key, expected) => expect(missing(keys, key)).toBe(expected));

  it('is found in one group alone', () => {
    expect(noticeOf(YEARS, { rows: ['g', 'y'], values: shown('percentChange') }, 'missingPeriod').message).toContain(
      '2023',
    );
  });
});

describe('a run that goes against time', () => {
  const noticeFor = (keys, key, more) => {
    const data = `d,v\n${keys.map((text, index) => `${text},${index + 1}\n`).join('')}`;
    return noticeOf(data, { rows: [{ field: 'd', ...key }], values: shown('difference'), ...more }, 'sort');
  };

  it.each([
    [['2023', '2024'], { order: 'descending' }, {}, undefined],
    [['2022', '2023', '2024'], {}, { sort: { descending: true } }, undefined],
    [['2024-01', '2024-02'], { order: 'descending' }, { values: shown('runningTotal') }, undefined],
    [['Jan', 'Feb', 'Mar', 'Apr'], {}, {}, 'calendar'],
  ])('gets a notice: %j, %j, %j', (keys, key, more, order) =>
    expect(noticeFor(keys, key, more).fixes).toMatchObject([{ action: 'timeOrder', axis: 'rows', order }]),
  );

  it.each([
    [['2023', '2024'], {}, {}],
    [['11月', '12月', '1月', '2月'], { order: 'appearance' }, {}],
    [['tea', 'jam'], {}, { sort: { descending: true }, values: shown('runningTotal') }],
    [['2023', '2024'], { order: 'descending' }, { values: shown('rank') }],
  ])('is not %j, %j, %j', (keys, key, more) => expect(noticeFor(keys, key, more)).toBeUndefined());
});

it('says why a change of one key is empty', () => {
  const spec = { rows: ['d'], values: shown('percentChange') };
  expect(noticeOf('d,v\n2024,1\n', spec, 'missingPeriod').message).toContain('only one is shown');
});
