import { Scratch } from '../columns/block';
import { Derived } from '../lazy';
import type { Cell } from '../values/cell';
import { cellOrder } from '../values/cell-order';
import type { Cells } from './aggregated';

/** The result's rows in order. Row `i` has the first `depths[i]` keys of the leaf cell `leaves[i]`. */
export interface RowAxis {
  leaves: Int32Array;
  depths: Uint16Array;
}

export interface RowRules {
  keyCount: number;
  subtotals: boolean;
  grandTotal: boolean;
  isCollapsed(leaf: number, depth: number): boolean;
  sort?: {
    cell(leaf: number, depth: number): Cell;
    comesLast?(leaf: number, depth: number): boolean;
    descending: boolean;
  };
}

const plainAxes = new Derived<RowAxis>();

export function rowAxis(cells: Cells, rules: RowRules): RowAxis {
  const { keyCount, subtotals, sort, grandTotal } = rules;
  if (keyCount === 0 || subtotals || sort) return arrange(cells, rules);
  // An edit of values leaves the ranks as they are.
  return plainAxes.get(cells.ranks[0], [grandTotal, ...cells.ranks.slice(0, keyCount)], () => arrange(cells, rules));
}

function arrange(cells: Cells, rules: RowRules): RowAxis {
  const { keyCount, subtotals, sort } = rules;
  // Without subtotals, rows are sorted across groups.
  const firstDepth = subtotals ? 1 : keyCount;
  const outermost = keyCount > 0 ? runStarts(cells.ranks.slice(0, firstDepth), 0, cells.size) : new Int32Array(0);
  const mostRows = (firstDepth < keyCount ? cells.size * keyCount : outermost.length) + 1;
  // Pages that stay untouched cost no memory.
  const [leaves, depths] = [new Int32Array(mostRows), new Uint16Array(mostRows)];
  let count = 0;

  const addGroups = (starts: Int32Array, end: number, depth: number): void => {
    const order = sort && sortedRuns(Array.from(starts), depth, sort);
    if (depth === keyCount) {
      leaves.set(order ? order.map((run) => starts[run]) : starts, count);
      depths.fill(depth, count, (count += starts.length));
      return;
    }
    const own = starts.slice();
    for (const run of order ?? own.keys()) {
      const stop = own[run + 1] ?? end;
      if (!rules.isCollapsed(own[run], depth))
        addGroups(runStarts([cells.ranks[depth]], own[run], stop), stop, depth + 1);
      leaves[count] = own[run];
      depths[count++] = depth;
    }
  };

  if (keyCount > 0) addGroups(outermost, cells.size, firstDepth);
  // The grand total has no keys, and so the first leaf and a depth of 0.
  if (keyCount === 0 || rules.grandTotal) count++;
  return { leaves: leaves.subarray(0, count), depths: depths.subarray(0, count) };
}

const scratch = new Scratch();

/** Where any of the keys changes. Valid until the next call. */
function runStarts(ranks: Int32Array[], start: number, end: number): Int32Array {
  const starts = scratch.atLeast(end - start + 1);
  const [last, outer] = [ranks.at(-1)!, ranks.slice(0, -1)];
  starts[0] = start;
  const count =
    outer.length === 0 ? listChanges(last, start, end, starts) : listAnyChanges(last, outer, start, end, starts);
  return starts.subarray(0, start < end ? count : 0);
}

/** Without a branch, which rows of uneven length would make the processor mispredict. */
function listChanges(ranks: Int32Array, start: number, end: number, starts: Int32Array): number {
  let count = 1;
  for (let cell = start + 1, before = ranks[start] | 0; cell < end; cell++) {
    const rank = ranks[cell];
    starts[count] = cell;
    count += (before - rank) >>> 31;
    before = rank;
  }
  return count;
}

function listAnyChanges(last: Int32Array, outer: Int32Array[], start: number, end: number, starts: Int32Array): number {
  let count = 1;
  for (let cell = start + 1; cell < end; cell++) {
    let changes = last[cell] - last[cell - 1];
    for (let level = 0; level < outer.length; level++) changes |= outer[level][cell] - outer[level][cell - 1];
    starts[count] = cell;
    count += (changes | -changes) >>> 31;
  }
  return count;
}

/** Ties keep the order of their keys. */
function sortedRuns(starts: number[], depth: number, sort: NonNullable<RowRules['sort']>): number[] {
  const order = cellOrder(
    starts.map((leaf) => sort.cell(leaf, depth)),
    sort.descending,
  );
  if (!sort.comesLast) return order;
  const isLast = (run: number): boolean => sort.comesLast!(starts[run], depth);
  return order.filter((run) => !isLast(run)).concat(order.filter(isLast));
}
