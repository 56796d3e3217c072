import { describe, expect, it } from 'vitest';
import { select } from '../../../src/core/guess/apart';
import { otherPivots } from '../../../src/core/guess/guess';
import { headingsToFill } from '../../../src/core/guess/headings';
import { isYearly, surveyOf } from '../../../src/core/guess/survey';
import { day, grid, guessOf, keysOf, noise, ofRegions, pick, region, shown, tableOf, valuesOf } from './tables';

describe('a name that only sounds like a count', () => {
  it.each(['case', 'SpawnOrder', 'sort_order'])('is not summed where %s is spread evenly', (name) => {
    const records = ofRegions((i) => [day(noise(i, 90)), noise(i + 40, 40)]);
    expect(valuesOf(`region,date,${name}`, records)).toEqual(['count']);
  });

  it.each(['cases', 'new_case'])('is summed as %s', (name) => {
    const records = ofRegions((i) => [day(noise(i, 90)), noise(i + 40, 40)]);
    expect(valuesOf(`region,date,${name}`, records)).toEqual([`sum ${name}`]);
  });

  it('is not summed as a word in the statement that a score answers', () => {
    const name = 'I had to learn a large amount of things before I could use it';
    const records = ofRegions((i) => [noise(i, 5)]);
    expect(valuesOf(`region,${name}`, records).join()).not.toContain('sum');
  });

  it('is not summed as the length of a text', () => {
    const records = ofRegions((i) => [day(noise(i, 90)), noise(i, 30) * noise(i + 500, 90)]);
    expect(valuesOf('region,date,word_count', records).join()).not.toContain('sum');
  });

  it('is averaged as the cost of one product', () => {
    const records = ofRegions((i) => [day(noise(i, 900)), noise(i, 2000)]);
    expect(valuesOf('line,start_date,prd_cost', records)).toContain('avg prd_cost');
  });

  it("is left alone as a card's last digits", () => {
    const records = ofRegions((i) => [noise(i, 9999)]);
    expect(valuesOf('region,last_4', records)).toEqual(['count']);
  });
});

describe('what is no total', () => {
  it('is a price that comes again after some zeros', () => {
    const records = grid(400).map(([i]) => [`e${i}`, pick(['basic', 'plus', 'family'], i), i % 3 ? 0 : 2499]);
    expect(guessOf('event,plan,revenue', records)).toMatchObject({ rows: ['plan'], values: [{ agg: 'sum' }] });
  });

  it('is a small product whose name ends in total', () => {
    const products = ['Wheat', 'Maize', 'Oil', 'Beans', 'Rice, total'];
    const records = grid(30, products, [2020, 2021]).map(([place, product, year], i) => [
      `Land ${place}`,
      product,
      year,
      noise(i, product.includes('total') ? 20 : 60) ** 4,
    ]);
    const quoted = records.map((record) => record.map((cell) => `"${cell}"`));
    expect(guessOf('Pays,Produit,Année,Valeur', quoted).filters).toBeUndefined();
  });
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

describe('one record', () => {
  it('is shown as it is', () => {
    expect(shown('id,name,town,score', [[7, 'Ann', 'Kobe', 81]])).toEqual([
      'name,first(id),first(town),first(score)',
      'Ann,7,Kobe,81',
    ]);
  });

  it('of a series keeps all its periods, however many', () => {
    const years = grid(150).map(([i]) => 1870 + i);
    const lines = shown(['series', ...years].join(), [['rate', ...years.map((_, i) => i % 7)]]);
    expect([lines.length - 1, lines.at(-1)]).toEqual([150, '2019,2']);
  });
});

it('a number that is given up takes the keys that it needed with it', () => {
  const records = grid(1200).map(([i]) => [
    `Club ${i % 1190}`,
    pick(['sport', 'arts', 'school'], i % 1190),
    `Street ${(i % 1190) % 800}`,
    i % 10 ? noise(i, 7000) : 's/n',
  ]);
  expect(guessOf('name,type,street,num_street', records)).toMatchObject({ rows: ['type'], values: [{ agg: 'count' }] });
});

it('numbered goals that are mostly flags leave the count of sessions in front', () => {
  const records = ofRegions((i) => [
    noise(i, 8) ** 2,
    ...[0, 1, 2].map((k) => +(noise(i + k * 999, 30) === 1)),
    i % 50 ? 0 : 1 + (i % 100) / 50,
  ]);
  expect(valuesOf('region,sessions,goal1done,goal2done,goal3done,goal4done', records)).toEqual(['sum sessions']);
});

describe('what is no table of statistics', () => {
  it('is a short list of names that two other keys tell apart by chance', () => {
    const records = grid(20).map(([i]) => [
      `Jo ${'abcdefghijklmnopqrst'[i]}`,
      'ABCDEFG'[i % 7].repeat(4),
      'pqrstuvw'[i % 8].repeat(4),
      20 + noise(i, 60),
    ]);
    expect(surveyOf(tableOf('who,unit,site,score', records)).grain.others.map(({ key }) => key.field)).toEqual(['who']);
  });

  it('is a roll of many people who each come in a few years', () => {
    const records = grid(600, 3).map(([who, i]) => [
      `P ${who}`,
      2000 + ((who + i) % 15),
      pick(['x', 'y'], who),
      noise(who + i, 90),
    ]);
    expect(isYearly(surveyOf(tableOf('player,year,hand,hits', records)))).toBe(false);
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
