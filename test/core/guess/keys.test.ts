import { describe, expect, it } from 'vitest';
import { guessPivot } from '../../../src/core/guess/guess';
import { headingsToFill } from '../../../src/core/guess/headings';
import { day, grid, keysOf, noise, ofRegions, pick, shown, tableOf } from './tables';

const keysOf = (header, records) => {
  const { rows, columns } = guessPivot(tableOf(header, records), { keepOrder: true });
  return [rows, columns].map((keys) => keys.map((key) => key.field ?? key).join());
};

describe('the choice of keys', () => {
  const WORDS = ['alpha', 'beta', 'gamma', 'delta', 'omega'];

  it.each([
    ['first_name', WORDS],
    ['source', WORDS],
    ['job_insurance', ['yes', 'no']],
    ['tags', WORDS.flatMap((a) => WORDS.slice(0, 2).map((b) => `${a};${b}`))],
    ['2024-06-03', WORDS],
    ['line_number', [1, 2, 3, 4, 5]],
  ])('passes over %s for a plain key', (name, keys) => {
    const records = grid(300).map(([i]) => [pick(keys, i), pick(WORDS, i + 900), day(i), noise(i, 900)]);
    expect(keysOf(`${name},flavour,date,amount`, records)).toEqual(['flavour', 'date']);
  });

  it('knows places by their keys, where the fields have no names', () => {
    const places = ['東京都', '大阪府', '福井県', '北海道'];
    const records = grid(300).map(([i]) => [pick(WORDS, i), pick(places, i + 900), day(i), noise(i, 900)]);
    expect(keysOf('a,b,date,amount', records)[0]).toBe('b');
  });

  it('puts an outcome across', () => {
    const records = grid(300).map(([i]) => [pick(['Yes', 'No'], i), pick(WORDS, i + 900), pick(WORDS, i + 500)]);
    expect(keysOf('churn,flavour,colour', records)).toEqual(['flavour', 'churn']);
  });

  it.each(['100+', '100歳以上', 'NA'])('orders ages by value although the last is %s', (last) => {
    const records = grid([...Array(100).keys(), last], ['m', 'f']).map((keys, i) => [...keys, 900 + noise(i, 8000)]);
    const ages = shown('age,sex,population', records).map((line) => line.split(',')[0]);
    expect([ages[3], ages.at(-1)]).toEqual(['2', last]);
  });
});

describe('headings that are written once', () => {
  const MONTHS = ['January', 'February', 'March', 'April'];

  it('fills them down where the same keys come under each', () => {
    const records = grid(MONTHS, 5).map(([month, i]) => [i === 0 ? month : '', i + 1, noise(i, 90)]);
    expect(headingsToFill(tableOf('month,day,ice', records))).toEqual(['month']);
  });

  it('leaves the blanks of a field that only some records have', () => {
    const records = grid(20).map(([i]) => [
      i % 5 ? '' : `Province ${i}`,
      i % 5 ? `Country ${i}` : 'China',
      noise(i, 90),
    ]);
    expect(headingsToFill(tableOf('province,country,cases', records))).toEqual([]);
  });

  it('leaves a heading that has a record to itself, since that may be a subtotal', () => {
    const records = grid(MONTHS, 5).map(([month, i]) => [i === 0 ? month : '', i || '', noise(i, 90)]);
    expect(headingsToFill(tableOf('month,day,ice', records))).toEqual([]);
  });
});

it('starts with January where the years do, although the file starts in April', () => {
  const records = grid(24).map(([i]) => [
    `${2020 + Math.floor((i + 3) / 12)}年`,
    `${((i + 3) % 12) + 1}月`,
    noise(i, 900),
    noise(i + 1, 90) / 10,
  ]);
  expect(shown('西暦,月,件数,保護率', records)[10]).toMatch(/^2021年,1月/);
});

it('takes days that are strewn over years by the year', () => {
  const records = grid(200).map(([i]) => [pick(['csv', 'map', 'sheet'], i), day(noise(i + 300, 25) * 97)]);
  expect(guessPivot(tableOf('kind,date', records)).columns).toEqual([{ field: 'date', bucket: 'year' }]);
});

it('takes the year that a record is about, not the one in which it was entered', () => {
  const records = grid(300).map(([i]) => [
    pick(['a', 'b', 'c'], i),
    day(noise(i + 50, 1500)),
    1990 + noise(i + 900, 25),
  ]);
  expect(keysOf('kind,created_at,cycle', records)[1]).toBe('cycle');
});

it('keeps both sexes of a time series from e-Stat', () => {
  const records = grid(['男', '女'], ['北海道', '青森県', '岩手県'], [2010, 2015, 2020]).map((keys, i) => [
    ...keys,
    5000 + noise(i, 900),
  ]);
  expect(guessPivot(tableOf('男女_時系列,地域_時系列,年,value', records)).filters).toBeUndefined();
});

it.each([
  ['a stray value far down', 60_000, (i) => (i === 31_007 ? 32154 : day(i % 700).replaceAll('-', ''))],
  ['an exponent', 200, (i) => `1.54${199 + (i % 7)}E+12`],
])('does not group by date a field of numbers that has %s', (_, count, cell) => {
  const records = grid(count).map(([i]) => [pick(['a', 'b', 'c'], i), cell(i), noise(i, 900)]);
  expect(shown('kind,order_dt,sales', records).join()).toMatch(/\ba,/);
});

describe('a table of who left', () => {
  it('counts the outcome under the key that tells most about it, and passes over other numbers', () => {
    const records = grid(400).map(([i]) => {
      const term = pick(['month', 'year', 'two years'], i);
      const left = noise(i + 900, 10) <= (term === 'month' ? 5 : 1);
      return [pick(['north', 'south', 'east'], i + 2000), term, 20 + noise(i, 900) / 10, left ? 'Yes' : 'No'];
    });
    expect(guessPivot(tableOf('region,term,fee,churn', records))).toEqual({
      rows: ['term'],
      columns: ['churn'],
      values: [{ agg: 'count' }],
    });
  });
});

describe('a list of named things', () => {
  const name = (i) =>
    `${pick(['Ann', 'Bob', 'Cy', 'Di'], i)} ${String.fromCharCode(65 + (i % 26), 97 + Math.floor(i / 26))}`;

  it('goes by its names, although two other keys happen to tell a few records apart', () => {
    const records = grid(['low', 'high'], ['yes', 'no']).map((keys, i) => [name(i), ...keys, 50_000 + noise(i, 9000)]);
    expect(keysOf('name,demand,remote,salary', records)).toEqual(['name', '']);
  });

  it('is no grid of numbers by group', () => {
    const records = grid(12, 40).map(([state, seat], i) => [
      `state ${state}x`,
      seat + 1,
      name(i),
      900 + noise(i, 900) / 10,
    ]);
    expect(keysOf('state,seat_no,name,ratio', records).join()).not.toContain('seat_no');
  });

  it('is shown, and not ranked by how often its first names come', () => {
    const records = grid(600).map(([i]) => [i + 1, name(noise(i, 150)).replace(' ', ''), `u${i}@example.com`]);
    const rows = shown('id,first_name,email', records);
    expect(rows.slice(0, 2)).toEqual(['id,first(first_name),first(email)', String(records[0])]);
  });
});

it.each([
  ['FY13-14', (year) => `FY${year}-${year + 1}`],
  ['2013/2014', (year) => `20${year}/20${year + 1}`],
])('puts years such as %s across', (_, written) => {
  const records = grid(6, ['parks', 'roads', 'water']).map(([year, fund], i) => [
    written(13 + year),
    fund,
    900 + noise(i, 9000),
  ]);
  expect(keysOf('term,fund,total', records)).toEqual(['fund', 'term']);
});

describe('a poor key', () => {
  it('is an outcome that few records have', () => {
    const records = ofRegions((i) => [pick(['bat', 'field'], i), i % 20 ? '' : pick(['tie', 'no result'], i + 1)]);
    expect(keysOf('region,toss,outcome', records)).not.toContain('outcome');
  });

  it.each([
    ['a formula', 'kind', (i) => `=IF(A${i % 5})`],
    ['the text of a comment', 'reply_text', (i) => ['ok', 'fine', 'good', 'so so', 'poor'][i % 5]],
  ])('is %s', (_, name, cellOf) => {
    const records = grid(300).map(([i]) => [
      cellOf(noise(i, 99)),
      pick(['ann', 'bo', 'cy'], i + 70),
      pick(['am', 'pm'], i + 900),
    ]);
    expect(keysOf(`${name},agent,shift`, records)).not.toContain(name);
  });

  it('is a geometry', () => {
    const records = grid(40).map(([i]) => [
      `POINT (${i}.5 3${i}.25)`,
      `Town ${i % 34}`,
      i % 6,
      noise(i, 900),
      noise(i, 9000),
    ]);
    expect(keysOf('geometry,name,state_code,jobless,workers', records)).not.toContain('geometry');
  });

  it('is the place of a maximum', () => {
    const records = grid(8, [2024, 2025]).map(([area, year], i) => [
      `Area ${area}`,
      year,
      noise(i, 9000),
      `Province ${area}`,
    ]);
    expect(keysOf('comunidad,year,price_min,provincia_maximo', records)).toEqual(['comunidad', 'year']);
  });
});

describe('headings that are written once, in two ways', () => {
  const records = grid(6, ['m', 'f']).map(([year, sex], i) => [
    ...(sex === 'm' ? [`令和${year + 1}年`, 2019 + year] : ['', '']),
    sex,
    noise(i, 9000),
  ]);

  it('are both filled down', () => {
    expect(headingsToFill(tableOf('era,year,sex,births', records))).toEqual(['era', 'year']);
  });

  it('may end in a year with no figures yet', () => {
    const table = tableOf('era,year,sex,births', [...records, ['令和7年', 2025, '', 0]]);
    expect(headingsToFill(table)).toEqual(['era', 'year']);
  });
});

it('a long report whose sections have headings combines none of them', () => {
  const records = grid(50).flatMap(([land]) => [
    [`Land ${land}`, '', '', ''],
    ...['coal', 'gas', 'oil'].map((fuel, i) => [
      fuel,
      ...grid(3).map(([year]) => noise(land * 9 + i * 3 + year, 999) / 7),
    ]),
  ]);
  expect(shown('item,2020,2021,2022', records).join('\n')).toContain(`${records[1][1]}, ${records[5][1]}`);
});
