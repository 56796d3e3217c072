import { join, sameBytes } from './bytes';

/** A file's content: a Uint8Array, or something that fetches only the range that is asked for. */
export interface Bytes {
  readonly length: number;
  subarray(start?: number, end?: number): Uint8Array;
  /** Fills `target` with the bytes from `start` on. Content that is in memory doesn't have it. */
  readInto?(target: Uint8Array, start: number): void;
}

/** Reading into the same memory again and again is several times faster than touching new pages. */
const scratch = new Uint8Array(2 ** 20);
let inScratch: { source: Bytes; start: number; end: number } | undefined;

/** A range of bytes that never change. Those of a large file stay on disk. */
export class Chunk {
  constructor(
    private readonly source: Bytes,
    readonly start = 0,
    readonly length = source.length,
  ) {}

  /** Copies only chunks that don't lie side by side. */
  static join(chunks: readonly Chunk[]): Chunk {
    const filled = chunks.filter(({ length }) => length > 0);
    if (filled.length === 1) return filled[0];
    const [first] = filled;
    const follows = ({ source, start }: Chunk, i: number): boolean =>
      i === 0 || (source === first.source && start === filled[i - 1].end);
    if (first && filled.every(follows)) return new Chunk(first.source, first.start, filled.at(-1)!.end - first.start);
    return new Chunk(join(filled.map((chunk) => chunk.bytes())));
  }

  bytes(): Uint8Array {
    const { buffer, byteOffset, length } = this.source.subarray(this.start, this.end);
    // Loops over bytes are fastest when they meet one class of array only, and never a Buffer.
    return new Uint8Array(buffer, byteOffset, length);
  }

  /** The bytes, until the next look at any chunk. */
  peek(): Uint8Array {
    if (!this.source.readInto || this.length > scratch.length) return this.bytes();
    if (inScratch?.source !== this.source || inScratch.start > this.start || inScratch.end < this.end) {
      inScratch = undefined;
      this.copyTo(scratch);
      inScratch = { source: this.source, start: this.start, end: this.end };
    }
    return scratch.subarray(this.start - inScratch.start, this.end - inScratch.start);
  }

  copyTo(target: Uint8Array): void {
    if (this.source.readInto) this.source.readInto(target.subarray(0, this.length), this.start);
    else target.set(this.bytes());
  }

  slice(from: number, to = Infinity): Chunk {
    const [start, end] = [Math.min(Math.max(0, from), this.length), Math.min(to, this.length)];
    if (start === 0 && end === this.length) return this;
    return new Chunk(this.source, this.start + start, Math.max(0, end - start));
  }

  /** Bytes on disk aren't read to tell. */
  isSameAs(other: Chunk): boolean {
    if (this.length !== other.length) return false;
    if (this.source === other.source && this.start === other.start) return true;
    return !this.source.readInto && !other.source.readInto && sameBytes(this.bytes(), other.bytes());
  }

  private get end(): number {
    return this.start + this.length;
  }
}
