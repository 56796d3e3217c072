import { t } from '../l10n';
import { type Fix, type Notice, Tally } from '../notice';
import { noProgress, type Progress } from '../progress';
import { LF } from '../bytes';
import { type Bytes, Chunk } from '../chunk';
import { findBadBytes, findReplacements, type IsUtf8 } from '../infer/encoding/bad-bytes';
import { canonicalEncoding, charsetNamed, UTF8 } from '../infer/encoding/charset';
import { byteOrderMark, type EncodingGuess, guessEncoding, unmarkedUtf16 } from '../infer/encoding/detect';
import { DETECTED_ENCODINGS } from '../infer/encoding/plausibility';
import { Utf8Watch } from '../infer/encoding/utf8-watch';
import { refuseKnownBinary, refuseNonText } from './file-kind';
import { SourceText } from './source-text';

export interface OpenedText {
  text: SourceText;
  encoding: string;
  hasByteOrderMark: boolean;
  notices: Notice[];
  /** The text stands for the rows of a sheet. */
  isSheet?: boolean;
  /** Whether the encoding, which was only presumed, has turned out wrong. */
  isRefuted?(): boolean;
}

const HEAD_BYTES = 8192;
const CHUNKS_TRIED = 8;

/** Settles a file's encoding. Legacy encodings stay as they are: only distinct cells get decoded, later. */
export function openBytes(file: Bytes, forced: string | undefined, isUtf8: IsUtf8, progress = noProgress): OpenedText {
  return open(file, forced, (chunks, declared) => settleEncoding(chunks, declared, isUtf8, progress));
}

/** Takes a file on disk for UTF-8 if some of it is. Whoever reads the text must then ask whether that was refuted. */
export function openHopefully(file: Bytes, forced: string | undefined, isUtf8: IsUtf8, progress: Progress): OpenedText {
  if (!file.readInto) return openBytes(file, forced, isUtf8, progress);
  const watch = new Utf8Watch(file, isUtf8);
  const opened = open(watch, forced, (chunks, declared) => {
    const stride = Math.ceil(chunks.length / CHUNKS_TRIED);
    const startsWell = (chunk: Chunk): boolean => {
      const start = chunk.slice(0, HEAD_BYTES).peek();
      return isUtf8(start.subarray(0, start.lastIndexOf(LF) + 1));
    };
    const isLikely =
      (declared ?? UTF8.name) === UTF8.name && chunks.every((chunk, i) => i % stride > 0 || startsWell(chunk));
    if (!isLikely) return settleEncoding(chunks, declared, isUtf8, progress);
    watch.watch(chunks);
    return { encoding: UTF8.name, badBytes: new Tally() };
  });
  return { ...opened, isRefuted: () => !watch.foundAllValid(progress) };
}

function open(
  file: Bytes,
  forced: string | undefined,
  settle: (chunks: readonly Chunk[], declared: string | undefined) => EncodingGuess,
): OpenedText {
  const head = new Chunk(file).slice(0, HEAD_BYTES).bytes();
  refuseKnownBinary(head);
  const mark = byteOrderMark(head);
  const declared = declaredEncoding(head, forced, mark?.encoding);
  const hasByteOrderMark = mark !== undefined && mark.encoding === declared;
  const written = SourceText.ofBytes(file, UTF8).slice(hasByteOrderMark ? mark.length : 0);

  if (declared && !DETECTED_ENCODINGS.includes(declared)) {
    const text = written.as(charsetNamed(declared)).asUtf8();
    refuseNonText(text.head(HEAD_BYTES));
    return {
      text,
      encoding: declared,
      hasByteOrderMark,
      notices: badByteNotices(findReplacements(text.chunks), declared),
    };
  }

  refuseNonText(written.head(HEAD_BYTES));
  const { encoding, badBytes, rivals } = settle(written.chunks, declared);
  const notices = badByteNotices(badBytes, encoding);
  if (rivals) {
    const message = t('The encoding is uncertain. It was read as {0}, but could be {1}.', encoding, rivals.join(', '));
    notices.push({ kind: 'encoding', message, fixes: [encoding, ...rivals].map(readAs) });
  }
  return { text: written.as(charsetNamed(encoding)), encoding, hasByteOrderMark, notices };
}

/** The user's choice, else what the first bytes show. Plain "utf-16" leaves the byte order to them. */
function declaredEncoding(
  head: Uint8Array,
  forced: string | undefined,
  marked: string | undefined,
): string | undefined {
  if (forced && !/^utf-?16$/i.test(forced)) return canonicalEncoding(forced);
  return marked ?? unmarkedUtf16(head) ?? (forced ? 'utf-16le' : undefined);
}

function settleEncoding(
  chunks: readonly Chunk[],
  declared: string | undefined,
  isUtf8: IsUtf8,
  progress: Progress,
): EncodingGuess {
  const isValid = (chunk: Chunk, index: number): boolean => {
    progress('opening', index / chunks.length);
    return isUtf8(chunk.peek());
  };
  if ((declared ?? UTF8.name) === UTF8.name && chunks.every(isValid))
    return { encoding: UTF8.name, badBytes: new Tally() };
  if (declared) return { encoding: declared, badBytes: findBadBytes(chunks, charsetNamed(declared), isUtf8) };
  return guessEncoding(chunks, isUtf8);
}

function badByteNotices(lines: Tally, encoding: string): Notice[] {
  return lines.notices('badBytes', (count) =>
    t('Bytes that are not valid in the encoding {0} were read as "\ufffd" (lines affected: {1}).', encoding, count),
  );
}

function readAs(encoding: string): Fix {
  return { label: t('Read as {0}', encoding), action: 'read', read: { encoding } };
}
