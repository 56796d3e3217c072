import { expect, test } from 'vitest';
import { appendDigit, countByGroup, startNumbers, sumByGroup } from '../../../src/core/columns/record-loops';

const filled = (Kind, length, valueAt) => new Kind(length).map((_, i) => valueAt(i));
const firstDifference = (a, b) => (a.length === b.length ? a.findIndex((value, i) => value !== b[i]) : 'length');

// On either side of the sizes at which the work leaves WebAssembly.
test.each([
  [0, 3],
  [1, 3],
  [500, 3],
  [500, 900],
  [2 ** 16, 2 ** 16 - 1],
  [2 ** 16 + 1, 3],
])('%i records with %i codes are numbered by their digits', (records, codeCount) => {
  const valueOfCode = filled(Int32Array, codeCount, (code) => codeCount - 1 - code);
  const high = filled(Uint16Array, records, (i) => (i * 7) % codeCount);
  const low = filled(Int32Array, records, (i) => i % 2);
  const numbers = startNumbers(records);
  appendDigit(numbers, codeCount, valueOfCode, high);
  appendDigit(numbers, 5, Int32Array.of(4, 1), low);
  const expected = filled(Int32Array, records, (i) => valueOfCode[high[i]] * 5 + (i % 2 ? 1 : 4));
  expect(firstDifference(numbers, expected)).toBe(-1);
});

test.each([3, 2 ** 20, 2 ** 20 + 1])('records in %i groups are counted and added up, whatever their blocks', (size) => {
  const blocks = [0, 10, 2 ** 17 + 5].map((records) => ({
    groups: filled(Int32Array, records, (i) => size - 1 - ((i * 3) % (size - 1))),
    values: filled(Float64Array, records, (i) => i - 7),
  }));
  const [counts, sums] = [new Int32Array(size), new Float64Array(size)];
  for (const { groups, values } of blocks) {
    groups.forEach((group, i) => {
      counts[group]++;
      sums[group] += values[i];
    });
  }
  const counted = countByGroup(size, (count) => blocks.forEach(({ groups }) => count(groups)));
  expect(firstDifference(counted, counts)).toBe(-1);
  const added = sumByGroup(size, (add) => blocks.forEach(({ groups, values }) => add(groups, values)));
  expect(added && firstDifference(added, sums)).toBe(size > 2 ** 20 ? undefined : -1);
});
