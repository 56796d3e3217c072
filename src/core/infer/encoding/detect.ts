import { analyse } from 'chardet';
import type { Tally } from '../../notice';
import { between } from '../../between';
import { join, LF, startsWith } from '../../bytes';
import { Chunk } from '../../chunk';
import { findBadBytes, type IsUtf8 } from './bad-bytes';
import { canonicalEncoding, charsetNamed, UTF8 } from './charset';
import { DETECTED_ENCODINGS, plausibility } from './plausibility';

const BYTE_ORDER_MARKS: [encoding: string, mark: number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  // A tool that adds a mark without looking leaves two.
  ['utf-8', [0xef, 0xbb, 0xbf, 0xef, 0xbb, 0xbf]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

const COMMA = 0x2c;
const PUNCTUATION = UTF8.encode('\r\n\t,;|":');
const SAMPLE_SLICES = 32;
const CHUNKS_SAMPLED = 64;
const SLICE_BYTES = 400;
/** An encoding this close to the best is a serious rival. A few characters can score well by chance. */
const CLOSE = 0.12;
const CLOSE_IN_FEW_BYTES = 0.45;
const FEW_BYTES = 7;
const CONVINCING = 0.5;

export function byteOrderMark(bytes: Uint8Array): { encoding: string; length: number } | undefined {
  const found = BYTE_ORDER_MARKS.find(([, mark]) => startsWith(bytes, mark));
  return found && { encoding: found[0], length: found[1].length };
}

/** Without a mark, UTF-16 shows in the zero byte beside every delimiter and line end. */
export function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const head = bytes.subarray(0, 4096);
  const punctuation = { 'utf-16le': 0, 'utf-16be': 0 };
  let plainBreaks = 0;
  for (let i = 0; i + 1 < head.length; i += 2) {
    const [first, second] = [head[i], head[i + 1]];
    if (first === 0 && second === 0) return undefined;
    if (second === 0 && PUNCTUATION.includes(first)) punctuation['utf-16le']++;
    else if (first === 0 && PUNCTUATION.includes(second)) punctuation['utf-16be']++;
    // Halves of characters such as 上 look like this too, but they are the fewer.
    else if (Math.max(first, second) < 0x80 && (first === LF || second === LF || first === COMMA || second === COMMA))
      plainBreaks++;
  }
  const encoding = punctuation['utf-16le'] > punctuation['utf-16be'] ? 'utf-16le' : 'utf-16be';
  const zeros = head.filter((byte) => byte === 0).length;
  return punctuation[encoding] > plainBreaks && zeros >= Math.max(2, head.length / 50) ? encoding : undefined;
}

export interface EncodingGuess {
  encoding: string;
  badBytes: Tally;
  /** Present when the guess is weak. */
  rivals?: string[];
}

/** For a file that isn't valid UTF-8. Ranks encodings on text from all over it, then checks every byte. */
export function guessEncoding(chunks: readonly Chunk[], isUtf8: IsUtf8): EncodingGuess {
  const sample = nonAsciiSample(Chunk.join(chunksToSample(chunks, isUtf8)).bytes());
  const opinions = new Map(analyse(sample).map(({ name, confidence }) => [canonicalEncoding(name), confidence / 100]));
  const ranked = DETECTED_ENCODINGS.map((encoding) => ({
    encoding,
    score: plausibility(sample, encoding) + 0.05 * (opinions.get(encoding) ?? 0),
  })).sort((a, b) => b.score - a.score);

  const margin = new Set(sample.filter((byte) => byte >= 0x80)).size < FEW_BYTES ? CLOSE_IN_FEW_BYTES : CLOSE;
  const close = ranked
    .filter(({ score }) => score >= ranked[0].score - margin)
    .map((entry) => ({ ...entry, badBytes: findBadBytes(chunks, charsetNamed(entry.encoding), isUtf8) }));
  const clean = close.filter(({ badBytes }) => badBytes.count === 0);
  const [{ encoding, score, badBytes }, ...rivals] = clean.length > 0 ? clean : close;
  if (rivals.length === 0 && score >= CONVINCING) return { encoding, badBytes };
  const others = ranked.filter((entry) => entry.encoding !== encoding && entry.encoding !== 'utf-8');
  return { encoding, badBytes, rivals: others.slice(0, 2).map((entry) => entry.encoding) };
}

/** Of a large file, one from each stretch of it: if possible, one that isn't UTF-8. */
function chunksToSample(chunks: readonly Chunk[], isUtf8: IsUtf8): readonly Chunk[] {
  if (chunks.length <= CHUNKS_SAMPLED) return chunks;
  const stride = Math.ceil(chunks.length / SAMPLE_SLICES);
  return between(0, Math.ceil(chunks.length / stride)).map((stretch) => {
    const own = chunks.slice(stretch * stride, (stretch + 1) * stride);
    return own.find((chunk) => !isUtf8(chunk.peek())) ?? own[0];
  });
}

function nonAsciiSample(bytes: Uint8Array): Uint8Array {
  const stride = Math.ceil(bytes.length / SAMPLE_SLICES);
  const slices: Uint8Array[] = [];
  for (let at = 0; at < bytes.length;) {
    while (at < bytes.length && bytes[at] < 0x80) at++;
    // Bytes below "0" are never part of a longer character, so a slice may end at one.
    let end = Math.min(at + SLICE_BYTES, bytes.length);
    while (end < Math.min(at + SLICE_BYTES * 4, bytes.length) && bytes[end] >= 0x30) end++;
    slices.push(bytes.subarray(Math.max(0, at - 1), end), Uint8Array.of(LF));
    at = Math.max(end, at + stride);
    for (const limit = at + SLICE_BYTES * 4; at < Math.min(limit, bytes.length) && bytes[at] >= 0x30;) at++;
  }
  return join(slices);
}
