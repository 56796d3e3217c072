// How good a field is as a key, on its own.
import { FILE_FIELD } from '../columns/field-name';
import type { Key } from '../values/key-order';
import { parseEitherNumber } from '../values/parse-number';
import { type Groups, sums } from './groups';
import { COUNT_INTEREST, measureNamed, UNKNOWN_MEASURE } from './measure-names';
import { spreadOf } from './measures';
import { nameSuggests } from './names';
import type { Column } from './sample';

/** A `period` is a quarter or a week with its year. A `part` of time, such as an hour or a weekday, comes round again. */
export type Time = 'date' | 'period' | 'year' | 'month' | 'part';

const FEWEST_TALLIES = 10;
const JAPANESE_PLACE = /^[^ -~]{2,7}[都道府県市区町村]$/;
const LARGE_PLACE =
  /^(?:united (?:states|kingdom)|canada|china|india|japan|germany|france|brazil|australia|california|texas|new york|florida|europe|asia|africa)$/i;
const YES_OR_NO = /^(?:y(?:es)?|no?|true|false|t|f|有り?|無し?|あり|なし|はい|いいえ|[○〇×]|)$/i;

/** About 0 for an ordinary category. */
export function meritOf(column: Column, time: Time | undefined): number {
  const { name, keys, codes, numbers } = column;
  const blanks = sums(column).reduce((total, count, code) => total + (isBlank(keys[code]) ? count : 0), 0);
  const texts = keys.slice(0, 50).map((key) => key ?? '');
  const looksCoded =
    texts.every((text) => /^(?:[A-Z]{0,4}[-_]?|(?:[a-z]+_)+)[\d_-]*$/.test(text)) &&
    texts.some((text) => /\d/.test(text));
  const isAnswer = keys.length <= 3 && texts.every((text) => YES_OR_NO.test(text));
  const isPosition = !time && numbers !== undefined && nameSuggests('position', name);
  const isAside = isPosition || nameSuggests('remark', name) || nameSuggests('technical', name);
  const isTopic = nameSuggests('topic', name) && !isAside && !isAnswer;
  const isNearTopic = nameSuggests('nearTopic', name) && !isAside && !isAnswer;
  const isTrait = !isNearTopic && nameSuggests('trait', name) && !isAside && !isAnswer;
  const mostly = (pattern: RegExp): boolean => texts.filter((text) => pattern.test(text)).length * 2 > texts.length;
  const arePlaces = mostly(JAPANESE_PLACE) || texts.filter((text) => LARGE_PLACE.test(text)).length >= 2;
  const isText = !time && !numbers;
  const virtues: [boolean, number][] = [
    [isTopic, 0.3],
    [isNearTopic, 0.5],
    [isTrait, 0.35],
    [isText && !isNearTopic && !isTrait && !isAside && arePlaces, 0.8],
    [isText && !isAside && nameSuggests('title', name) && keys.length * 1.2 > codes.length, 0.9],
  ];
  const faults: [boolean, number][] = [
    [!time && ((nameSuggests(isNearTopic ? 'surelyCode' : 'code', name) && !areWords(texts)) || looksCoded), 0.8],
    [!time && nameSuggests('technical', name), 1.2],
    [isAnswer, 0.3],
    // Each cell is a list, or a figure put into words.
    [isText && keys.length > 6 && mostly(/[,;|、].*[,;|、]|;|\d, ?\d/), 1.2],
    [isText && mostly(/\d/) && measureNamed(name)?.isRatio === true, 1.5],
    // A field that is named by a date is one of many in a wide file.
    [/^\d+(?:[-/.]\d+){0,2}$/.test(name), 2],
    [!time && (numbers !== undefined || (nameSuggests('naming', name) && areMostlyNumbers(texts))), 0.6],
    [!time && numbers !== undefined && keys.length === codes.length && nameSuggests('rowNumber', name), 1],
    // Numbers that stay text because of such as <100 are measures all the same.
    [isText && mostly(/\d/) && isOfMeasure(name, texts) && areMostlyNumbers(texts), 2],
    [isPosition, 1],
    [!time && areTallies(column), 1.5],
    [time === 'part', 0.5],
    // One value or none is a tick, which has no name for its other side.
    [keys.length === 2 && keys.includes(null), 2],
    [time !== undefined && nameSuggests('sideDate', name), 2.5],
    // A part of an address that many records share is a place.
    [
      nameSuggests('remark', name) && (keys.length * 2 > codes.length || !(nameSuggests('place', name) || arePlaces)),
      1.5,
    ],
    // Initials say little to someone who has only the file.
    [!time && !numbers && !isNearTopic && !isTrait && !isAnswer && keys.length <= 12 && areInitials(texts), 0.45],
    [name === FILE_FIELD, 1.2],
    [isText && areHashes(texts), 2],
    [texts.join('').length > 45 * texts.length, 1.5],
    [
      texts.some((text) =>
        /^[[{]|^=[A-Z]|^https?:|^(?:MULTI)?(?:POINT|LINESTRING|POLYGON) ?\(|\.(?:svg|png|jpe?g|gif|pdf)$/.test(text),
      ),
      3,
    ],
    // Its texts would be keys too, and the sample doesn't have them.
    [column.isPartial === true, 2],
  ];
  const totalOf = (signs: [boolean, number][]): number =>
    signs.reduce((total, [applies, worth]) => total + (applies ? worth : 0), 0);
  return totalOf(virtues) - totalOf(faults) - lopsidedness(column) - (6 * blanks) / (codes.length || 1);
}

/** Whether the numbers run from 0 and are the rarer the larger they are, as counts do and codes don't. */
function areTallies({ numbers, size, keys }: Column): boolean {
  if (!numbers || size < FEWEST_TALLIES || !keys.includes('0')) return false;
  const { low, median, high } = spreadOf(numbers);
  return low === 0 && high > size && median * 8 < high;
}

/** A field called a key or a code may hold names all the same. */
function areWords(texts: string[]): boolean {
  return (
    texts.every((text) => !/[\d０-９_]/.test(text)) &&
    texts.filter((text) => /[a-z]{3}|[^ -~]/.test(text)).length * 2 > texts.length
  );
}

function isOfMeasure(name: string, texts: string[]): boolean {
  const named = measureNamed(name) ?? UNKNOWN_MEASURE;
  return named.interest >= COUNT_INTEREST || (texts.length > 12 && texts.some((text) => /^[<>]\s?\d/.test(text)));
}

function areMostlyNumbers(texts: string[]): boolean {
  return texts.filter((text) => parseEitherNumber(text)).length * 2 > texts.length;
}

/** Long, of one length, and with letters and digits in no order. */
function areHashes(texts: string[]): boolean {
  const hashes = texts.filter(
    (text) => text.length === texts[0].length && /^[\w+/=-]{12,}$/.test(text) && /\d[a-z]/i.test(text),
  );
  return hashes.length * 2 > texts.length;
}

function areInitials(texts: string[]): boolean {
  return texts.every((text) => /^[A-Z]{0,2}$/.test(text));
}

/** One key that has nearly all the records tells nothing. */
export function lopsidedness(groups: Groups): number {
  const most = sums(groups).reduce((a, b) => Math.max(a, b), 0);
  return Math.max(0, most / (groups.codes.length || 1) - 0.8) * 18;
}

export function isBlank(key: Key): boolean {
  return key === null || /^(?:n\/?a|nan|null|unknown|不明|\\N|x{2,}|[-*?.…–—―－\0]+)$/i.test(key);
}
