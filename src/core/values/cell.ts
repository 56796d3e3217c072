import { compareCodePoints } from '../text';
import {
  bigPowerOfTen,
  compareDecimals,
  type Decimal,
  decimalOf,
  decimalOfNumber,
  decimalText,
  POWERS_OF_TEN,
  quotient,
  QUOTIENT_DIGITS,
  scaled,
  shortQuotient,
} from './decimal';
import { durationText } from './parse-duration';

/** A number that a double would change or print differently. */
export interface ExactNumber {
  digits: string;
}

/** Stands where `single` met more than one record. */
export interface Several {
  several: number;
}

/** It reads as its text, such as 25:15:10, and counts as its seconds. */
export interface Duration {
  text: string;
  seconds: number;
}

export type Scalar = string | number | ExactNumber | Duration;
export type Cell = null | Scalar | Scalar[] | Several;

export function isExact(cell: Cell): cell is ExactNumber {
  return typeof cell === 'object' && cell !== null && 'digits' in cell;
}

export function isSeveral(cell: Cell): cell is Several {
  return typeof cell === 'object' && cell !== null && 'several' in cell;
}

export function isDuration(cell: Cell): cell is Duration {
  return typeof cell === 'object' && cell !== null && 'seconds' in cell;
}

/** Takes a number for seconds, and leaves any other cell alone. */
export function asDuration(cell: Cell): Cell {
  const seconds = cellNumber(cell);
  return Number.isNaN(seconds) || isDuration(cell) ? cell : { text: durationText(seconds), seconds };
}

export function numberFromText(digits: string): number | ExactNumber {
  // No double prints with more than 17 significant digits.
  if (digits.length > 19 && /[1-9][\d.]{17,}[1-9]/.test(digits)) return { digits };
  const value = Number(digits);
  return Number.isFinite(value) && plainNumber(value) === digits ? value : { digits };
}

export function decimalCell(value: Decimal): Scalar {
  const units = Number(value.units);
  return fitsDouble(units, value.scale) ? units / POWERS_OF_TEN[value.scale] : numberFromText(decimalText(value));
}

export function unitsCell(units: number, scale: number): Scalar {
  return fitsDouble(units, scale) ? units / POWERS_OF_TEN[scale] : decimalCell(scaled(BigInt(units), scale));
}

/** Up to 15 digits, the division gives the double that prints as the exact value. */
function fitsDouble(units: number, scale: number): boolean {
  return Math.abs(units) < 1e15 && scale >= 0 && scale < POWERS_OF_TEN.length;
}

function plainNumber(value: number): string {
  const text = String(value);
  return text.includes('e') ? decimalText(decimalOfNumber(value)) : text;
}

/** NaN unless the cell is a number. */
export function cellNumber(cell: Cell): number {
  if (typeof cell === 'number') return cell;
  return isExact(cell) ? Number(cell.digits) : isDuration(cell) ? cell.seconds : NaN;
}

/** Undefined unless the cell is a number. */
export function cellDecimal(cell: Cell): Decimal | undefined {
  if (typeof cell === 'number') return decimalOfNumber(cell);
  if (isDuration(cell)) return decimalOfNumber(cell.seconds);
  if (!isExact(cell)) return undefined;
  const [whole, fraction = ''] = cell.digits.split('.');
  return decimalOf(whole, fraction, 0);
}

/** Empty unless both are numbers and the total isn't 0. */
export function shareOf(part: Cell, total: Cell): Cell {
  return ratioOf(cellDecimal(part), cellDecimal(total));
}

export function ratioOf(a: Decimal | undefined, b: Decimal | undefined): Cell {
  if (!a || !b || b.units === 0n) return null;
  return shortQuotient(a, b) ?? decimalCell(quotient(a, b));
}

/** Exact when the mean ends within 20 more digits. Else the nearest double, unless that would lose whole digits. */
export function meanOf({ units, scale }: Decimal, count: number): Scalar {
  const mean = (digits: number): Decimal => ({
    units: (units * bigPowerOfTen(digits)) / BigInt(count),
    scale: scale + digits,
  });
  if ((units * bigPowerOfTen(QUOTIENT_DIGITS)) % BigInt(count) === 0n) return decimalCell(mean(QUOTIENT_DIGITS));
  const near = Number(decimalText(mean(QUOTIENT_DIGITS + 10)));
  return near !== 0 && Math.abs(near) < 1e15 ? near : decimalCell(mean(QUOTIENT_DIGITS));
}

export function isEmpty(cell: Cell): boolean {
  return cell === null || isSeveral(cell);
}

/** Numbers come before text. Neither cell may be empty. */
export function compareCells(a: Cell, b: Cell): number {
  const numberA = cellNumber(a);
  const numberB = cellNumber(b);
  if (Number.isNaN(numberA) !== Number.isNaN(numberB)) return Number.isNaN(numberA) ? 1 : -1;
  if (Number.isNaN(numberA)) return compareCodePoints(cellText(a), cellText(b));
  if (numberA !== numberB) return numberA - numberB;
  return a === b ? 0 : compareDecimals(cellDecimal(a)!, cellDecimal(b)!);
}

/** Unrounded, and never in exponent notation. */
export function cellText(cell: Cell): string {
  if (cell === null) return '';
  if (typeof cell === 'string') return cell;
  if (typeof cell === 'number') return plainNumber(cell);
  if (Array.isArray(cell)) return cell.map(cellText).join(', ');
  return isExact(cell) ? cell.digits : isDuration(cell) ? cell.text : '';
}
