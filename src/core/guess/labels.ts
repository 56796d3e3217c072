// The keys that a sample offers, and how good each is on its own.
import { FILE_FIELD } from '../columns/field-name';
import type { KeySpec } from '../spec/spec';
import { isPlainAscii } from '../text';
import { calendarPosition } from '../values/calendar-order';
import { DATE_NUMBERS, dayNumber, localTime } from '../values/iso-date';
import type { Key } from '../values/key-order';
import { parseYearMonth } from '../values/parse-date';
import { parseEitherNumber } from '../values/parse-number';
import { areTwins, best, groupBy, type Groups, sums } from './groups';
import { type Measure, type Spread, spreadOf } from './measures';
import { COUNT_INTEREST, measureNamed, UNKNOWN_MEASURE } from './measure-names';
import { nameSuggests } from './names';
import type { Column } from './sample';

export interface Label extends Groups {
  key: KeySpec;
  keys: Key[];
  column: Column;
  /** A `part` of time, such as an hour or a weekday, comes round again. */
  time?: 'date' | 'year' | 'month' | 'part';
  /** For a date, each key in ISO form. */
  dates?: Key[];
  /** About 0 for an ordinary category. */
  merit: number;
  /** The key that only subtotals have. */
  subtotalKey?: Key;
  /** Under each key of this other label, one of these keys is the subtotal. */
  subtotalsUnder?: Label;
}

const PERIODS = {
  year: (iso: string) => iso.slice(0, 4),
  month: (iso: string) => iso.slice(0, 7),
  day: (iso: string) => iso.slice(0, 10),
  hour: (iso: string) => iso.slice(11, 13),
  monthOfYear: (iso: string) => iso.slice(5, 7),
  weekday: (iso: string) => String((dayNumber(iso) + 700_003) % 7),
};
type Period = keyof typeof PERIODS;

/** How many months and days suit each axis. */
const MOST_PERIODS = { rows: { months: 48, days: 62 }, columns: { months: 24, days: 31 } };
const HOUR = 3600;
const JAPANESE_PLACE = /^\p{L}{2,7}[都道府県市区町村]$/u;
const LARGE_PLACE =
  /^(?:united (?:states|kingdom)|canada|china|india|japan|germany|france|brazil|australia|california|texas|new york|florida|europe|asia|africa)$/i;
const YES_OR_NO = /^(?:y(?:es)?|no?|true|false|t|f|有り?|無し?|あり|なし|はい|いいえ|[○〇×]|)$/i;
const MONTHS_AND_WEEKDAYS = 12;

export function isCalendar(keys: Key[]): boolean {
  return keys.length > 1 && keys.every((key) => calendarPosition(key) < MONTHS_AND_WEEKDAYS);
}

function datesOf({ name, type, keys }: Column): Key[] | undefined {
  if (type === 'date') return keys.map((key) => key && (parseYearMonth(key) ?? key));
  if (type !== 'number') return undefined;
  // Spreadsheet serials are left out: too many durations would pass for them.
  const { yyyymmdd, yyyymm, unixSeconds, unixMilliseconds } = DATE_NUMBERS;
  // So many numbers don't all spell a date by chance.
  const unasked = keys.length >= 24 && measureNamed(name) === UNKNOWN_MEASURE ? [yyyymmdd, yyyymm] : [];
  const ways = nameSuggests('date', name) ? [yyyymmdd, yyyymm, unixSeconds, unixMilliseconds] : unasked;
  const read = ways.find((as) => keys.every((key) => !key || as(key)));
  return read && keys.map((key) => key && read(key)!);
}

/** 時間 is a time of day as well, which mostly comes after nine and never after 24. */
function isLengthOfTime(name: string, { median, high }: Spread): boolean {
  const isLikeClock = median >= 9 * HOUR && high > 15 * HOUR && high <= 24 * HOUR;
  return nameSuggests('duration', name) && !isLikeClock && !nameSuggests('moment', name);
}

function timeOf({ name, type, keys, numbers, codes }: Column): Label['time'] {
  if (type === 'duration') return isLengthOfTime(name, spreadOf(numbers!)) ? undefined : 'part';
  if (type === 'text' && isCalendar(keys)) return keys.length > 7 || nameSuggests('month', name) ? 'month' : 'part';
  if (keys.every((key) => !key || /^(?:FY ?)?(?:19|20)\d\d(?:年度?)?$/.test(key)) && !numbers) return 'year';
  const areNumbered = keys.filter((key) => key && /[\d０-９元]/.test(key)).length * 2 > keys.length;
  if ((/^(?:year|年度?)$/i.test(name) && areNumbered) || (!numbers && name.includes('時間軸'))) return 'year';
  if (!keys.every((key) => !key || /^\d{1,4}$/.test(key))) return undefined;
  const { low, high } = spreadOf(Float64Array.from(keys, (key) => Number(key ?? NaN)));
  if (low >= 1 && high <= 12 && nameSuggests('month', name)) return 'month';
  const isYear = nameSuggests('year', name) ? low >= 1000 : low >= 1850 && measureNamed(name) === UNKNOWN_MEASURE;
  if (isYear && high <= 2150) return 'year';
  // A time that was taken neither comes round again nor runs in order.
  const isKeyLike =
    keys.length * 2 <= codes.length || keys.every((key, i) => i === 0 || +key! > +keys[i - 1]!) || high < 32;
  if (high <= 366 && isKeyLike && nameSuggests('partOfTime', name) && !nameSuggests('duration', name)) return 'part';
  return undefined;
}

/** The field as a key, with each date or time on its own. */
export function labelOf(column: Column): Label {
  const { name, keys, codes, size } = column;
  const dates = size > 0 ? datesOf(column) : undefined;
  const time = dates ? 'date' : timeOf(column);
  const label = { key: { field: name }, keys, codes, size, column, time, dates };
  return { ...label, merit: meritOf(label) };
}

function meritOf(label: Omit<Label, 'merit'>): number {
  const { keys, column, time, codes } = label;
  const { name, numbers } = column;
  const blanks = sums(label).reduce((total, count, code) => total + (isBlank(keys[code]) ? count : 0), 0);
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
    [isText && measureNamed(name)?.isRatio === true && mostly(/\d/), 1.5],
    // A field that is named by a date is one of many in a wide file.
    [/^\d+(?:[-/.]\d+){0,2}$/.test(name), 2],
    [time !== undefined && nameSuggests('entryDate', name), 0.5],
    [!time && numbers !== undefined, 0.6],
    [!time && numbers !== undefined && keys.length === codes.length && nameSuggests('rowNumber', name), 1],
    // Numbers that stay text because of such as <100 are measures all the same.
    [isText && isOfMeasure(name, texts) && areMostlyNumbers(texts), 2],
    [isPosition, 1],
    [time === 'part', 0.5],
    // One value or none is a tick, which has no name for its other side.
    [keys.length === 2 && keys.includes(null), 2],
    [time !== undefined && nameSuggests('sideDate', name), 2.5],
    // A part of an address that many records share is a place.
    [nameSuggests('remark', name) && (keys.length * 2 > codes.length || !nameSuggests('place', name)), 1.5],
    // Initials say little to someone who has only the file.
    [!time && !numbers && !isNearTopic && !isTrait && !isAnswer && keys.length <= 12 && areInitials(texts), 0.45],
    [name === FILE_FIELD, 1.2],
    [texts.join('').length > 45 * texts.length, 1.5],
    [texts.some((text) => /^[[{]|^https?:/.test(text)), 3],
  ];
  const totalOf = (signs: [boolean, number][]): number =>
    signs.reduce((total, [applies, worth]) => total + (applies ? worth : 0), 0);
  return totalOf(virtues) - totalOf(faults) - lopsidedness(label) - (6 * blanks) / (codes.length || 1);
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

function areInitials(texts: string[]): boolean {
  return texts.every((text) => /^[A-Z]{0,2}$/.test(text));
}

/** One key that has nearly all the records tells nothing. */
function lopsidedness(groups: Groups): number {
  const most = sums(groups).reduce((a, b) => Math.max(a, b), 0);
  return Math.max(0, most / (groups.codes.length || 1) - 0.8) * 18;
}

export function isBlank(key: Key): boolean {
  return key === null || /^(?:n\/?a|nan|null|unknown|不明|\\N|[-*?.…–—―－\0]+)$/i.test(key);
}

export function byPeriod(label: Label, bucket: Period): Label {
  const periods = label.dates!.map((iso) => iso && PERIODS[bucket](iso));
  const { values: keys, ...groups } = groupBy(label.codes.length, (record) => periods[label.codes[record]]);
  const merit = label.merit + lopsidedness(label) - lopsidedness(groups);
  return { ...label, ...groups, keys, merit, key: { field: label.key.field, bucket } };
}

/** How many rows or columns a key would give. */
export function extentOf({ key, size, column }: Label): number {
  return key.bucket ? size : (column.allKeys ?? size);
}

/** Whether nearly every record has a key of its own. */
export function namesRecords({ size, codes }: Label): boolean {
  return size * 1.2 > codes.length;
}

/** Whether these are the records' names or titles, however long, and not their IDs. */
export function isTitle(label: Label): boolean {
  const { merit, time, column, keys } = label;
  const isWorded = merit > -0.5 || (merit > -2 && keys.some((key) => key?.includes(' ')));
  return namesRecords(label) && !time && !column.numbers && isWorded;
}

export function hasTimes({ dates }: Label): boolean {
  return dates?.some((iso) => iso !== null && iso.length > 10) ?? false;
}

/** Dates by the period that gives a screenful. Other keys stay as they are. */
export function readable(label: Label, axis: keyof typeof MOST_PERIODS): Label {
  const { dates, size } = label;
  if (!dates) return label;
  const most = MOST_PERIODS[axis];
  const countOf = (period: Period): number => new Set(dates.map((iso) => iso && PERIODS[period](iso))).size;
  // A sample has gaps, so all the days from its first to its last are reckoned with.
  const known = label.column.allKeys === undefined ? [] : dates.filter((iso) => iso !== null).sort();
  const span = known.length > 0 ? dayNumber(localTime(known.at(-1)!)) - dayNumber(localTime(known[0])) : 0;
  const months = Math.max(countOf('month'), Math.ceil(span / 30.5));
  const days = Math.max(countOf('day'), dates.some((iso) => iso?.length === 7) ? 0 : span);
  const allEnd = (ending: string): boolean => size > 1 && dates.every((iso) => iso?.endsWith(ending) ?? true);
  if (months > most.months || (countOf('year') === size && allEnd('-01-01'))) return byPeriod(label, 'year');
  if (countOf('month') === size && dates.some((iso) => iso?.length === 10) && allEnd('-01'))
    return byPeriod(label, 'month');
  if (label.column.isOpenEnded) return byPeriod(label, 'month');
  if (!hasTimes(label) && days <= most.days) return label;
  return byPeriod(label, days > most.days || months > 3 ? 'month' : days > 1 ? 'day' : 'hour');
}

/** Whether a measure's whole values, such as ages or numbers of cylinders, can serve as a key too. */
export function isClassLike({ whole, kind }: Measure, { size, codes }: Label): boolean {
  return whole && (kind === 'unknown' || kind === 'level') && size <= Math.min(120, codes.length / 2);
}

/** Of keys that divide the records alike, such as a code and its name, keeps the most readable, with the best merit. */
export function withoutTwins(labels: Label[]): Label[] {
  const worth = ({ merit, time, column, keys }: Label): number => {
    const text = keys.join('');
    const length = isPlainAscii(text) ? Math.min(text.length / keys.length, 5) : 5;
    const isAbbreviated = keys.every((key) => /^[A-Z]{0,3}$/.test(key ?? ''));
    const form = time === 'year' ? 2.2 : time ? 2 : column.numbers ? -5 : isAbbreviated ? -0.9 : 0;
    return merit + form + length / 100;
  };
  return labels.flatMap((label) => {
    const twins = labels.filter((other) => other === label || areTwins(label, other));
    if (twins.length === 1) return label;
    const merit = label.time ? label.merit : Math.max(...twins.map((twin) => twin.merit));
    return best(twins, worth) === label ? { ...label, merit } : [];
  });
}
