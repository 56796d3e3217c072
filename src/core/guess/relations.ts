// What the numbers themselves say about a measure, whatever it is called.
import { between } from '../between';
import { isTotalLabel } from '../infer/totals/total-label';
import { cross, type Groups, ranked, sums, totalOf } from './groups';
import type { Measure } from './measures';

const FEWEST_RECORDS = 5;
const RECORDS_TRIED = 40;
const MOST_RELATED = 12;

/** Whether `expected` gives these numbers, to within rounding, in nearly all of the first records. */
function follows(numbers: Float64Array, expected: (record: number) => number): boolean {
  // A number that stays the same fits by chance.
  const right = new Set<number>();
  let wrong = 0;
  for (let record = 0; record < Math.min(numbers.length, RECORDS_TRIED) && wrong < 3; record++) {
    const gap = Math.abs(numbers[record] - expected(record));
    if (!numbers[record] || Number.isNaN(gap)) continue;
    if (gap <= Math.min(1, Math.abs(numbers[record]) / 500)) right.add(numbers[record]);
    else wrong++;
  }
  return right.size >= FEWEST_RECORDS && wrong < 3 && wrong * 5 <= right.size;
}

/** The price, if this measure is a whole quantity times a price. */
export function priceIn({ numbers }: Measure, others: Measure[]): Measure | undefined {
  // Where the first quantities are all 1, a copy of any field would pass.
  const varies = (factor: Measure): boolean => new Set(factor.numbers.subarray(0, RECORDS_TRIED)).size > 1;
  const factors = others.slice(0, MOST_RELATED).filter((factor) => factor.high > 1 && varies(factor));
  const quantities = factors.filter(({ whole, kind, isMoney }) => whole && kind !== 'level' && !isMoney);
  return ranked(factors, ({ isMoney }) => +(isMoney === true)).find((price) =>
    quantities.some(
      (quantity) => price !== quantity && follows(numbers, (i) => quantity.numbers[i] * price.numbers[i]),
    ),
  );
}

/** Whether this measure is called a total, and no other number of its record exceeds it. */
export function isTotalOf({ name, numbers, whole }: Measure, others: Measure[]): boolean {
  const exceeds = (other: Measure): boolean => other.numbers.some((value, record) => value > numbers[record]);
  return whole && others.length >= 3 && isTotalLabel(name) && !others.some(exceeds);
}

/** Whether this measure is the sum of others that are named like it, as world sales are of each region's. */
export function isSumOf({ numbers, interest }: Measure, others: Measure[]): boolean {
  const parts = others.filter((other) => other.kind === 'flow' && Math.abs(other.interest - interest) < 0.5);
  return parts.length >= 2 && addUpTo(parts, numbers);
}

/** Whether this measure is the sum of several marks, which are all of a size and never near zero. */
export function isTotalMark({ numbers }: Measure, others: Measure[]): boolean {
  const marks = others.filter(({ whole, median, high, isRatio }) => whole && !isRatio && median > 40 && high <= 255);
  return marks.length >= 3 && addUpTo(marks, numbers);
}

/** The measures that add up to this one: two or more in a row, just before or after it. */
export function partsOf(total: Measure, measures: Measure[]): Measure[] {
  const at = measures.indexOf(total);
  const runs = between(2, MOST_RELATED).flatMap((length) => [
    measures.slice(at + 1, at + 1 + length),
    measures.slice(Math.max(0, at - length), at),
  ]);
  return runs.find((run) => run.length >= 2 && addUpTo(run, total.numbers)) ?? [];
}

function addUpTo(parts: Measure[], numbers: Float64Array): boolean {
  return follows(numbers, (i) => parts.reduce((sum, part) => sum + (part.numbers[i] || 0), 0));
}

/** Whether these are the shares of one whole, which then add up over any key. */
export function addsUpToAll({ numbers, low, high }: Measure): boolean {
  const total = totalOf(numbers);
  return low >= 0 && numbers.length >= FEWEST_RECORDS && Math.abs(total / (high > 1 ? 100 : 1) - 1) < 0.02;
}

/** The measure by which this one moves from each record to the next, as a balance does by the amount. */
export function stepsOf({ numbers }: Measure, others: Measure[]): Measure | undefined {
  // A debit that takes turns with a credit moves by that too, but is zero every other time.
  if (numbers.filter(Boolean).length < numbers.length * 0.7) return undefined;
  const near = others.slice(0, MOST_RELATED);
  const sizes = numbers.map((value, i) => Math.abs(value - numbers[i - 1]));
  // A statement may have its newest record first.
  return near.find((step) => [0, 1].some((lag) => follows(sizes, (i) => Math.abs(step.numbers[i - lag]) || NaN)));
}

export function onlyRises({ numbers }: Measure, exceptions = 0): boolean {
  return numbers.filter((value, record) => value < numbers[record - 1]).length <= exceptions;
}

/** Whether the numbers hardly ever fall from a record to the next, in the whole file or under each of two keys. */
export function risesWithin({ numbers }: Measure, labels: Groups[]): boolean {
  const pairs = labels.filter(({ size }) => size === 2);
  return [cross(numbers.length, []), ...pairs].some(({ codes }) => {
    const last = [NaN, NaN];
    let [rises, falls] = [0, 0];
    for (const [record, value] of numbers.entries()) {
      rises += +(value > last[codes[record]]);
      falls += +(value < last[codes[record]]);
      last[codes[record]] = value;
    }
    return rises >= FEWEST_RECORDS * 2 && falls * 10 <= rises;
  });
}

/** Whether it is larger where the population is, or else varies as the sizes of places do. A figure per head does neither. */
export function growsWithSize({ numbers, median, high }: Measure, population?: Measure): boolean {
  if (!population) return high > 50 * median;
  const codes = Int32Array.from(population.numbers, (size) => (size ? +(size >= population.median) : 2));
  const [small, large] = sums({ codes, size: 3 }, numbers);
  return large > 2 * small;
}
