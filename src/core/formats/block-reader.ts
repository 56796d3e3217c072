import { t } from '../l10n';
import { MAX_RECORD_BYTES } from '../limits';
import { PivotError } from '../notice';
import type { Progress } from '../progress';
import { totalLength } from '../bytes';
import { Chunk } from '../chunk';
import type { Block } from '../columns/block';
import { shareDecoding, type Wish } from '../columns/shared-decoding';
import { type Crew, SharedPass } from '../helpers';
import { type SharedEnds, sharedEnds } from '../splice';
import type { SourceText } from './source-text';

/** What a format makes of some bytes: the whole records at their start. */
export interface Scanned {
  records: number;
  /** Bytes used. The rest, an unfinished record, is offered again with the next chunk. */
  consumed: number;
  lineBreaks: number;
  /** The records are over, whatever follows. */
  closed?: boolean;
}

export type ScannedBlock = Block & { facts: Scanned };

export interface Scanner<B extends ScannedBlock> {
  /** Must depend on `chunk` and `isLast` alone; `firstLine` is for error messages. */
  scan(chunk: Chunk, isLast: boolean, firstLine: number): B;
  /** Tells another thread how to scan. */
  recipe(): object;
  /** The block of a chunk that another thread has scanned. */
  revive(chunk: Chunk, facts: B['facts']): B;
}

export interface Start {
  offset: number;
  line: number;
}

export interface BlockList<B> {
  blocks: B[];
  firstLines: number[];
}

/** A read in which each chunk gave one block, as nearly all do. */
interface EvenRead<B> extends BlockList<B> {
  chunks: readonly Chunk[];
  start: Start;
}

interface Memo<B> {
  inputs: Chunk[];
  isLast: boolean;
  block: B;
  rest: Chunk;
}

/**
 * Cuts text into blocks of whole records, and remembers each by the bytes it came from. Rereading after an edit
 * therefore scans only what changed, and can't differ from a fresh read.
 */
export class BlockReader<B extends ScannedBlock> {
  private readonly memos = new WeakMap<Chunk, Memo<B>>();
  private last?: EvenRead<B>;

  constructor(private readonly scanner: Scanner<B>) {}

  /** The fields of `wishes` are decoded while a new block's scan is still at hand, which is the cheap time for it. */
  read({ chunks }: SourceText, start: Start, progress: Progress, wishes: () => readonly Wish[]): BlockList<B> {
    const last =
      this.last?.start.offset === start.offset && this.last.start.line === start.line ? this.last : undefined;
    const { head, tail } = last ? this.sharedWith(last, chunks) : { head: 0, tail: 0 };
    let list: BlockList<B> = {
      blocks: last?.blocks.slice(0, head) ?? [],
      firstLines: last?.firstLines.slice(0, head) ?? [],
    };
    let line = last?.firstLines[head] ?? start.line;
    let helped = 0;
    const pass = new SharedPass((first) => this.hireFor(chunks.slice(first, -tail || -1), wishes(), () => helped++));
    let inputs = head > 0 ? carriedBy(this.memos.get(chunks[head - 1])!) : [];
    let carried = totalLength(inputs);
    let position = head > 0 ? start.offset : 0;
    try {
      for (let index = head; index < chunks.length; index++) {
        const chunk = chunks[index];
        const skipped = Math.max(0, start.offset - position);
        position += chunk.length;
        const isLast = index === chunks.length - 1;
        if (skipped >= chunk.length && !isLast) continue;
        inputs.push(chunk.slice(skipped));
        // Waiting until the input has doubled keeps one huge record from being rescanned for every chunk.
        if (!isLast && totalLength(inputs) < carried * 2) continue;

        let memo = this.memos.get(chunk);
        if (!memo || memo.isLast !== isLast || !sameInputs(memo.inputs, inputs)) {
          progress('reading', Math.min(1, (index + helped) / chunks.length));
          const joined = Chunk.join(inputs);
          const block = this.scanner.scan(joined, isLast, line);
          this.memos.set(chunk, (memo = { inputs, isLast, block, rest: joined.slice(block.facts.consumed) }));
          for (const { store, as, mark } of wishes()) store.decode(block, as, mark);
          pass.passed(index, block.records > 0);
        }
        const left = chunks.length - index;
        if (left <= tail && memo.block === last!.blocks.at(-left)) {
          list = continued(list, line, last!, left);
          break;
        }
        list.blocks.push(memo.block);
        list.firstLines.push(line);
        line += memo.block.facts.lineBreaks;
        if (memo.block.facts.closed) break;
        carried = memo.rest.length;
        if (carried > MAX_RECORD_BYTES) throw new PivotError(t('A record is larger than the limit of 128 MB.'), line);
        inputs = carriedBy(memo);
      }
    } finally {
      pass.end();
    }
    this.last = list.blocks.length === chunks.length ? { ...list, chunks, start } : undefined;
    return list;
  }

  /** The head is the chunks whose blocks are sure to be as they were. */
  private sharedWith(last: EvenRead<B>, chunks: readonly Chunk[]): SharedEnds {
    const ends = sharedEnds([last.chunks], [chunks]);
    // The last chunk is scanned in another way.
    const head = Math.min(ends.head, chunks.length - 1, last.chunks.length - 1);
    const isKnown = head > 0 && this.memos.get(chunks[head - 1])?.block === last.blocks[head - 1];
    return { head: isKnown ? head : 0, tail: ends.tail };
  }

  /** Helpers take each chunk to start with a record. Where that is wrong, what they leave here is never asked for. */
  private hireFor(chunks: readonly Chunk[], wishes: readonly Wish[], onFinished: () => void): Crew | undefined {
    if (chunks.every((chunk) => this.memos.has(chunk))) return undefined;
    const adopt = (chunk: Chunk, facts: B['facts']): B | undefined => {
      onFinished();
      if (this.memos.has(chunk)) return undefined;
      const block = this.scanner.revive(chunk, facts);
      this.memos.set(chunk, { inputs: [chunk], isLast: false, block, rest: chunk.slice(facts.consumed) });
      return block;
    };
    const unread = chunks.map((chunk) =>
      this.memos.has(chunk) ? undefined : { chunk, blockOf: (facts: object) => adopt(chunk, facts as B['facts']) },
    );
    return shareDecoding(this.scanner.recipe(), wishes, unread);
  }
}

/** Where the blocks of a read from `start` end. */
export function endOf({ blocks }: BlockList<ScannedBlock>, start: Start): Start {
  const end = { ...start };
  for (const { facts } of blocks) {
    end.offset += facts.consumed;
    end.line += facts.lineBreaks;
  }
  return end;
}

function carriedBy({ rest }: Memo<unknown>): Chunk[] {
  return rest.length > 0 ? [rest] : [];
}

/** Appends the last `count` blocks of an earlier read, which now start on this line. */
function continued<B>(list: BlockList<B>, line: number, earlier: BlockList<B>, count: number): BlockList<B> {
  const firstLines = earlier.firstLines.slice(-count);
  const shift = line - firstLines[0];
  return {
    blocks: list.blocks.concat(earlier.blocks.slice(-count)),
    firstLines: list.firstLines.concat(shift === 0 ? firstLines : firstLines.map((own) => own + shift)),
  };
}

function sameInputs(a: Chunk[], b: Chunk[]): boolean {
  return a.length === b.length && a.every((part, i) => part.isSameAs(b[i]));
}
