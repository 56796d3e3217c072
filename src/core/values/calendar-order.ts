import type { Key } from './key-order';
import { fullYear, monthOf } from './parse-date';
import { fold } from '../text';

const WEEKDAYS = 'monday tuesday wednesday thursday friday saturday sunday'.split(' ');
const JAPANESE_WEEKDAYS = '月火水木金土日';
const UNKNOWN = 1e6;
/** A quarter, a half or a week before its year, in lower case: `q1 2024`, `1q24`, `h2 fy24`, `w5/2024`. */
export const PART_THEN_YEAR = String.raw`^(?:(?:[qh]|wk? ?|week )[0-5]?\d[ ,/'-]+|[1-4][qh][ /'-]?)(?:fy ?)?((?:19|20)?\d\d)$`;
export const PARTS_PER_YEAR = 60;
const partThenYear = new RegExp(PART_THEN_YEAR);

export const isPartThenYear = (text: string): boolean => partThenYear.test(fold(text));

/** Where a month, a weekday or a part of a given year comes: blank first, other texts last. Weeks start on Monday. */
export function calendarPosition(key: Key, startMonth = 1): number {
  if (key === null) return -1;
  const name = fold(key).replace(/\.$/, '');
  const dated = /^(?:(\d{4})年)?(\d{1,2})月度?$/.exec(name);
  if (dated?.[1]) return Number(dated[1]) * 12 + Number(dated[2]);
  const year = partThenYear.exec(name)?.[1];
  if (year) return fullYear(year) * PARTS_PER_YEAR + Number(/\d+/.exec(name)![0]);
  const month = dated ? Number(dated[2]) : monthOf(name);
  if (month > 0) return (month - startMonth + 12) % 12;
  const weekday = /^.(?:曜日?)?$/.test(name)
    ? JAPANESE_WEEKDAYS.indexOf(name[0])
    : WEEKDAYS.findIndex((day) => name.length > 1 && day.startsWith(name));
  return weekday < 0 ? UNKNOWN : weekday;
}
