// The blocks that an edit replaces hold nearly the same records as the new ones.
import type { SharedEnds } from '../splice';

/** With more records than this on either side, working with whole blocks is as fast as comparing them. */
const MOST_COMPARED = 2 ** 15;

const [earlier, later] = [new Float64Array(MOST_COMPARED), new Float64Array(MOST_COMPARED)];

/** Gives a number per record of a block, which need last only until the next call. */
type Column<T> = (block: T) => ArrayLike<number>;

/** How many records two runs of blocks have alike at either end, and whether that is all. It takes a column at least. */
export function sharedRecords<T>(
  removed: readonly T[],
  added: readonly T[],
  columns: readonly Column<T>[],
): SharedEnds & { areAll: boolean } {
  let head = Infinity;
  let tail = Infinity;
  let [before, now] = [0, 0];
  for (const column of columns) {
    before = copyAll(removed, column, earlier);
    now = copyAll(added, column, later);
    if (before < 0 || now < 0) return { head: 0, tail: 0, areAll: false };
    const most = Math.min(before, now);
    const own = countAlike(0, 0, 1, most);
    head = Math.min(head, own);
    if (own < Math.max(before, now)) tail = countAlike(before - 1, now - 1, -1, Math.min(tail, most));
  }
  return { head, tail: Math.min(tail, Math.min(before, now) - head), areAll: head === Math.max(before, now) };
}

/** Gives their number, or -1 if they don't fit. */
function copyAll<T>(blocks: readonly T[], column: Column<T>, into: Float64Array): number {
  let count = 0;
  for (let i = 0; i < blocks.length; i++) {
    const values = column(blocks[i]);
    if (count + values.length > into.length) return -1;
    into.set(values, count);
    count += values.length;
  }
  return count;
}

function countAlike(from: number, to: number, step: number, most: number): number {
  let count = 0;
  for (let i = from, j = to; count < most; i += step, j += step, count++)
    if (earlier[i] !== later[j] && !(Number.isNaN(earlier[i]) && Number.isNaN(later[j]))) break;
  return count;
}
