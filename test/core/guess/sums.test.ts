import { describe, expect, it } from 'vitest';
import { surveyOf } from '../../../src/core/guess/survey';
import { select } from '../../../src/core/guess/apart';
import { day, grid, guessOf, noise, ofRegions, pick, region, shown, tableOf, valuesOf } from './tables';

describe('what is not summed', () => {
  it('is the cost of one unit, which the quantity makes into another field', () => {
    const records = ofRegions((i) => {
      const [each, units] = [300 + noise(i, 300), 50 + noise(i + 900, 50)];
      return [day(noise(i, 20)), each, each * units, units];
    });
    expect(valuesOf('line,date,materials_cost,production_cost,units', records)).toEqual(['sum production_cost']);
  });

  it('is a turnover that is a ratio', () => {
    const records = ofRegions((i) => [day(noise(i, 90)), noise(i, 60) ** 2 / 700]);
    expect(valuesOf('region,date,holdings_turnover', records)).toEqual(['avg holdings_turnover']);
  });

  it('is the deposit of a flat to let', () => {
    const records = ofRegions((i) => [40000 + noise(i, 90000), noise(i + 800, 90000)]);
    expect(valuesOf('layout,rent,deposit', records).join()).not.toContain('sum');
  });

  it.each(['time (hours)', 'trains_within_12_hours'])('is %s', (name) => {
    const records = ofRegions((i) => [noise(i, 4000)]);
    expect(valuesOf(`origin,${name}`, records).join()).not.toContain('sum');
  });

  it.each(['itemClscd', 'N03_007'])('is the code %s, which is not averaged either', (name) => {
    const records = ofRegions((i) => [noise(i, 4000)]);
    expect(valuesOf(`origin,${name}`, records)).toEqual(['count']);
  });

  it('is a record number in a tiny list', () => {
    const records = [
      [56789012, 'Ann'],
      [12345678, 'Bo'],
      [23456778, 'Cy'],
    ];
    expect(valuesOf('MRN,Name', records).join()).not.toContain('sum');
  });

  it('is a salary by age, with 0 for none', () => {
    const salary = (i) => (noise(i, 3) > 1 ? 0 : 11000 + noise(i + 5, 30000));
    const records = grid(600, 20).map(([job, area], i) => [
      `${job}x`,
      11 + area,
      ...grid(16).map(([k]) => salary(i * 16 + k)),
    ]);
    const header = ['id_job', 'id_region', ...grid(16).map(([k]) => `${20 + k * 3}-${22 + k * 3}`)];
    expect(valuesOf(header.join(), records).join()).not.toContain('sum');
  });
});

it('a field with a digit is not unpivoted along with the years', () => {
  const records = grid(30).map(([i]) => [
    `Dept ${i}`,
    ...grid(3).map(([k]) => 9000 + noise(i, 90000) + k),
    noise(i, 500),
  ]);
  const header = 'department,Population in 1999,Population in 2008,Population in 2013,Population per km2';
  expect(guessOf(header.replace('Population per', 'Pop./'), records).unpivot.fields).toHaveLength(3);
});

it('lines of one name in several sections are listed, although a unit stands beside them', () => {
  const records = grid(50).flatMap(([site]) => [
    [`Site ${site}`, '', '', '', ''],
    ['steam', 'GJ', site + 0.5, site + 1.5, site + 2.5],
    ['power', 'MWh', site + 3.5, site + 4.5, site + 5.5],
    ['gas', 'GJ', site + 6.5, site + 7.5, site + 8.5],
  ]);
  expect(shown('line,units,2020,2021,2022', records).join('\n')).toMatch(/steam,.*0\.5, 1\.5, 2\.5, 3\.5/);
});

describe('records that repeat one thing', () => {
  const charges = (chargesOf) =>
    grid(120).flatMap(([i]) =>
      grid(chargesOf(i)).map(([k]) => [
        5000 + i * 3,
        `Name ${i}`,
        region(i),
        pick(['m', 'f'], i),
        `Street ${i}`,
        `${i}-${k}`,
      ]),
    );
  const HEADER = 'Id,Person,region,Sex,Address,Note';

  it('are counted once', () => {
    expect(
      valuesOf(
        HEADER,
        charges((i) => noise(i, 3)),
      ),
    ).toEqual(['countDistinct Id']);
  });

  it('are counted plainly where nothing repeats', () => {
    expect(
      valuesOf(
        HEADER,
        charges(() => 1),
      ),
    ).toEqual(['count']);
  });
});

describe('a count from day to day', () => {
  const wave = (i) => 200 + 190 * Math.sin(i / 25);
  const daily = (countOf) => grid(400).map(([i]) => [day(i), Math.round(countOf(i))]);

  it('is averaged if each is the last one, adjusted', () => {
    expect(
      valuesOf(
        'date,cases',
        daily((i) => wave(i) + noise(i, 15)),
      ),
    ).toEqual(['avg cases']);
  });

  it('is summed if each is drawn anew, even in waves', () => {
    expect(
      valuesOf(
        'date,cases',
        daily((i) => wave(i) * (0.7 + noise(i, 60) / 100)),
      ),
    ).toEqual(['sum cases']);
  });

  it('is not summed where each outbreak is reported again, week after week', () => {
    const records = grid(15, 4, ['north', 'south']).map(([week, outbreak, county]) => [
      county,
      day(outbreak * 17),
      day(70 + week * 7),
      [40, 9, 90, 20][outbreak] + week * week + county.charCodeAt(0) - 110,
    ]);
    expect(valuesOf('county,start_date,report_date,total_cases', records)).toEqual(['max total_cases']);
  });
});

it('a copy of a code is no quantity times price, although the first records all have a 1', () => {
  const records = ofRegions((i) => [i < 100 ? 1 : noise(i, 30), noise(i, 58), noise(i, 58)]);
  expect(valuesOf('region,stage,arena,home_arena', records).join()).not.toContain('sum');
});

it('a key is no subtotal because its one large fine equals the sum of another key', () => {
  const fines = { 0: 41001, 1: 20000, 6: 21001 };
  const records = grid(40).map(([i]) => [`firm ${i}`, region(i), i % 12 ? 'shop' : 'depot', fines[i] ?? 0]);
  expect(guessOf('firm,region,trade,fine', records).filters).toBeUndefined();
});

it.each([0, 35])('a unit that is named after its number keeps the records apart, after %i other keys', (others) => {
  const names = grid(others).map(([k]) => `flag_${'abcdefg'[k % 7]}${'vwxyz'[k % 5]}`);
  const records = ofRegions((i) => [
    2020 + (i % 4),
    ...names.map((_, k) => pick(['x', 'y', '', ''], i + 1000 * k)),
    noise(i, 900) / 10,
    pick(['DP', 'SU', 'PB'], i + 500),
  ]);
  const header = ['region', 'year', ...names, 'Dust Yield', 'Unit Dust'].join();
  expect(JSON.stringify(guessOf(header, records))).toContain('Unit Dust');
});

it('shares of many owners are not narrowed to one owner', () => {
  const records = grid(400, 2).map(([plant, share]) => [
    region(plant),
    `Plant ${plant}`,
    `Owner ${(plant + share * 7) % 260}`,
    (share ? noise(plant, 99) : 100 - noise(plant, 99)) / 100,
  ]);
  const survey = surveyOf(tableOf('state,plant,owner,percent_owned', records));
  const [state, , owner] = survey.labels;
  expect(select(survey, [state], survey.measures[0], [owner]).filters).toEqual([]);
});

it('a log is counted whole, although a few of its last fields are filled together', () => {
  const records = grid(200).map(([i]) => {
    const job = i < 6 ? i >> 1 : i;
    return [
      `job ${job}`,
      region(job),
      pick(['html', 'pdf'], i),
      ...(i < 6 ? ['text', `a${i}`, `b${i}`] : ['', '', '']),
    ];
  });
  expect(valuesOf('job,region,kind,content,hash,file', records)).toEqual(['count']);
});
