// A change from the cell before is misread when a period between the two is missing, or time doesn't run forwards.
import { BUCKETS, daysSinceMonday, isoWeek } from '../functions/buckets';
import { quoted, t } from '../l10n';
import type { Fix, Notice } from '../notice';
import type { Axis, KeyPlan } from '../plan/plan';
import { DATE_NUMBERS, dayNumber, dayOfNumber } from '../values/iso-date';
import type { Key } from '../values/key-order';
import { MONTH_NAMES, monthOf, pad, parseYearMonth } from '../values/parse-date';

/** Counts periods of one kind. `number` is NaN for a key of another kind. */
interface Calendar {
  number(key: string): number;
  /** `like` is a key to take the spelling from. */
  name(number: number, like: string): string;
  /** Its periods come round again, so a run may start at any of them. */
  isCycle?: boolean;
  /** The order that puts its keys in order of time, unless that is ascending. */
  order?: 'calendar';
}

const dayOf = (key: string): string => (/^\d{4}-\d\d-\d\d$/.test(key) ? key : (DATE_NUMBERS.yyyymmdd(key) ?? ''));
const monthNumber = (iso: string | undefined): number => (iso ? parseInt(iso) * 12 + Number(iso.slice(5, 7)) - 1 : NaN);
const monthName = (month: number): string => `${pad(Math.floor(month / 12), 4)}-${pad((month % 12) + 1, 2)}`;
const isMonthEdge = (key: string): boolean => key.endsWith('-01') || dayOfNumber(dayNumber(key) + 1).endsWith('-01');

const YEARS: Calendar = {
  number: (key) => Number(/^(?:FY)?(1[89]\d\d|2[01]\d\d)(?:年度?)?$/.exec(key)?.[1]),
  name: (year, like) => like.replace(/\d{4}/, String(year)),
};
const QUARTERS: Calendar = {
  number(key) {
    const [, year, quarter] = /^(?:FY)?(\d{4})[- ]?Q([1-4])$/.exec(key) ?? [];
    return Number(year) * 4 + Number(quarter) - 1;
  },
  name: (quarter, like) => YEARS.name(Math.floor(quarter / 4), like).slice(0, -1) + String((quarter % 4) + 1),
};
const MONTHS: Calendar = {
  number: (key) => monthNumber(parseYearMonth(key) ?? DATE_NUMBERS.yyyymm(key)),
  name: monthName,
};
const WEEKS: Calendar = {
  number(key) {
    const [, year, week] = /^(\d{4})-W(\d\d)$/.exec(key) ?? [];
    // The 4th of January always lies in the first week.
    const fourth = dayNumber(`${year}-01-04`);
    return (fourth - daysSinceMonday(fourth) + 3) / 7 + Number(week) - 1;
  },
  name: (week) => isoWeek(dayOfNumber(week * 7)),
};
const DAYS: Calendar = { number: (key) => dayNumber(dayOf(key)), name: dayOfNumber };
/** Monthly figures are often dated by the first or the last day. */
const MONTHS_AS_DAYS: Calendar = {
  number: (key) => (dayOf(key) && isMonthEdge(dayOf(key)) ? monthNumber(dayOf(key)) : NaN),
  name: monthName,
};

function monthNames(startMonth = 1): Calendar {
  return {
    isCycle: true,
    order: 'calendar',
    number: (key) => ((monthOf(key) || Number(/^(\d\d?)月$/.exec(key)?.[1])) - startMonth + 12) % 12,
    name(later, like) {
      const month = (startMonth - 1 + later) % 12;
      return like.endsWith('月') ? `${month + 1}月` : MONTH_NAMES[month].replace(/^./, (first) => first.toUpperCase());
    },
  };
}

const PERIODS_NAMED = 5;

/** The keys of an axis as periods of one calendar. */
interface Periods {
  calendar: Calendar;
  numberOf: Map<string, number>;
  /** The numbers of each run, in the order shown. */
  runs: number[][];
}

/** `runs` hold the keys of each run. `looksBack` says whether a cell is compared with the one before it. */
export function periodNotices(key: KeyPlan, axis: Axis, runs: readonly Key[][], looksBack: boolean): Notice[] {
  if (looksBack && runs.length > 0 && runs.every(({ length }) => length === 1)) {
    const message = t('A change needs two keys of {0}, and only one is shown.', quoted(key.field));
    return [{ kind: 'missingPeriod', message }];
  }
  const periods = periodsOf(key, runs);
  if (!periods) return [];
  return [...disorderNotices(key, axis, periods), ...(looksBack ? missingPeriodNotices(key, periods) : [])];
}

function periodsOf(key: KeyPlan, runs: readonly Key[][]): Periods | undefined {
  const keys = [...new Set(runs.flat())].filter((text) => text !== null);
  const calendar = calendarOf(key, keys);
  if (!calendar) return undefined;
  const numberOf = new Map(keys.map((text) => [text, calendar.number(text)]));
  const numbered = runs.map((run) => run.flatMap((text) => (text === null ? [] : numberOf.get(text)!)));
  return { calendar, numberOf, runs: numbered };
}

function missingPeriodNotices(key: KeyPlan, { calendar, numberOf, runs }: Periods): Notice[] {
  if (key.top || numberOf.size < 2) return [];
  // Without a bucket, the keys tell the step: a census comes every five years.
  const [[firstKey, first]] = numberOf;
  const step = key.bucket ? 1 : [...numberOf.values()].reduce((gcd, number) => commonDivisor(gcd, number - first), 0);

  const named = new Set<number>();
  let count = 0;
  for (const run of runs) {
    const numbers = Float64Array.from(run).sort();
    for (let i = 1; i < numbers.length; i++) {
      if (numbers[i] - numbers[i - 1] > step) count += (numbers[i] - numbers[i - 1]) / step - 1;
      for (let gap = numbers[i - 1] + step; gap < numbers[i] && named.size <= PERIODS_NAMED; gap += step)
        named.add(gap);
    }
  }
  if (count === 0) return [];
  const names = [...named].sort((a, b) => a - b).map((number) => calendar.name(number, firstKey));
  const list = names.slice(0, PERIODS_NAMED).join(', ') + (names.length > PERIODS_NAMED ? ', …' : '');
  const message = t(
    'Missing from a run of {0}: {1}. The next period is compared with an earlier one.',
    quoted(key.field),
    list,
  );
  return [{ kind: 'missingPeriod', message, count }];
}

/** A sort or a descending order makes a change, or a running total, go against time. */
function disorderNotices(key: KeyPlan, axis: Axis, { calendar, runs }: Periods): Notice[] {
  const isDisordered = (run: number[]): boolean => {
    const numbers = calendar.isCycle ? [...run, run[0]] : run;
    return numbers.filter((number, index) => number < numbers[index - 1]).length > (calendar.isCycle ? 1 : 0);
  };
  if (!runs.some(isDisordered)) return [];
  const message = t(
    '{0} is not in order of time. Changes and running totals follow the order shown.',
    quoted(key.field),
  );
  const fix: Fix = { label: t('Put it in order of time'), action: 'timeOrder', axis, order: calendar.order };
  return [{ kind: 'sort', message, fixes: [fix] }];
}

function calendarOf({ bucket, startMonth }: KeyPlan, keys: string[]): Calendar | undefined {
  const cycle = bucket && BUCKETS[bucket.function].cycle?.(bucket.startMonth);
  if (cycle) return { number: (key) => cycle.indexOf(key), name: (number) => cycle[number], isCycle: true };
  const calendars = [YEARS, QUARTERS, MONTHS, WEEKS, ...(bucket ? [] : [MONTHS_AS_DAYS, monthNames(startMonth)]), DAYS];
  return calendars.find(({ number }) => keys.every((key) => !Number.isNaN(number(key))));
}

function commonDivisor(a: number, b: number): number {
  return b === 0 ? Math.abs(a) : commonDivisor(b, a % b);
}
