import {
  bigPowerOfTen,
  type Decimal,
  decimalOfNumber,
  digitCount,
  EXACT_DIGITS,
  POWERS_OF_TEN,
  scaled,
} from './decimal';

/**
 * Exact numbers in bulk. Number `i` is `(units[i] + tails[i] / 1e15) / 10 ** scale`, so two doubles hold 30 digits.
 * Both are integers below 1e15 with the number's sign. `units[i]` is NaN where there is no number.
 */
export interface Decimals {
  units: Float64Array;
  tails?: Float64Array;
  /** One for all, or one each. It can be negative. */
  scale: number | Int8Array;
  /** By index, the numbers that don't fit. Their `units` are only near, but never NaN. */
  outliers?: Map<number, Decimal>;
}

/** Numbers that share one scale, and so can be added and compared as they stand. */
export interface Aligned extends Decimals {
  scale: number;
}

/** One unit is this many of a tail. */
export const LIMB = 1e15;
const BIG_LIMB = bigPowerOfTen(EXACT_DIGITS);
const LARGEST_SCALE = 127;

export function decimalOfLimbs(units: number, tail: number, scale: number): Decimal {
  if (tail === 0) return scaled(BigInt(units), scale);
  return scaled(BigInt(units) * BIG_LIMB + BigInt(tail), scale + EXACT_DIGITS);
}

/** What `decimalText` gives for that number, with no BigInt. `tail` is not 0, and `scale` is not negative. */
export function textOfLimbs(units: number, tail: number, scale: number): string {
  const head = digitsOfLimb(Math.abs(units));
  let first = 0;
  while (first < EXACT_DIGITS - scale - 1 && head[first] === '0') first++;
  const rest = digitsOfLimb(Math.abs(tail));
  let end = EXACT_DIGITS;
  while (rest[end - 1] === '0') end--;
  const point = EXACT_DIGITS - scale;
  const whole = point > 0 ? head.slice(first, point) : '0';
  const fraction = point >= 0 ? head.slice(point) : '0'.repeat(-point) + head;
  return `${tail < 0 ? '-' : ''}${whole}.${fraction}${rest.slice(0, end)}`;
}

/** All 15. Small integers print many times faster than doubles. */
function digitsOfLimb(limb: number): string {
  const high = Math.floor(limb / 1e8);
  return String(high + 1e7).slice(1) + String(limb - high * 1e8 + 1e8).slice(1);
}

export function decimalAt({ units, tails, scale, outliers }: Decimals, index: number): Decimal | undefined {
  if (Number.isNaN(units[index])) return undefined;
  const own = typeof scale === 'number' ? scale : scale[index];
  return outliers?.get(index) ?? decimalOfLimbs(units[index], tails?.[index] ?? 0, own);
}

/** Numbers that are filled in one by one. */
export class DecimalsBuilder implements Decimals {
  readonly units: Float64Array;
  readonly scale: Int8Array;
  tails?: Float64Array;
  outliers?: Map<number, Decimal>;

  /** Starts with no numbers, or with a copy of some. */
  constructor(start: number | Decimals) {
    if (typeof start === 'number') {
      this.units = new Float64Array(start).fill(NaN);
      this.scale = new Int8Array(start);
      return;
    }
    const { units, tails, scale, outliers } = start;
    this.units = units.slice();
    this.scale = typeof scale === 'number' ? new Int8Array(units.length).fill(scale) : scale.slice();
    this.tails = tails?.slice();
    this.outliers = outliers && new Map(outliers);
  }

  setLimbs(index: number, units: number, tail: number, scale: number): void {
    this.units[index] = units;
    this.scale[index] = scale;
    if (tail !== 0) (this.tails ??= new Float64Array(this.units.length))[index] = tail;
  }

  set(index: number, value: Decimal | undefined): void {
    if (!value) return this.setLimbs(index, NaN, 0, 0);
    const near = Number(value.units);
    const excess = Math.abs(near) < LIMB ? 0 : digitCount(value.units) - EXACT_DIGITS;
    if (excess > EXACT_DIGITS || value.scale > LARGEST_SCALE) {
      (this.outliers ??= new Map()).set(index, value);
      return this.setLimbs(index, 0, 0, 0);
    }
    if (excess === 0) return this.setLimbs(index, near, 0, value.scale);
    const step = bigPowerOfTen(excess);
    const tail = Number(value.units % step) * POWERS_OF_TEN[EXACT_DIGITS - excess];
    this.setLimbs(index, Number(value.units / step), tail, value.scale - excess);
  }

  /** Takes the decimal that a finite double prints as. */
  setDouble(index: number, value: number): void {
    const text = String(Math.abs(value));
    if (text.includes('e')) return this.set(index, decimalOfNumber(value));
    const point = text.indexOf('.');
    let units = 0;
    let tail = 0;
    let tailDigits = 0;
    for (let at = 0; at < text.length; at++) {
      if (at === point) continue;
      const digit = text.charCodeAt(at) - 0x30;
      if (units < LIMB / 10) units = units * 10 + digit;
      else tail += digit * POWERS_OF_TEN[EXACT_DIGITS - ++tailDigits];
    }
    const scale = (point < 0 ? 0 : text.length - point - 1) - tailDigits;
    if (value < 0) this.setLimbs(index, -units, -tail, scale);
    else this.setLimbs(index, units, tail, scale);
  }
}

/** Brings numbers to one scale. Those that two doubles can't hold at that scale become outliers. */
export function align(numbers: Decimals, scale: number): Aligned {
  if (numbers.scale === scale && !numbers.outliers) return numbers as Aligned;
  const { units, tails } = numbers;
  const scales = typeof numbers.scale === 'number' ? undefined : numbers.scale;
  const common = scales ? 0 : (numbers.scale as number);
  const heads = new Float64Array(units.length);
  let newTails = tails && new Float64Array(units.length);
  const misfits = [...(numbers.outliers?.keys() ?? [])];
  for (let i = 0; i < units.length; i++) {
    const shift = scale - (scales ? scales[i] : common);
    const oldTail = tails ? tails[i] : 0;
    let head = units[i];
    let tail = 0;
    // The usual case takes no branch that depends on the digits, which the processor could not predict.
    if (shift >= 0 && shift <= EXACT_DIGITS) {
      // The first digits of the tail move up into the units.
      const rest = POWERS_OF_TEN[EXACT_DIGITS - shift];
      const moved = tails ? Math.trunc(oldTail / rest) : 0;
      head = head * POWERS_OF_TEN[shift] + moved;
      tail = (oldTail - moved * rest) * POWERS_OF_TEN[shift];
    } else if (Number.isNaN(head)) {
      // There is no number to move.
    } else if (shift < 0 && shift >= -EXACT_DIGITS) {
      // The last digits of the units move down into the tail.
      const step = POWERS_OF_TEN[-shift];
      const kept = Math.trunc(oldTail / step);
      head = Math.trunc(units[i] / step);
      tail = (units[i] - head * step) * POWERS_OF_TEN[EXACT_DIGITS + shift] + kept;
      if (kept * step !== oldTail) head = Infinity;
      if (tail !== 0) newTails ??= new Float64Array(units.length);
    } else if (head !== 0 || oldTail !== 0) head = Infinity;

    if (Math.abs(head) >= LIMB) misfits.push(i);
    else {
      heads[i] = head;
      if (newTails) newTails[i] = tail;
    }
  }
  const aligned: Aligned = { units: heads, tails: newTails?.some(Boolean) ? newTails : undefined, scale };
  for (const index of misfits) alignExactly(aligned, index, decimalAt(numbers, index)!);
  return aligned;
}

function alignExactly(aligned: Aligned, index: number, value: Decimal): void {
  const shift = aligned.scale + EXACT_DIGITS - value.scale;
  const step = bigPowerOfTen(Math.abs(shift));
  const inTails = shift >= 0 ? value.units * step : value.units / step;
  const head = Number(inTails / BIG_LIMB);
  aligned.units[index] = head;
  if (Math.abs(head) >= LIMB || (shift < 0 && inTails * step !== value.units))
    (aligned.outliers ??= new Map()).set(index, value);
  else if (inTails % BIG_LIMB !== 0n)
    (aligned.tails ??= new Float64Array(aligned.units.length))[index] = Number(inTails % BIG_LIMB);
}
