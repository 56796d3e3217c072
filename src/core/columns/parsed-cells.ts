// What the general parsers make of one cell, and what that counts towards.
import { compareDecimals, type Decimal, decimalOfNumber } from '../values/decimal';
import { parseBoolean } from '../values/parse-boolean';
import { hasTwoParts, parseDuration } from '../values/parse-duration';
import { type DecimalMark, isZeroPadded, otherMark, parseNumber } from '../values/parse-number';

/** Types that aren't written as numbers but count as such: in seconds, and as 1 or 0. */
export type Quantity = 'duration' | 'boolean';

export interface Parsed {
  text: string;
  value?: Decimal;
  unit?: string;
  /** What else the cell counts towards. */
  evidence?: ('zeroPadded' | 'proofs' | 'disproofs' | 'ambiguous')[];
}

export function parsedNumber(text: string, mark: DecimalMark): Parsed {
  const value = parseNumber(text, mark);
  const marked = /[.,．，]/.test(text);
  const alternative = marked ? parseNumber(text, otherMark(mark)) : undefined;
  if (!value) return { text, evidence: alternative ? ['disproofs'] : undefined };
  const evidence: Parsed['evidence'] = isZeroPadded(text) ? ['zeroPadded'] : [];
  if (marked && !alternative) evidence.push('proofs');
  else if (alternative && compareDecimals(value, alternative) !== 0) evidence.push('ambiguous');
  return { text, value, unit: value.unit, evidence };
}

export function parsedQuantity(text: string, quantity: Quantity): Parsed {
  const value = quantityOf(text, quantity);
  return {
    text,
    value: value === undefined ? undefined : decimalOfNumber(value),
    evidence: hasTwoParts(text) ? ['ambiguous'] : [],
  };
}

/** In a field that was set to duration, a plain number is seconds. */
export function quantityOf(text: string, quantity: Quantity): number | undefined {
  if (quantity === 'duration')
    return parseDuration(text) ?? (/^-?\d{1,12}(?:\.\d{1,9})?$/.test(text) ? Number(text) : undefined);
  const truth = parseBoolean(text, true);
  return truth === undefined ? undefined : Number(truth);
}
