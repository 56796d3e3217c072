import { expect, test } from 'vitest';
import { likelyShelf, withField } from '../../src/webview/fields/placement';

const spec = { version: 1, rows: ['g'] };
const text = { name: 'k', type: 'text' };

test('a number is added up, a short key goes across, and a long one down', () => {
  expect(likelyShelf(spec, { name: 'v', type: 'number' })).toBe('values');
  expect(likelyShelf(spec, text, { distinct: 5 })).toBe('columns');
  expect(likelyShelf(spec, text, { distinct: 500 })).toBe('rows');
  expect(likelyShelf({ version: 1 }, text, { distinct: 5 })).toBe('rows');
});

test('codes and years are keys, though they are numbers', () => {
  const summary = { distinct: 10, histogram: { low: '2015', high: '2024' } };
  const shelves = ['store_id', '年度', 'amount'].map((name) => likelyShelf(spec, { name, type: 'number' }, summary));
  expect(shelves).toEqual(['columns', 'columns', 'values']);
});

test.each([
  [20, '2024-01-01', '2024-12-31', undefined],
  [900, '2024-01-01 09:00:00', '2024-01-31 09:00:00', 'day'],
  [300, '2024-01-01', '2024-12-31', 'month'],
  [900, '2015-01-01', '2024-12-31', 'year'],
])('%i dates from %s to %s are grouped by %s', (distinct, low, high, bucket) => {
  const { columns } = withField(
    spec,
    { name: 'd', type: 'date' },
    { shelf: 'columns' },
    { distinct, histogram: { low, high } },
  );
  expect(columns).toEqual([bucket ? { field: 'd', bucket } : 'd']);
});

test('a date that is written as a number is a key, and so is the day of the month', () => {
  const number = (name) => ({ name, type: 'number' });
  const days = { distinct: 900, histogram: { low: '20150101', high: '20191231' } };
  expect(likelyShelf(spec, number('application_date'), days)).toBe('rows');
  expect(withField(spec, number('application_date'), { shelf: 'columns' }, days).columns).toEqual([
    { field: 'application_date', bucket: 'year' },
  ]);
  expect(likelyShelf(spec, number('amount'), days)).toBe('values');
  expect(likelyShelf(spec, number('date'), { distinct: 31, histogram: { low: '1', high: '31' } })).toBe('rows');
});
