import { t } from '../l10n';
import { MAX_RECORD_BYTES } from '../limits';
import { PivotError } from '../notice';
import type { Progress } from '../progress';
import { totalLength } from '../bytes';
import { Chunk } from '../chunk';
import type { SourceText } from './source-text';

/** What a format makes of some bytes: the whole records at their start. */
export interface Scanned {
  /** Bytes used. The rest, an unfinished record, is offered again with the next chunk. */
  consumed: number;
  lineBreaks: number;
  /** The records are over, whatever follows. */
  closed?: boolean;
}

/** Must depend on `chunk` and `isLast` alone; `firstLine` is for error messages. */
export type Scan<B extends Scanned> = (chunk: Chunk, isLast: boolean, firstLine: number) => B;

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
export class BlockReader<B extends Scanned> {
  private readonly memos = new WeakMap<Chunk, Memo<B>>();

  constructor(private readonly scan: Scan<B>) {}

  /** `onScanned` runs while a new block's scan is still at hand, which is the cheap time to decode from it. */
  read(text: SourceText, start: Start, progress: Progress, onScanned: (block: B) => void): BlockList<B> {
    const list: BlockList<B> = { blocks: [], firstLines: [], end: { ...start } };
    let inputs: Chunk[] = [];
    let carried = 0;
    let position = 0;
    for (const [index, chunk] of text.chunks.entries()) {
      const skipped = Math.max(0, start.offset - position);
      position += chunk.length;
      const isLast = index === text.chunks.length - 1;
      if (skipped >= chunk.length && !isLast) continue;
      inputs.push(chunk.slice(skipped));
      // Waiting until the input has doubled keeps one huge record from being rescanned for every chunk.
      if (!isLast && totalLength(inputs) < carried * 2) continue;

      let memo = this.memos.get(chunk);
      if (!memo || memo.isLast !== isLast || !sameInputs(memo.inputs, inputs)) {
        progress('reading', index / text.chunks.length);
        const joined = Chunk.join(inputs);
        const block = this.scan(joined, isLast, list.end.line);
        this.memos.set(chunk, (memo = { inputs, isLast, block, rest: joined.slice(block.consumed) }));
        onScanned(block);
      }
      list.blocks.push(memo.block);
      list.firstLines.push(list.end.line);
      list.end = { offset: list.end.offset + memo.block.consumed, line: list.end.line + memo.block.lineBreaks };
      if (memo.block.closed) break;
      carried = memo.rest.length;
      if (carried > MAX_RECORD_BYTES) {
        throw new PivotError(t('A record is larger than the limit of 128 MB.'), list.end.line);
      }
      inputs = carried > 0 ? [memo.rest] : [];
    }
    return list;
  }
}

function sameInputs(a: Chunk[], b: Chunk[]): boolean {
  return a.length === b.length && a.every((part, i) => part.isSameAs(b[i]));
}
