import { describe, expect, it } from 'vitest';
import { guessPivot, otherPivots } from '../../../src/core/guess/guess';
import { pivot } from '../../helpers';
import { grid, guessOf, noise, pick, shown, tableOf, textOf } from './tables';

/** Each state's own record, then its counties. `cells` gets a county of -1 for the state. */
function states(count, counties, cells) {
  return grid(count).flatMap(([state]) => {
    const parts = grid(counties).map(([county]) => 50 * noise(state * counties + county, 900));
    const whole = parts.reduce((a, b) => a + b);
    return [whole, ...parts].map((amount, i) => cells(state, i - 1, amount));
  });
}
/** The sum over the records that the first pivot keeps. */
function sumOf(header, records) {
  const { filters, values } = guessPivot(tableOf(header, records));
  return Number(pivot(textOf(header, records), { filters, values }).rows[1][0]);
}
const halfOf = (records) => records.reduce((sum, record) => sum + record.at(-1), 0) / 2;
const fieldsOf = (keys) => keys.map((key) => key.field ?? key);

describe('subtotals with a key of their own are left out of a sum', () => {
  it.each([
    ['a blank', 'county', (county) => (county < 0 ? '' : `county ${county}x`)],
    ['a code of zeros', 'county_code', (county) => String(county + 1).padStart(3, '0')],
    ['a missing code', 'county_code', (county) => (county < 0 ? 'NA' : county + 1)],
    ['a level', 'sumlev', (county) => (county < 0 ? 'upper' : 'lower')],
  ])('as with %s', (_, name, cell) => {
    const records = states(20, 70, (state, county, votes) => [`state ${state}x`, cell(county), votes]);
    expect(sumOf(`state,${name},votes`, records)).toBe(halfOf(records));
  });

  it('in a file so large that it is sampled', () => {
    const records = states(40, 1100, (state, county, votes) => [`state ${state}x`, county + 1, votes]);
    expect(sumOf('state,county_id,votes', records)).toBe(halfOf(records));
  });

  it('but large sales to no known customer stay', () => {
    const records = grid(600).map(([i]) => [
      `2024-0${1 + (i % 9)}-1${i % 7}`,
      'abc'[i % 3],
      i % 10 ? `customer ${i % 70}x` : '',
      noise(i, 90) * (i % 10 ? 1 : 9),
    ]);
    expect(guessPivot(tableOf('date,shop,customer,amount', records)).filters).toBeUndefined();
  });
});

describe('subtotals that look like their parts are listed with them', () => {
  const nameOf = (state, county) => (county < 0 ? `whole ${state}x` : `county ${county}x`);

  it('where they are the sum of the rest, and no other pivot adds them', () => {
    const records = states(12, 70, (state, county, births) => [`state ${state}x`, nameOf(state, county), births]);
    expect(shown('state,place,births', records).slice(1).sort()).toEqual(records.map(String).sort());
    const sums = otherPivots(tableOf('state,place,births', records)).filter(
      ({ pivot }) => pivot.values[0].agg === 'sum',
    );
    expect(sums.filter(({ pivot }) => !fieldsOf(pivot.rows).includes('place'))).toEqual([]);
  });

  it('in a wide file too', () => {
    const records = states(12, 70, (state, county, n) => [`state ${state}x`, nameOf(state, county), n, n * 2]);
    expect(shown('state,place,2022,2023', records).slice(1).sort()).toEqual(records.map(String).sort());
  });

  it.each([
    ["have their parent's name", (state, county) => (county < 0 ? `state ${state}x` : `county ${county}x`), () => ''],
    ['have a code that ends in 000', nameOf, (state, county) => (state + 1) * 1000 + county + 1],
  ])('where they are rates that %s', (_, name, code) => {
    const records = states(12, 70, (state, county, n) => [
      code(state, county),
      `state ${state}x`,
      name(state, county),
      noise(n, 90) / 8,
    ]);
    expect(fieldsOf(guessPivot(tableOf('fips,state,place,rate', records)).rows)).toEqual(['state', 'place']);
  });

  it('but places with no subtotals are summed', () => {
    const records = grid(12, 70).map(([state, county], i) => [
      `state ${state}x`,
      `county ${i}x`,
      noise(county + i, 9000),
    ]);
    expect(guessPivot(tableOf('state,place,births', records))).toMatchObject({
      rows: [{ field: 'state' }],
      values: [{ agg: 'sum' }],
    });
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
