import { type Bytes, Chunk } from '../../chunk';
import type { Progress } from '../../progress';
import type { IsUtf8 } from './bad-bytes';

/** Checks the chunks of a file on disk whenever they are read anyway, which spares a pass over it. */
export class Utf8Watch implements Bytes {
  readonly length: number;
  /** From the end of a range to its start. */
  private unchecked = new Map<number, number>();
  private isValid = true;

  constructor(
    private readonly file: Bytes,
    private readonly isUtf8: IsUtf8,
  ) {
    this.length = file.length;
  }

  watch(chunks: readonly Chunk[]): void {
    this.unchecked = new Map(chunks.map(({ start, length }) => [start + length, start]));
  }

  subarray(start?: number, end?: number): Uint8Array {
    return this.file.subarray(start, end);
  }

  readInto(target: Uint8Array, start: number): void {
    this.file.readInto!(target, start);
    const from = this.unchecked.get(start + target.length);
    if (from === undefined || from > start) return;
    this.unchecked.delete(start + target.length);
    // The first chunk is read without its header.
    if (from < start) this.unchecked.set(start, from);
    this.isValid &&= this.isUtf8(target);
  }

  /** Reads what nothing else has. A character that was cut in two makes the answer a safe no. */
  foundAllValid(progress: Progress): boolean {
    for (const [end, start] of this.unchecked) {
      progress('opening', start / this.length);
      this.isValid &&= this.isUtf8(new Chunk(this.file, start, end - start).peek());
      this.unchecked.delete(end);
    }
    return this.isValid;
  }
}
