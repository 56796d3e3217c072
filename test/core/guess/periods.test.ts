import { describe, expect, it } from 'vitest';
import { grid, guessOf, noise, shown, textOf } from './tables';
import { pivot } from '../../helpers';

describe('quarters that are written with their year', () => {
  const QUARTERS = grid([2021, 2022], [1, 2, 3, 4]);
  const SPELLINGS = {
    'Q1 2021': (year, quarter) => `Q${quarter} ${year}`,
    '1Q21': (year, quarter) => `${quarter}Q${year % 100}`,
    '2021-Q1': (year, quarter) => `${year}-Q${quarter}`,
    '2021年第1四半期': (year, quarter) => `${year}年第${quarter}四半期`,
  };

  it.each(Object.entries(SPELLINGS))('go across in order of time, as %s', (_, spell) => {
    const quarters = QUARTERS.map(([year, quarter]) => spell(year, quarter));
    const records = grid(quarters.toReversed(), ['north', 'south', 'east'], 3).map(([quarter, region], i) => [
      region,
      quarter,
      noise(i, 900),
    ]);
    const { result } = pivot(textOf('region,quarter,sales', records));
    expect(quarters.map((_, column) => result.column(column).keys[0])).toEqual(quarters);
  });

  it('keep a stock of each quarter apart', () => {
    const records = grid(QUARTERS, ['a', 'b', 'c']).map(([[year, quarter], store], i) => [
      store,
      `Q${quarter} ${year}`,
      500 + noise(i, 90),
    ]);
    expect(guessOf('store,term,headcount', records)).toMatchObject({
      rows: ['store'],
      columns: [{ field: 'term', order: 'calendar' }],
    });
  });

  it('are in order as the fields of a wide file', () => {
    const names = QUARTERS.map(([year, quarter]) => `Q${quarter} ${year}`);
    const records = ['tea', 'rice', 'jam'].map((item, row) => [item, ...names.map((_, i) => 100 * row + 10 + i)]);
    expect(shown(['item', ...names].join(), records)).toContain('tea,10,11,12,13,14,15,16,17');
  });
});
