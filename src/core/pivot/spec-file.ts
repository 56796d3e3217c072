import { t } from '../l10n';
import { PivotError } from '../notice';
import { UTF8 } from '../read/encoding/charset';
import { END, JsonCursor } from '../read/json/cursor';
import { checkSpec, type Spec } from './spec';

/** Reads the text of a `*.pivot.json` file. */
export function parseSpec(text: string): Spec {
  const plain = text.replace(/^\ufeff/, '');
  let json: unknown;
  try {
    json = JSON.parse(plain);
  } catch {
    // JSON.parse doesn't tell the line; the data reader does.
    const cursor = new JsonCursor(UTF8.encode(plain), true, 1);
    cursor.skipValue(1);
    if (cursor.peek() !== END) cursor.fail(t('the end of the file'));
    throw new PivotError(t('A saved pivot must be plain JSON, without comments or trailing commas.'));
  }
  return checkSpec(json);
}
