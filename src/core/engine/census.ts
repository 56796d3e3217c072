// Which groups have records, and how that changes when a few blocks do.
import { tupleAt } from '../layout/aggregated';
import { gather } from '../layout/pair-index';
import { cached } from '../lazy';
import { countGroups } from './group-loops';

/** The groups that have records, in ascending order of their keys. */
export interface Census {
  /** Per group, whether it has any or not. */
  records: Int32Array;
  occupied: Int32Array;
  /** Per key, the rank of each occupied group. */
  ranks: Int32Array[];
  /** The numbers from this one up to the last are free for new groups. */
  firstFree: number;
}

/** How a key's ranks have shifted. Both arrays are absent if they haven't. */
export interface RankMoves {
  /** Per earlier rank. -1 if its key is gone. */
  newRanks?: Int32Array;
  /** Per rank, twice the earlier one. A new key has an odd number, which lies between those of its neighbours. */
  places?: Int32Array;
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
  private readonly records: Int32Array;
  private readonly newGroups = new Map<string, NewGroup>();
  private hasEmptied = false;

  constructor(
    private readonly before: Census,
    private readonly moves: readonly RankMoves[],
  ) {
    this.records = before.records.slice();
  }

  /** The last number is for records that aren't selected. */
  get isFull(): boolean {
    return this.before.firstFree + this.newGroups.size >= this.records.length;
  }

  /** Puts some records in the place of others, and gives their groups. */
  replace(removed: RankedRecords, removedGroups: Int32Array, added: RankedRecords): Int32Array {
    const { records, moves } = this;
    const spare = records.length - 1;
    const places = added.ranks.map((ranks, level) =>
      moves[level].places ? gather(moves[level].places, ranks) : doubled(ranks),
    );
    const groups = new Int32Array(added.count);
    const isLike = (record: number, old: number): boolean => {
      if (old < 0 || old >= removed.count || removedGroups[old] === spare) return false;
      for (let level = 0; level < places.length; level++)
        if (places[level][record] !== removed.ranks[level][old] * 2) return false;
      return true;
    };
    // Nearly all are the old records again, as far from the start or from the end. That spares them the search.
    const shift = removed.count - added.count;
    for (let i = 0; i < added.count; i++) {
      if (added.mask && added.mask[i] === 0) groups[i] = spare;
      else if (isLike(i, i)) groups[i] = removedGroups[i];
      else if (isLike(i, i + shift)) groups[i] = removedGroups[i + shift];
      else groups[i] = this.find(tupleAt(places, i), tupleAt(added.ranks, i));
    }
    countGroups(groups, records);
    this.hasEmptied = uncount(removedGroups, records);
    return groups;
  }

  private find(places: number[], ranks: number[]): number {
    const { newGroups, before } = this;
    const at = locate(before, places);
    if (at >= 0) return before.occupied[at];
    return cached(newGroups, ranks.join(), () => ({ group: before.firstFree + newGroups.size, ranks, at: ~at })).group;
  }

  finish(): Census {
    const { before, records, moves } = this;
    const added = [...this.newGroups.values()].sort((a, b) => compareTuples(a.ranks, b.ranks));
    const emptied: number[] = [];
    for (let at = 0; this.hasEmptied && at < before.occupied.length; at++)
      if (records[before.occupied[at]] === 0) emptied.push(at);
    const revised = (values: Int32Array, valueOf: (group: NewGroup) => number, newValues?: Int32Array): Int32Array =>
      added.length + emptied.length === 0 && !newValues
        ? values
        : spliced(
            values,
            newValues,
            emptied,
            added.map((group) => [group.at, valueOf(group)]),
          );
    return {
      records,
      occupied: revised(before.occupied, ({ group }) => group),
      ranks: before.ranks.map((level, i) => revised(level, ({ ranks }) => ranks[i], moves[i].newRanks)),
      firstFree: before.firstFree + added.length,
    };
  }
}

function doubled(ranks: Int32Array): Int32Array {
  const places = new Int32Array(ranks.length);
  for (let i = 0; i < ranks.length; i++) places[i] = ranks[i] * 2;
  return places;
}

/** Tells whether any group has lost its last record. */
function uncount(groups: Int32Array, records: Int32Array): boolean {
  let hasEmptied = false;
  for (let i = 0; i < groups.length; i++) if (--records[groups[i]] === 0) hasEmptied = true;
  return hasEmptied;
}

/** The index of the occupied group that has these places. If none has, the complement of where it would be. */
function locate({ occupied, ranks }: Census, places: readonly number[]): number {
  let low = 0;
  for (let high = occupied.length; low < high;) {
    const middle = (low + high) >>> 1;
    let order = 0;
    for (let level = 0; order === 0 && level < places.length; level++) order = ranks[level][middle] * 2 - places[level];
    if (order === 0) return middle;
    if (order < 0) low = middle + 1;
    else high = middle;
  }
  return ~low;
}

/** Leaves out some values, translates the rest and inserts others. Both lists are in order of their indexes. */
function spliced(
  values: Int32Array,
  newValues: Int32Array | undefined,
  dropped: readonly number[],
  inserted: readonly [at: number, value: number][],
): Int32Array {
  const result = new Int32Array(values.length - dropped.length + inserted.length);
  let [from, to, passed] = [0, 0, 0];
  const copyTo = (end: number): void => {
    for (; from < end; from++, passed++) {
      const stop = Math.min(end, dropped[passed] ?? end);
      translate(values.subarray(from, stop), newValues, result.subarray(to, (to += stop - from)));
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

function translate(values: Int32Array, newValues: Int32Array | undefined, into: Int32Array): void {
  if (!newValues) into.set(values);
  else for (let i = 0; i < values.length; i++) into[i] = newValues[values[i]];
}

function compareTuples(a: readonly number[], b: readonly number[]): number {
  const level = a.findIndex((rank, i) => rank !== b[i]);
  return level < 0 ? 0 : a[level] - b[level];
}
