// Finds the keys that `merge` would join. Working out a key's merged form is slow, so a hash of it outlives edits.
import { type Key, mergedForm } from '../values/key-order';
import type { DecimalMark } from '../values/parse-number';
import type { RankShift } from './rank-shift';

const UNKNOWN = 0;

export class SimilarKeys {
  /** Per rank. */
  private hashes?: Int32Array;
  private found?: number[][];

  constructor(
    private readonly keys: readonly Key[],
    private readonly mark: DecimalMark | undefined,
  ) {}

  /** `shift` tells where the earlier keys are among these. */
  inherit({ hashes }: SimilarKeys, shift: RankShift): this {
    this.hashes = hashes && shift.moveValues(hashes, new Int32Array(this.keys.length));
    return this;
  }

  /** Groups of ranks. */
  groups(): number[][] {
    return (this.found ??= this.findGroups());
  }

  private findGroups(): number[][] {
    const { keys, mark } = this;
    const hashes = (this.hashes ??= new Int32Array(keys.length));
    for (let rank = 0; rank < keys.length; rank++)
      if (hashes[rank] === UNKNOWN) hashes[rank] = hashOf(mergedForm(keys[rank], mark));
    const firstRank = new Map<string, number>();
    const groups = new Map<number, number[]>();
    for (const rank of mayRepeat(hashes)) {
      const form = mergedForm(keys[rank], mark);
      const first = firstRank.get(form);
      if (first === undefined) firstRank.set(form, rank);
      else if (groups.has(first)) groups.get(first)!.push(rank);
      else groups.set(first, [first, rank]);
    }
    return [...groups.values()];
  }
}

function hashOf(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash || 1;
}

/** The indexes of the hashes that occur more than once, ascending. */
function mayRepeat(hashes: Int32Array): number[] {
  const bits = 33 - Math.clz32(hashes.length);
  const table = new Int32Array(2 ** bits);
  const repeated = new Set<number>();
  for (let i = 0; i < hashes.length; i++) {
    let slot = Math.imul(hashes[i], 0x9e3779b1) >>> (32 - bits);
    while (table[slot] !== UNKNOWN && table[slot] !== hashes[i]) slot = (slot + 1) & (table.length - 1);
    if (table[slot] === UNKNOWN) table[slot] = hashes[i];
    else repeated.add(hashes[i]);
  }
  // Most hashes are ruled out by their last bits, which is faster than asking the set.
  const hasEnding = new Uint8Array(2 ** 12);
  for (const hash of repeated) hasEnding[hash & 0xfff] = 1;
  const indexes: number[] = [];
  for (let i = 0; i < hashes.length; i++)
    if (hasEnding[hashes[i] & 0xfff] === 1 && repeated.has(hashes[i])) indexes.push(i);
  return indexes;
}
