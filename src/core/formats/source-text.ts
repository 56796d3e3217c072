import { lazy } from '../lazy';
import { CR, join, LF, nextLineStart, totalLength } from '../bytes';
import { type Bytes, Chunk } from '../chunk';
import { middleOf, withMiddle } from '../splice';
import { type Charset, streamDecoder, UTF8 } from '../infer/encoding/charset';
import { checkFileSize } from './file-kind';
import { advance, countUnits, type Position, START } from './utf16-units';

/** A change as VS Code reports it, in UTF-16 units. */
export interface TextEdit {
  offset: number;
  length: number;
  text: string;
}

/** What an edit hands on, so that the next needn't visit every chunk. */
interface Sizes {
  bytes: number;
  /** In UTF-16 units. */
  units: number;
  unitsOfChunks: number[];
}

/** Small enough to stay in the processor's cache. */
const CHUNK_BYTES = 2 ** 18;
/** Where the user types, the next keystroke should have little to reread. */
const EDITED_CHUNK_BYTES = 2 ** 14;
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
    private sizes?: Sizes,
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
    return this.sizes?.bytes ?? totalLength(this.chunks);
  }

  /** In UTF-16 units. Like `edit`, for UTF-8 text only. */
  get length(): number {
    return this.measured().units;
  }

  /** The first bytes, whatever the chunk boundaries. */
  head(bytes: number): Uint8Array {
    return this.slice(0, bytes).bytes();
  }

  /** The chunks that the first bytes lie in, and one byte more. While they stay the very same, so do those. */
  chunksOfHead(bytes: number): Chunk[] {
    let count = 0;
    for (let length = 0; length <= bytes && count < this.chunks.length; count++) length += this.chunks[count].length;
    return this.chunks.slice(0, count);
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
    const { chunks, chunkBytes } = this;
    if (chunks.length === 0) return SourceText.ofString(text, chunkBytes);
    const { bytes, units, unitsOfChunks } = this.measured();
    const pieceBytes = Math.min(chunkBytes, EDITED_CHUNK_BYTES);
    // A range at a boundary takes both neighbours, so that a CR and an LF never end up in different chunks.
    const first = locate(unitsOfChunks, offset - 1, { index: 0, start: 0 });
    const last = locate(unitsOfChunks, offset + length, first);
    const [opening, closing] = [chunks[first.index], chunks[last.index]];
    const from = advance(opening.peek(), START, offset - first.start);
    const to = advance(closing.peek(), opening === closing ? from : START, offset + length - last.start);
    // Half a surrogate pair has no bytes, so a range that divides one takes the other half too.
    const high = from.unit > offset - first.start ? pairBefore(opening, from)[0] : '';
    const low = to.unit > offset + length - last.start ? pairBefore(closing, to)[1] : '';
    if (high || low)
      return this.edit({ offset: offset - high.length, length: length + (high + low).length, text: high + text + low });

    const before = farBefore(opening, from, pieceBytes);
    const after = farAfter(closing, to, pieceBytes);
    const lead = opening.slice(before.length, from.byte);
    const trail = closing.slice(to.byte, closing.length - after.length);
    const edited = new Chunk(join([lead.bytes(), UTF8.encode(text), trail.bytes()]));
    const middle = edited.length > pieceBytes * 3 ? split(edited, pieceBytes) : [edited];
    const pieces = [before, ...middle, after].filter((chunk) => chunk.length > 0);
    // The far parts are long, so their units are found by what they lack.
    const unitsBefore = before.length && from.unit - unitsOf(lead);
    const unitsAfter = after.length && unitsOfChunks[last.index] - to.unit - unitsOf(trail);
    const unitsOfPieces = [unitsBefore, ...middle.map(unitsOf), unitsAfter].filter((count) => count > 0);

    const ends = { head: first.index, tail: chunks.length - 1 - last.index };
    return new SourceText(withMiddle(chunks, ends, pieces), UTF8, chunkBytes, {
      bytes: bytes - totalLength(middleOf(chunks, ends)) + totalLength(pieces),
      units: units - sumOf(middleOf(unitsOfChunks, ends)) + sumOf(unitsOfPieces),
      unitsOfChunks: withMiddle(unitsOfChunks, ends, unitsOfPieces),
    });
  }

  private measured(): Sizes {
    if (this.sizes) return this.sizes;
    const unitsOfChunks = this.chunks.map(unitsOf);
    return (this.sizes = { bytes: this.byteLength, units: sumOf(unitsOfChunks), unitsOfChunks });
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

/** A chunk, and the UTF-16 unit that it starts with. */
interface ChunkStart {
  index: number;
  start: number;
}

/** The chunk that holds a unit, or else the last. */
function locate(unitsOfChunks: readonly number[], unit: number, { index, start }: ChunkStart): ChunkStart {
  let [at, passed] = [index, start];
  while (at < unitsOfChunks.length - 1 && passed + unitsOfChunks[at] <= unit) passed += unitsOfChunks[at++];
  return { index: at, start: passed };
}

function pairBefore(chunk: Chunk, { byte }: Position): string {
  return UTF8.decode(chunk.peek().subarray(byte - 4, byte));
}

/** The start of a chunk, as far as that lies well before an edit. It may be empty. */
function farBefore(chunk: Chunk, edit: Position, pieceBytes: number): Chunk {
  const cut = edit.byte > pieceBytes * 1.5 ? cutAfter(chunk, edit.byte - (pieceBytes >> 1), pieceBytes >> 3) : 0;
  return chunk.slice(0, cut < edit.byte ? cut : 0);
}

function farAfter(chunk: Chunk, edit: Position, pieceBytes: number): Chunk {
  const isFar = chunk.length - edit.byte > pieceBytes * 1.5;
  return chunk.slice(isFar ? cutAfter(chunk, edit.byte + (pieceBytes >> 1) + 1, pieceBytes >> 3) : chunk.length);
}

function sumOf(counts: readonly number[]): number {
  return counts.reduce((sum, count) => sum + count, 0);
}

function unitsOf(chunk: Chunk): number {
  return countUnits(chunk.peek());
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
