import { keep, type Kept } from '../kept';
import { Latest, lazy } from '../lazy';
import { middleOf, sharedEnds } from '../splice';
import type { Decimal } from '../values/decimal';
import { align, type Aligned, decimalAt, type Decimals } from '../values/decimals';

export interface NumberCounts {
  numbers: number;
  missing: number;
  texts: number;
  zeroPadded: number;
  /** Numbers that can be read with this decimal mark only. */
  proofs: number;
  /** Texts that are numbers with the other mark. */
  disproofs: number;
  /** Numbers whose value depends on the mark, or durations that could be minutes and seconds. */
  ambiguous: number;
  /** The most digits after and before the mark. */
  maxScale: number;
  maxWhole: number;
  /** Currency signs and `%`. The empty text stands for numbers without any. */
  units: Set<string>;
}

/** A cell that is neither blank nor a number. */
export interface OddCell {
  record: number;
  text: string;
  kind: 'missing' | 'text';
}

const SIZES_SAMPLED = 16;
const noCells = (): OddCell[] => [];

/** One block of one field as exact numbers. */
export class NumberBatch {
  /** The digits of a few of its numbers. */
  readonly sampledSizes = lazy(() => {
    const decimals = this.decimals();
    const { length } = decimals.units;
    const sizes: Size[] = [];
    for (let i = 0; i < length; i += Math.ceil(length / SIZES_SAMPLED)) {
      const value = decimalAt(decimals, i);
      if (value) sizes.push(sizeOf(value));
    }
    return sizes;
  });
  private readonly atScale = new Latest<Kept<Aligned>>();
  readonly decimals: Kept<Decimals>;
  /** The scale at which they are aligned as they stand, if any. */
  private readonly ownScale?: number;

  constructor(
    decimals: Decimals,
    readonly counts: NumberCounts = countNumbers(decimals),
    readonly oddCells: () => OddCell[] = noCells,
  ) {
    this.decimals = keep(decimals);
    if (typeof decimals.scale === 'number' && !decimals.outliers) this.ownScale = decimals.scale;
  }

  get isAllText(): boolean {
    return this.counts.numbers + this.counts.disproofs === 0 && this.counts.texts > 0;
  }

  aligned(scale: number): Kept<Aligned> {
    if (scale === this.ownScale) return this.decimals as Kept<Aligned>;
    return this.atScale.get(String(scale), () => keep(align(this.decimals(), scale)));
  }
}

/** Digits before and after the decimal mark. */
export interface Size {
  whole: number;
  scale: number;
}

export function sizeOf({ units, scale }: Decimal): Size {
  const digits = String(units < 0n ? -units : units);
  let zeros = units === 0n ? scale : 0;
  while (zeros < scale && digits[digits.length - 1 - zeros] === '0') zeros++;
  return { whole: Math.max(0, digits.length - scale), scale: scale - zeros };
}

export function noCounts(): NumberCounts {
  return {
    numbers: 0,
    missing: 0,
    texts: 0,
    zeroPadded: 0,
    proofs: 0,
    disproofs: 0,
    ambiguous: 0,
    maxScale: 0,
    maxWhole: 0,
    units: new Set(),
  };
}

/** Counts `times` numbers of this size and unit. */
export function addNumbers(counts: NumberCounts, { whole, scale }: Size, unit: string, times: number): void {
  counts.numbers += times;
  counts.maxScale = Math.max(counts.maxScale, scale);
  counts.maxWhole = Math.max(counts.maxWhole, whole);
  counts.units.add(unit);
}

export function totalCounts(batches: readonly NumberBatch[]): NumberCounts {
  const all = noCounts();
  for (const { counts } of batches) {
    all.numbers += counts.numbers;
    all.missing += counts.missing;
    all.texts += counts.texts;
    all.zeroPadded += counts.zeroPadded;
    all.proofs += counts.proofs;
    all.disproofs += counts.disproofs;
    all.ambiguous += counts.ambiguous;
    all.maxScale = Math.max(all.maxScale, counts.maxScale);
    all.maxWhole = Math.max(all.maxWhole, counts.maxWhole);
    counts.units.forEach((unit) => all.units.add(unit));
  }
  return all;
}

const ADDED_UP = ['numbers', 'missing', 'texts', 'zeroPadded', 'proofs', 'disproofs', 'ambiguous'] as const;

/** From the counts of `before` to those of `now`. Undefined if the batches that left may have had a size or unit alone. */
export function recounted(
  counts: NumberCounts,
  before: readonly NumberBatch[],
  now: readonly NumberBatch[],
): NumberCounts | undefined {
  const ends = sharedEnds([before], [now]);
  const [removed, added] = [totalCounts(middleOf(before, ends)), totalCounts(middleOf(now, ends))];
  const limitsOf = ({ maxScale, maxWhole, units }: NumberCounts): string =>
    JSON.stringify([maxScale, maxWhole, ...units]);
  if (limitsOf(removed) !== limitsOf(added)) return undefined;
  const revised = { ...counts };
  for (const name of ADDED_UP) revised[name] += added[name] - removed[name];
  return revised;
}

function countNumbers({ units, tails, scale, outliers }: Decimals): NumberCounts {
  const counts = noCounts();
  const scales = typeof scale === 'number' ? undefined : scale;
  const common = scales ? 0 : (scale as number);
  const note = ({ whole, scale }: Size): void => {
    counts.maxWhole = Math.max(counts.maxWhole, whole);
    counts.maxScale = Math.max(counts.maxScale, scale);
  };
  let numbers = 0;
  for (const own of scales ? distinctScales(scales) : [common]) {
    const { count, largest } = survey(units, scales, own);
    numbers += count;
    if (count > 0) note({ whole: String(largest).length - own, scale: own });
  }
  tails?.forEach((tail, i) => {
    let digits = 15;
    for (let rest = tail; digits > 0 && Number.isInteger(rest / 10); rest /= 10) digits--;
    counts.maxScale = Math.max(counts.maxScale, digits && (scales ? scales[i] : common) + digits);
  });
  outliers?.forEach((value) => note(sizeOf(value)));
  return { ...counts, numbers, units: new Set(numbers > 0 ? [''] : []) };
}

function distinctScales(scales: Int8Array): number[] {
  const seen = new Uint8Array(256);
  for (let i = 0; i < scales.length; i++) seen[scales[i] + 128] = 1;
  return [...seen.keys()].filter((slot) => seen[slot]).map((slot) => slot - 128);
}

/** Of the numbers that have this scale. */
function survey(units: Float64Array, scales: Int8Array | undefined, scale: number): { count: number; largest: number } {
  let count = 0;
  let largest = 0;
  for (let i = 0; i < units.length; i++) {
    if (Number.isNaN(units[i]) || (scales !== undefined && scales[i] !== scale)) continue;
    count++;
    if (Math.abs(units[i]) > largest) largest = Math.abs(units[i]);
  }
  return { count, largest };
}
