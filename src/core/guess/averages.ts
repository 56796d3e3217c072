// Which keys an average must have, and which would leave it nothing to say.
import { determines, groupBy, type Groups } from './groups';
import type { Label } from './labels';
import type { Measure } from './measures';

const MOST_SORTS = 60;
const FEWEST_PER_SORT = 5;
const LEAST_EXPLAINED = 0.5;
const LEAST_RATIO = 2;

interface Range {
  count: number;
  sum: number;
  low: number;
  high: number;
}

function rangesOf({ codes, size }: Groups, numbers: Float64Array): Range[] {
  const ranges = Array.from({ length: size }, () => ({ count: 0, sum: 0, low: Infinity, high: -Infinity }));
  numbers.forEach((value, record) => {
    if (Number.isNaN(value)) return;
    const range = ranges[codes[record]];
    range.count++;
    range.sum += value;
    range.low = Math.min(range.low, value);
    range.high = Math.max(range.high, value);
  });
  return ranges.filter(({ count }) => count > 0).sort((a, b) => a.low - b.low);
}

/** The keys under which the numbers are of another size, as prices are by crop. An average over them tells of their mix. */
export function sortsOf(labels: Label[], { numbers, low }: Measure): Label[] {
  if (low < 0) return [];
  const known = numbers.filter(Number.isFinite);
  const mean = known.reduce((a, b) => a + b, 0) / known.length;
  const variation = known.reduce((total, value) => total + (value - mean) ** 2, 0);
  return labels.filter((label) => {
    const { time, column, merit, size } = label;
    if (time || column.numbers || merit <= -0.5 || size > Math.min(MOST_SORTS, known.length / FEWEST_PER_SORT))
      return false;
    const ranges = rangesOf(label, numbers);
    const means = ranges.map(({ sum, count }) => sum / count);
    const explained = ranges.reduce((total, { count }, index) => total + count * (means[index] - mean) ** 2, 0);
    // Grades and price bands are made from the number.
    const areBands = ranges.every((range, index) => index === 0 || range.low >= ranges[index - 1].high);
    return (
      explained > variation * LEAST_EXPLAINED && Math.max(...means) > Math.min(...means) * LEAST_RATIO && !areBands
    );
  });
}

/** The keys that settle the number, as the result of a match does its points. Beside them a second key changes no cell. */
export function settlersOf(labels: Label[], { numbers }: Measure): Label[] {
  const values = groupBy(numbers.length, (record) => numbers[record]);
  return labels.filter((label) => determines(label, values));
}
