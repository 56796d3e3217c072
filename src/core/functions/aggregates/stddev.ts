import type { NumberColumn } from '../../columns/number-column';
import { t } from '../../l10n';
import { decimalCell, type Scalar } from '../../values/cell';
import {
  add,
  type Decimal,
  decimalOf,
  decimalOfNumber,
  digitCount,
  EXACT_DIGITS,
  multiply,
  POWERS_OF_TEN,
  round,
  scaled,
  subtract,
} from '../../values/decimal';
import { LIMB } from '../../values/decimals';
import { plainAggregate } from '../code/groups';
import type { Aggregate, Groups } from './aggregate';
import { ExactSums } from './exact-sums';

/** The sample standard deviation. */
export const stddev: Aggregate = {
  label: () => t('stddev'),
  kind: 'arithmetic',
  isApproximate: true,
  spelling: plainAggregate('stddev_samp', 'over(@1, lambda values: statistics.stdev(map(Decimal, values)), 2)'),
  compute({ field }, groups) {
    const column = field.numbers();
    const sums = new ExactSums(field, groups);
    const squaredDeviations = deviations(column, groups, sums);
    return (group) => {
      const n = sums.count(group);
      if (n < 2) return null;
      if (column.isShort) return Math.sqrt(squaredDeviations(group) / (n - 1)) / POWERS_OF_TEN[column.scale];
      const { units, scale } = decimalOfNumber(squaredDeviations(group));
      return withOutliers(scaled(units, scale + 2 * column.scale), sums, group);
    };
  },
};

function ordinaryCount(sums: ExactSums, group: number): number {
  return sums.count(group) - (sums.outliers.get(group)?.length ?? 0);
}

/**
 * Per group, the sum of squared deviations of all numbers but outliers, in the column's units. They are measured from
 * a point near the mean, which keeps the result right for large values that lie close.
 */
function deviations(column: NumberColumn, groups: Groups, sums: ExactSums): (group: number) => number {
  const [centres, centreTails, offsets, squares] = [0, 0, 0, 0].map(() => new Float64Array(groups.size + 1));
  for (let group = 0; group < groups.size; group++) {
    const n = ordinaryCount(sums, group);
    if (n === 0) continue;
    centres[group] = Math.round(sums.short(group) / n);
    if (!Number.isNaN(centres[group])) continue;
    const { units, scale } = sums.withoutOutliers(group);
    const inTails = round(scaled(units, scale - column.scale - EXACT_DIGITS), 0).units / BigInt(n);
    centres[group] = Number(inTails / BigInt(LIMB));
    centreTails[group] = Number(inTails % BigInt(LIMB));
  }
  groups.eachBlock((ofRecord, block) => {
    const { units, tails, outliers } = column.block(block);
    for (let i = 0; i < ofRecord.length; i++) {
      if (Number.isNaN(units[i]) || outliers?.has(i)) continue;
      const group = ofRecord[i];
      const offset = units[i] - centres[group] + ((tails ? tails[i] : 0) - centreTails[group]) / LIMB;
      offsets[group] += offset;
      squares[group] += offset * offset;
    }
  });
  return (group) => Math.max(0, squares[group] - offsets[group] ** 2 / Math.max(1, ordinaryCount(sums, group)));
}

const square = (value: Decimal): Decimal => multiply(value, value);
const times = (value: Decimal, factor: number): Decimal => multiply(value, decimalOfNumber(factor));

/** Goes by way of the exact sum of all squares, times the counts so that nothing is divided before the end. */
function withOutliers(squaredDeviations: Decimal, sums: ExactSums, group: number): Scalar {
  const n = sums.count(group);
  const ordinary = Math.max(1, ordinaryCount(sums, group));
  const known = (sums.outliers.get(group) ?? []).map(square).reduce(add, squaredDeviations);
  const squares = add(times(known, ordinary), square(sums.withoutOutliers(group)));
  const { units, scale } = subtract(times(squares, n), times(square(sums.exact(group)), ordinary));
  // An even power of ten is set aside, since the variance may be beyond a double where its root is not.
  const halfExponent = (digitCount(units) - scale) >> 1;
  const root = Math.sqrt(Number(`${units}e${-scale - halfExponent * 2}`) / ordinary / n / (n - 1));
  const [digits, exponent] = root.toExponential().split('e');
  return decimalCell(decimalOf(digits[0], digits.slice(2), Number(exponent) + halfExponent));
}
