import { DATE_ORDERS, type DateOrder } from '../read-options';
import type { DateNumbers, Notation } from '../values/field-type';
import { DATE_NUMBERS, localTime, zoneIn } from '../values/iso-date';
import { isDateInSomeOrder, MIDNIGHT, parseDate, parseYearMonth, type WrittenDate } from '../values/parse-date';
import { isMissingMark } from '../values/parse-number';

/** How the distinct texts of one field read as dates. */
export interface DateReading {
  /** Per text: its ISO form, or undefined when it is blank or no date. */
  iso: (string | undefined)[];
  /** How many texts have an ISO form. */
  count: number;
  /** Every text is a date, a blank or a missing mark, and the order is settled. */
  complete: boolean;
  /** Several orders fit and give different days, or texts prove different orders. `iso` is then empty. */
  undecided: DateOrder[];
  notation?: Notation['dates'];
}

export const NO_DATES: DateReading = { iso: [], count: 0, complete: false, undecided: [] };

/** Texts with no date among this many are not looked at further. */
export const TEXTS_PROBED = 50;
const NUMBER = /^\d+(?:\.\d+)?$/;

/** Databases write zeros for a date that they lack. */
export function isMissingDate(text: string): boolean {
  return isMissingMark(text) || /^0[-/: 0]*$/.test(text);
}

export function mayBeDate(text: string): boolean {
  return isDateInSomeOrder(text) || parseYearMonth(text) !== undefined;
}

/** Decides from all of a field's texts how its dates are written. With `withNumbers`, numbers can be dates too. */
export function readDates(texts: readonly string[], forced: DateOrder | undefined, withNumbers = false): DateReading {
  const { order, dates, undecided } = readDays(texts, forced);
  if (undecided) return { ...NO_DATES, undecided };
  const numbers = withNumbers ? readDateNumbers(texts, dates) : undefined;
  const months = numbers?.months ?? (dates.some(Boolean) ? undefined : readMonths(texts));
  const zones = new Set<string>();
  dates.forEach((date) => date?.zone && zones.add(date.zone));
  // Times are shown for all of a field's dates or for none.
  const timed = zones.size > 1 || dates.some((date) => date && date.time !== MIDNIGHT);
  const iso = months ?? dates.map((date) => date && (timed ? `${date.day}T${date.time}${date.zone}` : date.day));
  const count = iso.reduce((sum, date) => sum + (date ? 1 : 0), 0);
  if (count === 0) return NO_DATES;
  const precision = months ? 'month' : timed ? 'time' : 'day';
  return {
    iso,
    count,
    complete: texts.every((text, i) => iso[i] || text === '' || isMissingDate(text)),
    undecided: [],
    notation: { order, precision, hasOffsets: zones.size > 0, numbers: numbers?.form },
  };
}

type Dates = (WrittenDate | undefined)[];

function readDays(
  texts: readonly string[],
  forced: DateOrder | undefined,
): { order: DateOrder; dates: Dates; undecided?: DateOrder[] } {
  const orders = forced ? [forced] : DATE_ORDERS;
  const readings = orders.map((): Dates => []);
  let filled = 0;
  let found = 0;
  for (const [index, text] of texts.entries()) {
    if (text === '') continue;
    if (++filled > TEXTS_PROBED && found === 0) break;
    const yearFirst = /^\d{4}/.test(text);
    orders.forEach((order, o) => {
      readings[o][index] = yearFirst && o > 0 ? readings[0][index] : parseDate(text, order);
    });
    if (readings.some((reading) => reading[index])) found++;
  }
  const fitting = orders.filter((_, o) => readings[o].filter(Boolean).length === found);
  const [dates, ...others] = fitting.map((order) => readings[orders.indexOf(order)]);
  if (!dates) return { order: 'ymd', dates: [], undecided: ['dmy', 'mdy'] };
  const differ = others.some((other) => other.some((date, index) => date?.day !== dates[index]?.day));
  return { order: fitting.at(-1)!, dates, undecided: differ ? fitting : undefined };
}

function readMonths(texts: readonly string[]): (string | undefined)[] | undefined {
  if (!texts.slice(0, TEXTS_PROBED).some(parseYearMonth)) return undefined;
  const months = texts.map(parseYearMonth);
  // 2010-11 and 2011-12 are school or fiscal years.
  const isSpan = (text: string): boolean =>
    /^\d{4}[-/]\d\d$/.test(text) && (parseInt(text) + 1) % 100 === +text.slice(5);
  const spans = texts.filter(isSpan).length;
  return spans > 1 && texts.every((text, i) => !months[i] || isSpan(text)) ? undefined : months;
}

/** Finds the one way that makes dates of all the numbers, and adds those to `dates`. */
function readDateNumbers(
  texts: readonly string[],
  dates: Dates,
): { form: DateNumbers; months?: (string | undefined)[] } | undefined {
  const isNumber = (text: string): boolean => NUMBER.test(text) && !isMissingDate(text);
  const numbers = texts.map((text) => (isNumber(text) ? text : undefined));
  if (!numbers.some(Boolean)) return undefined;
  const iso = [...numbers];
  const fits = (name: DateNumbers): boolean => numbers.every((text, i) => !text || (iso[i] = DATE_NUMBERS[name](text)));
  const form = (Object.keys(DATE_NUMBERS) as DateNumbers[]).find(fits);
  if (!form) return undefined;
  if (form === 'yyyymm') return { form, months: iso };
  iso.forEach((date, i) => {
    if (date) dates[i] = { day: date.slice(0, 10), time: localTime(date).slice(11), zone: zoneIn(date) };
  });
  return { form };
}
