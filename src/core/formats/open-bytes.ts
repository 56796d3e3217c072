import { t } from '../l10n';
import { type Fix, type Notice, Tally } from '../notice';
import { noProgress, type Progress } from '../progress';
import { type Bytes, Chunk } from '../chunk';
import { findBadBytes, findReplacements, type IsUtf8 } from '../infer/encoding/bad-bytes';
import { canonicalEncoding, charsetNamed, UTF8 } from '../infer/encoding/charset';
import { byteOrderMark, type EncodingGuess, guessEncoding, unmarkedUtf16 } from '../infer/encoding/detect';
import { DETECTED_ENCODINGS } from '../infer/encoding/plausibility';
import { refuseKnownBinary, refuseNonText } from './file-kind';
import { SourceText } from './source-text';

export interface OpenedText {
  text: SourceText;
  encoding: string;
  hasByteOrderMark: boolean;
  notices: Notice[];
  /** The text stands for the rows of a sheet. */
  isSheet?: boolean;
}

const HEAD_BYTES = 8192;

/** Settles a file's encoding. Legacy encodings stay as they are: only distinct cells get decoded, later. */
export function openBytes(
  file: Bytes,
  forced: string | undefined,
  isUtf8: IsUtf8,
  progress: Progress = noProgress,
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
  const { encoding, badBytes, rivals } = settleEncoding(written.chunks, declared, isUtf8, progress);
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
