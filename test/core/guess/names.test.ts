// Names that promise one thing, over numbers that are another.
import { describe, expect, it } from 'vitest';
import { day, grid, guessOf, keysOf, noise, ofRegions, region, shown, valuesOf } from './tables';

const valuesBy = (header, cells) => valuesOf(`region,${header}`, ofRegions(cells));

describe('what is summed', () => {
  it('is a total with a long tail, and not one of marks', () => {
    expect(valuesBy('case_total', (i) => [noise(i, 12) ** 3])).toEqual(['sum case_total']);
    expect(valuesBy('sat_total', (i) => [800 + noise(i, 700)])).toEqual(['count', 'avg sat_total']);
  });

  it('is the cost of a cloud bill, however small, and not its usage', () => {
    const line = (i) => [noise(i, 5000) / 7, i % 2 ? 0 : (0.8 / 10 ** noise(i, 6)).toFixed(7)];
    expect(valuesBy('line_item_usage_amount,line_item_unblended_cost', line)).toEqual(['sum line_item_unblended_cost']);
  });

  it('is a budget that changes little from month to month', () => {
    const records = grid(['sales', 'legal', 'design'], ['rent', 'travel', 'software', 'wages'], 6).map(
      ([department, category, month], i) => [
        department,
        category,
        `2026-0${month + 1}`,
        3000 * noise(Math.floor(i / 6), 20) + noise(i, 40),
      ],
    );
    expect(valuesOf('department,category,month,amount', records)).toEqual(['sum amount']);
  });

  it('is no running count, even if one of its records is mistyped', () => {
    const records = grid(300).map(([i]) => [day(i), i === 150 ? 90_000 : 30 * i + noise(i, 25) - (i % 12 ? 0 : 70)]);
    expect(valuesOf('date,cases', records)).toEqual(['max cases']);
  });

  it('is not what employees pay, as if they were counted', () => {
    const line = (i) => [1000 + noise(i, 9000), 40_000 + noise(i + 500, 90_000)];
    expect(valuesBy('employee_contribution,salary', line)).toContain('avg salary');
  });

  it('is not the votes for Yes in several contests', () => {
    const records = grid(30, 80, 2).map(([precinct, contest, side], i) => [
      800 + precinct,
      `Contest ${contest}x`,
      contest % 8 ? ['Yes', 'No'][side] : `Candidate ${contest}${'ab'[side]}`,
      noise(i, 900),
    ]);
    expect(JSON.stringify(guessOf('Precinct,Contest Title,Choice Name,Total Votes', records))).toContain(
      'Contest Title',
    );
  });

  it('includes a class for all the rest, which is no total', () => {
    const records = grid(20, ['All other offences', 'Fraud', 'Arson', 'Theft']).map(([town, offence], i) => [
      region(town),
      offence,
      (offence.startsWith('All') ? 2000 : 100) + noise(i, 900),
    ]);
    expect(guessOf('region,offence,cases', records).filters).toBeUndefined();
  });
});

describe('what is averaged', () => {
  it('is a daily count that comes first and never repeats', () => {
    const records = grid(200).map(([i]) => [3_000_000 + noise(i, 900_000), day(i)]);
    expect(valuesOf('entries,date', records)).toEqual(['avg entries']);
  });

  it('is not a gauge of which a few readings are on another scale', () => {
    const reading = (i) => [noise(i, 400) / 100 + (i % 25 ? 0 : 350 + noise(i, 200))];
    expect(valuesBy('river', reading)).toEqual(['count', 'median river']);
  });

  it('is not a footnote', () => {
    expect(valuesBy('rating footnote', (i) => [5 + noise(i, 18)])).toEqual(['count']);
  });

  it('is not the x or y of places', () => {
    const place = (i) => [139.5 + noise(i, 300) / 1000, 35.6 + noise(i + 900, 200) / 1000];
    expect(valuesBy('X,Y', place)).toEqual(['count']);
  });

  it('is not a rating that is 0 for none', () => {
    expect(
      valuesOf(
        'date,views,rating',
        grid(200).map(([i]) => [day(i), noise(i, 900), i % 9 ? 0 : 3 + noise(i, 2)]),
      ),
    ).toEqual(['sum views']);
  });

  it('is not the running score of a match', () => {
    const play = (i) => [Math.floor(i / 7), Math.floor(i / 9)];
    expect(valuesBy('home_score,away_score', play)).toEqual(['count']);
  });

  it('is not a total among the records of an overview', () => {
    const records = grid(600).map(([i]) => [`AB${1000 + i}`, 5000 - 7 * noise(i, 700), noise(i + 900, 900) + 0.5]);
    const lines = shown('postcode,meters_count,kwh', [
      ['All postcodes', 4_000_000, 450.5],
      ['All postcodes', 59, 12.5],
      ...records,
    ]);
    expect(lines[1]).toMatch(/^meters_count,600,/);
  });
});

describe('fields that are numbered', () => {
  it('are not unpivoted together where they repeat a group of unlike fields', () => {
    const header = grid(4).map(([n]) => `count.${n + 1},bond.${n + 1},warrant.${n + 1}`);
    const groups = (i) => grid(4).flatMap(([n]) => [noise(i + n, 9), noise(i * 3 + n, 200), noise(i * 7 + n, 900_000)]);
    expect(guessOf(`region,${header}`, ofRegions(groups)).unpivot).toBeUndefined();
  });

  it('are not those that only share a number', () => {
    const brackets = ['18-19', '20-29', '30-39'].map((ages) => `admitted_${ages}_7_day_avg`);
    const others = ['beds', 'icu', 'visits'].map((what) => `${what}_7_day_avg`);
    const records = grid(40).map(([i]) => [`hospital ${i}x`, ...grid(6).map(([n]) => noise(i * 6 + n, 90))]);
    const unpivoted = guessOf(`hospital,${[...others, ...brackets]}`, records).unpivot?.fields ?? [];
    expect(unpivoted.filter((field) => others.includes(field))).toEqual([]);
  });
});

describe('a key', () => {
  it('is the date of the order rather than that of its shipping', () => {
    const order = (i) => [day(700 + noise(i + 400, 1500)), day(noise(i, 700)), noise(i, 900)];
    expect(keysOf('region,ship_date,order_date,sales', ofRegions(order))).toEqual(['region', 'order_date']);
  });

  it('is a route, though only some routes have a name', () => {
    const routes = [...grid(20).map(([i]) => 3 * i + 1), 'Red Line', 'Blue Line'];
    const records = grid(routes, 6).map(([route, year], i) => [route, 2018 + year, noise(i, 90_000)]);
    expect(keysOf('route,year,ridership', records)).toEqual(['route', 'year']);
  });

  it('is not a hash', () => {
    const hash = (i) => `${(noise(i, 900_000) + 1e6).toString(16)}9f3a7c0e`;
    const records = grid(300).map(([i]) => [hash(noise(i, 8)), 100 + noise(i + 900, 40)]);
    expect(keysOf('commit,store_id', records)[0]).toBe('store_id');
  });

  it('is the class to predict, though it is called target', () => {
    const records = grid(150).map(([i]) => [...grid(5).map(([n]) => noise(i * 5 + n, 900) / 10), i % 3]);
    expect(keysOf('alcohol,ash,hue,proline,acid,target', records)).toEqual(['target']);
  });

  it('is the round of a training log', () => {
    const records = grid(500).map(([i]) => [i, 1 / (i + 2), noise(i, 99) / 100]);
    expect(guessOf('epoch,loss,gain', records).rows).toEqual([{ field: 'epoch', bucket: 'range', size: 50 }]);
  });

  it('is each moment of a short series that lasts under an hour', () => {
    const readings = grid(30, 10).map(([m, s], i) => [`2026-02-06 04:${10 + m}:${10 + s}`, noise(i, 900) / 10]);
    expect(guessOf('time,moisture', readings.slice(0, 30)).rows).toEqual(['time']);
    expect(guessOf('time,moisture', readings).rows).not.toEqual(['time']);
  });

  it('is not a count of measures, as if it said what is measured', () => {
    const line = (i) => [noise(i, 7), noise(i + 900, 9000)];
    const { filters } = guessOf(
      'region,type,count of measures,sales',
      ofRegions((i) => [region(i + 900), ...line(i)]),
    );
    expect(filters).toBeUndefined();
  });
});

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
