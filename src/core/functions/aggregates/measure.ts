// A measure puts a double in the place of each value, so that one loop serves numbers, text and dates.
import type { Codes } from '../../columns/block';
import type { Field } from '../../columns/field';
import type { NumberColumn } from '../../columns/number-column';
import { quantityOf } from '../../columns/parsed-cells';
import type { Kept } from '../../kept';
import { cached } from '../../lazy';
import { decimalCell, numberFromText, type Scalar, unitsCell } from '../../values/cell';
import { compareDecimals, type Decimal, decimalText, POWERS_OF_TEN } from '../../values/decimal';
import { decimalOfLimbs, LIMB, textOfLimbs } from '../../values/decimals';
import { keyOrder } from '../../values/key-order';
import { type DecimalMark, parseNumber } from '../../values/parse-number';
import type { AggregateInput } from './aggregate';

export interface Measure {
  /** Per block and record. A larger value never gets a smaller double. NaN is no value. */
  values: Kept<Float64Array>[];
  /** Set if all are whole and fit 32 bits: they lie among the `count` numbers from `least` on. */
  span?: { least: number; count: number };
  /** Present when different values can get the same double. */
  ties?: {
    /** Per record of a block, a second double that tells those values apart. */
    rests(block: number): Float64Array;
    compare(value: number, restA: number, restB: number): number;
  };
  cell(value: number, rest: number): Scalar;
}

export interface NumberMeasure extends Measure {
  decimal(value: number, rest: number): Decimal;
}

/** Per vocabulary, the last few tables from codes to values, each with its blocks. */
const codeReaders = new WeakMap<
  object,
  { valueOfCode: Float64Array; blocks: WeakMap<Kept<Codes>, Kept<Float64Array>> }[]
>();
const TABLES_KEPT = 3;
const SMALL_DIGITS = 9;

/** Orders values as their type does. */
export function orderedMeasure(input: AggregateInput): Measure {
  return input.as === 'number' ? numberMeasure(input.field.numbers()) : writtenMeasure(input);
}

export function numberMeasure(column: NumberColumn): NumberMeasure {
  const { scale } = column;
  const values = column.unitBlocks();
  // A number's rest is its tail. That of an outlier is its place in this list, counted from LIMB.
  const outliers: Decimal[] = [];
  const restOfOutlier = new Map<string, number>();
  const decimal = (value: number, rest: number): Decimal =>
    rest < LIMB ? decimalOfLimbs(value, rest, scale) : outliers[rest - LIMB];
  const cell = (value: number, rest: number): Scalar =>
    rest === 0
      ? unitsCell(value, scale)
      : rest < LIMB && scale >= 0
        ? numberFromText(textOfLimbs(value, rest, scale))
        : decimalCell(decimal(value, rest));
  if (column.isShort) {
    const digits = column.counts.maxWhole + scale;
    const bound = POWERS_OF_TEN[Math.max(digits, 0)];
    return { values, decimal, cell, span: digits <= SMALL_DIGITS ? { least: -bound, count: bound * 2 } : undefined };
  }

  const rests = (block: number): Float64Array => {
    const numbers = column.block(block);
    if (numbers.tails && !numbers.outliers) return numbers.tails;
    const all = numbers.tails?.slice() ?? new Float64Array(numbers.units.length);
    numbers.outliers?.forEach((outlier, record) => {
      all[record] = cached(restOfOutlier, decimalText(outlier), () => LIMB + outliers.push(outlier) - 1);
    });
    return all;
  };
  const compare = (value: number, a: number, b: number): number =>
    a < LIMB && b < LIMB ? a - b : compareDecimals(decimal(value, a), decimal(value, b));
  return { values, decimal, cell, ties: { rests, compare } };
}

/** Each value is the place of its key. `keepsText` keeps text that isn't of the field's type. */
export function writtenMeasure({ field, as }: AggregateInput, keepsText = false): Measure {
  const column = field.keys();
  const { keys, rankOfCode, dates } = column.set();
  const isMissing = field.missingTest();
  const hasOthers = as !== 'text' && as !== 'date' && !keepsText && field.numbers().counts.texts > 0;
  const codeOfRank = new Int32Array(keys.length);
  for (const code of column.usedCodes) codeOfRank[rankOfCode[code]] = code;

  const cellAt = (rank: number): Scalar => writtenCell(field, as, keys[rank]!, codeOfRank[rank]);
  const hasValue = (rank: number): boolean => {
    if (isMissing(keys[rank])) return false;
    if (as === 'date') return keepsText || dates.iso[rank] !== undefined;
    if (as === 'boolean') return !hasOthers || quantityOf(keys[rank]!, as) !== undefined;
    return !hasOthers || typeof cellAt(rank) !== 'string';
  };
  let ranks: ArrayLike<number> = [...keys.keys()].filter(hasValue);
  if (as === 'text' && field.holdsNumbers() && field.numbers().counts.texts === 0) {
    // A mark such as NA among padded codes keeps their keys from being in order of value.
    const kept = Array.from(ranks);
    const codes = kept.map((rank) => keys[rank]);
    ranks = keyOrder(codes, field.numbers().mark).map((index) => kept[index]);
  }
  const placeOfRank = new Float64Array(keys.length).fill(NaN);
  for (let place = 0; place < ranks.length; place++) placeOfRank[ranks[place]] = place;

  const valueOfCode = new Float64Array(rankOfCode.length);
  for (let code = 0; code < valueOfCode.length; code++)
    valueOfCode[code] = rankOfCode[code] < 0 ? NaN : placeOfRank[rankOfCode[code]];
  const cells = new Map<number, Scalar>();
  return {
    values: codeValues(field, valueOfCode),
    span: { least: 0, count: ranks.length },
    cell: (place) => (as === 'text' ? keys[ranks[place]]! : cached(cells, place, () => cellAt(ranks[place]))),
  };
}

/** A block's values stay the very same for as long as its codes and their values do. */
export function codeValues(field: Field, valueOfCode: Float64Array): Measure['values'] {
  const { vocabulary, blocks } = field.keys();
  const known = cached(codeReaders, vocabulary, () => []);
  const readers = known.find((each) =>
    each.valueOfCode.every((value, code) => Object.is(value, valueOfCode[code])),
  ) ?? {
    valueOfCode,
    blocks: new WeakMap(),
  };
  codeReaders.set(vocabulary, [...new Set([readers, ...known])].slice(0, TABLES_KEPT));
  return blocks.map((codes) => cached(readers.blocks, codes, () => valuesOf(codes, readers.valueOfCode)));
}

function valuesOf(kept: Kept<Codes>, valueOfCode: Float64Array): Kept<Float64Array> {
  return () => {
    const codes = kept();
    const values = new Float64Array(codes.length);
    for (let i = 0; i < codes.length; i++) values[i] = valueOfCode[codes[i]];
    return values;
  };
}

/** The cell for a key. `code` is one of those that have the key. */
export function writtenCell(field: Field, as: AggregateInput['as'], key: string, code: number): Scalar {
  if (as === 'number' && field.type() === 'boolean') return quantityOf(key, 'boolean') ?? key;
  if (as === 'number') return writtenNumber(key, field.markOf(code));
  const seconds = as === 'duration' ? quantityOf(key, as) : undefined;
  return seconds === undefined ? key : { text: key, seconds };
}

/** A plain number keeps its spelling, such as 1.50. Text that is no number stays text. */
function writtenNumber(text: string, mark: DecimalMark): Scalar {
  if (mark === '.' && /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/.test(text)) return numberFromText(text);
  const number = parseNumber(text, mark);
  return number ? decimalCell(number) : text;
}
