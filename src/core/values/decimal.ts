/** An exact number: `units / 10 ** scale`, with `scale >= 0`. */
export interface Decimal {
  units: bigint;
  scale: number;
}

/** Any integer of this many digits is exact in a double. */
export const EXACT_DIGITS = 15;
export const SHORT_SCALE = 4;
/** How many decimals a quotient gets where a double would not do. */
export const QUOTIENT_DIGITS = 20;

/** Parsed rather than computed: `10 ** n` is not always the nearest double. */
export const POWERS_OF_TEN: readonly number[] = Array.from({ length: 23 }, (_, n) => Number(`1e${n}`));

export function unitsAt(value: Decimal, scale: number): bigint {
  return scale === value.scale ? value.units : value.units * bigPowerOfTen(scale - value.scale);
}

const bigPowers: bigint[] = [];

export function bigPowerOfTen(exponent: number): bigint {
  return (bigPowers[exponent] ??= 10n ** BigInt(exponent));
}

/** Takes a negative scale too. */
export function scaled(units: bigint, scale: number): Decimal {
  return scale >= 0 ? { units, scale } : { units: units * bigPowerOfTen(-scale), scale: 0 };
}

export function add(a: Decimal, b: Decimal): Decimal {
  const scale = Math.max(a.scale, b.scale);
  return { units: unitsAt(a, scale) + unitsAt(b, scale), scale };
}

export function subtract(a: Decimal, b: Decimal): Decimal {
  return add(a, { units: -b.units, scale: b.scale });
}

export function multiply(a: Decimal, b: Decimal): Decimal {
  return { units: a.units * b.units, scale: a.scale + b.scale };
}

/** The nearest double, where doubles can work it out. `b` is not 0. */
export function shortQuotient(a: Decimal, b: Decimal): number | undefined {
  // Dividing whole units makes 0.3 / 0.1 exactly 3.
  const scale = Math.max(a.scale, b.scale);
  const [dividend, divisor] = [Number(unitsAt(a, scale)), Number(unitsAt(b, scale))];
  // Adding 0 turns -0 into 0.
  const near = dividend / divisor + 0;
  return Number.isSafeInteger(dividend) && Number.isSafeInteger(divisor) && Math.abs(near) < 1e15 ? near : undefined;
}

/** The nearest double, unless that would lose whole digits. `b` is not 0. */
export function quotient(a: Decimal, b: Decimal): Decimal {
  const short = shortQuotient(a, b);
  if (short !== undefined) return decimalOfNumber(short);
  const scale = Math.max(a.scale, b.scale);
  const [dividend, divisor] = [unitsAt(a, scale), unitsAt(b, scale)];
  const divided = (decimals: number): Decimal => ({
    units: (dividend * bigPowerOfTen(decimals)) / divisor,
    scale: decimals,
  });
  const fine = divided(2 * QUOTIENT_DIGITS + Math.max(0, digitCount(divisor) - digitCount(dividend)));
  const near = Number(`${fine.units}e-${fine.scale}`);
  if (Math.abs(near) >= 1e15) return divided(QUOTIENT_DIGITS);
  return near === 0 ? fine : decimalOfNumber(near);
}

/** Halves go away from zero, as in a spreadsheet. Negative `decimals` round to tens, hundreds and so on. */
export function round(value: Decimal, decimals: number): Decimal {
  if (decimals >= value.scale) return value;
  const step = bigPowerOfTen(value.scale - decimals);
  return scaled((value.units + (value.units < 0n ? -step : step) / 2n) / step, decimals);
}

export function digitCount(units: bigint): number {
  return String(units < 0n ? -units : units).length;
}

export function compareDecimals(a: Decimal, b: Decimal): number {
  const scale = Math.max(a.scale, b.scale);
  return compareBigInts(unitsAt(a, scale), unitsAt(b, scale));
}

export function compareBigInts(a: bigint, b: bigint): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function floorDivide(dividend: bigint, divisor: bigint): bigint {
  return dividend / divisor - (dividend % divisor < 0n ? 1n : 0n);
}

/** Plain notation with no trailing zeros. */
export function decimalText({ units, scale }: Decimal): string {
  const digits = (units < 0n ? -units : units).toString().padStart(scale + 1, '0');
  let end = digits.length;
  const point = end - scale;
  while (end > point && digits[end - 1] === '0') end--;
  return (units < 0n ? '-' : '') + digits.slice(0, point) + (end > point ? `.${digits.slice(point, end)}` : '');
}

export function decimalOf(whole: string, fraction: string, exponent: number): Decimal {
  return scaled(BigInt(whole + fraction), fraction.length - exponent);
}

/** How many decimals a double prints with, if they are few, as for most amounts. Printing is a slow way to tell. */
export function shortScale(value: number): number | undefined {
  for (let scale = 0; scale <= SHORT_SCALE && Math.abs(value) < 1e10; scale++)
    if (Math.round(value * POWERS_OF_TEN[scale]) / POWERS_OF_TEN[scale] === value) return scale;
  return undefined;
}

/** The decimal that a finite double prints as. */
export function decimalOfNumber(value: number): Decimal {
  if (Number.isSafeInteger(value)) return { units: BigInt(value), scale: 0 };
  const scale = shortScale(value);
  if (scale !== undefined) return { units: BigInt(Math.round(value * POWERS_OF_TEN[scale])), scale };
  const [mantissa, exponent = '0'] = String(value).split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  return decimalOf(whole, fraction, Number(exponent));
}
