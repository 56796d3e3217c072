import type { Field } from '../../columns/field';
import {
  add,
  bigPowerOfTen,
  compareDecimals,
  type Decimal,
  EXACT_DIGITS,
  POWERS_OF_TEN,
  scaled,
} from '../../values/decimal';
import type { Aligned } from '../../values/decimals';
import type { Groups } from './aggregate';

/** Below this, adding a 15-digit integer stays exact in a double. */
const CARRY = 2 ** 52;

/** Per group, a sum of integers: `low + high * CARRY`. Few sums ever get a high part. */
class WideSums {
  private high?: Float64Array;

  constructor(readonly low: Float64Array) {}

  /** Calls `onMissing` for each NaN. */
  add(groups: Int32Array, values: Float64Array, sign: number, onMissing: (group: number) => void): void {
    const { low } = this;
    for (let i = 0; i < groups.length; i++) {
      const group = groups[i];
      const sum = low[group] + sign * values[i];
      if (Math.abs(sum) < CARRY) low[group] = sum;
      else if (Number.isNaN(sum)) onMissing(group);
      else {
        const carry = sum > 0 ? 1 : -1;
        (this.high ??= new Float64Array(low.length))[group] += carry;
        low[group] = sum - carry * CARRY;
      }
    }
  }

  /** NaN unless the sum is small, in whatever order it was added up. */
  short(group: number): number {
    const sum = this.high ? this.low[group] + this.high[group] * CARRY : this.low[group];
    return Math.abs(sum) < CARRY ? sum : NaN;
  }

  exact(group: number): bigint {
    const high = this.high?.[group] ?? 0;
    return high === 0 ? BigInt(this.low[group]) : BigInt(this.low[group]) + BigInt(high) * BigInt(CARRY);
  }
}

/** Of one block. Short numbers need only their units. */
type Numbers = Aligned | Float64Array;

/** The sums of some blocks. */
class PartialSums {
  tails?: WideSums;
  blocksWithTails = 0;
  /** Per group, its records without a number. */
  missing?: Int32Array;
  readonly outliers = new Map<number, Decimal[]>();

  constructor(readonly units: WideSums) {}

  /** With `sign` -1, it takes the block out. */
  add(groups: Int32Array, numbers: Numbers, sign: 1 | -1): void {
    const { units, tails, outliers }: Omit<Aligned, 'scale'> =
      numbers instanceof Float64Array ? { units: numbers } : numbers;
    const size = this.units.low.length;
    const onMissing = (group: number): void => void ((this.missing ??= new Int32Array(size))[group] += sign);
    const ordinary = outliers ? units.slice() : units;
    outliers?.forEach((value, record) => {
      ordinary[record] = 0;
      this.addOutlier(groups[record], value, sign);
    });
    this.units.add(groups, ordinary, sign, onMissing);
    if (!tails) return;
    (this.tails ??= new WideSums(new Float64Array(size))).add(groups, tails, sign, onMissing);
    this.blocksWithTails += sign;
  }

  private addOutlier(group: number, value: Decimal, sign: 1 | -1): void {
    const values = this.outliers.get(group) ?? [];
    if (sign > 0) values.push(value);
    else
      values.splice(
        values.findIndex((other) => other.scale === value.scale && compareDecimals(other, value) === 0),
        1,
      );
    if (values.length > 0) this.outliers.set(group, values);
    else this.outliers.delete(group);
  }
}

/** Each group's exact sum. Only outliers are added as BigInt. */
export class ExactSums {
  private readonly sums: () => PartialSums;
  private readonly scale: number;

  constructor(
    field: Field,
    private readonly groups: Groups,
  ) {
    const column = field.numbers();
    this.scale = column.scale;
    const { numbers, maxWhole } = column.counts;
    const cannotCarry = column.isShort && numbers * POWERS_OF_TEN[maxWhole + column.scale] < CARRY;
    const isPlain = cannotCarry && numbers === field.table.records;
    this.sums = groups.fold<PartialSums, Numbers>({
      name: `sum ${field.name}`,
      inputs: column.isShort ? column.unitBlocks() : column.blocks(),
      start: () => new PartialSums(new WideSums(new Float64Array(groups.size + 1))),
      quickly() {
        const sums = isPlain && groups.sum(column.unitBlocks());
        return sums ? new PartialSums(new WideSums(sums)) : undefined;
      },
      add: (sums, ofRecord, added) => sums.add(ofRecord, added, 1),
      remove(sums, ofRecord, removed) {
        sums.add(ofRecord, removed, -1);
        return true;
      },
    });
  }

  get outliers(): ReadonlyMap<number, Decimal[]> {
    return this.sums().outliers;
  }

  /** How many numbers the group has. */
  count(group: number): number {
    const { missing } = this.sums();
    return this.groups.records()[group] - (missing ? missing[group] : 0);
  }

  /** The sum in the column's units, or NaN if one double can't hold it. */
  short(group: number): number {
    const { units, blocksWithTails, outliers } = this.sums();
    return blocksWithTails > 0 || (outliers.size > 0 && outliers.has(group)) ? NaN : units.short(group);
  }

  exact(group: number): Decimal {
    return (this.outliers.get(group) ?? []).reduce(add, this.withoutOutliers(group));
  }

  withoutOutliers(group: number): Decimal {
    const { units, tails, blocksWithTails } = this.sums();
    if (blocksWithTails === 0) return scaled(units.exact(group), this.scale);
    return scaled(units.exact(group) * bigPowerOfTen(EXACT_DIGITS) + tails!.exact(group), this.scale + EXACT_DIGITS);
  }
}
