import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { refuseCollisions } from '../../../src/core/engine/run';
import { AGGREGATE_NAMES } from '../../../src/core/spec/words';
import { add, decimalText } from '../../../src/core/values/decimal';
import { parseNumber } from '../../../src/core/values/parse-number';
import { pivot } from '../../helpers';
import { column, CROSS, grid, noticeOf } from '../engine/tables';

const specOf = (agg) => ({ rows: ['g'], values: [{ agg, field: 'v' }] });
const aggregate = (agg, values) => pivot(column(values), specOf(agg)).rows[1][1];

describe('each aggregate', () => {
  it.each([
    ['sum', '16'],
    ['avg', '4'],
    ['min', '1'],
    ['max', '10'],
    ['count', '4'],
    ['countDistinct', '3'],
    ['median', '2.5'],
    ['mode', '1'],
    ['stddev', String(Math.sqrt(18))],
    ['first', '4'],
    ['last', '1'],
    ['list', '4, 1, 10, 1'],
  ])('%s skips blanks and missing marks', (agg, expected) => {
    expect(aggregate(agg, ['', 'NA', 4, 1, '-', 10, '#DIV/0!', 1, 'null', ''])).toBe(expected);
  });

  it.each(AGGREGATE_NAMES)('%s tells no records from only blank values', (agg) => {
    const ofBlanks = agg.startsWith('count') ? '0' : '';
    const rows = grid('g,k,v\na,x,\nb,y,1\n', { ...CROSS, values: [{ agg, field: 'v', p: 0.5 }] });
    expect(rows[1]).toBe(`a|${ofBlanks}|`);
  });

  it('counts records when count has no field, or values are omitted', () => {
    expect(grid(column(['', 1]), { rows: ['g'], values: [{ agg: 'count' }] })).toEqual(['g|count', 'a|2']);
    expect(grid(column(['', 1]), { rows: ['g'] })).toEqual(['g|count', 'a|2']);
  });

  it('finds the ends of text by code point, and of dates by time', () => {
    expect(aggregate('min', ['b', 'Z', 'a'])).toBe('Z');
    expect(aggregate('max', ['😀', '！', 'a'])).toBe('😀');
    expect(aggregate('min', ['2024/10/1', '2024/9/30'])).toBe('2024-09-30');
  });

  it('counts distinct numbers by value and distinct codes by spelling', () => {
    expect(aggregate('countDistinct', ['1', '1.0', '2'])).toBe('2');
    expect(aggregate('countDistinct', ['007', '7', '7'])).toBe('2');
    expect(aggregate('countDistinct', ['NA', 'EU', 'na'])).toBe('3');
  });

  it('has no deviation for one value', () => expect(aggregate('stddev', [5])).toBe(''));
});

describe('exact arithmetic', () => {
  it.each([
    ['sum', ['0.1', '0.2'], '0.3'],
    ['sum', ['1.10', '-1.1'], '0'],
    ['sum', ['9223372036854775807', '9223372036854775807'], '18446744073709551614'],
    ['sum', ['0.12345678901234567890123', '1'], '1.12345678901234567890123'],
    ['sum', ['1e3', '2.5E-2'], '1000.025'],
    ['sum', ['1e-7', '1e-7'], '0.0000002'],
    ['sum', ['1e21', '1', '-1e21'], '1'],
    ['sum', ['1e308', '1e308'], `2${'0'.repeat(308)}`],
    ['sum', Array(101).fill('999999999999999'), '100999999999999899'],
    ['sum', Array(101).fill('-9999999999999.99'), '-1009999999999998.99'],
    ['avg', ['0.1', '0.2'], '0.15'],
    ['avg', Array(101).fill('999999999999999'), '999999999999999'],
    ['avg', ['1152921504606846976', '1152921504606846977'], '1152921504606846976.5'],
    [
      'avg',
      ['1000000000000000001', '1000000000000000001', '1000000000000000002'],
      `1000000000000000001.${'3'.repeat(20)}`,
    ],
    ['avg', ['0.00000000000000001', '1', '-0.00000000000000001'], '0.3333333333333333'],
    ['median', ['0.1', '0.2'], '0.15'],
    ['median', ['999999999999999', '999999999999998'], '999999999999998.5'],
    ['median', ['1152921504606846977', '1', '1152921504606846978'], '1152921504606846977'],
    ['min', ['1152921504606846977', '1152921504606846976'], '1152921504606846976'],
    ['max', ['1152921504606846977', '1152921504606846976'], '1152921504606846977'],
    ['countDistinct', ['1152921504606846977', '1152921504606846976'], '2'],
    ['stddev', ['100000000000001', '100000000000002', '100000000000003'], '1'],
    ['stddev', ['1152921504606846976', '1152921504606846977', '1152921504606846978'], '1'],
    ['stddev', ['1152921504606846976', '1152921504606846976'], '0'],
  ])('%s, case %#', (agg, values, expected) => expect(aggregate(agg, values)).toBe(expected));

  it.each([200, -200])('finds a deviation of 1e%d, whose square no double holds', (exponent) => {
    const deviation = aggregate(
      'stddev',
      [1, 2, 3].map((digit) => `${digit}e${exponent}`),
    );
    expect(Number(deviation) / Number(`1e${exponent}`)).toBeCloseTo(1, 12);
  });

  it('takes the type from all records', () => {
    expect(aggregate('sum', [...Array(30_000).fill(1), '0.5'])).toBe('30000.5');
  });
});

describe('percentile', () => {
  const percentile = (p, values) =>
    pivot(column(values), { values: [{ agg: 'percentile', field: 'v', p }] }).rows[1][0];

  it.each([
    [0, '10'],
    [0.25, '17.5'],
    [0.9, '41'],
    [1, '50'],
  ])('interpolates at %d', (p, expected) => expect(percentile(p, [50, 20, '', 10, 20])).toBe(expected));

  it('shows p in its name only to tell two apart', () => {
    const names = (...ps) => grid(column([1]), { values: ps.map((p) => ({ agg: 'percentile', field: 'v', p })) })[0];
    expect(names(0.5)).toBe('percentile(v)');
    expect(names(0.5, 0.95)).toBe('percentile(v, 0.5)|percentile(v, 0.95)');
  });

  it('needs p', () => expect(() => percentile(undefined, [1])).toThrow(/needs "p"/));
});

describe('mode', () => {
  it.each([
    [[10, 9, 10, 9, 3], '9'],
    [['1.0', '1', '2'], '1'],
    [['b', 'a', 'b', 'NULL', 'NULL', 'NULL'], 'b'],
    [['2024/10/1', '2024/9/30'], '2024-09-30'],
    [['1152921504606846977', '1152921504606846976'], '1152921504606846976'],
  ])('of %j takes the lowest of the commonest', (values, expected) => expect(aggregate('mode', values)).toBe(expected));
});

describe('long numbers', () => {
  const SCALE = 45n;
  const scaled = (text) => {
    const [whole, fraction = ''] = text.split('.');
    return BigInt(whole + fraction.padEnd(Number(SCALE), '0'));
  };
  const digits = (most) => fc.stringMatching(new RegExp(`^[019]{1,${most}}$`));
  const number = fc
    .tuple(
      fc.constantFrom('', '-'),
      fc.oneof(digits(3), digits(3), digits(35)),
      fc.oneof(digits(2), digits(18), digits(40)),
    )
    .map(([sign, whole, fraction]) => `${sign}1${whole}.${fraction}`);

  it('agree with BigInt, whatever their mix of sizes', () => {
    const aggs = ['sum', 'min', 'max', 'median', 'countDistinct'];
    const property = fc.property(fc.array(number, { minLength: 1, maxLength: 12 }), (values) => {
      const [, row] = pivot(column(values), { values: aggs.map((agg) => ({ agg, field: 'v' })) }).rows;
      const sorted = values.map(scaled).sort((a, b) => (a < b ? -1 : a > b ? 1 : 0));
      const median = (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2n;
      expect(row.slice(0, 4).map(scaled)).toEqual([sorted.reduce((a, b) => a + b), sorted[0], sorted.at(-1), median]);
      expect(row[4]).toBe(String(new Set(sorted).size));
    });
    fc.assert(property, { seed: 9, numRuns: 200 });
  });

  it('cost only themselves', () => {
    const { table } = pivot(column([...Array(5000).fill('1.25'), `1${'0'.repeat(40)}`]), specOf('sum'));
    const numbers = table.field('v').numbers();
    expect(numbers.scale).toBe(2);
    expect(numbers.batches.flatMap((_, block) => [...(numbers.block(block).outliers?.keys() ?? [])])).toHaveLength(1);
  });

  it('sum exactly with 17 digits', () => {
    expect(aggregate('sum', Array(1000).fill('915.4530000000001'))).toBe('915453.0000000001');
  });
});

describe('text in a number field', () => {
  it('is counted, unlike a missing mark, and with no notice that it was left out', () => {
    const ids = [710001, 710002, 710002, 'R710003', 'R710003', 'N/A'];
    expect([aggregate('count', ids), aggregate('countDistinct', ids)]).toEqual(['5', '3']);
    expect(noticeOf(column(ids), specOf('count'), 'notNumber')).toBeUndefined();
  });

  it('is left out, with a notice that quotes it and gives its line', () => {
    expect(aggregate('sum', [1, 'soon', 2])).toBe('3');
    expect(noticeOf(column([1, 'soon', 2]), specOf('sum'), 'notNumber')).toMatchObject({
      message: expect.stringContaining('"soon"'),
      count: 1,
      lines: [3],
    });
  });

  it('is an error when there is nothing else', () => {
    expect(() => aggregate('avg', ['red', 'blue'])).toThrow(/"v" holds no numbers.*"red"/);
  });
});

describe('single', () => {
  const spec = { ...CROSS, values: [{ agg: 'single', field: 'v' }] };
  const refuse =
    (text, more = {}) =>
    () =>
      refuseCollisions(pivot(text, { ...spec, ...more }));

  it('passes values as they are', () => {
    expect(grid('g,k,v\na,x,1.50\na,y,absent\na,z,2\n', spec)[1]).toBe('a|1.50|absent|2');
    expect(aggregate('single', ['007', ''])).toBe('007');
  });

  it('marks a cell with several values', () => {
    expect(pivot('g,k,v\na,x,1\na,x,2\n', spec).result.cells(0, 0, 1)).toEqual([{ several: 2 }]);
  });

  it('names the lines that collide, however many blanks come first', () => {
    expect(refuse(`g,k,v\n${'a,x,\n'.repeat(1200)}a,x,NA\na,x,1\nb,x,5\na,x,2\n`)).toThrow(/"a", "x".* 1203, 1205\./);
  });

  it('ignores collisions in columns that are not listed', () => {
    expect(refuse('g,k,v\na,x,1\na,x,2\na,y,3\n', { columnValues: ['y'] })).not.toThrow();
  });

  it('has no total, filled or not', () => {
    expect(grid('g,k,v\na,x,1\na,y,2\nb,x,3\n', { ...spec, totals: true, fill: 0 }).slice(1)).toEqual([
      'a|1|2|',
      'b|3|0|3',
      'Total||2|',
    ]);
  });
});

it.each([
  ['999999999', '-999999998', '0.5'],
  ['2147483648', '2147483650', '2147483649'],
  ['21474836.48', '3e9', '1510737418.24'],
])('the median of %s and %s is exact on either side of 32 bits', (a, b, median) => {
  const values = ['median', 'countDistinct'].map((agg) => ({ agg, field: 'v' }));
  expect(pivot(`g,v\na,${a}\na,${b}\n`, { rows: ['g'], values }).rows[1]).toEqual(['a', median, '2']);
});

it('the median of two long numbers lies exactly halfway', () => {
  const long = fc.stringMatching(/^-?(0|[1-9][0-9]{0,14})\.[0-9]{3,15}$/);
  const small = fc.stringMatching(/^-?0\.0{9,14}[1-9][0-9]{10,16}$/);
  const pair = fc.oneof(fc.tuple(long, long), fc.tuple(small, small));
  const property = fc.property(pair, (texts) => {
    const { units, scale } = add(...texts.map((text) => parseNumber(text, '.')));
    expect(aggregate('median', texts)).toBe(decimalText({ units: units * 5n, scale: scale + 1 }));
  });
  fc.assert(property, { seed: 15, numRuns: 400 });
});

it.each([9, 999, 999_999_999])('distinct values up to ±%i are counted per group', (most) => {
  const record = fc.tuple(fc.constantFrom('a', 'b'), fc.constantFrom(-most, -1, 0, 1, 2, most, ''));
  const property = fc.property(fc.array(record), (records) => {
    const all = [['a', most], ['b', ''], ...records];
    const distinct = (group) => new Set(all.filter(([g, v]) => g === group && v !== '').map(([, v]) => v)).size;
    const { rows } = pivot(['g,v', ...all].join('\n'), specOf('countDistinct'));
    expect(rows.slice(1)).toEqual(['a', 'b'].map((group) => [group, String(distinct(group))]));
  });
  fc.assert(property, { seed: 15, numRuns: 30 });
});
