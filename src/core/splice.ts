// An edit replaces one run of a list of chunks or blocks. These find that run, so that the rest is left alone.

/** How many items two versions of a list have in common at their start and at their end. The two don't overlap. */
export interface SharedEnds {
  head: number;
  tail: number;
}

type List = readonly unknown[] | undefined;

/** For lists that lie side by side, and so have one length. One that only a single version has shares nothing. */
export function sharedEnds(before: readonly List[], now: readonly List[]): SharedEnds {
  const most = Math.min(before[0]!.length, now[0]!.length);
  let head = most;
  for (let i = 0; i < now.length; i++) head = sharedHead(before[i], now[i], head);
  let tail = most - head;
  for (let i = 0; i < now.length; i++) tail = sharedTail(before[i], now[i], tail);
  return { head, tail };
}

function sharedHead(a: List, b: List, most: number): number {
  if (!a || !b || a === b) return a === b ? most : 0;
  let count = 0;
  while (count < most && a[count] === b[count]) count++;
  return count;
}

function sharedTail(a: List, b: List, most: number): number {
  if (!a || !b || a === b) return a === b ? most : 0;
  let count = 0;
  for (let i = a.length - 1, j = b.length - 1; count < most && a[i] === b[j]; i--, j--) count++;
  return count;
}

/** What lies between the shared ends. */
export function middleOf<T>(list: readonly T[], { head, tail }: SharedEnds): T[] {
  return list.slice(head, list.length - tail);
}

export function withMiddle<T>(list: readonly T[], { head, tail }: SharedEnds, middle: readonly T[]): T[] {
  return list.slice(0, head).concat(middle, list.slice(list.length - tail));
}

/** The items that only one of two versions has. */
export function changeBetween<T>(before: readonly T[], now: readonly T[]): Record<'removed' | 'added', T[]> {
  const ends = sharedEnds([before], [now]);
  const [old, own] = [middleOf(before, ends), middleOf(now, ends)];
  return { removed: without(old, own), added: without(own, old) };
}

function without<T>(items: T[], others: readonly T[]): T[] {
  const known = new Set(others);
  return items.filter((item) => !known.has(item));
}

/** Maps one version of a list after another, each time only the items that are new. Results must not be changed. */
export class Remap<In, Out> {
  /** Weak, since a list that is asked for no more must not keep a whole version of a file alive. */
  private last?: WeakRef<readonly In[]>;
  private readonly results = new WeakMap<readonly In[], Out[]>();

  /** What `work` gives must depend on the item alone. */
  of(items: readonly In[], work: (item: In, index: number) => Out): Out[] {
    let results = this.results.get(items);
    if (results) return results;
    const before = this.last?.deref();
    if (before) {
      const ends = sharedEnds([before], [items]);
      const middle = middleOf(items, ends).map((item, i) => work(item, ends.head + i));
      results = withMiddle(this.results.get(before)!, ends, middle);
    } else results = items.map(work);
    this.results.set(items, results);
    this.last = new WeakRef(items);
    return results;
  }
}
