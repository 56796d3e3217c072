import { expect, it } from 'vitest';
import { guessPivot } from '../../../src/core/guess/guess';
import { grid, noise, shown, tableOf } from './tables';

const unpivotOf = (names, scaleOf = () => 1) => {
  const records = grid(20).map(([i]) => [
    `Town ${i}`,
    ...names.map((_, j) => (20 + noise(i * 40 + j, 70)) * scaleOf(j)),
  ]);
  return guessPivot(tableOf(['town', ...names], records), { keepOrder: true }).unpivot?.fields;
};

it.each([
  [['Nov-18', 'Dec-18', 'Jan-19', 'Feb-19', 'Mar-19', 'Nov-19']],
  [['sales_jan', 'sales_feb', 'sales_mar', 'sales_apr']],
  [['man1', 'woman1', 'man2', 'woman2', 'man3', 'woman3']],
])('unpivots all of %s', (names) => {
  expect(unpivotOf(names)).toEqual(names);
});

it('takes no series from the codes of different measures', () => {
  expect(unpivotOf(['A1101', 'A1301', 'A1700', 'A4103', 'area (km2)'])).toBeUndefined();
});

it('takes no series from numbered fields of very different sizes', () => {
  expect(unpivotOf(['price1', 'price2', 'price3', 'price4'], (j) => 100 ** j)).toBeUndefined();
});

it('lists indicators with long names by year, and averages none with another', () => {
  const records = grid(200).map(([i]) => [
    `${'A long name of an indicator '.repeat(2)}${i}`,
    noise(i, 90),
    noise(i + 1, 90),
  ]);
  expect(guessPivot(tableOf('Indicator Name,2022,2023', records)).rows).toMatchObject([{ field: 'Indicator Name' }]);
});

it('counts the answers to each question of one scale', () => {
  const scale = ['Good', 'Fair', 'Poor'];
  const records = grid(30).map(([i]) =>
    [0, 1, 2, 3, 4].map((question) => scale[question === 0 ? +(i < 10) : noise(i * 5 + question, 3) - 1]),
  );
  expect(shown('taste,price,speed,staff,room', records).slice(0, 2)).toEqual([
    'question,Poor,Fair,Good',
    'taste,,10,20',
  ]);
});

it('lists the figures of a report whose headings come again in each section', () => {
  const figures = (i) => [0, 1, 2].map((month) => 1000 + noise(i * 3 + month, 9000));
  const records = grid(3, ['Bonds', 'Stocks', 'Notes', 'Bills']).map(([, item], i) => [item, ...figures(i)]);
  const [item, ...numbers] = shown('item,08-Jan,08-Feb,08-Mar', records)[1].match(/\w+/g);
  expect([item, ...numbers.slice(0, 3).map(Number)]).toEqual(['Bonds', figures(0)[0], figures(4)[0], figures(8)[0]]);
});

it('takes no series of large amounts for IDs', () => {
  const names = ['Residential', 'Commercial', 'Industrial'];
  const records = grid(26).map(([i]) => [
    1990 + i,
    ...names.map((_, j) => 50_000_000 + noise(i * 3 + j, 900_000) * 41),
  ]);
  expect(guessPivot(tableOf(['Year', ...names], records)).unpivot.fields).toEqual(names);
});

it('keeps the order of the lines of a statement', () => {
  const records = grid(20).map(([i]) => [
    `${'ZAMB'[i % 4]}-line ${'abcdefghijklmnopqrst'[i]}`,
    noise(i, 9000),
    noise(i + 30, 9000),
  ]);
  expect(shown('item,2023,2024', records).slice(1, 3).join()).toMatch(/^Z-line a.*A-line b/);
});

it('counts the ticks of tags that are blank where they do not apply', () => {
  const records = grid(30).map(([i]) => [`Patent ${i}`, ...[2, 3, 5, 6, 10].map((every) => (i % every ? '' : 1))]);
  expect(shown('title,a,b,c,d,e', records).slice(1, 3)).toEqual(['a,15', 'b,10']);
});
