import { describe, expect, it } from 'vitest';
import { guessPivot, otherPivots, withGuess } from '../../../src/core/guess/guess';
import { pivot } from '../../helpers';
import { day, grid, noise, shown, tableOf, textOf, valuesOf } from './tables';

const ofKinds = (count, cells) => grid(count).map(([i]) => ['abc'[i % 3], ...cells(i)]);

describe('a placeholder of -1', () => {
  const price = (i) => (i % 25 ? 100 + noise(i, 900) : -1);

  it('is in no average, first or offered', () => {
    const records = ofKinds(600, (i) => [price(i)]);
    expect(valuesOf('kind,price', records)).toEqual(['count']);
    const offered = otherPivots(tableOf('kind,price', records)).flatMap(({ pivot }) => pivot.values);
    expect(offered.filter(({ field }) => field === 'price')).toEqual([]);
  });

  it('is shown as it is in a list of named things', () => {
    const records = ofKinds(200, (i) => [`thing ${i}x`, price(i)]);
    expect(shown('kind,name,price', records)).toContain('thing 25x,-1');
  });

  it('is not a cold day, nor a return', () => {
    expect(
      valuesOf(
        'kind,temp',
        ofKinds(600, (i) => [noise(i, 40) - 2]),
      ),
    ).toContain('avg temp');
    expect(
      valuesOf(
        'kind,qty',
        ofKinds(600, (i) => [i % 9 ? 1 + noise(i, 30) : -1]),
      ),
    ).toEqual(['sum qty']);
  });
});

describe('numbers with a unit attached', () => {
  const records = grid(30).map(([i]) => ['東西'[i % 2], i === 4 ? '-' : `"1,${100 + noise(i, 800)}人"`]);

  it('are summed through a computed field', () => {
    const sumOf = (shop) =>
      records.reduce((sum, [own, cell]) => sum + (own === shop ? Number(cell.replace(/\D/g, '')) : 0), 0);
    expect(shown('店,来場者', records)).toEqual(['店,sum(来場者 (人))', `東,${sumOf('東')}`, `西,${sumOf('西')}`]);
  });

  it('have that field in each other pivot that needs it', () => {
    const others = otherPivots(tableOf('店,来場者', records));
    expect(others.filter(({ pivot }) => pivot.computed)).not.toEqual([]);
    for (const other of others) expect(pivot(textOf('店,来場者', records), other.pivot).rows.length).toBeGreaterThan(1);
  });

  it("leave the user's computed fields in place", () => {
    const own = { name: 'one', formula: '1' };
    const { computed } = withGuess({ version: 1, computed: [own] }, guessPivot(tableOf('店,来場者', records)));
    expect(computed).toEqual([own, { name: '来場者 (人)', formula: "split(来場者, '人', 1)" }]);
  });

  it.each([
    ['in two units', (i) => `${100 + i}${i % 9 ? 'g' : 'kg'}`],
    ['ages', (i) => `${20 + i}歳`],
  ])('stay text where they are %s', (_, cell) => {
    expect(
      guessPivot(
        tableOf(
          'kind,x',
          ofKinds(30, (i) => [cell(i)]),
        ),
      ).computed,
    ).toBeUndefined();
  });
});

describe('the value', () => {
  it('is a length of time, but no time of day', () => {
    const records = (from) => ofKinds(90, (i) => [`${from + noise(i, 9)}:${10 + noise(i + 1, 40)}`]);
    expect(valuesOf('種別,時間', records(9))).toEqual(['count']);
    expect(valuesOf('種別,時間', records(0))).toContain('avg 時間');
  });

  it.each([
    ['a day of birth', 'birth_d', (i) => noise(i, 31)],
    ['a setting', 'freq', (i) => [15, 60][i % 2]],
  ])('is not the sum of %s', (_, name, cell) => {
    expect(
      valuesOf(
        `kind,${name}`,
        ofKinds(60, (i) => [cell(i)]),
      ),
    ).not.toContain(`sum ${name}`);
  });

  it('is not a number that never repeats, though chance would repeat it', () => {
    const values = (cell) =>
      valuesOf(
        'kind,stco,rate',
        ofKinds(900, (i) => [cell(i), noise(i, 900) / 8]),
      );
    expect(values((i) => 500 + ((i * 7919) % 9001))).not.toContain('avg stco');
    expect(values((i) => 500 + noise(i, 9001))).toContain('avg stco');
  });

  it('is the total of the other fields', () => {
    const records = grid(['Ohio', 'Utah', 'Iowa'], [2022, 2023, 2024]).map((keys, i) => {
      const parts = [1, 2, 3].map((k) => 200 + noise(i * k, 900));
      return [...keys, ...parts, parts[0] + parts[1] + parts[2]];
    });
    expect(valuesOf('state,year,permits,private_sales,returns,totals', records)).toEqual(['sum totals']);
  });

  it('is takings, even if most are zero', () => {
    expect(
      valuesOf(
        'kind,amount',
        ofKinds(90, (i) => [i % 7 ? 0 : noise(i, 900)]),
      ),
    ).toEqual(['sum amount']);
  });

  it("is an experiment's one number, though it is small and whole", () => {
    expect(
      valuesOf(
        'group,Time',
        ofKinds(24, (i) => [150 + noise(i, 50)]),
      ),
    ).toEqual(['count', 'avg Time']);
  });

  it('is the highest of a running count whose records are out of order, with a few days twice', () => {
    const records = grid(60, ['Ohio', 'Utah'])
      .map(([i, state]) => [day(i), state, 2 + i * i * (state === 'Ohio' ? 1 : 9)])
      .flatMap((record, i) => (i % 15 ? [record] : [record, record]))
      .map((record, i) => [noise(i, 1000), record])
      .sort(([a], [b]) => a - b)
      .map(([, record]) => record);
    expect(valuesOf('date,state,cases', records)).toEqual(['max cases']);
  });
});

describe('what the numbers say of themselves', () => {
  const tail = (i) => (i % 9 ? noise(i, 20) - 1 : noise(i, 3000));
  const dated = (cells) => grid(300).map(([i]) => ['abc'[noise(i + 7, 3) - 1], day(i >> 1), ...cells(i)]);

  it('sums a name in the plural if its numbers have the long tail of a count', () => {
    expect(
      valuesOf(
        'kind,date,arrivals',
        dated((i) => [tail(i)]),
      ),
    ).toEqual(['sum arrivals']);
    expect(
      valuesOf(
        'kind,date,servings',
        dated((i) => [200 + noise(i, 90) + 0.5]),
      ),
    ).toEqual(['avg servings']);
  });

  it('counts dated cases, and does not average their ages', () => {
    expect(
      valuesOf(
        'district,date,age',
        dated((i) => [noise(i, 160) / 2]),
      ),
    ).toEqual(['count']);
  });

  it('takes the total of several amounts before its parts', () => {
    const records = dated((i) => [noise(i, 900), noise(i + 1, 900), noise(i, 900) + noise(i + 1, 900)]);
    expect(valuesOf('kind,date,eu_sales,us_sales,global_sales', records)).toEqual(['sum global_sales']);
  });

  it('averages the total of several marks', () => {
    const marks = (i) => [0, 1, 2].map((subject) => 40 + noise(i * 3 + subject, 60));
    const records = dated((i) => [...marks(i), marks(i).reduce((a, b) => a + b)]);
    expect(valuesOf('クラス,日付,国語,数学,英語,合計', records)).toEqual(['avg 合計']);
  });

  it.each([
    ['Date of application', (i) => (i % 9 ? 20200101 + noise(i, 27) : 0)],
    ['ref', (i) => 1_010_001_001_201 + noise(i, 250) * 17_000_000_010],
    ['originalid', (i) => noise(i, 9000)],
    ['income', (i) => (i % 5 ? 20_000 + noise(i, 50_000) : -2 - noise(i, 3))],
  ])('neither sums nor averages %s', (name, cell) => {
    expect(
      valuesOf(
        `kind,${name}`,
        ofKinds(300, (i) => [cell(i)]),
      ),
    ).toEqual(['count']);
  });
});
