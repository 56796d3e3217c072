import { kindOf, SIGNATURE_BYTES } from '../core/formats/file-kind';
import { UTF8 } from '../core/infer/encoding/charset';
import { t } from '../core/l10n';
import { PivotError } from '../core/notice';
import type { Progress } from '../core/progress';
import { MAX_DOCUMENT_BYTES, type PartPlace } from '../shared/worker-messages';
import { ContentOpener } from '../sources/files/contents';
import type { Part } from '../sources/files/part';

/**
 * How to show `file`, which is the part itself or a member of it. Nothing is parsed, so this also serves the line
 * of an error.
 */
export async function viewOf(
  part: Part,
  file: string | undefined,
  encoding: string | undefined,
  progress: Progress,
): Promise<Omit<PartPlace, 'path'>> {
  if (part.text?.(encoding)) return { isText: true };
  const bytes = part.bytes();
  if (kindOf(bytes.subarray(0, SIGNATURE_BYTES), part.name) === 'text') return { isText: true };

  const contents = await new ContentOpener(progress).open(bytes, part.name);
  const content = contents.find(({ member }) => file === member || file === `${part.name}/${member}`) ?? contents.at(0);
  if (!content?.text) return { isText: false };
  if (content.textBytes > MAX_DOCUMENT_BYTES) {
    throw new PivotError(t('The unpacked text is larger than 50 MB, so it cannot be shown.'));
  }
  const name = content.member ?? part.name.replace(/\.(?:gz|zst)$/i, '');
  return { isText: false, unpacked: { name, text: UTF8.decode(content.text(encoding).text.asUtf8().bytes()) } };
}
