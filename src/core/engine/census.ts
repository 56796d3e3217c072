// Which groups have records, and how that changes when a few blocks do.
import { firstWhere } from '../arrays';
import type { RankShift } from '../columns/rank-shift';
import { countGroups } from '../columns/record-loops';
import { tupleAt } from '../layout/aggregated';
import { cached } from '../lazy';

/** The groups that have records, in ascending order of their keys. */
export interface Census {
  occupied: Int32Array;
  /** Per key, the rank of each occupied group. */
  ranks: Int32Array[];
  /** The numbers from this one up to the last are free for new groups. */
  firstFree: number;
}

export interface RankedRecords {
  count: number;
  /** Per key and record. */
  ranks: Int32Array[];
  mask?: Int32Array;
}

interface NewGroup {
  group: number;
  ranks: number[];
  /** How many of the earlier occupied groups come before it. */
  at: number;
}

export class CensusRevision {
  private readonly newGroups = new Map<string, NewGroup>();
  /** Indexes among the earlier occupied groups. */
  private emptied: number[] = [];

  /** `records`, the count per group, is changed in place. `shifts` has an entry for each key whose ranks have moved. */
  constructor(
    private readonly before: Census,
    private readonly records: Int32Array,
    private readonly shifts: readonly (RankShift | undefined)[],
  ) {}

  /** The last number is for records that aren't selected. */
  get isFull(): boolean {
    return this.before.firstFree + this.newGroups.size >= this.records.length;
  }

  /** Puts some records in the place of others, and gives their groups. */
  replace(removed: RankedRecords, removedGroups: Int32Array, added: RankedRecords): Int32Array {
    const { records, shifts, before } = this;
    const spare = records.length - 1;
    const oldRanks = removed.ranks.map((ranks, level) => ranks.map((rank) => shifts[level]?.newRank(rank) ?? rank));
    const groups = new Int32Array(added.count);
    const isLike = (record: number, old: number): boolean => {
      if (old < 0 || old >= removed.count || removedGroups[old] === spare) return false;
      for (let level = 0; level < oldRanks.length; level++)
        if (added.ranks[level][record] !== oldRanks[level][old]) return false;
      return true;
    };
    // Nearly all are the old records again, as far from the start or from the end. That spares them the search.
    const surplus = removed.count - added.count;
    for (let i = 0; i < added.count; i++) {
      if (added.mask && added.mask[i] === 0) groups[i] = spare;
      else if (isLike(i, i)) groups[i] = removedGroups[i];
      else if (isLike(i, i + surplus)) groups[i] = removedGroups[i + surplus];
      else groups[i] = this.find(tupleAt(added.ranks, i));
    }
    countGroups(groups, records);
    this.emptied = uncount(removedGroups, records)
      .filter((record) => removedGroups[record] !== spare)
      .map((record) =>
        locate(
          before,
          tupleAt(removed.ranks, record).map((rank) => rank * 2),
        ),
      )
      .sort((a, b) => a - b);
    return groups;
  }

  private find(ranks: number[]): number {
    const { newGroups, before, shifts } = this;
    const at = locate(
      before,
      ranks.map((rank, level) => shifts[level]?.placeOf(rank) ?? rank * 2),
    );
    if (at >= 0) return before.occupied[at];
    return cached(newGroups, ranks.join(), () => ({ group: before.firstFree + newGroups.size, ranks, at: ~at })).group;
  }

  finish(): Census {
    const { before, shifts, emptied } = this;
    const added = [...this.newGroups.values()].sort((a, b) => compareTuples(a.ranks, b.ranks));
    const revised = (values: Int32Array, valueOf: (group: NewGroup) => number, move?: Move): Int32Array =>
      added.length + emptied.length === 0 && !move
        ? values
        : spliced(
            values,
            move,
            emptied,
            added.map((group) => [group.at, valueOf(group)]),
          );
    return {
      occupied: revised(before.occupied, ({ group }) => group),
      ranks: before.ranks.map((level, i) => revised(level, ({ ranks }) => ranks[i], moveOf(shifts[i], i))),
      firstFree: before.firstFree + added.length,
    };
  }
}

/** Gives the records that were the last of their groups. */
function uncount(groups: Int32Array, records: Int32Array): number[] {
  const last: number[] = [];
  for (let i = 0; i < groups.length; i++) if (--records[groups[i]] === 0) last.push(i);
  return last;
}

/** The index of the occupied group whose ranks are half these places. If none is, the complement of where it would be. */
function locate({ occupied, ranks }: Census, places: readonly number[]): number {
  const compare = (at: number): number => {
    let order = 0;
    for (let level = 0; order === 0 && level < places.length; level++) order = ranks[level][at] * 2 - places[level];
    return order;
  };
  const at = firstWhere(occupied.length, (index) => compare(index) >= 0);
  return at < occupied.length && compare(at) === 0 ? at : ~at;
}

type Move = (ranks: Int32Array, into: Int32Array) => void;

/** The first key's ranks ascend. */
function moveOf(shift: RankShift | undefined, level: number): Move | undefined {
  return shift && (level === 0 ? shift.moveSorted : shift.move).bind(shift);
}

/** Leaves out some values, shifts the rest and inserts others. Both lists are in order of their indexes. */
function spliced(
  values: Int32Array,
  move: Move | undefined,
  dropped: readonly number[],
  inserted: readonly [at: number, value: number][],
): Int32Array {
  const result = new Int32Array(values.length - dropped.length + inserted.length);
  let [from, to, passed] = [0, 0, 0];
  const copyTo = (end: number): void => {
    for (; from < end; from++, passed++) {
      const stop = Math.min(end, dropped[passed] ?? end);
      const [run, into] = [values.subarray(from, stop), result.subarray(to, (to += stop - from))];
      if (move) move(run, into);
      else into.set(run);
      if ((from = stop) === end) break;
    }
  };
  for (const [at, value] of inserted) {
    copyTo(at);
    result[to++] = value;
  }
  copyTo(values.length);
  return result;
}

function compareTuples(a: readonly number[], b: readonly number[]): number {
  const level = a.findIndex((rank, i) => rank !== b[i]);
  return level < 0 ? 0 : a[level] - b[level];
}
