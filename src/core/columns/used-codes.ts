// Which codes a field's blocks hold: afresh, or from those before an edit.
import { totalLength } from '../bytes';
import type { Kept } from '../kept';
import { lazy } from '../lazy';
import type { Codes } from './block';

export interface UsedCodes {
  count: number;
  /** Per code, 1 if it is used. */
  isUsed: Uint8Array;
  /** In order of appearance. After an edit, that takes a pass over the records. */
  all(): Int32Array;
  /** The first of those: so many at least, if there are. */
  first(count: number): Int32Array;
}

type Blocks = readonly Kept<Codes>[];

/** Searching for more codes than this, one by one, takes longer than listing all. */
const MOST_SOUGHT = 8;

/** There are at `most` so many. */
export function usedCodes(blocks: Blocks, codeCount: number, most = codeCount): UsedCodes {
  const isUsed = new Uint8Array(codeCount);
  const codes = findUnmarked(blocks, isUsed, most);
  return { count: codes.length, isUsed, all: () => codes, first: () => codes };
}

/** `blocks` are all there are now. `added` lists the codes that weren't used before. */
export function revisedCodes(
  before: UsedCodes,
  change: Record<'removed' | 'added', Blocks>,
  blocks: Blocks,
  codeCount: number,
): { used: UsedCodes; added: Int32Array } {
  const isSeen = new Uint8Array(codeCount);
  const codesIn = (some: Blocks): Int32Array =>
    findUnmarked(some, isSeen, Math.min(codeCount, totalLength(some.map((block) => block()))));
  const added = codesIn(change.added).filter((code) => before.isUsed[code] !== 1);
  const doubtful = codesIn(change.removed);
  if (doubtful.length > MOST_SOUGHT) return { used: usedCodes(blocks, codeCount, before.count + added.length), added };

  const gone = doubtful.filter((code) => !blocks.some((block) => block().includes(code)));
  const isUsed = isSeen.fill(0);
  isUsed.set(before.isUsed);
  for (const code of added) isUsed[code] = 1;
  for (const code of gone) isUsed[code] = 0;
  return { used: unlisted(blocks, isUsed, before.count + added.length - gone.length), added };
}

function unlisted(blocks: Blocks, isUsed: Uint8Array, count: number): UsedCodes {
  const first = (most: number): Int32Array =>
    findUnmarked(blocks, new Uint8Array(isUsed.length), Math.min(most, count));
  return { count, isUsed, all: lazy(() => first(count)), first };
}

/** Marks and lists the first codes that aren't marked yet, `most` of them at most. */
function findUnmarked(blocks: Blocks, isMarked: Uint8Array, most: number): Int32Array {
  const found = new Int32Array(most);
  let count = 0;
  for (let i = 0; i < blocks.length && count < most; i++) count = mark(blocks[i](), isMarked, found, count);
  return found.subarray(0, count);
}

function mark(codes: Codes, isMarked: Uint8Array, found: Int32Array, count: number): number {
  let next = count;
  for (let i = 0; i < codes.length; i++) {
    if (isMarked[codes[i]] === 0) {
      isMarked[codes[i]] = 1;
      found[next++] = codes[i];
      if (next === found.length) break;
    }
  }
  return next;
}
