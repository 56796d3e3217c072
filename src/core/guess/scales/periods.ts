// Labels of periods and hours that are no dates, and don't sort as text.
import { eraYear, fullYear, monthOf } from '../../values/parse-date';
import type { Scale } from './words';

const SEASONS: Record<string, number> = { winter: 1, spring: 3, summer: 6, fall: 9, autumn: 9 };
const DAYS_PER_MONTH = 32;
const NAMED_MONTH = /^(?:(\d\d?)[-/ _]?)?([a-z]{3,9})\.?,?(?:[-/ _]?(['’]?)(\d{4}|\d\d?))?$/;
/** Labels of one month in each quarter are just dense enough. */
const MOST_MONTHS_APART = 3;
/** Days would spread the labels of a few months over decades. */
const MONTHS_PER_NAME = 6;

/** 平成30年度, 令和元年 or H30, then any numbered part of the year. */
function eraPeriod(text: string): number | undefined {
  const [, era, year, rest] = /^(令和|平成|昭和|大正|明治|[rhs]) ?(\d\d?|元)(年.*|$)/.exec(text) ?? [];
  if (!era) return undefined;
  // A year that is given again in brackets is no part.
  const part = Number(/(?<!\d)\d\d?(?!\d)/.exec(rest)?.[0] ?? 0);
  // The fiscal year ends with January to March.
  const isLate = /^年度.*月/.test(rest) && part < 4;
  return eraYear(era.toUpperCase(), year === '元' ? 1 : Number(year)) * 100 + part + (isLate ? 12 : 0);
}

interface MonthLabel {
  month: number;
  year?: number;
  day?: number;
  /** The 21 of `Jan 21`, which is a day or a year. */
  open?: string;
}

function monthLabel(text: string): MonthLabel | undefined {
  const [, before, name = '', apostrophe, after] = NAMED_MONTH.exec(text) ?? [];
  const isSeason = Object.hasOwn(SEASONS, name);
  const month = isSeason ? SEASONS[name] : monthOf(name);
  if (!month || !(before ?? after)) return undefined;
  const isYear = after !== undefined && (Boolean(before ?? apostrophe) || isSeason || Number(after) > 31);
  if (!isYear) return { month, open: before ?? after };
  return after.length > 1 ? { month, year: fullYear(after), day: Number(before ?? 0) } : undefined;
}

/** Whether the numbers that could be days are years: they hardly vary, or read so the months follow one another closely. */
function areYears(labels: MonthLabel[]): boolean {
  const months = labels.map(({ month, year, open }) => (year ?? fullYear(open!)) * 12 + month);
  const span = Math.max(...months) - Math.min(...months);
  return span <= Math.max((labels.length - 1) * MOST_MONTHS_APART, (monthsIn(labels).size - 1) * MONTHS_PER_NAME);
}

const monthsIn = (labels: MonthLabel[]): Set<number> => new Set(labels.map(({ month }) => month));

/** Days with no year may run over New Year. */
function firstMonth(labels: MonthLabel[]): number {
  const months = monthsIn(labels);
  const starts = [...months].filter((month) => !months.has(month - 1 || 12));
  return starts.length === 1 ? starts[0] : 1;
}

/** `May '21`, `NOV2020`, `05JAN2024` or `Fall 2020`. */
function datedMonth(text: string, takesOpen: boolean): number | undefined {
  const label = monthLabel(text);
  const year = label?.year ?? (takesOpen && label ? fullYear(label.open!) : NaN);
  return label && !Number.isNaN(year) ? (year * 12 + label.month) * DAYS_PER_MONTH + (label.day ?? 0) : undefined;
}

const labelsOf = (texts: string[]): MonthLabel[] => texts.flatMap((text) => monthLabel(text) ?? []);

/** Periods that have a year. */
export function periodScales(texts: string[]): Scale[] {
  const takesOpen = areYears(labelsOf(texts));
  return [eraPeriod, (text) => datedMonth(text, takesOpen)];
}

/** `Jan 5` or `5-Jan`. */
export function dayScale(texts: string[]): Scale {
  const start = firstMonth(labelsOf(texts));
  return (text) => {
    const { month, open } = monthLabel(text) ?? {};
    return open === undefined ? undefined : ((month! - start + 12) % 12) * DAYS_PER_MONTH + Number(open);
  };
}

/** `9am`, `9 AM - 12 PM` or `午後3時`, by its start. */
export function clockHour(text: string): number | undefined {
  const [, before, hour, minute = 0, after] =
    /^(午前|午後)? ?(\d\d?)(?::(\d\d))?(?:時| ?([ap])\.?m\b)/.exec(text) ?? [];
  if (!(before ?? after)) return undefined;
  return ((Number(hour) % 12) + (before === '午後' || after === 'p' ? 12 : 0)) * 60 + Number(minute);
}
