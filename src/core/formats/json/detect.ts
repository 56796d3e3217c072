import { UTF8 } from '../../infer/encoding/charset';
import { Derived } from '../../lazy';
import type { SourceText } from '../source-text';
import { JsonCursor } from './cursor';

const HEAD_BYTES = 4096;
const JSON_FILE = /\.(?:jsonc?|jsonl|ndjson|geojson)$/i;
/** More than a bracket, since a CSV file may start with `[id],[name]` or `[2024] Sales`. */
const OPENING =
  /^(?:\{\s*(?:["}]|\/[/*])|\[\s*(?:[[{]|\/[/*]|\]\s*$|(?:"(?:[^"\\]|\\.)*"|-?\d[\d.e+-]*|true|false|null)\s*(?:,|\]\s*(?:\[|$))))/;

const verdicts = new Derived<boolean>();

/** Whether whole objects follow a first line that is broken, as where a log was cut. A column of JSON has a plain name. */
export function startsLikeJsonLines(head: string): boolean {
  const [first, ...next] = head.split(/[\r\n]+/, 3);
  const [second, third] = next.map((line) => /^\{\s*".*\}\s*$/.test(line));
  const isNoName = /[{}]|":/.test(first) || (third && /\s/.test(first.trim()) && !/^(?:`|\/[/*])/.test(first));
  return second === true && isNoName === true && !/^\s*\[|\[\s*$/.test(first);
}

export function isJson(text: SourceText, fileName: string): boolean {
  const chunks = text.chunksOfHead(HEAD_BYTES);
  const judge = (): boolean => JSON_FILE.test(fileName) || opensAsJson(text.head(HEAD_BYTES));
  return verdicts.get(chunks[0] ?? text, [fileName, ...chunks], judge);
}

function opensAsJson(head: Uint8Array): boolean {
  if (startsLikeJsonLines(UTF8.decode(head))) return true;
  const cursor = new JsonCursor(head, true, 1);
  try {
    cursor.peek();
  } catch {
    // A slash that opens no comment, as in a list of paths.
    return false;
  }
  return OPENING.test(UTF8.decode(cursor.bytes.subarray(cursor.at)));
}
