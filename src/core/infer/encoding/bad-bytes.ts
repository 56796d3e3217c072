import { LINES_PER_NOTICE, Tally } from '../../notice';
import { countLineBreaks, CR, LF, nextLineStart } from '../../bytes';
import { Chunk } from '../../chunk';
import { type Charset, UTF8 } from './charset';

/** The platform's UTF-8 validator, which is many times faster than one written here. */
export type IsUtf8 = (bytes: Uint8Array) => boolean;

const VALID = 1;
const INVALID = 2;
const EUC_THREE_BYTE_LEAD = 0x8f;

/** Where the next bad byte is, or the start of its line. The length if there is none. */
type Finder = (bytes: Uint8Array, from: number) => number;

/** The lines that hold bytes which mean nothing in this encoding. */
export function findBadBytes(chunks: readonly Chunk[], charset: Charset, isUtf8: IsUtf8): Tally {
  return findLines(chunks, charset === UTF8 ? badUtf8Finder(isUtf8) : badPairFinder(charset));
}

/** The lines of decoded text, as UTF-8, in which the decoder gave up and wrote U+FFFD. */
export function findReplacements(chunks: readonly Chunk[]): Tally {
  return findLines(chunks, (bytes, from) => {
    let at = bytes.indexOf(0xef, from);
    while (at >= 0 && (bytes[at + 1] !== 0xbf || bytes[at + 2] !== 0xbd)) at = bytes.indexOf(0xef, at + 1);
    return at < 0 ? bytes.length : at;
  });
}

function findLines(chunks: readonly Chunk[], nextBad: Finder): Tally {
  const tally = new Tally();
  let line = 1;
  /** Lines are counted only once a bad one calls for its number. */
  let uncounted: Chunk[] = [];
  for (const piece of wholeLines(chunks)) {
    let bytes = piece.peek();
    let counted = 0;
    for (let at = nextBad(bytes, 0); at < bytes.length; at = nextBad(bytes, nextLineStart(bytes, at))) {
      if (tally.count < LINES_PER_NOTICE) {
        for (const chunk of uncounted) line += countLineBreaks(chunk.peek(), 0, chunk.length);
        uncounted = [];
        bytes = piece.peek();
        line += countLineBreaks(bytes, counted, (counted = at));
      }
      tally.add(line);
    }
    uncounted.push(piece.slice(counted));
  }
  return tally;
}

/** A chunk that ends within a line may end within a character. */
function* wholeLines(chunks: readonly Chunk[]): Generator<Chunk> {
  let first = 0;
  for (const [index, chunk] of chunks.entries()) {
    const [last] = chunk.slice(chunk.length - 1).peek();
    if (last === LF || last === CR || index === chunks.length - 1)
      yield Chunk.join(chunks.slice(first, (first = index + 1)));
  }
}

function badUtf8Finder(isUtf8: IsUtf8): Finder {
  return (bytes, from) => {
    if (from === 0 && isUtf8(bytes)) return bytes.length;
    let start = from;
    for (let end; start < bytes.length; start = end) {
      end = nextLineStart(bytes, start);
      if (!isUtf8(bytes.subarray(start, end))) break;
    }
    return start;
  };
}

/** Asks the decoder once about each byte and pair that occurs, instead of decoding the file. */
function badPairFinder(charset: Charset): Finder {
  const decodes = (...sequence: number[]): boolean => !charset.decode(Uint8Array.from(sequence)).includes('\ufffd');
  const single = Uint8Array.from({ length: 256 }, (_, byte) => Number(decodes(byte)));
  if (charset.name === 'euc-jp') single[EUC_THREE_BYTE_LEAD] = 1;
  const pairs = new Uint8Array(2 ** 16);
  return (bytes, from) => {
    const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const lastWord = bytes.length - 8;
    for (let at = from; at < bytes.length; at++) {
      while (at < lastWord && ((words.getInt32(at, true) | words.getInt32(at + 4, true)) & 0x80808080) === 0) at += 8;
      const byte = bytes[at];
      if (byte < 0x80 || single[byte] === 1) continue;
      if (at + 1 === bytes.length) return at;
      const pair = (byte << 8) | bytes[at + 1];
      if (pairs[pair] === 0) pairs[pair] = decodes(byte, bytes[at + 1]) ? VALID : INVALID;
      if (pairs[pair] === INVALID) return at;
      at++;
    }
    return bytes.length;
  };
}
