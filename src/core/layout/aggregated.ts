import type { Depths } from '../functions/show-as';
import type { CellReader } from '../plan/evaluate';
import type { Key } from '../values/key-order';

/** One key's values in display order. A rank is an index into `keys`. */
export interface KeyLevel {
  name: string;
  /** With `top` under an outer key, each group has its own order, and a key comes once for each group that keeps it. */
  keys: Key[];
  /** The rank of the key that stands for all that `top` doesn't keep. */
  other?: number;
}

/** The groups that have records under one set of keys, in ascending order of their ranks. */
export interface Cells {
  size: number;
  /** Per key (row keys, then column keys), the rank of each cell. */
  ranks: Int32Array[];
  records(cell: number): number;
  /** Per aggregate of the plan. */
  aggregates: CellReader[];
}

/** Aggregated cells, from a local table or from Spark: all that the wide result is made from. */
export interface Aggregated {
  rowLevels: KeyLevel[];
  columnLevels: KeyLevel[];
  /** In all cells together, if that is known without adding them up. */
  selectedRecords?: number;
  /** Groups by the first row keys and column keys. Cells that span several columns cover the listed ones only. */
  cells(depths: Depths): Cells;
}

/** The cells whose first ranks are `prefix`, as start and end. */
export function cellsUnder({ size, ranks }: Cells, prefix: readonly number[]): [number, number] {
  let start = 0;
  let end = size;
  prefix.forEach((rank, level) => {
    [start, end] = [lowerBound(ranks[level], rank, start, end), lowerBound(ranks[level], rank + 1, start, end)];
  });
  return [start, end];
}

function lowerBound(sorted: Int32Array, value: number, start: number, end: number): number {
  let low = start;
  for (let high = end; low < high;) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function tupleAt(ranks: Int32Array[], cell: number): number[] {
  return ranks.map((level) => level[cell]);
}
