import { t } from '../../l10n';
import { cached } from '../../lazy';
import { decimalCell, unitsCell } from '../../values/cell';
import { bigPowerOfTen, decimalOfNumber, unitsAt } from '../../values/decimal';
import { LIMB } from '../../values/decimals';
import { spelled } from '../code/code';
import type { Aggregate, AggregateInput, Groups, GroupValue } from './aggregate';
import { collect, type Collected } from './collect';
import { type Measure, numberMeasure } from './measure';
import { selectNth } from './select-nth';

const quantile = spelled({
  duckdb: 'quantile_cont(CAST($1 AS DOUBLE), $2)',
  spark: 'percentile($1, $2)',
  pandas: 'over(@1, lambda values: percentile(values, #2))',
});

export const percentile: Aggregate = {
  label: () => t('percentile'),
  kind: 'arithmetic',
  takesP: true,
  isApproximate: true,
  spelling: ({ value, p }) => quantile(value, p),
  compute: (input, groups) => interpolate(input, groups, input.p!),
};

export const median: Aggregate = {
  label: () => t('median'),
  kind: 'arithmetic',
  isApproximate: true,
  spelling: ({ value }) => quantile(value, 0.5),
  compute: (input, groups) => interpolate(input, groups, 0.5),
};

/** The value that lies `p` of the way from the smallest to the largest, exactly between its two neighbours. */
function interpolate({ field }: AggregateInput, groups: Groups, p: number): GroupValue {
  const column = field.numbers();
  const measure = numberMeasure(column);
  const collected = collect(measure, groups);
  const { values, rests, starts, ends } = collected;
  const share = decimalOfNumber(p);
  const one = bigPowerOfTen(share.scale);
  const parts = Number(one);
  const positions = new Map<number, { below: number; beyond: bigint }>();
  const positionAmong = (count: number): { below: number; beyond: bigint } => {
    const position = share.units * BigInt(count - 1);
    return { below: Number(position / one), beyond: position % one };
  };
  let copies: Float64Array = new Float64Array(0);
  return (group) => {
    const start = starts[group];
    const end = ends[group];
    if (start === end) return null;
    const { below, beyond } = cached(positions, end - start, () => positionAmong(end - start));
    // Values that have rests beside them must stay in their places.
    const order = rests ? (copies = copied(values, start, end, copies)) : values;
    const first = rests ? 0 : start;
    selectNth(order, first, first + end - start, first + below);
    const lower = order[first + below];
    const lowerRest = rests ? nthRest(measure, collected, group, lower, below) : 0;
    if (beyond === 0n) return measure.cell(lower, lowerRest);

    let upper = Infinity;
    for (let i = below + 1; i < end - start; i++) upper = Math.min(upper, order[first + i]);
    const upperRest = rests ? nthRest(measure, collected, group, upper, below + 1) : 0;
    // Doubles are exact while no step passes 2^53.
    const largest = Math.max(Math.abs(lower), Math.abs(upper)) * parts;
    if (lowerRest === 0 && upperRest === 0 && largest <= Number.MAX_SAFE_INTEGER)
      return unitsCell(lower * (parts - Number(beyond)) + upper * Number(beyond), column.scale + share.scale);
    const halfway = p === 0.5 ? halfwayLimbs(lower, lowerRest, upper, upperRest) : undefined;
    if (halfway) return measure.cell(halfway.units, halfway.tail);
    const [from, to] = [measure.decimal(lower, lowerRest), measure.decimal(upper, upperRest)];
    const scale = Math.max(from.scale, to.scale);
    const units = unitsAt(from, scale) * (one - beyond) + unitsAt(to, scale) * beyond;
    return decimalCell({ units, scale: scale + share.scale });
  };
}

/** Spares a median of long numbers BigInt. Undefined for outliers, for unlike signs, and where it takes one more digit. */
function halfwayLimbs(
  lower: number,
  lowerTail: number,
  upper: number,
  upperTail: number,
): { units: number; tail: number } | undefined {
  const [units, tails] = [lower + upper, lowerTail + upperTail];
  const areAlike = Math.min(lower, lowerTail, upperTail) >= 0 || Math.max(upper, lowerTail, upperTail) <= 0;
  if (!areAlike || Math.max(lowerTail, upperTail) >= LIMB || !Number.isInteger(tails / 2)) return undefined;
  const half = Math.trunc(units / 2);
  const tail = (units / 2 - half) * LIMB + tails / 2;
  const carry = Math.trunc(tail / LIMB);
  // Adding 0 turns -0 into 0.
  return { units: half + carry + 0, tail: tail - carry * LIMB + 0 };
}

function copied(values: ArrayLike<number>, start: number, end: number, room: Float64Array): Float64Array {
  const copy = room.length < end - start ? new Float64Array(end - start) : room;
  for (let i = start; i < end; i++) copy[i - start] = values[i];
  return copy;
}

/** The rest of a group's `n`th smallest number, which is known to have `value`. */
function nthRest({ ties }: Measure, collected: Collected, group: number, value: number, n: number): number {
  const { values, rests, starts, ends } = collected;
  const [start, end] = [starts[group], ends[group]];
  const first = values.indexOf(value, start);
  let next = first + 1;
  while (next < end && values[next] !== value) next++;
  if (next === end) return rests![first];
  const tied: number[] = [];
  let smaller = 0;
  for (let i = start; i < end; i++) {
    if (values[i] < value) smaller++;
    else if (values[i] === value) tied.push(rests![i]);
  }
  return tied.sort((a, b) => ties!.compare(value, a, b))[n - smaller];
}
