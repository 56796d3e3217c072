import { describe, expect, it } from 'vitest';
import { Table } from '../../../src/core/columns/table';
import { guessPivot, otherPivots, withGuess } from '../../../src/core/guess/guess';
import { day, grid, noise, shown, tableOf } from './tables';

const guess = (header, count, record) =>
  guessPivot(
    tableOf(
      header,
      Array.from({ length: count }, (_, i) => record(i)),
    ),
  );
const valuesOf = (header, records) =>
  guessPivot(tableOf(header, records)).values.map(({ agg, field }) => `${agg} ${field}`);
const COUNT = [{ agg: 'count' }];

it('spreads long data by the key with fewer values', () => {
  const subjects = ['国語', '数学', '英語'];
  expect(
    guess('taker_no,subject,score', 18, (i) => [(i % 6) + 1, subjects[Math.floor(i / 6)], (i * 37) % 100]),
  ).toEqual({
    rows: ['taker_no'],
    columns: ['subject'],
    values: [{ agg: 'sum', field: 'score' }],
  });
});

it.each([
  ['orderId', (i) => 500 + i * 7],
  ['社員番号', (i) => 500 + i * 7],
  ['n', (i) => i + 1],
  ['built', (i) => 1990 + (i % 7)],
  ['end', (i) => 1565 + i * 9],
  ['zip', (i) => 10_000 + (i % 9)],
  ['group', (i) => i % 4],
  ['latitude', (i) => 35.5 + i],
])('does not sum %s', (name, value) => {
  expect(guess(`kind,${name}`, 30, (i) => ['abc'[i % 3], value(i)]).values).toEqual(COUNT);
});

it("does not sum the ends of a graph's links, but sums a lone target", () => {
  expect(guess('source,target', 30, (i) => [(i * 7) % 40, (i * 3) % 50]).values).toEqual(COUNT);
  expect(guess('source,target', 30, (i) => ['abc'[i % 3], i * 3]).values).toEqual([{ agg: 'sum', field: 'target' }]);
});

it('prefers an amount, and averages a price', () => {
  const record = (i) => ['abc'[i % 3], i * 3.5, i * 1.25];
  expect(guess('kind,amount,weight', 30, record).values).toEqual([{ agg: 'sum', field: 'amount' }]);
  expect(guess('kind,weight,unit_price', 30, record).values).toEqual([
    ...COUNT,
    { agg: 'avg', field: 'weight' },
    { agg: 'avg', field: 'unit_price' },
  ]);
});

it('does not spread thousands of columns', () => {
  expect(guess('from,to,amount', 6000, (i) => [`f${i % 2000}`, `t${i % 1500}`, i % 11.5]).columns).toEqual([]);
});

it('groups many dates by month', () => {
  const { rows, columns } = guess('date,region,amount', 300, (i) => [day(i), 'NSEW'[i % 4], i * 1.5]);
  expect([...rows, ...columns]).toEqual(expect.arrayContaining(['region', { field: 'date', bucket: 'month' }]));
});

it('copes with no records and with one field', () => {
  expect(guess('g,k', 0, () => [])).toEqual({ rows: ['g'], columns: [], values: COUNT });
  expect(guess('amount', 5, (i) => [i * 1.5])).toEqual({
    rows: [],
    columns: [],
    values: [{ agg: 'sum', field: 'amount' }],
  });
});

it('prefers another key to the weekday', () => {
  const record = (i) => ['月火水木金'[i % 5], `shop${i % 7}`, 'ab'[i % 2], i * 3];
  expect(guess('weekday,shop,kind,amount', 200, record)).toMatchObject({ rows: ['shop'], columns: ['kind'] });
});

describe('what the numbers say, whatever their names', () => {
  it('sums a quantity times a price', () => {
    const records = grid(200).map(([i]) => ['abc'[i % 3], noise(i, 9), noise(i + 1, 500) + 0.5]);
    expect(
      valuesOf(
        'Ort,Stk,EP,GP',
        records.map((cells) => [...cells, cells[1] * cells[2]]),
      ),
    ).toEqual(['sum GP']);
  });

  it('sums the steps of a balance, and not the balance', () => {
    let balance = 5000;
    const records = grid(60).map(([i]) => ['abc'[i % 3], noise(i, 900) - 400, (balance += noise(i, 900) - 400)]);
    expect(valuesOf('Wer,Wert,Total', records)).toEqual(['sum Wert']);
  });

  it("does not sum an order's total once per line", () => {
    const records = grid(100, 3).map(([order, line]) => [
      order,
      'abcde'[noise(order * 3 + line, 5) - 1],
      line + noise(order, 4),
      noise(order, 9000),
    ]);
    expect(valuesOf('order_id,item,qty,order_total', records)).toEqual(['sum qty']);
  });

  it('takes the highest of a series that only rises, and sums one that does not', () => {
    const records = (cases) =>
      grid(90, ['Ohio', 'Utah']).map(([i, state]) => [day(i), state, cases(i + (state === 'Ohio' ? 0 : 7))]);
    expect(
      valuesOf(
        'date,state,cases',
        records((i) => i * i + 2),
      ),
    ).toEqual(['max cases']);
    expect(
      valuesOf(
        'date,state,cases',
        records((i) => noise(i, 90)),
      ),
    ).toEqual(['sum cases']);
  });

  it('takes the highest of a head count that rises from nothing, but averages a growing population', () => {
    const values = (from) =>
      valuesOf(
        'date,state,people',
        grid(90, ['Ohio', 'Utah']).map(([i, state]) => [day(i), state, from + i * i * (state === 'Ohio' ? 1 : 3)]),
      );
    expect(values(2)).toEqual(['max people']);
    expect(values(50_000)).toEqual(['avg people']);
  });

  it('takes the highest of a running count with many corrections, newest first', () => {
    const records = grid(90).map(([i]) => [day(i), 30 + i * 10 - (i % 8 ? 0 : 12)]);
    expect(valuesOf('date,cases', records.toReversed())).toEqual(['max cases']);
  });

  it("does not sum a war's toll once per year of it", () => {
    const records = grid(40, 4).map(([war, year]) => ['abc'[war % 3], 1950 + war + year, noise(war, 9000)]);
    expect(valuesOf('region,year,deaths', records).join()).not.toContain('sum');
  });

  it('sees a running count along dates that stay text', () => {
    const records = grid(12, 12, ['Ohio', 'Utah']).map(([month, date, state], i) => [
      `${date + 1}/${month + 1}/11`,
      state,
      5 + i * i,
    ]);
    expect(valuesOf('when,state,deaths', records)).toEqual(['max deaths']);
  });

  it('averages a stock over time', () => {
    const records = grid(90, ['web', 'app']).map(([i, kind]) => [day(i), kind, 5000 + noise(i, 40)]);
    expect(valuesOf('date,kind,契約数', records)).toEqual(['avg 契約数']);
  });

  it('passes over a value that is mostly blank', () => {
    const records = grid(100).map(([i]) => ['abc'[i % 3], i % 9 ? '' : i * 2.5, noise(i, 40)]);
    expect(valuesOf('kind,sales,qty', records)).toEqual(['sum qty']);
  });
});

describe('when in doubt', () => {
  const ofKinds = (count, cells) => grid(count).map(([i]) => ['abc'[i % 3], ...cells(i)]);

  it.each([
    ['named as an ID', 'Tid', (i) => noise(i, 9000)],
    ['named as a place', 'Census Tract', (i) => noise(i, 9000)],
    ['named with a number sign', 'Invoice #', (i) => noise(i, 9000)],
    ['few and far apart', 'proc', (i) => [211, 1702, 2227, 28_601][noise(i, 4) - 1]],
    ['alike in their first digits', 'mesh', (i) => 53_357_000 + noise(i, 70)],
    ['what the file is sorted by', 'jis', (i) => 1100 + i * 40 + noise(i, 30)],
    ['mixed with -9999', 'temp', (i) => (i % 20 ? noise(i, 300) / 10 : -9999)],
    ['mixed with -66 and -88', 'score', (i) => [-66, -88][i % 20] ?? noise(i, 100) / 10],
    ['days since an epoch', 'JD', (i) => 2_440_000 + noise(i, 90_000) / 8],
    ['mixed with 999', 'score', (i) => (i % 20 ? noise(i, 100) : 999)],
    ['several codes run together', 'fleet', (i) => (i % 20 ? noise(i, 900) : 320_763_737_319)],
  ])('numbers that are %s are no value', (_, name, cell) => {
    expect(guess(`kind,${name}`, 200, (i) => ['abc'[i % 3], cell(i)]).values).toEqual(COUNT);
  });

  it.each([
    ['paid', (i) => noise(i, 900)],
    ['sales', (i) => (i === 5 ? -99 : noise(i, 900))],
    ['deaths (ICID, 2020)', (i) => noise(i, 900)],
    ['amount', (i) => (i === 5 ? -999 : -noise(i, 2000))],
  ])('%s is still summed', (name, cell) => {
    expect(guess(`kind,"${name}"`, 200, (i) => ['abc'[i % 3], cell(i)]).values).toEqual([{ agg: 'sum', field: name }]);
  });

  it('a number that has a name beside it is a code', () => {
    const cells = (i) => [`ruler ${i % 40}x`, ((i % 40) * 37) % 211];
    expect(valuesOf('kind,ruler,reign', ofKinds(200, cells))).toEqual(['count undefined']);
  });

  it('a fraction is no code', () => {
    expect(
      valuesOf(
        'kind,IG Port',
        ofKinds(60, (i) => [noise(i, 900) / 8]),
      ),
    ).toContain('avg IG Port');
  });

  it.each([
    ['a discount below 1', 'kind,discount', (i) => [noise(i, 9) / 10], 'avg discount'],
    ["a house's beds", 'kind,beds,price', (i) => [noise(i, 5), noise(i, 9000)], 'avg price'],
    ["a person's charges", 'kind,sex,charges', (i) => ['mf'[i % 2], noise(i, 9000)], 'avg charges'],
    ["a product's cost", 'kind,price,cost', (i) => [noise(i, 9000), noise(i + 1, 900)], 'avg cost'],
    ['a count of distinct things', 'kind,unique visitors', (i) => [noise(i, 900)], 'avg unique visitors'],
    ['a dose called N', 'kind,N,yield', (i) => [i % 4, noise(i, 900) / 8], 'avg yield'],
    ['a price index', 'kind,price_idx,ms', (i) => [90.5 + noise(i, 9), noise(i, 900)], 'avg ms'],
  ])('%s is not summed', (_, header, cells, value) => {
    const values = valuesOf(header, ofKinds(90, cells));
    expect(values).toContain(value);
    expect(values.join()).not.toContain('sum');
  });

  it('charges with a date are summed', () => {
    expect(
      valuesOf(
        'kind,sex,date,charges',
        ofKinds(90, (i) => ['mf'[i % 2], day(i >> 1), noise(i, 900)]),
      ),
    ).toEqual(['sum charges']);
  });

  it('spending is summed only if it grows with the population', () => {
    const values = (spending) =>
      valuesOf(
        'region,population,spending',
        ofKinds(60, (i) => [noise(i, 300) ** 3, spending(i)]),
      );
    expect(values((i) => noise(i, 300) ** 3 * noise(i + 1, 9))).toEqual(['sum spending']);
    expect(values((i) => 500 + noise(i + 1, 900))).not.toContain('sum spending');
  });

  it('a number that mostly stays the same is not taken for the step of another', () => {
    const records = ofKinds(60, (i) => [i < 50 ? 2 : 2.5, 40.5 + 2 * (i % 2)]);
    expect(valuesOf('kind,a,b', records).join()).not.toContain('sum');
  });

  it('figures of different years are not averaged, however few the years that places share', () => {
    const records = grid(30).map(([i]) => [`land ${i % 5}x`, 1900 + (i % 27) * 3, noise(i, 900) / 8]);
    const { rows, columns } = guessPivot(tableOf('place,year,rate', records));
    expect([...rows, ...columns].map((key) => key.field ?? key).sort()).toEqual(['place', 'year']);
  });

  it('yearly amounts with gaps keep their years', () => {
    const records = grid(20, 50)
      .filter(([land, year]) => year > land * 2)
      .map(([land, year], i) => [`land ${land}x`, 1970 + year, noise(i, 900) / 8]);
    expect(guessPivot(tableOf('country,year,spending', records)).columns).toMatchObject([{ field: 'year' }]);
  });

  it('a series does not average its classes', () => {
    const records = grid(200).map(([i]) => [day(i), noise(i, 4), noise(i + 1, 900) / 8, noise(i + 2, 900)]);
    expect(valuesOf('date,sky,temp,visits', records)).toEqual(['avg temp', 'sum visits']);
  });

  it('row numbers are neither a key nor a value', () => {
    const records = grid(20).map(([i]) => [i + 1, 19 + (i % 3), noise(i, 900) / 8]);
    expect(guessPivot(tableOf('rownames,age,x', records)).rows).toEqual(['age']);
    expect(
      valuesOf(
        'index,tier,mean',
        ['a', 'b', 'c'].map((tier, i) => [i, tier, noise(i, 90) / 8]),
      ),
    ).toEqual(['avg mean']);
  });

  it('scores are not added up over time', () => {
    expect(
      valuesOf(
        'pupil,year,score',
        grid(['a', 'b', 'c'], [2023, 2024]).map((keys, i) => [...keys, noise(i, 99)]),
      ),
    ).toEqual(['avg score']);
  });

  it('a list of unnamed numbers is summed only if they look like counts', () => {
    const values = (cell) =>
      valuesOf(
        'name,foo',
        grid(30).map(([i]) => [`name ${i}x`, cell(i)]),
      );
    expect(values((i) => noise(i, 255))).toEqual(['avg foo']);
    expect(values((i) => (i % 9 ? noise(i, 9) - 1 : noise(i, 900)))).toEqual(['sum foo']);
  });
});

describe('a table of numbers', () => {
  it('with no key shows the range of each', () => {
    const records = grid(200).map(([i]) => [i, (i % 2) + 0.5, 10.5 + (i % 4)]);
    expect(shown('no,y,x', records)).toEqual([
      'field,count(value),min(value),avg(value),max(value)',
      'y,200,0.5,1,1.5',
      'x,200,10.5,12,13.5',
    ]);
  });

  it('along an axis is averaged over ranges of it', () => {
    const records = grid(100).map(([i]) => [i / 10, i % 2 ? 1.5 : 4.5]);
    expect(shown('t,y', records).slice(0, 3)).toEqual(['t,avg(y)', '[0, 1),3', '[1, 2),3']);
  });

  it('that fills a grid is laid out as one, though its rows are numbered', () => {
    const records = grid(30, 4).map(([a, b], i) => [i + 1, 60 + a, 100 + b * 50, noise(i, 900) / 8]);
    expect(guessPivot(tableOf('id,angle,load,drift', records))).toMatchObject({ rows: ['angle'], columns: ['load'] });
  });

  it('that is a histogram keeps its classes', () => {
    const records = grid(20).map(([i]) => [i, 500 + noise(i, 900)]);
    expect(shown('正答数,生徒数', records).slice(1)).toEqual(records.map(String));
  });

  it('with only one shows its distribution', () => {
    expect(
      shown(
        'id,x',
        grid(600).map(([i]) => [`sample_${i}`, (i % 100) + 0.5]),
      ).slice(1, 3),
    ).toEqual(['[0, 10),60', '[10, 20),60']);
  });

  it('is averaged by the class that comes last', () => {
    const record = (i) => [noise(i, 6), noise(i + 1, 9), ...[2, 3, 4].map((k) => noise(i * k, 900) / 8), i % 2];
    expect(guess('doors,gears,a,b,c,won', 200, record)).toEqual({
      rows: ['won'],
      columns: [],
      values: [...COUNT, ...['a', 'b', 'c'].map((field) => ({ agg: 'avg', field }))],
    });
  });
});

it('lists names with their codes as keys where the source has no first value', () => {
  expect(guess('code,label', 20, (i) => [100 + i * 3, `label ${i}x`]).rows.map((key) => key.field ?? key)).toEqual([
    'label',
    'code',
  ]);
});

it('lists things by their titles, however long', () => {
  const record = (i) => [
    `Treatment ${i}x of a kind that takes a great many words to name`,
    noise(i, 900),
    noise(i, 90) / 8,
  ];
  expect(guess('what,cases,rate', 700, record).rows).toMatchObject([{ field: 'what' }]);
});

it('lists named things rather than group them by a bare code', () => {
  const records = grid(200).map(([i]) => [`town ${i % 191}x`, 2 + (i % 2), noise(i, 900)]);
  expect(shown('town,areaNumber,houses', records).slice(1).sort()).toEqual(
    records.map(([town, area, houses]) => String([town, area, houses])).sort(),
  );
});

describe('records that must not meet', () => {
  it('holds no bare code at one value in a list that is no grid', () => {
    const records = grid(6, 6, 6, 6)
      .filter((keys) => keys.reduce((a, b) => a + b) % 6 === 0 || keys[0] + keys[1] + keys[2] === 3)
      .flatMap((keys, i) =>
        [1 + (i % 4), 1 + ((i + 1) % 4)].map((code) => [
          ...keys.map((k) => 'uvwxyz'[k]),
          code,
          200 + noise(i * 5 + code, 900),
        ]),
      );
    const { rows, columns, filters } = guessPivot(tableOf('area,home,job,party,school_code,pop', records));
    expect([...rows, ...columns]).not.toContain('school_code');
    expect(filters).toBeUndefined();
  });

  it('takes no titles for continents', () => {
    const title = (i) => ['World War', 'Europe Express'][i] ?? `Film ${i}x`;
    expect(guess('title,genre,sales', 900, (i) => [title(i), 'abc'[i % 3], noise(i, 900)]).rows).toEqual(['genre']);
  });

  it('keeps the total alone of a key that is not shown, and leaves it out of one that is', () => {
    const records = grid([2023, 2024], ['全国', '青森', '秋田', '山形'], ['総数', '男', '女']).map(
      ([year, area, sex]) => [year, area, sex, (area === '全国' ? 50 : 10) * (sex === '総数' ? 3 : 1) + year - 2023],
    );
    expect(shown('年,地域,性別,出生数', records)).toEqual(['地域,2023,2024', '青森,30,31', '秋田,30,31', '山形,30,31']);
  });

  it('keeps records that only sound like a total or a part', () => {
    const name = (i) => ['Sum', 'うちわ'][i] ?? `n${i % 150}`;
    expect(guess('name,kind,team', 300, (i) => [name(i), 'abc'[i % 3], 'xy'[i % 2]]).filters).toBeUndefined();
  });

  it.each(['Total', 'All Purpose Cleaner'])('keeps the sales of something called %s', (name) => {
    const record = (i) => [
      i % 9 < 2 ? name : `n${i % 9}`,
      'ab'[i % 2],
      i % 9 < 2 ? 100 + noise(i, 50) : 90 + noise(i, 150),
    ];
    expect(guess('payee,kind,amount', 300, record).filters).toBeUndefined();
  });

  it('does not add continents to their countries', () => {
    const places = ['Asia', 'Europe', ...grid(70).map(([i]) => `Land ${i}x`)];
    const records = grid(places, [2022, 2023, 2024]).map((keys, i) => [...keys, noise(i, 9000)]);
    expect(guessPivot(tableOf('country,year,births', records))).toMatchObject({
      rows: [expect.not.objectContaining({ top: 20 })],
      columns: ['year'],
      values: [{ agg: 'avg', field: 'births' }],
    });
  });

  it.each(['before', 'after'])('lists records whose subtotals stand %s them under an ordinary name', (where) => {
    const records = grid(6).flatMap(([city]) => {
      const wards = grid(4).map(([i]) => [`ward ${city}${i}x`, 'ab'[city % 2], 1000 + noise(city * 4 + i, 9000)]);
      const whole = [`city ${city}x`, 'ab'[city % 2], wards.reduce((sum, ward) => sum + ward[2], 0)];
      return where === 'before' ? [whole, ...wards] : [...wards, whole];
    });
    expect(shown('name,region,births', records).slice(1).sort()).toEqual(
      records.map(([name, , births]) => `${name},${births}`).sort(),
    );
  });

  it('takes no list of debits for subtotals', () => {
    expect(guess('memo id,kind,amount', 60, (i) => [`x${i}y`, 'abc'[i % 3], -noise(i, 900)]).rows).toEqual(['kind']);
  });

  it('does not add up a population over bare codes', () => {
    const records = grid(300, 3, 3).map(([mesh, ...codes], i) => [
      mesh + 1,
      `city ${mesh % 7}x`,
      ...codes,
      noise(i, 900),
    ]);
    const { rows, columns, filters = [] } = guessPivot(tableOf('mesh_id,city,dayflag,time_code,population', records));
    expect([...rows, ...columns, ...filters].map((key) => key.field ?? key)).toEqual(
      expect.arrayContaining(['dayflag', 'time_code']),
    );
  });

  it('keeps two towns of one name apart', () => {
    const records = grid(100).map(([i]) => [
      `pref ${i % 10}x`,
      `town ${i % 99}x`,
      ...[1, 2, 3].map((k) => 1000 * k + ((i * i * i) % 997)),
    ]);
    expect(shown('pref,town,A1,A2,A3', records).filter((row) => row.includes('town 0x'))).toEqual(
      [records[0], records[99]].map(String),
    );
  });

  it('gives currencies an axis', () => {
    const record = (i) => [`shop${noise(i, 6)}`, 'abcde'[i % 5], ['JPY', 'USD'][i % 2], noise(i, 900)];
    const { rows, columns } = guess('shop,kind,currency,amount', 300, record);
    expect([...rows, ...columns]).toContain('currency');
  });

  it('gives indicators rows of their own', () => {
    const records = grid(['Chad', 'Peru'], [2023, 2024]).flatMap((keys) => [
      [...keys, 'cases', 7],
      [...keys, 'population', 900],
    ]);
    expect(shown('country,year,type,count', records).slice(0, 3)).toEqual([
      'country,type,2023,2024',
      'Chad,cases,7,7',
      'Chad,population,900,900',
    ]);
  });
});

describe('records are combined only on evidence', () => {
  const fieldsOf = (keys) => keys.map((key) => key.field ?? key);
  const offered = (header, records) => otherPivots(tableOf(header, records)).map(({ pivot }) => pivot);

  it('so what may be per head is averaged, and its sum offered', () => {
    const records = (spending) => grid(90).map(([i]) => [`land ${i}x`, 'abc'[i % 3], spending(i)]);
    const alike = records((i) => 500 + noise(i, 9000));
    expect(valuesOf('country,region,spending', alike)).toContain('avg spending');
    expect(offered('country,region,spending', alike)[0].values).toEqual([{ agg: 'sum', field: 'spending' }]);
    const unlike = records((i) => noise(i, 900) * (i % 4 ? 1 : 900));
    expect(valuesOf('country,region,spending', unlike)).toEqual(['sum spending']);
  });

  it('so a field with many cells that are no numbers is not averaged, but offered', () => {
    const records = grid(900).map(([i]) => ['abc'[i % 3], 'xy'[i % 2], i % 10 ? noise(i, 900) : '4.2M']);
    expect(guessPivot(tableOf('genre,kind,views', records)).values).toEqual(COUNT);
    expect(offered('genre,kind,views', records)[0].values).toEqual([{ agg: 'sum', field: 'views' }]);
  });

  it('but one stray cell in a small table leaves its value in place', () => {
    const records = grid(18).map(([i]) => [
      `pupil ${'abcdef'[i % 6]}`,
      'xyz'[Math.floor(i / 6)],
      i === 7 ? 'absent' : noise(i, 90),
    ]);
    expect(guessPivot(tableOf('name,subject,score', records)).values[0].field).toBe('score');
  });

  it('so a heavy record that may be a total gets its own row', () => {
    const records = (first) => grid(40).map(([i]) => [`place ${i}x`, 'abcd'[i % 4], i ? noise(i, 900) : first]);
    const rows = (first) => fieldsOf(guessPivot(tableOf('name,region,births', records(first))).rows);
    expect(rows(20_000)).toEqual(['region', 'name']);
    expect(rows(700)).toEqual(['region']);
  });

  it('but daily takings are summed over a best seller', () => {
    const records = grid(90, ['N', 'S', 'E', 'W'], ['pen', 'ink', 'pc']).map(([date, region, what], i) => [
      day(date),
      region,
      what,
      noise(i, 90) * (what === 'pc' ? 100 : 1),
    ]);
    expect(guessPivot(tableOf('date,region,what,sales', records)).rows).toEqual(['region']);
  });

  it('so a bare value is kept apart under every name', () => {
    const records = grid(400).map(([i]) => ['abcde'[i % 5], 'xyz'[i % 3], 'pq'[i % 2], noise(i, 900) / 8]);
    const { rows, columns } = guessPivot(tableOf('site,what,how,value', records));
    expect(fieldsOf([...rows, ...columns]).sort()).toEqual(['how', 'site', 'what']);
  });

  it('so a large wide file is not averaged over places that were not all seen', () => {
    const records = grid(240, 150).map(([place, year], i) => [
      place === 117 ? 'World' : `land ${place}x`,
      1950 + year,
      ...[1, 2, 3, 4].map((k) => noise(i * k, 9000)),
    ]);
    const { rows } = guessPivot(tableOf('Entity,Year,0-14 years,15-24 years,25-64 years,65-99 years', records));
    expect(fieldsOf(rows)).toEqual(['Entity', 'Year']);
  });
});

describe('keys', () => {
  it('are not two dates, nor timestamps as they are', () => {
    const record = (i) => [`${day(i)}T09:${10 + (i % 50)}`, `${day(i + 1)}T10:00`, 'abc'[i % 3], noise(i, 900)];
    expect(guess('ordered,shipped,kind,amount', 200, record)).toMatchObject({
      rows: ['kind'],
      columns: [{ field: 'ordered', bucket: 'month' }],
    });
  });

  it('are not months when nearly all records are in one', () => {
    const record = (i) => [`${day(i ? 31 + (i % 29) : 0)} 09:30`, 'abc'[i % 3], 'xy'[i % 2], noise(i, 900)];
    expect(guess('at,shop,kind,amount', 300, record).columns).not.toContainEqual({ field: 'at', bucket: 'month' });
  });

  it('are not ticks', () => {
    expect(guess('kind,ticked', 200, (i) => ['abcde'[i % 5], i % 6 ? 'x' : '']).columns).toEqual([]);
  });

  it('are names rather than codes', () => {
    const record = (i) => [`S${i % 4}`, ['North', 'South', 'East', 'West'][i % 4], noise(i, 900)];
    expect(guess('code,place,amount', 100, record).rows).toEqual(['place']);
  });

  it('are names rather than codes, even where the name is part of an address', () => {
    const record = (i) => [`00${i % 20}000`, `町${'あいうえおかきくけこさしすせそたちつてと'[i % 20]}`];
    expect(guess('町字ID,所在地_町字', 100, record).rows).toEqual(['所在地_町字']);
  });

  it('are words rather than initials', () => {
    const record = (i) => ['LRU'[noise(i, 3) - 1], ['clay', 'grass', 'hard'][i % 3], day(i)];
    expect(guess('hand,surface,date', 300, record).rows).not.toContain('hand');
  });

  it('are the names of a short list, where its groups would have a record or two', () => {
    const record = (i) => [`actor ${i}x`, `film ${i % 28}x`, noise(i, 9000) / 8];
    expect(guess('actor,film,rating', 50, record).rows).toMatchObject([{ field: 'actor' }]);
  });

  it('start from the latest year where the first have no numbers', () => {
    const record = (i) => [1900 + i, i < 30 ? '' : noise(i, 900) / 8, i < 40 ? '' : noise(i, 90) / 8];
    expect(guess('year,temp,price', 100, record).rows).toEqual([{ field: 'year', order: 'descending' }]);
  });

  it.each([
    [['April', 'May', 'August', 'December']],
    [['0:00', '1:00', '2:00', '10:00']],
    [['0～4歳', '5～9歳', '10～14歳', '100歳以上']],
  ])('come in the order %s', (keys) => {
    const records = grid(40).map(([i]) => [keys[(i * 3 + 1) % 4], noise(i, 900)]);
    expect(
      shown('k,amount', records)
        .slice(1)
        .map((row) => row.split(',')[0]),
    ).toEqual(keys);
  });

  it('are cut to the top of a long tail', () => {
    expect(guess('artist,sales', 900, (i) => [`a${i % 2 ? i % 21 : i % 300}`, noise(i, 90)]).rows).toEqual([
      { field: 'artist', top: 20 },
    ]);
  });

  it('are years when a large file is sorted by date over many of them', () => {
    const record = (i) => [day(Math.floor(i / 60)), 'abcdefgh'[i % 8], noise(i, 900), ...Array(9).fill(0)];
    expect(guess('date,kind,amount,a,b,c,d,e,f,g,h,i', 120_000, record).columns).toEqual([
      { field: 'date', bucket: 'year' },
    ]);
  });

  it('are not spread when a large file is sorted by them', () => {
    const record = (i) => [`c${Math.floor(i / 500)}`, 'abcdefgh'[i % 8], noise(i, 900)];
    expect(guess('branch,kind,amount', 60_000, record).columns).not.toContainEqual(
      expect.toSatisfy((key) => (key.field ?? key) === 'branch'),
    );
  });
});

describe('a wide file', () => {
  it.each([
    ['years', 'country,2022,2023,2024'],
    ['months of a fiscal year', 'country,4月,5月,6月,7月,8月,9月,10月,11月,12月,1月,2月,3月'],
    ['terms', 'country,Wheat,Rice,Barley'],
    ['brackets', 'country,<$10k,$10-20k,$20-30k,$30-40k,Unknown'],
  ])('shows all its %s in their order', (_, header) => {
    const records = ['Chad', 'Mali', 'Peru'].map((name, row) => [
      name,
      ...grid(header.split(',').length - 1).map(([i]) => 200 + noise(i * 3 + row, 700)),
    ]);
    expect(guessPivot(tableOf(header, records)).unpivot.fields).toEqual(header.split(',').slice(1));
    expect(shown(header, records)).toEqual([header, ...records.map(String)]);
  });

  it('keeps its total apart, and a field that a filter needs', () => {
    const table = tableOf('shop,2023,2024,Total', [
      ['a', 150, 200, 350],
      ['b', 300, 420, 720],
    ]);
    expect(guessPivot(table).unpivot.fields).toEqual(['2023', '2024']);
    expect(
      guessPivot(
        tableOf('県,男10代,男20代,男30代,男中計', [
          ['a', 150, 200, 9, 359],
          ['b', 300, 420, 8, 728],
        ]),
      ).unpivot.fields,
    ).toEqual(['男10代', '男20代', '男30代']);
    expect(guessPivot(table, undefined, { filters: [{ field: '2024', op: 'notBlank' }] }).unpivot).toBeUndefined();
  });

  it('keeps numbers of another kind out of its value', () => {
    const records = grid(5).map(([i]) => [`town ${i}x`, ...[1, 2, 3].map((k) => 200 + noise(i * k, 900)), i / 8]);
    const { unpivot } = guessPivot(tableOf('town,2021,2022,2023,Rate in 2023', records));
    expect(unpivot.fields).toEqual(['2021', '2022', '2023']);
  });

  it('lists its named records rather than average what may be amounts', () => {
    const records = grid(200).map(([i]) => [
      7000 + i * 3,
      'abc'[i % 3],
      `account ${i % 190}x`,
      ...[1, 2].map((k) => noise(i * k, 9000) - 4000),
    ]);
    expect(shown('code,category,account,2023,2024', records)).toHaveLength(201);
  });

  it('is not one whose headings each stand over several fields', () => {
    const records = grid(9).map(([i]) => [`town ${i}x`, ...grid(9).map(([k]) => noise(i * 9 + k, 900) / 8)]);
    expect(guessPivot(tableOf('town,2021,,,2022,,,2023,,', records)).unpivot).toBeUndefined();
  });

  it('keeps a term that is named like an hour', () => {
    const records = grid(9).map(([i]) => [`player ${i}x`, ...[1, 2, 3].map((k) => noise(i * k, 90))]);
    expect(guessPivot(tableOf('player,AB,HR,SO', records)).unpivot.fields).toEqual(['AB', 'HR', 'SO']);
  });

  it('is not a list of events with several unnamed numbers', () => {
    const record = (i) => [`u${i}`, 'abc'[i % 3], ...[1, 2].map((k) => (i % 9 ? noise(i * k, 40) : noise(i * k, 900)))];
    const { unpivot, values } = guess('id,kind,foo,bar', 300, record);
    expect(unpivot).toBeUndefined();
    expect(values.map(({ agg }) => agg)).not.toContain('sum');
  });

  it('that was laid out for print combines no rows', () => {
    const records = grid(3, ['car', 'bus', 'foot']).map(([age, way], i) => [
      way === 'car' ? `age ${age}x` : '',
      way,
      200 + i * i,
      900 - i * i * 7,
    ]);
    expect(shown('age,way,2023,2024', records)).toContain(',bus,201, 216, 249,893, 788, 557');
    expect(otherPivots(tableOf('age,way,2023,2024', records), { keepOrder: true })).toEqual([]);
  });

  it('of flags shows the share of each', () => {
    const records = grid(4).map(([i]) => [`p${i}`, ...[1, 4, 3, 2, 0].map((count) => +(i < count))]);
    expect(shown('who,cat,dog,owl,eel,ant', records).slice(1)).toEqual([
      'dog,1',
      'owl,0.75',
      'eel,0.5',
      'cat,0.25',
      'ant,0',
    ]);
  });
});

it('asks for no order of records from a source that has none', () => {
  const table = tableOf(
    '県,年,人口',
    grid(['北海道', '青森', '岩手'], [2023, 2024]).map((keys, i) => [...keys, 900 + i]),
  );
  expect(guessPivot(table, { keepOrder: true }).rows).toEqual([{ field: '県', order: 'appearance' }]);
  expect(guessPivot(table, { keepOrder: false }).rows).toEqual([{ field: '県', order: ['北海道', '青森', '岩手'] }]);
});

it('spreads no days when it has seen only the start of a table', () => {
  const table = tableOf(
    'at,kind,amount',
    grid(200).map(([i]) => [`${day(28 + (i >> 5))} 09:00`, 'abc'[i % 3], noise(i, 900)]),
  );
  expect(guessPivot(table).columns).toEqual([{ field: 'at', bucket: 'day' }]);
  expect(guessPivot(new Table({ ...table.parts, isSample: true })).columns).toEqual([{ field: 'at', bucket: 'month' }]);
});

it("adds its filters to the user's, but not on a key that the user picked out", () => {
  const filters = ['sex', 'area'].map((field) => ({ field, op: 'in', values: ['Total'] }));
  const own = { field: 'sex', op: '=', value: 'Male' };
  expect(withGuess({ filters: [own] }, { filters }).filters).toEqual([own, filters[1]]);
});
