import { cached } from '../lazy';
import { LINES_PER_NOTICE, Tally } from '../notice';
import type { Progress } from '../progress';
import type { DateOrder } from '../read-options';
import type { Remap } from '../splice';
import type { DecimalMark } from '../values/parse-number';
import type { Block, RecordLines } from './block';

export interface RecordRef {
  block: number;
  record: number;
}

/** How values are written, as far as the user or the top of the file tells. */
export interface Conventions {
  decimal?: DecimalMark;
  dateOrder?: DateOrder;
  /** Holds for a field whose own values don't settle the mark. */
  likelyDecimal: DecimalMark;
  /** Whether `likelyDecimal` is a guess that the user should hear of. */
  decimalIsOpen: boolean;
}

export interface RecordParts {
  blocks: Block[];
  /** Per block, the source line that its own line numbers count from; 0 where they are absolute. */
  firstLines: number[];
  conventions: Conventions;
  progress: Progress;
  isSample?: boolean;
}

const linesOfBlock = new WeakMap<Block, RecordLines>();

export function countRecords(blocks: readonly Block[]): number {
  let count = 0;
  for (let i = 0; i < blocks.length; i++) count += blocks[i].records;
  return count;
}

/** What all fields of a table share: its blocks of records, and where in the source those lie. */
export abstract class Records {
  readonly blocks: Block[];
  readonly records: number;
  readonly conventions: Conventions;
  readonly isSample: boolean;

  constructor(readonly parts: RecordParts) {
    this.blocks = parts.blocks;
    this.records = countRecords(parts.blocks);
    this.conventions = parts.conventions;
    this.isSample = parts.isSample ?? false;
  }

  /** Something that outlives edits but not the source, for caches to be kept by. */
  abstract get lifetime(): object;

  mapBlocks<T>(work: (block: Block, index: number) => T): T[] {
    return this.blocks.map((block, index) => {
      this.parts.progress('pivoting', index / this.blocks.length);
      return work(block, index);
    });
  }

  /** The same for work that depends on the block alone, which is spared for those that `known` saw last. */
  mapNewBlocks<T>(known: Remap<Block, T>, work: (block: Block, index: number) => T): T[] {
    return known.of(this.blocks, (block, index) => {
      this.parts.progress('pivoting', index / this.blocks.length);
      return work(block, index);
    });
  }

  lineOf({ block, record }: RecordRef): number {
    return this.parts.firstLines[block] + this.linesOf(block).first[record];
  }

  tally(records: readonly RecordRef[]): Tally {
    const tally = new Tally();
    for (const record of records.slice(0, LINES_PER_NOTICE)) tally.add(this.lineOf(record));
    tally.count = records.length;
    return tally;
  }

  /** The records that a source line belongs to: none on a blank line, many in minified JSON. */
  recordsAt(line: number, limit: number): RecordRef[] {
    const { firstLines } = this.parts;
    const found: RecordRef[] = [];
    for (let block = 0; block < this.blocks.length && firstLines[block] <= line && found.length < limit; block++) {
      if (firstLines[block + 1] < line && firstLines[block + 1] > 0) continue;
      const { first, last } = this.linesOf(block);
      const offset = line - firstLines[block];
      for (let record = 0; record < first.length && found.length < limit; record++) {
        if (first[record] <= offset && offset <= last[record]) found.push({ block, record });
      }
    }
    return found;
  }

  private linesOf(block: number): RecordLines {
    return cached(linesOfBlock, this.blocks[block], () => this.blocks[block].lines());
  }
}
