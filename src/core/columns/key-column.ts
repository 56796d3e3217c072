import type { Kept } from '../kept';
import { middleOf, sharedEnds } from '../splice';
import type { Codes } from './block';
import type { Lexicon } from './dictionary';
import type { Records } from './records';
import { sharedRecords } from './shared-records';
import { type KeySet, type KeyType, type UsedCodes, Vocabulary } from './vocabulary';

/** The last vocabulary of a field. It serves again while the same texts occur, and else the next starts from it. */
export interface VocabularyCache {
  last?: { signature: string; blocks: Kept<Codes>[]; vocabulary: Vocabulary };
}

/** A whole field as keys. */
export class KeyColumn {
  constructor(
    private readonly records: Records,
    readonly blocks: Kept<Codes>[],
    readonly vocabulary: Vocabulary,
  ) {}

  static of(
    records: Records,
    blocks: Kept<Codes>[],
    lexicon: Lexicon,
    declared: KeyType,
    cache: VocabularyCache,
  ): KeyColumn {
    const signature = JSON.stringify([records.conventions, declared]);
    const last = cache.last?.signature === signature ? cache.last : undefined;
    const ends = last ? sharedEnds([last.blocks], [blocks]) : { head: 0, tail: 0 };
    const [oldBlocks, middle] = [middleOf(last?.blocks ?? [], ends), middleOf(blocks, ends)];
    if (last && sharedRecords(oldBlocks, middle, [(codes): Codes => codes()]).areAll) {
      last.blocks = blocks;
      return new KeyColumn(records, blocks, last.vocabulary);
    }
    const known = new Set(oldBlocks);
    const newBlocks = middle.filter((block) => !known.has(block));
    const isRevision = last !== undefined && newBlocks.length < blocks.length;
    const added = isRevision ? codesIn(newBlocks, lexicon.size, lexicon.size, last.vocabulary.isUsed).codes : undefined;
    const most = added ? last!.vocabulary.codes.length + added.length : lexicon.size;
    const used = codesIn(blocks, lexicon.size, most);
    const isSame = added?.length === 0 && used.codes.length === most;
    const vocabulary = isSame
      ? last!.vocabulary
      : new Vocabulary(used, lexicon, records.conventions, declared, added && { before: last!.vocabulary, added });
    cache.last = { signature, blocks, vocabulary };
    return new KeyColumn(records, blocks, vocabulary);
  }

  /** The codes that occur. */
  get usedCodes(): Int32Array {
    return this.vocabulary.codes;
  }

  set(): KeySet {
    return this.vocabulary.set();
  }

  /** Records per key. */
  countKeys(): Int32Array {
    const { keys, rankOfCode } = this.set();
    const counts = new Int32Array(keys.length);
    for (const block of this.blocks) {
      const codes = block();
      for (let i = 0; i < codes.length; i++) counts[rankOfCode[codes[i]]]++;
    }
    return counts;
  }

  /** The line of the first record of each given key, in file order. */
  firstLines(ranks: number[]): number[] {
    const { rankOfCode, keys } = this.set();
    const wanted = new Uint8Array(keys.length);
    for (const rank of ranks) wanted[rank] = 1;
    const lines: number[] = [];
    for (let block = 0; block < this.blocks.length && lines.length < ranks.length; block++) {
      const codes = this.blocks[block]();
      for (let record = 0; record < codes.length; record++) {
        if (!wanted[rankOfCode[codes[record]]]) continue;
        wanted[rankOfCode[codes[record]]] = 0;
        lines.push(this.records.lineOf({ block, record }));
      }
    }
    return [...new Set(lines)];
  }
}

/** The codes that occur in the blocks and aren't `known`, in order of appearance. There are at `most` so many. */
function codesIn(blocks: readonly Kept<Codes>[], codeCount: number, most: number, known?: Uint8Array): UsedCodes {
  const isUsed = new Uint8Array(codeCount);
  if (known) isUsed.set(known);
  const codes = new Int32Array(most);
  let count = 0;
  for (let i = 0; i < blocks.length && count < most; i++) count = markUsed(blocks[i](), isUsed, codes, count);
  return { codes: codes.subarray(0, count), isUsed };
}

function markUsed(codes: Codes, isUsed: Uint8Array, found: Int32Array, count: number): number {
  let next = count;
  for (let i = 0; i < codes.length; i++) {
    if (isUsed[codes[i]] === 0) {
      isUsed[codes[i]] = 1;
      found[next++] = codes[i];
    }
  }
  return next;
}
