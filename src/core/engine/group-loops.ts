// The loops that visit every record on every pivot. Some take four records a turn, which nearly halves their time:
// V8 checks each array anew on each turn.
import type { Codes } from '../columns/block';
import type { Kept } from '../kept';

/** A value below `size` for each record, by way of its code. */
export interface RecordValues {
  size: number;
  blocks: Kept<Codes>[];
  valueOfCode: Int32Array;
}

export function writeTwoDigits(groups: Int32Array, high: RecordValues, low: RecordValues, block: number): void {
  const highCodes = high.blocks[block]();
  const lowCodes = low.blocks[block]();
  const { valueOfCode: highs } = high;
  const { valueOfCode: lows, size } = low;
  let i = 0;
  for (const last = groups.length - 3; i < last; i += 4) {
    const a = Math.imul(highs[highCodes[i]], size) + lows[lowCodes[i]];
    const b = Math.imul(highs[highCodes[i + 1]], size) + lows[lowCodes[i + 1]];
    const c = Math.imul(highs[highCodes[i + 2]], size) + lows[lowCodes[i + 2]];
    const d = Math.imul(highs[highCodes[i + 3]], size) + lows[lowCodes[i + 3]];
    groups[i] = a;
    groups[i + 1] = b;
    groups[i + 2] = c;
    groups[i + 3] = d;
  }
  for (; i < groups.length; i++) groups[i] = Math.imul(highs[highCodes[i]], size) + lows[lowCodes[i]];
}

export function appendDigit(groups: Int32Array, { size, blocks, valueOfCode }: RecordValues, block: number): void {
  const codes = blocks[block]();
  for (let i = 0; i < groups.length; i++) groups[i] = Math.imul(groups[i], size) + valueOfCode[codes[i]];
}

export function discard(groups: Int32Array, mask: Uint8Array, spare: number): void {
  for (let i = 0; i < groups.length; i++) if (mask[i] === 0) groups[i] = spare;
}

export function countGroups(groups: Int32Array, counts: Int32Array): void {
  let i = 0;
  for (const last = groups.length - 3; i < last; i += 4) {
    counts[groups[i]]++;
    counts[groups[i + 1]]++;
    counts[groups[i + 2]]++;
    counts[groups[i + 3]]++;
  }
  for (; i < groups.length; i++) counts[groups[i]]++;
}

/** Of the groups below `groups.length`, lists those that have records, and gives how many. */
export function listOccupied(counts: Int32Array, groups: Int32Array): number {
  let count = 0;
  for (let group = 0; group < groups.length; group++) if (counts[group] > 0) groups[count++] = group;
  return count;
}
