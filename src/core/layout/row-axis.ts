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
  const mostRows = cells.size * (subtotals ? keyCount : 1) + 1;
  // Pages that stay untouched cost no memory.
  const [leaves, depths] = [new Int32Array(mostRows), new Uint16Array(mostRows)];
  let count = 0;

  const addGroups = (start: number, end: number, outerDepth: number): void => {
    // Without subtotals, rows are sorted across groups.
    const depth = subtotals ? outerDepth + 1 : keyCount;
    const starts = runStarts(cells.ranks.slice(outerDepth, depth), start, end);
    const order = sort && sortedRuns(Array.from(starts), depth, sort);
    if (depth === keyCount) {
      leaves.set(order ? order.map((run) => starts[run]) : starts, count);
      depths.fill(depth, count, (count += starts.length));
      return;
    }
    const own = starts.slice();
    for (const run of order ?? own.keys()) {
      if (!rules.isCollapsed(own[run], depth)) addGroups(own[run], own[run + 1] ?? end, depth);
      leaves[count] = own[run];
      depths[count++] = depth;
    }
  };

  if (keyCount > 0) addGroups(0, cells.size, 0);
  // The grand total has no keys, and so the first leaf and a depth of 0.
  if (keyCount === 0 || rules.grandTotal) count++;
  return { leaves: leaves.subarray(0, count), depths: depths.subarray(0, count) };
}

const scratch = new Scratch();

/** Where any of the keys changes. Valid until the next call. */
function runStarts(ranks: Int32Array[], start: number, end: number): Int32Array {
  const starts = scratch.atLeast(end - start + 1);
  const [last, outer] = [ranks.at(-1)!, ranks.slice(0, -1)];
  let count = start < end ? 1 : 0;
  starts[0] = start;
  for (let cell = start + 1; cell < end; cell++) {
    let changes = last[cell] - last[cell - 1];
    for (let level = 0; level < outer.length; level++) changes |= outer[level][cell] - outer[level][cell - 1];
    // Without a branch, which rows of uneven length would make the processor mispredict.
    starts[count] = cell;
    count += (changes | -changes) >>> 31;
  }
  return starts.subarray(0, count);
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
