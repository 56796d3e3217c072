import { type Bytes, Chunk } from '../../chunk';
import type { Progress } from '../../progress';
import type { IsUtf8 } from './bad-bytes';

/** Checks the chunks of a file on disk whenever they are read anyway, which spares a pass over it. */
export class Utf8Watch implements Bytes {
  readonly length: number;
  /** From a chunk's start to its length. */
  private unchecked = new Map<number, number>();
  private isValid = true;

  constructor(
    private readonly file: Bytes,
    private readonly isUtf8: IsUtf8,
  ) {
    this.length = file.length;
  }

  watch(chunks: readonly Chunk[]): void {
    this.unchecked = new Map(chunks.map(({ start, length }) => [start, length]));
  }

  subarray(start?: number, end?: number): Uint8Array {
    return this.file.subarray(start, end);
  }

  readInto(target: Uint8Array, start: number): void {
    this.file.readInto!(target, start);
    if (this.unchecked.get(start) !== target.length) return;
    this.unchecked.delete(start);
    this.isValid &&= this.isUtf8(target);
  }

  /** Reads the chunks that nothing else has. */
  foundAllValid(progress: Progress): boolean {
    for (const [start, length] of this.unchecked) {
      progress('opening', start / this.length);
      this.isValid &&= this.isUtf8(new Chunk(this.file, start, length).peek());
      this.unchecked.delete(start);
    }
    return this.isValid;
  }
}
