// Dates are held as ISO text: `2024-06`, `2024-06-30`, or that with `T23:30:00`, a fraction and a zone.
import { compareCodePoints } from '../text';
import type { DateNumbers } from './field-type';
import { isoDay, MIDNIGHT, pad } from './parse-date';
import { offsetMinutes } from './zones';

export const DAY_MS = 86_400_000;
const LOCAL_TIME = /^.{19}(?:\.\d+)?/;

/** The day and time as written. */
export function localTime(iso: string): string {
  return LOCAL_TIME.exec(iso)?.[0] ?? `${iso}${iso.length === 7 ? '-01' : ''}T${MIDNIGHT}`;
}

export function zoneIn(iso: string): string {
  return iso.slice(LOCAL_TIME.exec(iso)?.[0].length ?? iso.length);
}

/** Days since 1970-01-01. A month counts as its first day. */
export function dayNumber(iso: string): number {
  return Date.parse(iso.slice(0, 10)) / DAY_MS;
}

export function dayOfNumber(days: number): string {
  return new Date(days * DAY_MS).toISOString().slice(0, 10);
}

/** Text that sorts as the instants do. A date without a zone is taken for UTC. */
export function instantText(iso: string): string {
  const [local, offset] = [localTime(iso), offsetMinutes(zoneIn(iso))];
  if (offset === 0) return local;
  return new Date(Date.parse(`${local.slice(0, 16)}Z`) - offset * 60_000).toISOString().slice(0, 16) + local.slice(16);
}

/** An operand without a time stands for all of its year, month or day. */
export function isWholePeriod(operand: string): boolean {
  return operand.length <= 10;
}

/** Only an operand with a zone is an instant. */
export function compareWithOperand(iso: string, operand: string): number {
  if (isWholePeriod(operand)) return compareCodePoints(localTime(iso).slice(0, operand.length), operand);
  const comparable = zoneIn(operand) && zoneIn(iso) ? instantText : localTime;
  return compareCodePoints(comparable(iso), comparable(operand));
}

function fromDigits(text: string, pattern: RegExp): string | undefined {
  const [, year, month, day = '1', hour] = pattern.exec(text) ?? [];
  const date = year >= '1800' && year < '2200' ? isoDay(+year, +month, +day) : undefined;
  if (!date || hour === undefined) return date;
  // Weather records count hours from 1 to 24.
  return +hour === 24
    ? `${dayOfNumber(dayNumber(date) + 1)}T${MIDNIGHT}`
    : +hour < 24
      ? `${date}T${pad(+hour, 2)}:00:00`
      : undefined;
}

function fromCount(text: string, low: number, high: number, toMs: (count: number) => number): string | undefined {
  const count = /^\d+(?:\.\d+)?$/.test(text) ? Number(text) : NaN;
  if (!(count >= low && count < high)) return undefined;
  return new Date(Math.round(toMs(count))).toISOString().replace(/\.?0*Z$/, '');
}

const SERIAL_OF_1970 = 25_569;
const utc = (iso: string | undefined): string | undefined => iso && `${iso}Z`;

/** The ways in which a number stands for a date, in the order in which they are tried. */
export const DATE_NUMBERS: Record<DateNumbers, (text: string) => string | undefined> = {
  yyyymmdd: (text) => fromDigits(text, /^(\d{4})(\d\d)(\d\d)$/),
  yyyymm: (text) => fromDigits(text, /^(\d{4})(\d\d)$/)?.slice(0, 7),
  yyyymmddhh: (text) => fromDigits(text, /^(\d{4})(\d\d)(\d\d)(\d\d)$/),
  // From 1910 on, so that years and small counts don't pass for days. Times are rounded to the second.
  serial: (text) => fromCount(text, 3654, 109_575, (days) => Math.round((days - SERIAL_OF_1970) * 86_400) * 1000),
  unixSeconds: (text) => utc(fromCount(text, 1e8, 7.2e9, (seconds) => seconds * 1000)),
  unixMilliseconds: (text) => utc(fromCount(text, 1e11, 7.2e12, (ms) => ms)),
};
