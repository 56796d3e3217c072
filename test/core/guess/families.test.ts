import { expect, it } from 'vitest';
import { guessPivot } from '../../../src/core/guess/guess';
import { grid, noise, tableOf } from './tables';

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
