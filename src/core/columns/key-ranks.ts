// From texts and their codes to distinct keys in order: afresh, or by changing the few that an edit touched.
import { firstWhere, indexesOf } from '../arrays';
import type { Key } from '../values/key-order';
import { RankShift } from './rank-shift';

/** Distinct keys in ascending order. A rank is an index into `keys`. */
export interface KeyRanks {
  keys: Key[];
  /** -1 for a code that doesn't occur. */
  rankOfCode: Int32Array;
}

/** By the ranks after an edit, where they came from. A strong reference would chain all versions together. */
const revisions = new WeakMap<Int32Array, { from: WeakRef<Int32Array>; shift: RankShift }>();

/** `order` sorts `texts`, each of which has the code beside it in `codes`. */
export function rankKeys(
  texts: readonly string[],
  codes: Int32Array,
  order: Int32Array,
  codeCount: number,
  areDistinct: boolean,
): KeyRanks {
  const keys = new Array<Key>(order.length);
  const rankOfCode = new Int32Array(codeCount).fill(-1);
  let count = 0;
  for (let i = 0; i < order.length; i++) {
    const index = order[i];
    if (areDistinct || i === 0 || texts[index] !== texts[order[i - 1]]) keys[count++] = texts[index] || null;
    rankOfCode[codes[index]] = count - 1;
  }
  keys.length = count;
  return { keys, rankOfCode };
}

/** `added` maps the new codes to their texts. */
export function reviseRanks(
  before: KeyRanks,
  isUsed: Uint8Array,
  added: ReadonlyMap<number, string>,
  compare: (a: string, b: string) => number,
): KeyRanks & { shift: RankShift } {
  const placeAmong = (keys: readonly Key[], text: string): number =>
    firstWhere(keys.length, (rank) => compare(keys[rank] ?? '', text) >= 0);
  const rankOfCode = new Int32Array(isUsed.length).fill(-1, before.rankOfCode.length);
  const stays = new Uint8Array(before.keys.length);
  copyUsed(before.rankOfCode, isUsed, rankOfCode, stays);
  const newcomers: { key: Key; at: number }[] = [];
  for (const text of [...new Set(added.values())].sort(compare)) {
    const at = placeAmong(before.keys, text);
    if (before.keys[at] === (text || null)) stays[at] = 1;
    else newcomers.push({ key: text || null, at });
  }

  const dropped = indexesOf(stays, 0);
  const inserted = newcomers.map(({ at }, i) => at + i - firstWhere(dropped.length, (d) => dropped[d] >= at));
  const shift = new RankShift(stays.length, dropped, inserted);
  const keys = shift.moveKeys(
    before.keys,
    newcomers.map(({ key }) => key),
  );
  shift.move(rankOfCode, rankOfCode);
  for (const [code, text] of added) rankOfCode[code] = placeAmong(keys, text);
  revisions.set(rankOfCode, { from: new WeakRef(before.rankOfCode), shift });
  return { keys, rankOfCode, shift };
}

/** Copies the ranks of the codes that are still used, and marks those ranks. */
function copyUsed(rankOfCode: Int32Array, isUsed: Uint8Array, copy: Int32Array, stays: Uint8Array): void {
  for (let code = 0; code < rankOfCode.length; code++) {
    const rank = (copy[code] = isUsed[code] === 1 ? rankOfCode[code] : -1);
    if (rank >= 0) stays[rank] = 1;
  }
}

/** Undefined unless the keys that remain are as distinct as before, and in the same order. */
export function shiftBetween(before: KeyRanks, now: KeyRanks): RankShift | undefined {
  const revision = revisions.get(now.rankOfCode);
  if (revision?.from.deref() === before.rankOfCode) return revision.shift;
  const [stays, stayed] = [before, now].map(({ keys }) => new Uint8Array(keys.length));
  markShared(before.rankOfCode, now.rankOfCode, stays, stayed);
  const shift = new RankShift(stays.length, indexesOf(stays, 0), indexesOf(stayed, 0));
  return shift.newCount === stayed.length && leadsTo(shift, before.rankOfCode, now.rankOfCode) ? shift : undefined;
}

/** Marks the ranks, on either side, of the codes that occur on both. */
function markShared(before: Int32Array, now: Int32Array, stays: Uint8Array, stayed: Uint8Array): void {
  for (let code = 0, end = Math.min(before.length, now.length); code < end; code++)
    if ((before[code] | now[code]) >= 0) stays[before[code]] = stayed[now[code]] = 1;
}

function leadsTo(shift: RankShift, before: Int32Array, now: Int32Array): boolean {
  for (let code = 0, end = Math.min(before.length, now.length); code < end; code++)
    if ((before[code] | now[code]) >= 0 && shift.newRank(before[code]) !== now[code]) return false;
  return true;
}
