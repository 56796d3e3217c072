import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { japaneseBundle } from '../../scripts/translations.mjs';
import { useTranslations } from '../../src/core/l10n';
import { digitsOf, evenDecimals, formatNumber, formatTick, paddedDouble } from '../../src/shared/number-format';

test.each([
  [['1', '20'], 0],
  [['1', '2.5', '3.125'], 3],
  [['4.666666666666667', '120'], 2],
  [['0.00123456', '0.00234567'], 5],
  [[], 0],
])('%j get %i decimals', (numbers, decimals) => expect(evenDecimals(numbers)).toBe(decimals));

test.each([
  ['9007199254740993', {}, '9,007,199,254,740,993.00'],
  ['0.0004', {}, '4.0e-4'],
  ['0.0004', { decimals: 2 }, '0.00'],
  ['-0.0004', { decimals: 2 }, '0.00'],
  ['1234.5', { decimals: 0 }, '1,235'],
  ['0.256', { unit: 'percent' }, '25.6%'],
  ['12.3456', { unit: 'percent', decimals: 0 }, '1,235%'],
  ['0.05', { unit: 'percent', signed: true }, '+5.0%'],
  ['-3', { signed: true }, '-3.00'],
  ['0', { signed: true }, '0.00'],
  ['35000000000', { compact: true }, '35B'],
  ['1234567', { compact: true }, '1.23M'],
  ['1234567', { compact: true, decimals: 1 }, '1.2M'],
  ['0.01234', { compact: true }, '0.0123'],
])('%s as %j reads %s', (text, style, expected) =>
  expect(formatNumber(text, { unit: 'number', ...style }, 2)).toBe(expected),
);

test('marks on an axis are compact, and neighbours stay apart', () => {
  const marks = [35e9, 1_000_200_000, 1_000_400_000, 0.1 + 0.2, -2500];
  expect(marks.map((mark) => formatTick(mark, 'number'))).toEqual(['35B', '1.0002B', '1.0004B', '0.3', '-2.5K']);
  expect(formatTick(0.125, 'percent')).toBe('12.5%');
});

test('in Japanese, large numbers count in 万 and 億', () => {
  useTranslations(japaneseBundle());
  onTestFinished(() => useTranslations(undefined));
  expect([35e9, 35e6, 3500].map((mark) => formatTick(mark, 'number'))).toEqual(['350億', '3,500万', '3,500']);
  expect(formatNumber('12345678', { unit: 'number', compact: true })).toBe('1,235万');
});

test('doubles are padded, and texts rounded, as Intl does it', () => {
  const number = fc.stringMatching(/^-?(0|[1-9][0-9]{0,11})(\.[0-9]{0,5}[1-9])?$/).filter((text) => text !== '-0');
  const property = fc.property(number, fc.nat(6), (text, decimals) => {
    const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals, signDisplay: 'negative' };
    const byIntl = (style) => new Intl.NumberFormat('en-US', { style, ...digits }).format(text);
    expect(formatNumber(text, { unit: 'number', decimals })).toBe(byIntl('decimal'));
    expect(formatNumber(text, { unit: 'percent', decimals })).toBe(byIntl('percent'));
    fc.pre(String(Number(text)) === text);
    const own = text.split('.')[1]?.length ?? 0;
    expect(digitsOf([Number(text)]).decimals).toBe(own);
    expect(paddedDouble(Number(text), decimals)).toBe(own > decimals ? undefined : byIntl('decimal'));
  });
  fc.assert(property, { seed: 15, numRuns: 500 });
});
