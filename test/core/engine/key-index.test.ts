import { describe, expect, it } from 'vitest';
import { column, grid, keysOf, noticeOf } from './tables';

const by = (key = {}) => ({ rows: [{ field: 'v', ...key }] });

describe('keys', () => {
  it.each([
    [
      'numbers by value, ties by text',
      ['10', '7', '007', '', '-2', '1.10', '1.1'],
      ['', '-2', '1.1', '1.10', '007', '7', '10'],
    ],
    [
      '19-digit numbers',
      ['1152921504606846977', '999', '1152921504606846976'],
      ['999', '1152921504606846976', '1152921504606846977'],
    ],
    ['text by code point', ['😀', '10', '！', 'NA', '9', 'a', ''], ['', '10', '9', 'NA', 'a', '！', '😀']],
    ['text in NFC', ['か\u3099', 'が'], ['が']],
    ['unquoted cells trimmed', [' a ', 'a', '" a"'], [' a', 'a']],
    ['dates as ISO', ['2024/10/1', '2024/9/30', '2024-10-01'], ['2024-09-30', '2024-10-01']],
    ['dates among text as written', ['2024/10/1', 'soon'], ['2024/10/1', 'soon']],
    ['names of object properties', ['constructor', '__proto__'], ['__proto__', 'constructor']],
  ])('%s', (_, values, keys) => expect(keysOf(values)).toEqual(keys));

  it.each([[['East', 'east']], [['ＡＢ', 'AB']], [['1.0', '1']]])('keeps %j apart, with a notice', (values) => {
    expect(keysOf(values)).toHaveLength(2);
    expect(noticeOf(column(values), by(), 'similarKeys')).toMatchObject({ count: 1, lines: [2, 3] });
  });

  it('merges similar keys under their first spelling on request', () => {
    const text = column(['east', 'West', 'EAST', 'Ｅａｓｔ']);
    expect(grid(text, by({ merge: true }))).toEqual(['v|count', 'West|1', 'east|3']);
    expect(noticeOf(text, by({ merge: true }), 'similarKeys')).toBeUndefined();
    expect(keysOf(['10', '2.0', '2'], { merge: true })).toEqual(['2.0', '10']);
  });
});

describe('orders', () => {
  it.each([
    [{ order: 'descending' }, ['2', '', '10'], ['10', '2', '']],
    [{ order: 'appearance' }, ['b', '', 'a', 'b'], ['b', '', 'a']],
    [{ order: 'calendar' }, ['Dec', 'other', 'February', '', 'jan'], ['', 'jan', 'February', 'Dec', 'other']],
    [{ order: 'calendar' }, ['Sun', 'Tuesday', 'Mon'], ['Mon', 'Tuesday', 'Sun']],
    [{ order: 'calendar' }, ['日', '水曜日', '月'], ['月', '水曜日', '日']],
    [{ order: 'calendar', startMonth: 4 }, ['1月', '10月', '4月'], ['4月', '10月', '1月']],
    [{ order: 'calendar' }, ['Q1 2031', 'Q2 2021', 'TBD', 'Q1 2022'], ['Q2 2021', 'Q1 2022', 'Q1 2031', 'TBD']],
    [{ order: 'calendar' }, ['1Q00', '4Q99', '2Q00'], ['4Q99', '1Q00', '2Q00']],
    [{ order: 'calendar', startMonth: 4 }, ['H1 FY25', 'H2 FY24'], ['H2 FY24', 'H1 FY25']],
    [{ order: 'calendar' }, ['W10/2024', 'Week 1 2025', 'W9/2024'], ['W9/2024', 'W10/2024', 'Week 1 2025']],
    [{ order: ['S', 'M', 'gone', 'L', 'S'] }, ['L', 'b', 'M', '', 'a', 'S'], ['', 'S', 'M', 'L', 'a', 'b']],
    [{ order: ['カ\u3099', '10'] }, ['10', '9', 'ガ'], ['ガ', '10', '9']],
    [{ order: ['2025'], bucket: 'year' }, ['2023-05-05', '2025-01-01'], ['2025', '2023']],
    [{ order: 'appearance', bucket: 'year' }, ['2025-01-01', '2023-05-05'], ['2025', '2023']],
  ])('%j of %j', (key, values, keys) => expect(keysOf(values, key)).toEqual(keys));
});

describe('date buckets', () => {
  it.each([
    ['year', '2024-12-31 23:59:59', '2024'],
    ['quarter', '2024-03-31', '2024-Q1'],
    ['quarter', '2024-10-01', '2024-Q4'],
    ['month', '2024-01-01T00:30:00+09:00', '2024-01'],
    ['day', '2024-01-05T23:30:00Z', '2024-01-05'],
    ['week', '2024-12-29', '2024-W52'],
    ['week', '2024-12-30', '2025-W01'],
    ['week', '2021-01-03', '2020-W53'],
    ['week', '2021-01-04', '2021-W01'],
    ['week', '2023-01-01', '2022-W52'],
  ])('the %s of %s is %s', (bucket, date, label) => expect(keysOf([date], { bucket })).toEqual([label]));

  it.each([
    ['year', 4, ['FY2023', 'FY2024']],
    ['quarter', 4, ['FY2023-Q4', 'FY2024-Q1', 'FY2024-Q4']],
    ['quarter', 1, ['FY2024-Q1', 'FY2024-Q2', 'FY2025-Q1']],
    ['month', 4, ['2024-03', '2024-04', '2025-01']],
  ])('%s from month %d', (bucket, startMonth, labels) => {
    expect(keysOf(['2024-03-31', '2024-04-01', '2025-01-01'], { bucket, startMonth })).toEqual(labels);
  });

  it('puts what is no date under the blank key, and counts its records', () => {
    const text = column(['2024-01-05', 'soon', '', 'soon', '2024-02-30']);
    expect(grid(text, by({ bucket: 'year' }))).toEqual(['v|count', '|4', '2024|1']);
    expect(noticeOf(text, by({ bucket: 'year' }), 'notDate')).toMatchObject({ count: 3, lines: [3, 6] });
  });

  it('refuses text, and dates whose order is open', () => {
    expect(() => keysOf(['red'], { bucket: 'year' })).toThrow(/cannot be grouped by date.*"red"/);
    expect(() => keysOf(['02/03/2024'], { bucket: 'month' })).toThrow(/day or the month/);
    expect(grid(column(['02/03/2024']), { ...by({ bucket: 'month' }), read: { dateOrder: 'dmy' } })[1]).toBe(
      '2024-03|1',
    );
  });
});

describe('ranges', () => {
  it.each([
    [10, ['100', '-1', '', '0', '9.9', '20'], ['', '[-10, 0)', '[0, 10)', '[20, 30)', '[100, 110)']],
    [0.1, ['0.3', '0.7'], ['[0.3, 0.4)', '[0.7, 0.8)']],
    [0.25, ['-1', '1'], ['[-1, -0.75)', '[1, 1.25)']],
    [2, ['1152921504606846977'], ['[1152921504606846976, 1152921504606846978)']],
  ])('of size %d', (size, values, keys) => expect(keysOf(values, { bucket: 'range', size })).toEqual(keys));

  it('need a size', () => expect(() => keysOf([1], { bucket: 'range' })).toThrow(/need a size/));
});
