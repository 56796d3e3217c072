import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { guessPivot, otherPivots } from '../../../src/core/guess/guess';
import { pivot, read } from '../../helpers';
import { day, grid, noise, ofRegions, pick, shown, tableOf, textOf } from './tables';

const titles = (header, records) =>
  otherPivots(tableOf(header, records), { keepOrder: true }).map(({ title }) => title);

it('offers five different questions of a list of orders', () => {
  const records = grid(600).map(([i]) => [
    day(i >> 1),
    `r${noise(i, 5)}`,
    `p${noise(i + 900, 40)}`,
    noise(i + 1, 9),
    noise(i + 2, 900),
  ]);
  expect(titles('date,region,name,qty,amount', records)).toEqual([
    'amount by name and month',
    'qty by region',
    'Top 10 name by amount',
    'amount: percent change',
    'amount by weekday and month',
  ]);
});

it('offers quantity times price where there is no amount', () => {
  const records = [
    ['a', 2, 10],
    ['a', 3, 20],
    ['b', 1, 5],
    ['b', 7, 2],
  ];
  const [{ title, pivot: spec }] = otherPivots(tableOf('shop,qty,unit price', records));
  expect(title).toBe('qty × unit price by shop');
  expect(pivot(textOf('shop,qty,unit price', records), spec).rows.slice(1).map(String)).toEqual(['a,80', 'b,19']);
});

it.each([
  [
    'bare numbers',
    'x,y',
    (i) => [noise(i, 900) / 8, noise(i + 1, 90) / 8],
    ['Distribution of x', 'Average y by x', 'Distribution of y'],
  ],
  [
    'names in groups',
    'name,team',
    (i) => [`name ${i}x`, 'abcd'[i % 4]],
    ['Record count: shares', 'List of name by team', 'Record count: rank'],
  ],
  [
    'a list',
    'state,population',
    (i) => [`state ${i}x`, noise(i, 9000) * 7],
    ['Top 10 state by population', 'population: shares', 'Distribution of population'],
  ],
  [
    'a series',
    'date,visits',
    (i) => [day(i), noise(i, 900)],
    [
      'visits: percent change',
      'visits by weekday and month',
      'visits: shares',
      'Distribution of visits',
      'visits: running total',
    ],
  ],
])('offers at least three for %s', (_, header, record, expected) => {
  expect(
    titles(
      header,
      grid(70).map(([i]) => record(i)),
    ),
  ).toEqual(expected);
});

it('offers no shares of numbers that may be per head', () => {
  const records = grid(5).map(([i]) => [`c${i}x`, 2000 + noise(i, 9000), 2000 + noise(i + 9, 9000)]);
  expect(titles('country,2023,2024', records).join()).not.toContain('shares');
});

it('offers nothing of a list in which every count is 1', () => {
  expect(
    titles(
      'code,label',
      grid(20).map(([i]) => [`A${i}`, `label ${i}x`]),
    ),
  ).toEqual([]);
});

it("offers a wide file's counts by its outer key, as shares and as ranks, and nothing of its total", () => {
  const records = grid(['East', 'West', 'North'], ['yes', 'no']).map((keys, i) => {
    const counts = [1, 2, 3].map((k) => (i ? noise(i * k, 20) : 5100 * k) - 1);
    return [...keys, ...counts, counts[0] + counts[1] + counts[2] + 1];
  });
  const offered = titles('area,answer,20代,30代,40代,小中計', records);
  expect(offered).toEqual(expect.arrayContaining(['value by area', 'value: shares', 'value: rank']));
  expect(offered.join()).not.toContain('計');
});

it('offers the rate of a flag', () => {
  expect(
    titles(
      'device,converted',
      grid(90).map(([i]) => ['abc'[i % 3], +(i % 7 === 0)]),
    ),
  ).toContain('Rate of converted by device');
});

it('neither shares nor ranks across currencies, and says which one is kept', () => {
  const offered = titles(
    'date,currency,amount',
    grid(300).map(([i]) => [day(i >> 1), ['JPY', 'JPY', 'USD'][i % 3], noise(i, 900)]),
  );
  expect(offered).toContain('amount (currency: JPY) by weekday and month');
  expect(offered.join()).not.toMatch(/shares|rank/);
});

it('shows a change with time running forwards', () => {
  const years = grid(20).map(([i]) => 2000 + i);
  const table = tableOf(
    `country,${years}`,
    ['a', 'b', 'c'].map((name, row) => [
      name,
      ...years.map((year) => (row && year < 2010 ? '' : noise(year + row, 900))),
    ]),
  );
  expect(guessPivot(table).columns).toEqual([{ field: 'year', order: 'descending' }]);
  expect(otherPivots(table).find(({ pivot }) => pivot.values[0].showAs === 'percentChange').pivot.columns).toEqual([
    'year',
  ]);
});

it('gives only pivots that run and have rows, whatever the table', () => {
  const names =
    'date year month kind currency indicator id amount price qty value count total 2023 2024 x y name duration'.split(
      ' ',
    );
  const cells = [
    (i) => day(i * 9),
    (i) => `${day(i >> 2)} 1${i % 10}:30`,
    (i) => day(i * 31).slice(0, 7),
    (i) => day(i).replaceAll('-', ''),
    (i) => 2020 + (i % 3),
    (i) => (i % 12) + 1,
    (i) => ['a', 'b', 'All', ''][i % 4],
    (i) => `n${i}`,
    (i) => noise(i, 900),
    (i) => (i % 5 ? noise(i, 90) / 4 - 9 : 'N/A'),
    (i) => i % 2,
    (i) => i % 3 === 0,
    (i) => `${i % 24}:00`,
    () => '',
  ];
  const fields = fc.uniqueArray(fc.tuple(fc.constantFrom(...names), fc.nat(cells.length - 1)), {
    selector: ([name]) => name,
    maxLength: 6,
  });
  const property = fc.property(fields, fc.integer({ min: 1, max: 70 }), (columns, count) => {
    const header = ['k', ...columns.map(([name]) => name)].join();
    const text = textOf(
      header,
      grid(count).map(([i]) => [`k${i % 5}`, ...columns.map(([, kind]) => cells[kind](i))]),
    );
    const keys = { read: { headerLine: 1, keepTotals: true } };
    const { table } = read(text, keys.read);
    for (const spec of [guessPivot(table), ...otherPivots(table).map(({ pivot }) => pivot)])
      expect(pivot(text, { ...keys, ...spec }).rows.length).toBeGreaterThan(1);
  });
  fc.assert(property, { seed: 12, numRuns: 30 });
});

describe('the other pivots', () => {
  it('count a flag whose no is left blank, since its rate would be 100%', () => {
    const records = ofRegions((i) => [pick(['m', 'f'], i), pick(['old', 'young', 'child'], i + 400), i % 2 ? 1 : '']);
    const values = otherPivots(tableOf('region,sex,generation,discharged_flag', records)).flatMap(
      ({ pivot }) => pivot.values,
    );
    expect(values.filter(({ field }) => field === 'discharged_flag')).toEqual([
      { agg: 'count', field: 'discharged_flag' },
    ]);
  });

  it('do not take answers that each have a time of day for a series', () => {
    const clock = (i) => new Date(i * 271_000).toISOString().slice(11, 19);
    const records = ofRegions((i) => [
      clock(i),
      pick(['rock', 'pop', 'jazz'], i),
      noise(i, 90) / 7,
      noise(i + 700, 90) / 7,
    ]);
    const keys = otherPivots(tableOf('region,Time,genre,rating,temperature', records)).flatMap(
      ({ pivot }) => pivot.rows,
    );
    expect(keys).not.toContain('Time');
  });
});

it('flags of True and False get their shares, although one beside them is of 0 and 1', () => {
  const records = grid(40).map(([i]) => [i % 2, ...grid(8).map(([k]) => (i % 8 === k ? 'True' : 'False'))]);
  expect(shown('fat,a,b,c,d,e,f,g,h', records)).toContain('a,0.125');
});

it('offers no change between years of which one is cut short', () => {
  const from = (start) =>
    grid(900).map(([i]) => {
      const date = day(start + Math.floor((i * (1826 - start)) / 900));
      return [date, `r${noise(i, 5)}`, noise(i + 2, 900)];
    });
  expect(titles('date,region,amount', from(0))).toContain('amount: percent change');
  expect(titles('date,region,amount', from(250))).not.toContain('amount: percent change');
});
