import { expect, test } from 'vitest';
import { cellOrder } from '../../../src/core/values/cell-order';

const NUMBERS = [0, -0, 1, -1, 0.1 + 0.2, 0.3, -2.5e-300, 7e22, -7e22, 65_536, 1234.56, 1234.57, null];

test.each([false, true])('many numbers sort as a few do, descending: %s', (descending) => {
  const cells = Array.from({ length: 5000 }, (_, i) => NUMBERS[(i * i + (i >> 3)) % NUMBERS.length]);
  const isEmpty = (index) => Number(cells[index] === null);
  const expected = [...cells.keys()].sort(
    (a, b) => isEmpty(a) - isEmpty(b) || (descending ? cells[b] - cells[a] : cells[a] - cells[b]),
  );
  expect(cellOrder(cells, descending)).toEqual(expected);
});

test('a number that no double holds keeps its exact place among many', () => {
  const cells = [{ digits: '9007199254740993' }, 2 ** 53, ...Array(5000).fill(1)];
  expect(cellOrder(cells, false).slice(-2)).toEqual([1, 0]);
});
