import { cached, lazy } from '../lazy';
import { CR, LF, nextLineStart, totalLength } from '../bytes';
import { type Bytes, Chunk } from '../chunk';
import { type Charset, streamDecoder, UTF8 } from '../infer/encoding/charset';
import { checkFileSize } from './file-kind';

/** A change as VS Code reports it, in UTF-16 units. */
export interface TextEdit {
  offset: number;
  length: number;
  text: string;
}

/** Small enough to stay in the processor's cache. */
const CHUNK_BYTES = 2 ** 18;
/** Where the user types, the next keystroke should have little to reread. */
const EDITED_CHUNK_BYTES = 2 ** 14;
const unitsOfChunk = new WeakMap<Chunk, number>();
/** Most lines end within this. */
const GLANCE_BYTES = 2 ** 10;

/** A file's content as immutable chunks in an ASCII-compatible encoding. An edit replaces only the chunks it touches. */
export class SourceText {
  /** For formats whose punctuation can be the second byte of a character in a legacy encoding. */
  readonly asUtf8 = lazy((): SourceText => (this.charset === UTF8 ? this : this.transcode()));

  private constructor(
    readonly chunks: readonly Chunk[],
    readonly charset: Charset,
    private readonly chunkBytes: number,
  ) {}

  static ofBytes(bytes: Bytes, charset: Charset, chunkBytes = CHUNK_BYTES): SourceText {
    return new SourceText(split(new Chunk(bytes), chunkBytes), charset, chunkBytes);
  }

  static ofString(text: string, chunkBytes = CHUNK_BYTES): SourceText {
    return SourceText.ofBytes(UTF8.encode(text), UTF8, chunkBytes);
  }

  /** The same bytes, taken to be in another encoding. */
  as(charset: Charset): SourceText {
    return new SourceText(this.chunks, charset, this.chunkBytes);
  }

  /** All of it, in memory. */
  bytes(): Uint8Array {
    return Chunk.join(this.chunks).bytes();
  }

  get byteLength(): number {
    return totalLength(this.chunks);
  }

  /** In UTF-16 units. Like `edit`, for UTF-8 text only. */
  get length(): number {
    return this.chunks.reduce((sum, chunk) => sum + utf16Length(chunk), 0);
  }

  /** The first bytes, whatever the chunk boundaries. */
  head(bytes: number): Uint8Array {
    return this.slice(0, bytes).bytes();
  }

  /** The bytes between two offsets. Chunks that lie wholly inside stay the same objects. */
  slice(from: number, to = Infinity): SourceText {
    const chunks: Chunk[] = [];
    let start = 0;
    for (const chunk of this.chunks) {
      const end = start + chunk.length;
      if (end > from) chunks.push(chunk.slice(from - start, to - start));
      if ((start = end) >= to) break;
    }
    return new SourceText(chunks, this.charset, this.chunkBytes);
  }

  edit({ offset, length, text }: TextEdit): SourceText {
    const pieceBytes = Math.min(this.chunkBytes, EDITED_CHUNK_BYTES);
    const outer = touchedBy(this.chunks, offset, length);
    const inner = touchedBy(
      outer.touched.flatMap((chunk) => split(chunk, pieceBytes)),
      outer.offset,
      length,
    );
    const old = UTF8.decode(Chunk.join(inner.touched).peek());
    const edited = UTF8.encode(old.slice(0, inner.offset) + text + old.slice(inner.offset + length));
    const pieces = [rejoined(inner.before), ...split(new Chunk(edited), pieceBytes), rejoined(inner.after)];
    const chunks = [...outer.before, ...pieces.filter((chunk) => chunk.length > 0), ...outer.after];
    return new SourceText(chunks, UTF8, this.chunkBytes);
  }

  private transcode(): SourceText {
    checkFileSize(this.byteLength);
    const decoder = streamDecoder(this.charset.name);
    let held = '';
    const chunks = this.chunks.map((chunk) => {
      const text = held + decoder.write(chunk.bytes());
      held = /[\r\ud800-\udbff]$/.test(text.slice(-1)) ? text.slice(-1) : '';
      return UTF8.encode(text.slice(0, text.length - held.length));
    });
    // The decoder would drop the odd byte of a UTF-16 file that was cut short.
    const isCutShort = this.charset.name.startsWith('utf-16') && this.byteLength % 2 === 1;
    chunks.push(UTF8.encode(held + decoder.end() + (isCutShort ? '\ufffd' : '')));
    const filled = chunks.filter((chunk) => chunk.length > 0).map((bytes) => new Chunk(bytes));
    return new SourceText(filled, UTF8, this.chunkBytes);
  }
}

/** Divides chunks around a range of UTF-16 units, and tells its offset within those that it touches. */
function touchedBy(
  chunks: readonly Chunk[],
  offset: number,
  length: number,
): Record<'before' | 'touched' | 'after', Chunk[]> & { offset: number } {
  // A range at a boundary takes both neighbours, so that a CR and an LF never end up in different chunks.
  let first = 0;
  let start = 0;
  while (first < chunks.length - 1 && start + utf16Length(chunks[first]) < offset)
    start += utf16Length(chunks[first++]);
  let after = first;
  for (let end = start; after < chunks.length && end <= offset + length; after++) end += utf16Length(chunks[after]);
  return {
    before: chunks.slice(0, first),
    touched: chunks.slice(first, after),
    after: chunks.slice(after),
    offset: offset - start,
  };
}

function rejoined(pieces: readonly Chunk[]): Chunk {
  const chunk = Chunk.join(pieces);
  unitsOfChunk.set(
    chunk,
    pieces.reduce((sum, piece) => sum + utf16Length(piece), 0),
  );
  return chunk;
}

function split(whole: Chunk, size: number): Chunk[] {
  const chunks: Chunk[] = [];
  for (let start = 0, end; start < whole.length; start = end) {
    end = whole.length - start > size * 1.5 ? cutAfter(whole, start + size, size >> 3) : whole.length;
    chunks.push(whole.slice(start, end));
  }
  return chunks;
}

/** Cuts after a line end where one is within reach, else between characters. */
function cutAfter(whole: Chunk, from: number, reach: number): number {
  const glance = Math.min(reach, GLANCE_BYTES);
  // From the byte before, with room for the rest of a character.
  const look = (length: number): Uint8Array => whole.slice(from - 1, from + length + 4).peek();
  const isNear = look(glance).subarray(1, glance).includes(LF);
  const bytes = look(isNear ? glance : reach);
  let end = nextLineStart(bytes.subarray(0, reach + 1), 1);
  for (let i = 0; i < 3 && (bytes[end] & 0xc0) === 0x80 && bytes[end - 1] >= 0x80; i++) end++;
  if (bytes[end - 1] === CR && bytes[end] === LF) end++;
  return from - 1 + end;
}

function utf16Length(chunk: Chunk): number {
  return cached(unitsOfChunk, chunk, () => {
    const bytes = chunk.peek();
    const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let units = 0;
    let at = 0;
    // Four bytes at a time: each gives a unit unless it starts with the bits 10, and one more if with 1111.
    for (const last = bytes.length - 3; at < last; at += 4) {
      const word = words.getInt32(at, true);
      const starts = ((~word | (word << 1)) >>> 7) & 0x01010101;
      const pairs = ((word & (word << 1) & (word << 2) & (word << 3)) >>> 7) & 0x01010101;
      units += Math.imul(starts + pairs, 0x01010101) >>> 24;
    }
    for (; at < bytes.length; at++) if ((bytes[at] & 0xc0) !== 0x80) units += bytes[at] >= 0xf0 ? 2 : 1;
    return units;
  });
}
