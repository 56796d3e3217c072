import { t } from '../../l10n';
import { cached } from '../../lazy';
import { decimalCell, unitsCell } from '../../values/cell';
import { bigPowerOfTen, decimalOfNumber, unitsAt } from '../../values/decimal';
import { spelled } from '../code/code';
import type { Aggregate, AggregateInput, Groups, GroupValue } from './aggregate';
import { collect, type Collected } from './collect';
import { type Measure, numberMeasure } from './measure';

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
  return (group) => {
    const start = starts[group];
    const end = ends[group];
    if (start === end) return null;
    const { below, beyond } = cached(positions, end - start, () => positionAmong(end - start));
    selectNth(values, rests, start, end, start + below);
    const lower = values[start + below];
    const lowerRest = rests ? nthRest(measure, collected, group, lower, below) : 0;
    if (beyond === 0n) return measure.cell(lower, lowerRest);

    let upper = Infinity;
    for (let i = start + below + 1; i < end; i++) if (values[i] < upper) upper = values[i];
    const upperRest = rests ? nthRest(measure, collected, group, upper, below + 1) : 0;
    // Doubles are exact while no step passes 2^53.
    const largest = Math.max(Math.abs(lower), Math.abs(upper)) * parts;
    if (lowerRest === 0 && upperRest === 0 && largest <= Number.MAX_SAFE_INTEGER)
      return unitsCell(lower * (parts - Number(beyond)) + upper * Number(beyond), column.scale + share.scale);
    const [from, to] = [measure.decimal(lower, lowerRest), measure.decimal(upper, upperRest)];
    const scale = Math.max(from.scale, to.scale);
    const units = unitsAt(from, scale) * (one - beyond) + unitsAt(to, scale) * beyond;
    return decimalCell({ units, scale: scale + share.scale });
  };
}

/** The rest of a group's `n`th smallest number, which is known to have `value`. */
function nthRest(
  { ties }: Measure,
  { values, rests, starts, ends }: Collected,
  group: number,
  value: number,
  n: number,
): number {
  const tied: number[] = [];
  let smaller = 0;
  for (let i = starts[group], end = ends[group]; i < end; i++) {
    if (values[i] < value) smaller++;
    else if (values[i] === value) tied.push(rests![i]);
  }
  return tied.length === 1 ? tied[0] : tied.sort((a, b) => ties!.compare(value, a, b))[n - smaller];
}

/** Hoare's selection: puts the `k`th smallest in its place, with none larger before it. `rests` move along. */
function selectNth(
  values: Collected['values'],
  rests: Float64Array | undefined,
  start: number,
  end: number,
  k: number,
): void {
  for (let low = start, high = end - 1, rounds = 0; low < high; rounds++) {
    // Some orders of values would make the plain choice of pivot take quadratic time.
    const pivot = values[rounds < 16 ? k : low + Math.floor(Math.random() * (high - low + 1))];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      if (rests) swap(rests, i, j);
      swap(values, i++, j--);
    }
    if (j < k) low = i;
    if (k < i) high = j;
  }
}

function swap(values: Collected['values'], i: number, j: number): void {
  const held = values[i];
  values[i] = values[j];
  values[j] = held;
}
