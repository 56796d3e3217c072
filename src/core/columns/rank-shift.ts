import { firstWhere } from '../arrays';

/** Ranks move by pages of 2 to this power, whose table stays in the processor's cache. */
const PAGE_BITS = 6;
/** Stands for the step of a page in which a key leaves or joins. */
const UNEVEN = -(2 ** 30);
/** Each moves all later keys, but as one block of memory. */
const MOST_SPLICES = 6;

/** How the ranks of a sorted list move when a few keys leave it and a few join it. */
export class RankShift {
  readonly newCount: number;
  /** Per inserted key, how many of the earlier keys come before it. */
  private readonly gaps: number[];
  /** Per page of earlier ranks, how far all of them move. */
  private readonly steps: Int32Array;

  /** `dropped` are earlier ranks and `inserted` are new ones, both ascending. `count` keys were there before. */
  constructor(
    count: number,
    private readonly dropped: readonly number[],
    private readonly inserted: readonly number[],
  ) {
    this.newCount = count - dropped.length + inserted.length;
    let passed = 0;
    this.gaps = inserted.map((rank, i) => {
      while (dropped[passed] < rank - i + passed) passed++;
      return rank - i + passed;
    });
    this.steps = new Int32Array((count >> PAGE_BITS) + 1);
    const pages = [...new Set([...dropped, ...this.gaps].map((rank) => rank >> PAGE_BITS))].sort((a, b) => a - b);
    pages.forEach((page, i) => {
      this.steps.fill(this.stepAt((page + 1) << PAGE_BITS), page + 1, pages[i + 1]);
      this.steps[page] = UNEVEN;
    });
  }

  /** -1 if its key is gone. */
  newRank(rank: number): number {
    const step = this.steps[rank >> PAGE_BITS];
    if (step !== UNEVEN) return rank + step;
    return this.dropped[countBelow(this.dropped, rank)] === rank ? -1 : rank + this.stepAt(rank);
  }

  /** Writes the new ranks. -1 stays as it is. */
  move(ranks: Int32Array, into: Int32Array): void {
    const { steps } = this;
    for (let i = 0; i < ranks.length; i++) {
      const rank = ranks[i];
      const step = rank < 0 ? 0 : steps[rank >> PAGE_BITS];
      into[i] = step === UNEVEN ? this.newRank(rank) : rank + step;
    }
  }

  /** The same for ranks in ascending order, which move in runs. */
  moveSorted(ranks: Int32Array, into: Int32Array): void {
    for (let start = 0, end; start < ranks.length; start = end) {
      const rank = ranks[start];
      const next = Math.min(
        this.dropped[countBelow(this.dropped, rank)] ?? Infinity,
        this.gaps[countBelow(this.gaps, rank + 1)] ?? Infinity,
      );
      // The ranks of a key that is gone are a run of their own.
      end = firstWhere(ranks.length, (i) => ranks[i] >= Math.max(next, rank + 1));
      addTo(ranks, into, start, end, this.newRank(rank) - rank);
    }
  }

  /** A copy of the keys, with `joining` at the inserted ranks. */
  moveKeys<T>(keys: readonly T[], joining: readonly T[]): T[] {
    const { dropped, inserted } = this;
    const areFew = dropped.length + inserted.length <= MOST_SPLICES;
    const moved = areFew ? keys.slice() : this.moveValues(keys, new Array<T>(this.newCount));
    if (areFew) dropped.forEach((rank, i) => moved.splice(rank - i, 1));
    inserted.forEach((rank, i) => moved.splice(rank, areFew ? 0 : 1, joining[i]));
    return moved;
  }

  /** Puts the value of each key that stays at its new rank. */
  moveValues<T, List extends Record<number, T>>(values: ArrayLike<T>, into: List): List {
    for (let rank = 0; rank < values.length; rank++) {
      const newRank = this.newRank(rank);
      if (newRank >= 0) (into as Record<number, T>)[newRank] = values[rank];
    }
    return into;
  }

  /** Twice the earlier rank. A new key has an odd number, which lies between those of its neighbours. */
  placeOf(newRank: number): number {
    const newcomers = countBelow(this.inserted, newRank);
    if (this.inserted[newcomers] === newRank) return this.gaps[newcomers] * 2 - 1;
    // Before the dropped rank `i` stand `dropped[i] - i` keys that stay.
    const staying = newRank - newcomers;
    return (staying + firstWhere(this.dropped.length, (i) => this.dropped[i] - i > staying)) * 2;
  }

  private stepAt(rank: number): number {
    return countBelow(this.gaps, rank + 1) - countBelow(this.dropped, rank);
  }
}

function addTo(ranks: Int32Array, into: Int32Array, start: number, end: number, step: number): void {
  if (step === 0) into.set(ranks.subarray(start, end), start);
  else for (let i = start; i < end; i++) into[i] = ranks[i] + step;
}

function countBelow(sorted: readonly number[], value: number): number {
  return firstWhere(sorted.length, (i) => sorted[i] >= value);
}
