import { describe, expect, it } from 'vitest';
import { guessPivot } from '../../../src/core/guess/guess';
import { headingsToFill } from '../../../src/core/guess/headings';
import { day, grid, noise, shown, tableOf } from './tables';

const pick = (list, i) => list[noise(i, list.length) - 1];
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
