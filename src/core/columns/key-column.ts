import type { Kept } from '../kept';
import { changeBetween } from '../splice';
import type { Codes } from './block';
import type { Lexicon } from './dictionary';
import type { Records } from './records';
import { sharedRecords } from './shared-records';
import { revisedCodes, usedCodes } from './used-codes';
import { type KeySet, type KeyType, Vocabulary } from './vocabulary';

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
    const change = last && changeBetween(last.blocks, blocks);
    let vocabulary: Vocabulary;
    if (!change || change.added.length === blocks.length) {
      vocabulary = new Vocabulary(usedCodes(blocks, lexicon.size), lexicon, records.conventions, declared);
    } else if (sharedRecords(change.removed, change.added, [(codes): Codes => codes()]).areAll) {
      ({ vocabulary } = last);
    } else {
      const before = last.vocabulary;
      const { used, added } = revisedCodes(before.used, change, blocks, lexicon.size);
      const isSame = added.length === 0 && used.count === before.used.count;
      vocabulary = isSame ? before : new Vocabulary(used, lexicon, records.conventions, declared, { before, added });
    }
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
