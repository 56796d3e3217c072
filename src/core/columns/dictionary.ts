import { isAscii } from '../bytes';
import { toNfc } from '../text';
import type { DecimalMark } from '../values/parse-number';
import { type CellSyntax, type Codes, Scratch, scratchSpans, type Spans } from './block';

const QUOTE = 0x22;
const SHORT_BYTES = 12;
/** In place of a length, marks the entry of a longer cell. */
const LONG = 13;
const EMPTY = -1;
/** Up to this size a table grows fourfold, which halves the copying. */
const FAST_GROWING_WORDS = 2 ** 22;
const LONGEST_STRING = 2 ** 28;
/** Entry `n + 8` keeps the first `n` bytes of a little-endian word. */
const WORD_MASKS = new Int32Array(SHORT_BYTES + 9).map((_, i) =>
  i <= 8 ? 0 : i >= 12 ? -1 : (1 << ((i - 8) * 8)) - 1,
);

const scratch = new Scratch();

export function cellText(syntax: CellSyntax, bytes: Uint8Array, start: number, end: number): string {
  return start >= end ? '' : toNfc(syntax.unquote(syntax.decode(bytes.subarray(start, end))));
}

/** The texts that a field's codes stand for. */
export interface Lexicon {
  readonly size: number;
  texts(codes: Int32Array): DecodedTexts;
}

export interface DecodedTexts {
  texts: string[];
  /** They are ASCII and stored as they read, and so no two are equal. */
  arePlain: boolean;
}

/**
 * Gives each distinct run of bytes a code, without making a string per record. Codes are never reused, so
 * those in cached blocks stay valid across edits. Two codes can have one text: `a` and `"a"`.
 */
export class Dictionary implements Lexicon {
  size = 0;
  /**
   * A hash table with four words to an entry: a short cell's bytes, or a long one's hash, and then the code and length.
   * Most keys are short, and are found with one access to memory and no loop over their bytes.
   */
  private entries = new Int32Array(256 * 4).fill(EMPTY);
  private offsets = new Uint32Array(65);
  private arena = new Uint8Array(1024);
  private arenaWords = wordsOf(this.arena);

  constructor(readonly syntax: CellSyntax) {}

  codesOf(spans: Spans, count: number): Codes {
    const areShort = this.size + count <= 2 ** 16;
    const codes = areShort ? scratch.atLeast(count).subarray(0, count) : new Int32Array(count);
    this.encode(spans, codes);
    return areShort ? new Uint16Array(codes) : codes;
  }

  encode({ bytes, starts, ends }: Spans, codes: Int32Array): void {
    const words = wordsOf(bytes);
    const first = lookUp(this.entries, words, bytes.length - SHORT_BYTES, starts, ends, codes, codes.length);
    this.addMissing(bytes, words, starts, ends, codes, first);
  }

  private addMissing(
    bytes: Uint8Array,
    words: DataView,
    starts: Int32Array,
    ends: Int32Array,
    codes: Int32Array,
    first: number,
  ): void {
    for (let record = first; record < codes.length; record++)
      if (codes[record] < 0) codes[record] = this.code(bytes, starts[record], ends[record], words);
  }

  /** `words` is a view of the same bytes, if one is at hand. */
  code(bytes: Uint8Array, start: number, end: number, words?: DataView): number {
    const length = end - start;
    if (length > SHORT_BYTES) {
      const view = words ?? wordsOf(bytes);
      // The last word may overlap the one before it.
      let hash = view.getInt32(end - 4, true);
      for (let at = start; at < end - 4; at += 4)
        hash = (Math.imul(hash ^ (hash >>> 15), 0x9e3779b1) + view.getInt32(at, true)) | 0;
      return this.find(hash, length, 0, bytes, start, end, view);
    }
    return this.find(
      wordAt(bytes, start, end),
      wordAt(bytes, start + 4, end),
      wordAt(bytes, start + 8, end),
      bytes,
      start,
      end,
    );
  }

  text(code: number): string {
    return cellText(this.syntax, this.arena, this.offsets[code], this.offsets[code + 1]);
  }

  texts(codes: Int32Array): DecodedTexts {
    const { syntax, offsets } = this;
    const bytes = this.arena.subarray(0, offsets[this.size]);
    if (codes.length * 4 < this.size || bytes.length > LONGEST_STRING || !isAscii(bytes)) {
      const texts = Array.from(codes, (code) => this.text(code));
      const isPlain = (code: number, i: number): boolean => {
        const cell = bytes.subarray(offsets[code], offsets[code + 1]);
        return isAscii(cell) && syntax.decode(cell) === texts[i];
      };
      return { texts, arePlain: codes.every(isPlain) };
    }
    // Decoding all at once is many times faster than a call per cell.
    const all = syntax.decode(bytes);
    let arePlain = true;
    const texts = new Array<string>(codes.length);
    for (let i = 0; i < codes.length; i++) {
      const raw = all.slice(offsets[codes[i]], offsets[codes[i] + 1]);
      const text = raw && syntax.unquote(raw);
      arePlain &&= text === raw;
      texts[i] = text === raw ? text : toNfc(text);
    }
    return { texts, arePlain };
  }

  /** The decimal mark of one cell in a field that has `mark`. */
  markOf(code: number, mark: DecimalMark): DecimalMark {
    return this.syntax.bareNumbersHavePoint && this.arena[this.offsets[code]] !== QUOTE ? '.' : mark;
  }

  /** Cells that were coded, as bytes again. */
  spans(codes: ArrayLike<number>): Spans {
    const spans = scratchSpans(this.arena, codes.length);
    const { offsets } = this;
    for (let i = 0; i < codes.length; i++) {
      spans.starts[i] = offsets[codes[i]];
      spans.ends[i] = offsets[codes[i] + 1];
    }
    return spans;
  }

  /** A copy of the cells from this code on. */
  cellsFrom(first: number): Spans {
    const end = this.size;
    const bounds = new Int32Array(this.offsets.subarray(first, end + 1)).map((offset) => offset - this.offsets[first]);
    return {
      bytes: this.arena.slice(this.offsets[first], this.offsets[end]),
      starts: bounds,
      ends: bounds.subarray(1),
    };
  }

  /** Adds the cell if it is new. A long one comes with `words`, since its entry doesn't hold its bytes. */
  private find(
    first: number,
    second: number,
    third: number,
    bytes: Uint8Array,
    start: number,
    end: number,
    words?: DataView,
  ): number {
    const { entries } = this;
    const length = Math.min(end - start, LONG);
    let at = entryOf(first, second, third, entries.length);
    for (let tag; (tag = entries[at + 3]) !== EMPTY; at = (at + 4) & (entries.length - 1)) {
      if ((tag & 15) !== length || entries[at] !== first || entries[at + 1] !== second || entries[at + 2] !== third)
        continue;
      if (!words || this.holds(tag >>> 4, words, start, end)) return tag >>> 4;
    }
    const code = this.store(bytes, start, end);
    entries[at] = first;
    entries[at + 1] = second;
    entries[at + 2] = third;
    entries[at + 3] = (code << 4) | length;
    // Sparse while small: a probe that misses costs a mispredicted branch.
    if (this.size * (this.size < 2 ** 13 ? 32 : 8) > entries.length) this.grow();
    return code;
  }

  private holds(code: number, words: DataView, start: number, end: number): boolean {
    const { arenaWords } = this;
    const shift = this.offsets[code] - start;
    for (let at = start; at < end - 4; at += 4)
      if (arenaWords.getInt32(at + shift, true) !== words.getInt32(at, true)) return false;
    return arenaWords.getInt32(end - 4 + shift, true) === words.getInt32(end - 4, true);
  }

  private store(bytes: Uint8Array, start: number, end: number): number {
    const code = this.size++;
    let at = this.offsets[code];
    if (at + end - start > this.arena.length) {
      this.arena = copyInto(new Uint8Array(Math.ceil((at + end - start) * 1.5)), this.arena);
      this.arenaWords = wordsOf(this.arena);
    }
    if (this.size === this.offsets.length) this.offsets = copyInto(new Uint32Array(this.size * 2), this.offsets);
    const { arena } = this;
    for (let i = start; i < end; i++) arena[at++] = bytes[i];
    this.offsets[code + 1] = at;
    return code;
  }

  private grow(): void {
    const old = this.entries;
    const entries = (this.entries = new Int32Array(old.length * (old.length < FAST_GROWING_WORDS ? 4 : 2)).fill(EMPTY));
    for (let from = 0; from < old.length; from += 4) {
      if (old[from + 3] === EMPTY) continue;
      let at = entryOf(old[from], old[from + 1], old[from + 2], entries.length);
      while (entries[at + 3] !== EMPTY) at = (at + 4) & (entries.length - 1);
      for (let word = 0; word < 4; word++) entries[at + word] = old[from + word];
    }
  }
}

function wordsOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** The little-endian word of up to four bytes before `end`. */
function wordAt(bytes: Uint8Array, start: number, end: number): number {
  let word = 0;
  for (let i = Math.min(end, start + 4) - 1; i >= start; i--) word = (word << 8) | bytes[i];
  return word;
}

/**
 * Gives each short cell that is known its code, and all others -1. Tells the first record that has that, or else
 * `count`. Adding is left to another loop, so that the waits for memory overlap and this one is compiled only once.
 */
function lookUp(
  entries: Int32Array,
  words: DataView,
  lastStart: number,
  starts: Int32Array,
  ends: Int32Array,
  codes: Int32Array,
  count: number,
): number {
  const size = entries.length;
  let firstMissing = count;
  for (let record = count - 1; record >= 0; record--) {
    const start = starts[record];
    const length = ends[record] - start;
    let code = -1;
    if (length <= SHORT_BYTES && start <= lastStart) {
      const first = words.getInt32(start, true) & WORD_MASKS[length + 8];
      const second = words.getInt32(start + 4, true) & WORD_MASKS[length + 4];
      const third = words.getInt32(start + 8, true) & WORD_MASKS[length];
      for (
        let at = entryOf(first, second, third, size), tag;
        (tag = entries[at + 3]) !== EMPTY;
        at = (at + 4) & (size - 1)
      ) {
        if ((tag & 15) !== length || entries[at] !== first || entries[at + 1] !== second || entries[at + 2] !== third)
          continue;
        code = tag >>> 4;
        break;
      }
    }
    codes[record] = code;
    if (code < 0) firstMissing = record;
  }
  return firstMissing;
}

/** Goes by the high bits of the hash, so that growing the table writes to it in order. */
function entryOf(first: number, second: number, third: number, words: number): number {
  const mixed = Math.imul(first, 0x9e3779b1) ^ Math.imul(second, 0x85ebca6b) ^ Math.imul(third, 0xc2b2ae35);
  return (Math.imul(mixed ^ (mixed >>> 15), 0x27d4eb2f) >>> (Math.clz32(words) + 1)) & ~3;
}

export function copyInto<T extends Uint8Array | Int32Array | Uint32Array>(larger: T, content: T): T {
  larger.set(content);
  return larger;
}
