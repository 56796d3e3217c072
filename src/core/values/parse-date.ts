import { DATE_ORDERS, type DateOrder } from '../read-options';
import { narrowAscii } from '../text';
import { ZONE, zoneOf } from './zones';

/** A date as written. It never passes through a time zone. */
export interface WrittenDate {
  /** `2024-01-05` */
  day: string;
  /** `23:30:00`, with a fraction of a second if it has one. */
  time: string;
  /** `Z`, `+09:00`, empty, or a space and a name that doesn't settle the offset. */
  zone: string;
}

export const MIDNIGHT = '00:00:00';
export const MONTH_NAMES =
  'january february march april may june july august september october november december'.split(' ');

/** Each era's first day. */
const ERAS = new Map(
  Object.entries({
    令和: '2019-05-01',
    平成: '1989-01-08',
    昭和: '1926-12-25',
    大正: '1912-07-30',
    明治: '1868-01-01',
  }),
);
const ERA_OF_LETTER: Record<string, string> = { R: '令和', H: '平成', S: '昭和' };
const TIME = new RegExp(
  String.raw`(?:T|,? +|(?<=[日)])|(?<=[a-z]/\d{4}):)(?:(?<before>午前|午後|오전|오후) ?)?` +
    String.raw`(?<hours>\d{1,2})[:時](?<minutes>\d\d?(?=分)|\d\d)(?:[:分](?<seconds>\d\d)(?:[.,](?<fraction>\d{1,9}))?)?[分秒]?` +
    String.raw` ?(?<after>[ap]m\b|午前|午後)? ?(?<zone>${ZONE})?$`,
  'i',
);
/** A short cut for the form that most files have, whose timestamps can all differ. */
const USUAL = /^((\d{4})-(\d\d)-(\d\d))(?:[T ]((?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d)(Z)?)?$/;
/** As `date` and Java print it: the year comes after the time. */
const YEAR_AFTER_TIME = /^(?<day>[a-z]{3} [a-z]{3}) +(?<date>\d\d?) (?<time>\d\d:.*) (?<year>\d{4})$/i;
const YEAR_FIRST = /^(\d{4})([-/.])(\d{1,2})\2(\d{1,2})$/;
const KANJI = /^(令和|平成|昭和|大正|明治)? ?(\d{1,4}|元) ?[年년] ?(\d{1,2}) ?[月월] ?(\d{1,2}) ?[日일]$/;
const ERA_LETTER = /^([RHS])(\d{1,2})([./])(\d{1,2})\3(\d{1,2})$/;
const DAY_THEN_NAME = /^(\d{1,2})(?:st|nd|rd|th|\.)?[-/ ]([a-z]{3,9})\.?,?[-/ ](\d{4}|\d\d)$/i;
const NAME_THEN_DAY = /^([a-z]{3,9})\.?[- ](\d{1,2})(?:st|nd|rd|th)?,?[- ](\d{4})$/i;
const YEAR_LAST = /^(\d{1,2})([-/.])(\d{1,2})\2(\d{4})$/;
// Dots only with padding, and no hyphens: 1.2.10 is more often a version, and 1-2-10 an address.
const SHORT_YEAR = /^(?=\d\d\.\d\d\.\d\d$|[\d/]+$)(\d{1,2})[/.](\d{1,2})[/.](\d{1,2})$/;
const WEEKDAY =
  /^(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?,? | ?(?:\([月火水木金土日]\)|[月火水木金土日]曜日)$/i;

/** `order` matters only for forms such as 02/03/2024. */
export function parseDate(written: string, order: DateOrder): WrittenDate | undefined {
  if (written.length < 6 || written.length > 80) return undefined;
  const usual = USUAL.exec(written);
  if (usual)
    return isoDay(+usual[2], +usual[3], +usual[4])
      ? { day: usual[1], time: usual[5] ?? MIDNIGHT, zone: usual[6] ?? '' }
      : undefined;
  const text = narrowAscii(written).trim().replace(YEAR_AFTER_TIME, '$<day> $<date> $<year> $<time>');
  const clock = TIME.exec(text);
  const day = parseDay((clock ? text.slice(0, clock.index) : text).replace(WEEKDAY, ''), order);
  const time = clock ? timeOf(clock.groups!) : MIDNIGHT;
  const zone = zoneOf(clock?.groups!.zone);
  return day && time && zone !== undefined ? { day, time, zone } : undefined;
}

const YEAR_THEN_MONTH = /^(\d{4})(?:[-/]|-?M)(\d\d?)$/;
const MONTH_THEN_YEAR = /^(\d\d?)\/(\d{4})$/;
const KANJI_MONTH = /^(令和|平成|昭和|大正|明治)? ?(\d{1,4}|元) ?[年년] ?(\d{1,2}) ?[月월][度分]?$/;
// Two digits only after a hyphen, which is how Excel writes a month.
const NAME_THEN_YEAR = /^([a-z]{3,9})(?:\.?,?[-/ ](\d{4})|-(\d\d))$/i;
const YEAR_THEN_NAME = /^(\d{4})[-/ ]([a-z]{3,9})\.?$/i;

/** Reads a year and a month, and gives `2024-06`. */
export function parseYearMonth(written: string): string | undefined {
  if (written.length > 20) return undefined;
  const text = narrowAscii(written).trim();
  let day: string | undefined;
  let m: RegExpExecArray | null;
  if ((m = YEAR_THEN_MONTH.exec(text))) day = isoDay(+m[1], +m[2], 1);
  else if ((m = MONTH_THEN_YEAR.exec(text))) day = isoDay(+m[2], +m[1], 1);
  else if ((m = KANJI_MONTH.exec(text))) day = parseDay(`${m[1] ?? ''}${m[2]}年${m[3]}月1日`, 'ymd');
  else if ((m = NAME_THEN_YEAR.exec(text))) day = isoDay(fullYear(m[2] ?? m[3]), monthOf(m[1]), 1);
  else if ((m = YEAR_THEN_NAME.exec(text))) day = isoDay(+m[1], monthOf(m[2]), 1);
  // Part numbers and postcodes have this shape too.
  return day && day >= '1600' && day < '2200' ? day.slice(0, 7) : undefined;
}

export function isDateInSomeOrder(text: string): boolean {
  return DATE_ORDERS.some((order) => parseDate(text, order));
}

function parseDay(text: string, order: DateOrder): string | undefined {
  let m: RegExpExecArray | null;
  if ((m = YEAR_FIRST.exec(text))) return isoDay(+m[1], +m[3], +m[4]);
  if ((m = KANJI.exec(text))) {
    if (m[1]) return eraDay(m[1], m[2] === '元' ? 1 : +m[2], +m[3], +m[4]);
    return m[2].length === 4 ? isoDay(+m[2], +m[3], +m[4]) : undefined;
  }
  if ((m = ERA_LETTER.exec(text))) {
    // R1.2.3 is a clause number: Reiwa began in May.
    const era = ERA_OF_LETTER[m[1]];
    const day = eraDay(era, +m[2], +m[4], +m[5]);
    return day && day >= ERAS.get(era)! ? day : undefined;
  }
  if ((m = DAY_THEN_NAME.exec(text))) return isoDay(fullYear(m[3]), monthOf(m[2]), +m[1]);
  if ((m = NAME_THEN_DAY.exec(text))) return isoDay(+m[3], monthOf(m[1]), +m[2]);
  if ((m = YEAR_LAST.exec(text))) return yearLast(m[1], m[3], m[4], order);
  if ((m = SHORT_YEAR.exec(text))) {
    return order === 'ymd' ? isoDay(fullYear(m[1]), +m[2], +m[3]) : yearLast(m[1], m[2], m[3], order);
  }
  return undefined;
}

/** `era` is a name or a letter. */
export function eraYear(era: string, year: number): number {
  return parseInt(ERAS.get(ERA_OF_LETTER[era] ?? era)!) + year - 1;
}

function eraDay(era: string, year: number, month: number, day: number): string | undefined {
  return year > 0 ? isoDay(eraYear(era, year), month, day) : undefined;
}

function yearLast(first: string, second: string, year: string, order: DateOrder): string | undefined {
  if (order === 'ymd') return undefined;
  return order === 'dmy' ? isoDay(fullYear(year), +second, +first) : isoDay(fullYear(year), +first, +second);
}

/** Two-digit years span 1930 to 2029, as in Excel. */
export function fullYear(year: string): number {
  if (year.length === 2) return +year + (+year < 30 ? 2000 : 1900);
  return year.length === 4 ? +year : NaN;
}

/** 1 to 12, or 0 for a word that is no month. */
export function monthOf(name: string): number {
  const lower = name.toLowerCase();
  return lower.length < 3 ? 0 : MONTH_NAMES.findIndex((month) => month.startsWith(lower)) + 1;
}

export function isoDay(year: number, month: number, day: number): string | undefined {
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const daysInMonth = [31, leap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1];
  if (!(year >= 1 && year <= 9999 && day >= 1 && day <= daysInMonth)) return undefined;
  return `${pad(year, 4)}-${pad(month, 2)}-${pad(day, 2)}`;
}

function timeOf({
  hours,
  minutes,
  seconds = '00',
  fraction = '',
  before,
  after,
}: Record<string, string>): string | undefined {
  const hour = hourOfDay(+hours, before ?? after);
  if (!(hour <= 23) || +minutes > 59 || +seconds > 60) return undefined;
  const digits = fraction.replace(/0+$/, '');
  return `${pad(hour, 2)}:${pad(+minutes, 2)}:${seconds}${digits && `.${digits}`}`;
}

/** `half` is a word such as PM or 午後. NaN for an hour that no half of a day has. */
export function hourOfDay(hours: number, half: string | undefined): number {
  if (!half) return hours;
  return hours > 12 ? NaN : (hours % 12) + (/^(?:pm|午後|오후)$/i.test(half) ? 12 : 0);
}

export function pad(value: number, width: number): string {
  return String(value).padStart(width, '0');
}
