import { countingSort } from '../arrays';
import { compareCodePoints, fold, isPlainAscii, narrowAscii } from '../text';
import { compareDecimals, decimalText } from './decimal';
import { type DecimalMark, parseNumber } from './parse-number';
import { textOrder } from './sort-texts';

/** A key's text; null is the blank key. */
export type Key = string | null;

const SHORT_PLAIN = /^-?\d{1,15}$/;
const LONGEST_WHOLE = 40;

/** Blank, or digits with no leading zero, as most IDs are. These sort by length and text, and each has its own value. */
export function isPlainWhole(text: string): boolean {
  return text.length <= LONGEST_WHOLE && /^(?:0|[1-9]\d*)?$/.test(text);
}

/** A blank passes too. */
export function isNumberKey(key: Key, mark: DecimalMark): boolean {
  return !key || SHORT_PLAIN.test(key) || parseNumber(key, mark) !== undefined;
}

/** With either decimal mark. */
export function areNumberKeys(keys: readonly Key[]): boolean {
  return (['.', ','] as const).some((mark) => keys.every((key) => isNumberKey(key, mark)));
}

/** The keys' indexes in order: blank, then by number when all are numbers under `mark`, else by code point. */
export function keyOrder(keys: readonly Key[], mark: DecimalMark | undefined): Int32Array {
  const texts = keys.includes(null) ? keys.map((key) => key ?? '') : (keys as readonly string[]);
  if (!mark) return textOrder(texts);
  if (texts.every(isPlainWhole)) {
    const lengths = new Int32Array(texts.length).map((_, index) => texts[index].length);
    return countingSort(textOrder(texts), lengths, LONGEST_WHOLE + 1);
  }
  const near = Float64Array.from(texts, (text) => (text === '' ? -Infinity : Number(numberText(text, mark))));
  const exactly = compareKeys(mark);
  return Int32Array.from([...texts.keys()].sort((a, b) => near[a] - near[b] || exactly(texts[a], texts[b])));
}

/** The same order, for two keys at a time. */
export function compareKeys(mark: DecimalMark | undefined): (a: string, b: string) => number {
  return (a, b) =>
    (mark && a && b && compareDecimals(parseNumber(a, mark)!, parseNumber(b, mark)!)) || compareCodePoints(a, b);
}

/** One spelling for all keys of one value. The key must be a number under `mark`. */
export function numberText(key: string, mark: DecimalMark): string {
  return SHORT_PLAIN.test(key) ? String(Number(key)) : decimalText(parseNumber(key, mark)!);
}

const NATURAL_DIGITS = 40;

/** Text that sorts as `natural` does: each run of digits is padded, so that it compares by value. */
export function naturalText(key: Key): string {
  // Thousands marks are dropped, so that 1,000円 follows 500円.
  const runs = /\d{1,3}(?:,\d{3})+(?!\d)|\d+/g;
  return narrowAscii(key ?? '').replace(runs, (digits) => digits.replaceAll(',', '').padStart(NATURAL_DIGITS, '0'));
}

export const INVISIBLE = /\p{Default_Ignorable_Code_Point}|\p{Cc}/gu;
/** Not + or #, which tell C from C++ and C#, nor a closing bracket. */
const TRAILING_PUNCTUATION = /(?<=[^\s.,;:!。、・*])[\s.,;:!。、・*]+$/;

/** The form in which keys that `merge` joins are equal. `mark` is given when all keys are numbers. */
export function mergedForm(key: Key, mark: DecimalMark | undefined): string {
  if (key === null) return '';
  if (mark && parseNumber(key, mark)) return numberText(key, mark);
  return fold(isPlainAscii(key) ? key : key.replace(INVISIBLE, '')).replace(TRAILING_PUNCTUATION, '');
}
