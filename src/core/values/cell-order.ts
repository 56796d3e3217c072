import { countingSort } from '../arrays';
import { type Cell, compareCells, isEmpty } from './cell';
import { identity } from './sort-texts';

/** With fewer, comparing is faster than a radix sort. */
const MANY = 4096;
const DIGIT_BITS = 16;

/** The cells' indexes in order. Empty cells come last either way, and equal ones stay as they were. */
export function cellOrder(cells: readonly Cell[], descending: boolean): number[] {
  const sign = descending ? -1 : 1;
  const [filled, empty]: number[][] = [[], []];
  cells.forEach((cell, index) => (isEmpty(cell) ? empty : filled).push(index));
  if (filled.length < MANY || !filled.every((index) => typeof cells[index] === 'number'))
    return filled.sort((a, b) => sign * compareCells(cells[a], cells[b])).concat(empty);
  const numbers = new Float64Array(filled.length);
  // Adding 0 turns -0 into 0.
  for (let i = 0; i < filled.length; i++) numbers[i] = sign * (cells[filled[i]] as number) + 0;
  const order = numberOrder(numbers);
  return filled.map((_, place) => filled[order[place]]).concat(empty);
}

/** Sorts by the bits of the doubles, which ascend as they do once the sign is taken care of. Stable. */
function numberOrder(numbers: Float64Array): Int32Array {
  const parts = new Uint16Array(numbers.buffer);
  const digits = new Int32Array(numbers.length);
  let order: Int32Array = identity(numbers.length);
  for (let part = 0; part < 4; part++) {
    const signBit = part === 3 ? 0x8000 : 0;
    for (let i = 0; i < digits.length; i++) digits[i] = parts[i * 4 + part] ^ (numbers[i] < 0 ? 0xffff : signBit);
    order = countingSort(order, digits, 2 ** DIGIT_BITS);
  }
  return order;
}
