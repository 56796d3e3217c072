// The keys that a sample offers.
import type { Table } from '../columns/table';
import type { KeySpec } from '../spec/spec';
import { isPlainAscii } from '../text';
import { isPartThenYear } from '../values/calendar-order';
import { DATE_NUMBERS, dayNumber, localTime } from '../values/iso-date';
import type { Key } from '../values/key-order';
import { parseYearMonth } from '../values/parse-date';
import { areTwins, best, groupBy, type Groups } from './groups';
import { arePeriods, isCalendar } from './key-orders';
import { type Measure, type Spread, spreadOf } from './measures';
import { measureNamed, UNKNOWN_MEASURE } from './measure-names';
import { lopsidedness, meritOf, type Time } from './merit';
import { nameSuggests } from './names';
import type { Column } from './sample';

export interface Label extends Groups {
  key: KeySpec;
  keys: Key[];
  column: Column;
  time?: Time;
  /** For a date, each key in ISO form. */
  dates?: Key[];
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
/** 2024, FY2024, 2024年度, and a fiscal or school year such as FY23-24 or 2023/2024. */
const YEAR = /^(?:(?:FY ?)?(?:19|20)\d\d(?:年度?|[-–/](?:19|20)?\d\d)?|FY ?\d\d(?:[-–/]\d\d)?)$/;
const YEAR_THEN_PART =
  /^(?:FY ?\d\d|(?:FY ?)?(?:19|20)\d\d)(?:年度?)?[ _/-]?(?:[QHKW]\d\d?|\d[QH]|第\d四半期|[上下]半?期)$/i;
const HOUR = 3600;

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

/** 201516 is the school or fiscal year 2015/16. */
function spansTwoYears(key: string): boolean {
  return /^(?:19|20)\d{4}$/.test(key) && (Number(key.slice(0, 4)) + 1) % 100 === Number(key.slice(4));
}

function timeOf({ name, type, keys, numbers, codes }: Column): Label['time'] {
  if (type === 'duration') return isLengthOfTime(name, spreadOf(numbers!)) ? undefined : 'part';
  if (type === 'text' && isCalendar(keys)) return keys.length > 7 || nameSuggests('month', name) ? 'month' : 'part';
  if (keys.every((key) => !key || YEAR.test(key)) && !numbers) return 'year';
  if (!numbers && keys.every((key) => !key || YEAR_THEN_PART.test(key) || isPartThenYear(key))) return 'period';
  if (numbers && keys.every((key) => !key || spansTwoYears(key))) return 'year';
  const areNumbered = keys.filter((key) => key && /[\d０-９元]/.test(key)).length * 2 > keys.length;
  if ((/^(?:year|年度?)$/i.test(name) && areNumbered) || (!numbers && name.includes('時間軸'))) return 'year';
  if (type === 'text' && arePeriods(keys)) return 'period';
  if (!keys.every((key) => !key || /^\d{1,4}$/.test(key))) return undefined;
  const { low, high } = spreadOf(Float64Array.from(keys, (key) => Number(key ?? NaN)));
  if (low >= 1 && high <= 12 && nameSuggests('month', name)) return 'month';
  const isYear = nameSuggests('year', name) ? low >= 1000 : low >= 1850 && measureNamed(name) === UNKNOWN_MEASURE;
  if (isYear && high <= 2150) return 'year';
  // A time that was taken neither comes round again nor runs in order.
  const isKeyLike =
    keys.length * 2 <= codes.length || keys.every((key, i) => i === 0 || +key! > +keys[i - 1]!) || high < 32;
  const isFigure = nameSuggests('duration', name) || /%|percent/i.test(name);
  return high <= 366 && isKeyLike && nameSuggests('partOfTime', name) && !isFigure ? 'part' : undefined;
}

/** The field as a key, with each date or time on its own. */
export function labelOf(column: Column, table: Table): Label {
  const { name, keys, codes, size } = column;
  const seen = size > 0 ? datesOf(column) : undefined;
  // Numbers are dates only if all of the table's are, as they are written. The sample has just some, by value.
  const isReadable = (): boolean => !column.formula && table.field(name).datesByHour().dates().count > 0;
  const dates = seen && (!column.numbers || isReadable()) ? seen : undefined;
  const time = dates ? 'date' : timeOf(column);
  return { key: { field: name }, keys, codes, size, column, time, dates, merit: meritOf(column, time) };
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

/** Whether this is a time that doesn't come round again. */
export function runsOn({ time }: Label): boolean {
  return time === 'date' || time === 'period' || time === 'year';
}

export function isDated(labels: Label[]): boolean {
  return labels.some(({ time, merit }) => time && time !== 'part' && merit > -1);
}

export function hasTimes({ dates }: Label): boolean {
  return dates?.some((iso) => iso !== null && iso.length > 10) ?? false;
}

/** Whether times that come once each run neither forwards nor backwards, as those of a series would. */
export function isShuffled(label: Label): boolean {
  const { dates, column } = label;
  const times = dates ?? (column.numbers && [...column.numbers]);
  if (!times || !namesRecords(label)) return false;
  const rising = times.filter((time, index) => index > 0 && time! > times[index - 1]!).length / (times.length - 1);
  return rising > 0.25 && rising < 0.75;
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
  // A few readings within an hour would all fall into one row.
  if (axis === 'rows' && size <= most.days && days <= 1 && countOf('hour') === 1) return label;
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
