// From texts and their codes to distinct keys in order: afresh, or by changing the few that an edit touched.
import { concatenated } from '../arrays';
import type { Key } from '../values/key-order';

/** Distinct keys in ascending order. A rank is an index into `keys`. */
export interface KeyRanks {
  keys: Key[];
  /** -1 for a code that doesn't occur. */
  rankOfCode: Int32Array;
}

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

/** `added` maps the new codes to their texts. Also gives each earlier rank's new one, or -1. */
export function reviseRanks(
  before: KeyRanks,
  isUsed: Uint8Array,
  added: ReadonlyMap<number, string>,
  compare: (a: string, b: string) => number,
): KeyRanks & { newRanks: Int32Array } {
  const stays = usedRanks(before, isUsed);
  const insertions: { text: string; at: number }[] = [];
  for (const text of [...new Set(added.values())].sort(compare)) {
    const at = placeAmong(before.keys, text, compare);
    if (before.keys[at] === (text || null)) stays[at] = 1;
    else insertions.push({ text, at });
  }

  const runs: Key[][] = [];
  const newRanks = new Int32Array(stays.length);
  let [rank, count] = [0, 0];
  const copyUpTo = (end: number): void => {
    while (rank < end) {
      const gone = stays.subarray(rank, end).indexOf(0);
      const stop = gone < 0 ? end : rank + gone;
      runs.push(before.keys.slice(rank, stop));
      countFrom(count, newRanks.subarray(rank, stop));
      count += stop - rank;
      for (rank = stop; rank < end && stays[rank] === 0; rank++) newRanks[rank] = -1;
    }
  };
  for (const { text, at } of insertions) {
    copyUpTo(at);
    runs.push([text || null]);
    count++;
  }
  copyUpTo(stays.length);

  const keys = concatenated(runs);
  const rankOfCode = movedRanks(before.rankOfCode, isUsed, newRanks);
  for (const [code, text] of added) rankOfCode[code] = placeAmong(keys, text, compare);
  return { keys, rankOfCode, newRanks };
}

function countFrom(first: number, numbers: Int32Array): void {
  for (let i = 0; i < numbers.length; i++) numbers[i] = first + i;
}

function usedRanks({ keys, rankOfCode }: KeyRanks, isUsed: Uint8Array): Uint8Array {
  const stays = new Uint8Array(keys.length);
  for (let code = 0; code < rankOfCode.length; code++)
    if (isUsed[code] === 1 && rankOfCode[code] >= 0) stays[rankOfCode[code]] = 1;
  return stays;
}

function movedRanks(rankOfCode: Int32Array, isUsed: Uint8Array, newRanks: Int32Array): Int32Array {
  const moved = new Int32Array(isUsed.length).fill(-1, rankOfCode.length);
  for (let code = 0; code < rankOfCode.length; code++)
    moved[code] = isUsed[code] === 1 && rankOfCode[code] >= 0 ? newRanks[rankOfCode[code]] : -1;
  return moved;
}

/** How many keys come before the text. */
function placeAmong(keys: readonly Key[], text: string, compare: (a: string, b: string) => number): number {
  let low = 0;
  for (let high = keys.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (compare(keys[middle] ?? '', text) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}
