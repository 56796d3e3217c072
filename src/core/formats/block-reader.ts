import { t } from '../l10n';
import { MAX_RECORD_BYTES } from '../limits';
import { PivotError } from '../notice';
import type { Progress } from '../progress';
import { totalLength } from '../bytes';
import { Chunk } from '../chunk';
import type { Block } from '../columns/block';
import { shareDecoding, type Wish } from '../columns/shared-decoding';
import { type Crew, SharedPass } from '../helpers';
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
  end: Start;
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

  constructor(private readonly scanner: Scanner<B>) {}

  /** The fields of `wishes` are decoded while a new block's scan is still at hand, which is the cheap time for it. */
  read({ chunks }: SourceText, start: Start, progress: Progress, wishes: () => readonly Wish[]): BlockList<B> {
    const list: BlockList<B> = { blocks: [], firstLines: [], end: { ...start } };
    let helped = 0;
    const pass = new SharedPass((first) => this.hireFor(chunks.slice(first, -1), wishes(), () => helped++));
    let inputs: Chunk[] = [];
    let carried = 0;
    let position = 0;
    try {
      for (const [index, chunk] of chunks.entries()) {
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
          const block = this.scanner.scan(joined, isLast, list.end.line);
          this.memos.set(chunk, (memo = { inputs, isLast, block, rest: joined.slice(block.facts.consumed) }));
          for (const { store, as, mark } of wishes()) store.decode(block, as, mark);
          pass.passed(index, block.records > 0);
        }
        const { consumed, lineBreaks, closed } = memo.block.facts;
        list.blocks.push(memo.block);
        list.firstLines.push(list.end.line);
        list.end = { offset: list.end.offset + consumed, line: list.end.line + lineBreaks };
        if (closed) break;
        carried = memo.rest.length;
        if (carried > MAX_RECORD_BYTES)
          throw new PivotError(t('A record is larger than the limit of 128 MB.'), list.end.line);
        inputs = carried > 0 ? [memo.rest] : [];
      }
    } finally {
      pass.end();
    }
    return list;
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

function sameInputs(a: Chunk[], b: Chunk[]): boolean {
  return a.length === b.length && a.every((part, i) => part.isSameAs(b[i]));
}
