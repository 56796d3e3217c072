import { concatenated } from '../core/arrays';
import { groupThousands, t } from '../core/l10n';
import { cached, lazy } from '../core/lazy';
import { cellText } from '../core/values/cell';
import {
  decimalOf,
  decimalText,
  EXACT_DIGITS,
  POWERS_OF_TEN,
  round,
  SHORT_SCALE,
  shortScale,
} from '../core/values/decimal';
import { durationText } from '../core/values/parse-duration';

/** How a value's numbers are written, in the grid and in the chart. */
export interface NumberStyle {
  unit: 'number' | 'percent' | 'duration' | 'rank';
  /** 35B, or 350億 in Japanese. */
  compact?: boolean;
  /** A change shows its plus sign. */
  signed?: boolean;
  decimals?: number;
}

/** Up to this many decimals are the data's own, and all shown. */
const OWN_DECIMALS = 4;
const MOST_DECIMALS = 8;
const formats = new Map<string, Intl.NumberFormat>();

/** What the choice of decimals needs to know of some numbers. */
export interface Digits {
  /** The most that any has. */
  decimals: number;
  /** Of those that aren't 0. */
  sizes(): number[];
}

/** A double, or a number's plain text. */
export type PlainNumber = number | string;

export function digitsOf(numbers: readonly PlainNumber[]): Digits {
  let decimals = 0;
  for (let i = 0; i < numbers.length; i++) {
    const number = numbers[i];
    const own = typeof number === 'string' ? decimalsOf(number) : (shortScale(number) ?? decimalsOf(cellText(number)));
    decimals = Math.max(decimals, own);
  }
  return { decimals, sizes: lazy(() => numbers.map((number) => Math.abs(Number(number))).filter(Boolean)) };
}

/** One number of decimals for all the numbers of a value, given as plain text. */
export function evenDecimals(numbers: readonly string[]): number {
  return decimalsFor([digitsOf(numbers)]);
}

export function decimalsFor(parts: readonly Digits[]): number {
  const own = parts.reduce((most, { decimals }) => Math.max(most, decimals), 0);
  if (own <= OWN_DECIMALS) return own;
  const sizes = new Float64Array(concatenated(parts.map((part) => part.sizes()))).sort();
  const threeDigits = 2 - Math.floor(Math.log10(sizes[sizes.length >> 1]));
  return Math.min(own, MOST_DECIMALS, Math.max(2, threeDigits));
}

/** Takes plain text, so that no digit is lost in a double. `usualDecimals` serve if the style has none. */
export function formatNumber(text: string, style: NumberStyle, usualDecimals = 0): string {
  const shown = unsigned(text, style, usualDecimals);
  return style.signed && !text.startsWith('-') && /[1-9]/.test(shown) ? `+${shown}` : shown;
}

function unsigned(text: string, { unit, compact, decimals }: NumberStyle, usualDecimals: number): string {
  if (unit === 'percent') return `${rounded(text, decimals ?? 1, 2)}%`;
  if (unit === 'duration') return formatDuration(Number(text), decimals ?? usualDecimals);
  if (compact) return format(text, { notation: 'compact', ...(decimals === undefined ? roughly(3) : fixed(decimals)) });
  const places = decimals ?? usualDecimals;
  const padded = paddedNumber(text, places);
  if (padded) return padded;
  const shown = rounded(text, places);
  // A small number must not pass for zero, unless the user chose the decimals.
  return decimals === undefined && !/[1-9]/.test(shown) && /[1-9]/.test(text) ? Number(text).toExponential(1) : shown;
}

/** With separators and so many decimals. Undefined if that would take rounding. */
export function paddedNumber(text: string, places: number): string | undefined {
  const own = decimalsOf(text);
  if (own > places) return undefined;
  const whole = groupThousands(own > 0 ? text.slice(0, -own - 1) : text);
  return places > 0 ? `${whole}.${text.slice(text.length - own).padEnd(places, '0')}` : whole;
}

const THREE_DIGITS = Array.from({ length: 1000 }, (_, n) => `,${String(n).padStart(3, '0')}`);

/** The same for a double, which as a rule needn't be printed. */
export function paddedDouble(value: number, places: number): string | undefined {
  const own = places <= SHORT_SCALE ? shortScale(value) : undefined;
  if (own === undefined) return paddedNumber(cellText(value), places);
  return own > places ? undefined : paddedUnits(Math.round(value * POWERS_OF_TEN[places]), places);
}

/** `units` is a whole number of up to 15 digits, the last `places` of which are decimals. */
function paddedUnits(units: number, places: number): string {
  const one = POWERS_OF_TEN[places];
  let whole = Math.floor(Math.abs(units) / one);
  let text = places > 0 ? `.${String(Math.abs(units) - whole * one).padStart(places, '0')}` : '';
  for (; whole >= 1000; whole = Math.floor(whole / 1000)) text = THREE_DIGITS[whole % 1000] + text;
  return (units < 0 ? '-' : '') + whole + text;
}

/** Times `10 ** exponent`. Intl would take longer than the pivot. */
function rounded(text: string, places: number, exponent = 0): string {
  const point = text.indexOf('.');
  const [whole, fraction] = point < 0 ? [text, ''] : [text.slice(0, point), text.slice(point + 1)];
  const kept = exponent + places;
  if (whole.length + kept < EXACT_DIGITS) {
    const units = Math.abs(Number(whole + fraction.slice(0, kept).padEnd(kept, '0'))) + Number(fraction[kept] >= '5');
    return paddedUnits(text[0] === '-' ? -units : units, places);
  }
  return paddedNumber(decimalText(round(decimalOf(whole, fraction, exponent), places)), places)!;
}

function formatDuration(seconds: number, decimals: number): string {
  const [clock, fraction = ''] = durationText(Number(seconds.toFixed(decimals))).split('.');
  return decimals > 0 ? `${clock}.${fraction.padEnd(decimals, '0')}` : clock;
}

/** A mark on a chart's axis. Marks are round, so all their digits are kept, and no two read alike. */
export function formatTick(value: number, unit: NumberStyle['unit']): string {
  if (unit === 'duration') return durationText(value);
  const options: Intl.NumberFormatOptions = unit === 'percent' ? { style: 'percent' } : { notation: 'compact' };
  return format(String(value), { ...options, maximumSignificantDigits: 12 });
}

function fixed(decimals: number): Intl.NumberFormatOptions {
  return { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
}

/** Whole digits are never rounded away: 1,234万 stays. */
function roughly(digits: number): Intl.NumberFormatOptions {
  return { maximumSignificantDigits: digits, maximumFractionDigits: 0, roundingPriority: 'morePrecision' };
}

function format(text: string, options: Intl.NumberFormatOptions): string {
  // The locale is translated like any message, so that it is always the panel's language.
  const locale = t('en-US');
  const create = (): Intl.NumberFormat =>
    new Intl.NumberFormat(locale, { ...options, useGrouping: 'always', signDisplay: 'negative' });
  return cached(formats, locale + JSON.stringify(options), create).format(text as `${number}`);
}

function decimalsOf(text: string): number {
  const point = text.indexOf('.');
  return point < 0 ? 0 : text.length - point - 1;
}
