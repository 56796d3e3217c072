// Decides between the encoding that VS Code shows a file in and the one that the file's bytes suggest.
import { isAscii } from 'node:buffer';
import type { Bytes } from '../core/chunk';
import type { OpenedText } from '../core/formats/open-bytes';
import { canonicalEncoding, charsetNamed } from '../core/infer/encoding/charset';
import { DETECTED_ENCODINGS } from '../core/infer/encoding/plausibility';
import { t } from '../core/l10n';
import { remembering } from '../core/lazy';
import type { Notice } from '../core/notice';
import { decodeBytes } from '../node/read-file';
import { encodingOfEditorId } from '../shared/encodings';
import type { EditorEncoding } from '../shared/worker-messages';

export interface Verdict {
  /** The saved bytes in the right encoding. */
  saved: OpenedText;
  isEditorRight: boolean;
  /** Whether detection alone would have read them otherwise. */
  needsEditor?: boolean;
}

export const encodingName = remembering((id) => canonicalEncoding(encodingOfEditorId(id)));

const has = ({ notices }: OpenedText, wanted: Notice['kind']): boolean => notices.some(({ kind }) => kind === wanted);
const isUnicode = (encoding: string): boolean => encoding.startsWith('utf-');

/** `forced` is the encoding that the pivot names, which comes before both. */
export function judgeEncoding(bytes: Bytes, editor: EditorEncoding, forced: string | undefined): Verdict {
  const detected = decodeBytes(bytes, forced);
  const name = encodingName(editor.encoding);
  if (detected.encoding === name) return { saved: detected, isEditorRight: true };
  if (forced) return { saved: detected, isEditorRight: readAlike(bytes, name, detected.encoding) };
  // Bytes seldom form valid Unicode by chance, so there the detector is certain.
  if (name.startsWith('utf-16') || (isUnicode(detected.encoding) && !has(detected, 'badBytes'))) {
    return {
      saved: detected,
      isEditorRight: detected.encoding === 'utf-8' && !isUnicode(name) && isAscii(bytes.subarray()),
    };
  }

  // Otherwise it only picks the likeliest of a few, which says nothing against an encoding that it never tried.
  const wasRuledOut = DETECTED_ENCODINGS.includes(name) && !has(detected, 'encoding');
  const shown = wasRuledOut && !editor.isChosen ? undefined : decodeCleanly(bytes, name);
  return shown ? { saved: shown, isEditorRight: true, needsEditor: true } : { saved: detected, isEditorRight: false };
}

export function garbledNotice(file: string, actual: string, editor: EditorEncoding): Notice {
  const shown = encodingName(editor.encoding);
  return {
    kind: 'editorEncoding',
    message: t(
      'The editor shows this {0} file as {1}, so its text is garbled. The saved file was pivoted instead, without unsaved edits.',
      actual,
      shown,
    ),
    fixes: [{ label: t('Reopen as {0}', actual), action: 'reopen', encoding: actual, file }],
  };
}

function decodeCleanly(bytes: Bytes, encoding: string): OpenedText | undefined {
  // ISO 8859 takes any byte, but these are control characters that no table holds.
  if (encoding.startsWith('iso-8859') && bytes.subarray().some((byte) => byte >= 0x80 && byte < 0xa0)) return undefined;
  const opened = decodeBytes(bytes, encoding);
  return has(opened, 'badBytes') ? undefined : opened;
}

/** In slices, since a file can be longer than a string. A character cut in two makes the answer a safe no. */
function readAlike(bytes: Bytes, first: string, second: string): boolean {
  const SLICE_BYTES = 2 ** 26;
  for (let at = 0; at < bytes.length; at += SLICE_BYTES) {
    const slice = bytes.subarray(at, at + SLICE_BYTES);
    if (charsetNamed(first).decode(slice) !== charsetNamed(second).decode(slice)) return false;
  }
  return true;
}
