import { expect, test } from 'vitest';
import { countByGroup, numberRecords, sumByGroup } from '../../../src/core/columns/record-loops';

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
  [500, 2 ** 16 + 1],
])('%i records with %i codes are numbered by their digits', (records, codeCount) => {
  const valueOfCode = filled(Int32Array, codeCount, (code) => codeCount - 1 - code);
  const high = filled(Uint16Array, records, (i) => (i * 7) % codeCount);
  const low = filled(Int32Array, records, (i) => i % 2);
  const many = { size: codeCount, valueOfCode, blocks: [() => high] };
  const few = { size: 5, valueOfCode: Int32Array.of(4, 1), blocks: [() => low] };
  for (const digits of [[many, few], [], [few], [few, many], [few, many, few], [few, few, many, few]]) {
    const expected = filled(Int32Array, records, (i) =>
      digits.reduce((number, digit) => number * digit.size + digit.valueOfCode[digit.blocks[0]()[i]], 0),
    );
    expect(firstDifference(numberRecords(digits, 0, records), expected)).toBe(-1);
  }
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
  const added = sumByGroup(size, {
    eachBlock: (visit) => blocks.forEach((_, block) => visit(block)),
    groups: (block) => blocks[block].groups,
    values: blocks.map(
      ({ values }) =>
        () =>
          values,
    ),
  });
  const differences = added && [firstDifference(added.sums, sums), firstDifference(added.counts, counts)];
  expect(differences).toEqual(size > 2 ** 20 ? undefined : [-1, -1]);
});

test.each([1, 2, 3])('records with %i digits add up as they do by their numbers', (count) => {
  const lengths = [0, 700, 2 ** 16 + 1];
  const digits = [7, 5, 3].slice(0, count).map((size) => ({
    size,
    valueOfCode: filled(Int32Array, size, (code) => size - 1 - code),
    blocks: lengths.map((records) => () => filled(Uint16Array, records, (i) => i % size)),
  }));
  const addends = {
    eachBlock: (visit) => lengths.forEach((_, block) => visit(block)),
    groups: (block) => numberRecords(digits, block, lengths[block]),
    values: lengths.map((records) => () => filled(Float64Array, records, (i) => i - 7)),
  };
  expect(sumByGroup(106, { ...addends, digits })).toEqual(sumByGroup(106, addends));
});
