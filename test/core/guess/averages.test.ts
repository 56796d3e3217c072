import { describe, expect, it } from 'vitest';
import { grid, keysOf, noise, ofRegions, pick, valuesOf } from './tables';

describe('an average', () => {
  const pricesBy = (priceOf) =>
    ofRegions((i) => {
      const pack = noise(i + 300, 3) - 1;
      return [2020 + (i % 4), ['sachet', 'bag', 'sack'][pack], priceOf(pack, i)];
    });

  it('has the key under which its numbers are of another size', () => {
    const records = pricesBy((pack, i) => [300, 900, 1500][pack] + noise(i, 700));
    expect(keysOf('region,year,pack,price', records)).toContain('pack');
  });

  it('does without a key that changes little', () => {
    const records = pricesBy((pack, i) => 900 + pack * 20 + noise(i, 700));
    expect(keysOf('region,year,pack,price', records)).toEqual(['region', 'year']);
  });

  it('does without bands that were made from the number', () => {
    const records = pricesBy((pack, i) => 100 + pack * 700 + noise(i, 700));
    expect(keysOf('region,year,band,price', records)).toEqual(['region', 'year']);
  });

  it('is not spread over a key that settles it', () => {
    const records = ofRegions((i) => {
      const result = noise(i, 3) - 1;
      return [pick(['home', 'away'], i + 900), ['loss', 'draw', 'win'][result], [0, 1, 3][result]];
    });
    expect(valuesOf('region,venue,outcome,points', records)).toContain('avg points');
    expect(keysOf('region,venue,outcome,points', records)).not.toContain('outcome');
  });

  it('of an exchange rate is not what dated events are about', () => {
    const records = grid(300).map(([i]) => [
      `2024-0${noise(i, 6)}-1${i % 9}`,
      pick(['web', 'app', 'shop'], i + 50),
      1 + noise(i, 400) / 1000,
    ]);
    expect(valuesOf('date,channel,exchange_rate', records)).toEqual(['count']);
  });
});
