// What a measure's course over time says about it.
import { compareCodePoints } from '../text';
import { best, cross, firstOfEach, type Groups, sums, totalOf } from './groups';
import type { Label } from './labels';
import type { Measure } from './measures';
import { nameSuggests } from './names';

const FEWEST_STEPS = 10;
const MANY_STEPS = 100;
const MOST_SERIES_TRIED = 3;
/** Patients in hospital have about 0.01, and new cases in waves 0.04 and more. */
const ROUGHEST_STOCK = 0.02;
const DATE_LIKE = /^\d\d?[-/.]\d\d?[-/.]\d{2,4}$/;

interface Course {
  series: Groups;
  /** The records, from the earliest. */
  order: number[];
  /** Otherwise the order is the file's, which may have its newest record first. */
  isByDate?: boolean;
}

/** Dates that could be read in several ways stay text, but the records still follow them. */
const isDateLike = ({ keys }: Label): boolean => keys.every((text) => !text || DATE_LIKE.test(text));

/** Corrects the measures by how they move. `keys` are those of the grain, or without one all labels. */
export function seenOverTime(measures: Measure[], keys: Label[], isGrain: boolean): Measure[] {
  if (!keys.some((key) => (key.time ? key.time !== 'year' : isGrain && isDateLike(key)))) return measures;
  const records = keys[0].codes.length;
  const dated = keys.filter(({ dates }) => dates);
  const date = best(dated, ({ merit }) => merit);
  const others = keys.filter((key) => !key.time && !isDateLike(key));
  const usual = courseOf(
    cross(records, isGrain ? others : []),
    isGrain && keys.filter(({ time }) => time).length > 1 ? undefined : date,
  );
  // Of two dates, one may say when each case began, and the other when it was reported again.
  const byEitherDate = (isGrain && dated.length > 1 ? dated : []).map((one) =>
    courseOf(
      cross(
        records,
        keys.filter((key) => key !== one),
      ),
      one,
    ),
  );
  // A few repeated days hide the grain, so any of the first keys may be the one that has a series each.
  const possible = isGrain ? byEitherDate : others.slice(0, MOST_SERIES_TRIED).map((key) => courseOf(key, date));
  return measures.map(
    (measure) =>
      possible.map((course) => seenAlong(measure, course)).find(({ kind }) => kind === 'cumulative') ??
      seenAlong(measure, usual),
  );
}

/** One record per series and date, or without a date all of them in the file's order. */
function courseOf(series: Groups, date?: Label): Course {
  if (!date) return { series, order: [...series.codes.keys()] };
  const isoOf = (record: number): string => date.dates![date.codes[record]] ?? '';
  const order = firstOfEach(cross(series.codes.length, [series, date]));
  return { series, order: order.sort((a, b) => compareCodePoints(isoOf(a), isoOf(b))), isByDate: true };
}

/** Whether the numbers wander in small steps as a price does, or stay round a base of 100. Takings jump about. */
function isIndexLike({ kind, whole, low, median, high }: Measure, step: number, level: number): boolean {
  const wanders = kind === 'flow' && step < level * (whole ? 0.02 : 0.06) && step * 8 < high - low;
  const hovers = !whole && step < level * 0.15 && Math.abs(median - 100) < 20 && low > 30 && high < 250;
  return wanders || hovers;
}

/**
 * Corrects a name by how the numbers move from one record of a series to the next. What only rises is cumulative,
 * and what creeps is a stock, such as a number of accounts.
 */
function seenAlong(measure: Measure, { series, order, isByDate }: Course): Measure {
  if (!['flow', 'stock', 'value', 'unknown'].includes(measure.kind)) return measure;
  const previous = new Float64Array(series.size).fill(NaN);
  const steps: number[] = [];
  let level = 0;
  for (const record of order) {
    const value = measure.numbers[record];
    if (Number.isNaN(value)) continue;
    const step = value - previous[series.codes[record]];
    previous[series.codes[record]] = value;
    if (!step) continue;
    steps.push(step);
    level += Math.abs(value);
  }
  // Equal steps are a counter, or made up.
  if (steps.length < FEWEST_STEPS || steps.every((step) => step === steps[0])) return measure;
  const rising = steps.filter((step) => step > 0).length / steps.length;
  // A running total may have a few corrections.
  const [net, moved] = [steps, steps.map(Math.abs)].map((some) => some.reduce((a, b) => a + b));
  const share = isByDate ? rising : Math.max(rising, 1 - rising);
  // Budgets differ much and change little, so a few months of each look like one wandering price.
  const isLong = steps.length >= series.size * FEWEST_STEPS;
  const isIndex = (isLong || !measure.isMoney) && isIndexLike(measure, moved / steps.length, level / steps.length);
  if (measure.isMoney) return isIndex ? { ...measure, kind: 'level' } : measure;
  // In a long series, one record that was typed wrong may move it more than all the others do.
  const hasTrend = Math.abs(net) >= 0.7 * moved || (share >= 0.85 && steps.length >= MANY_STEPS);
  const isSteady = share >= 0.97 || (share >= 0.75 && hasTrend && measure.low * 5 < measure.high);
  // A population may grow every month, but not from next to nothing.
  if (isSteady && (measure.kind !== 'stock' || measure.low * 20 < measure.median))
    return { ...measure, kind: 'cumulative' };
  const creeps = moved < level * (nameSuggests('bareCount', measure.name) && series.size > 1 ? 0.3 : 0.03);
  if (isIndex && !measure.whole && ['flow', 'stock'].includes(measure.kind)) return { ...measure, kind: 'level' };
  const carriesOver = (): boolean => steps.length >= MANY_STEPS && roughness(measure, series, steps) < ROUGHEST_STOCK;
  return measure.kind === 'flow' && (creeps || carriesOver()) ? { ...measure, kind: 'stock' } : measure;
}

/** The steps against the spread of each series: 2 where each number is drawn anew, and near 0 where it is the last one, adjusted. */
function roughness({ numbers }: Measure, series: Groups, steps: number[]): number {
  const [totals, counts] = [numbers, numbers.map((value) => +!Number.isNaN(value))].map((some) => sums(series, some));
  const deviations = numbers.map(
    (value, record) => (value - totals[series.codes[record]] / counts[series.codes[record]]) ** 2,
  );
  return steps.reduce((total, step) => total + step ** 2, 0) / totalOf(deviations);
}
