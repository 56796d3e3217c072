/** Within the limit on a call's arguments. */
const RUNS_AT_ONCE = 10_000;

/** As `flat` does, but by copying memory, which is tens of times faster. */
export function concatenated<T>(runs: readonly (readonly T[])[]): T[] {
  let all: T[] = [];
  for (let at = 0; at < runs.length; at += RUNS_AT_ONCE) all = all.concat(...runs.slice(at, at + RUNS_AT_ONCE));
  return all;
}

export function sameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** The first index below `count` that passes the test, or else `count`. All after one that passes must pass too. */
export function firstWhere(count: number, test: (index: number) => boolean): number {
  let low = 0;
  for (let high = count; low < high;) {
    const middle = (low + high) >>> 1;
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function indexesOf<T>(list: { indexOf(value: T, from?: number): number }, value: T): number[] {
  const indexes: number[] = [];
  for (let at = list.indexOf(value); at >= 0; at = list.indexOf(value, at + 1)) indexes.push(at);
  return indexes;
}

/** The indexes of the items, from the lowest position to the highest. Stable. */
export function indexesBy<T>(items: readonly T[], position: (item: T, index: number) => number): number[] {
  const positions = items.map(position);
  return [...items.keys()].sort((a, b) => positions[a] - positions[b]);
}

/** Stable. `keys[id]` is below `range`. */
export function countingSort(ids: Int32Array, keys: Int32Array, range: number): Int32Array {
  const next = new Int32Array(range + 1);
  for (let i = 0; i < ids.length; i++) next[keys[ids[i]] + 1]++;
  for (let key = 0; key < range; key++) next[key + 1] += next[key];
  const sorted = new Int32Array(ids.length);
  for (let i = 0; i < ids.length; i++) sorted[next[keys[ids[i]]]++] = ids[i];
  return sorted;
}
