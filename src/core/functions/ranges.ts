import type { NumberColumn } from '../columns/number-column';
import { keep, type Kept } from '../kept';
import { cached } from '../lazy';
import { compareBigInts, type Decimal, decimalOfNumber, decimalText, floorDivide, unitsAt } from '../values/decimal';
import { type Aligned, decimalAt } from '../values/decimals';
import type { Key } from '../values/key-order';

/** How many sizes a range lies above zero. It is a BigInt only where a double would not do. */
type Range = bigint | number | null;

/** Codes numbers by their ranges, such as `[10, 20)`, in exact arithmetic: 0.3 falls in [0.3, 0.4). It outlives edits. */
export class RangeCoder {
  private readonly width: Decimal;
  private readonly codeOfRange = new Map<Range, number>();
  private readonly coded = new WeakMap<Kept<Aligned>, { codes: Kept<Int32Array>; used: Int32Array }>();

  constructor(size: number) {
    this.width = decimalOfNumber(size);
  }

  keysOf(column: NumberColumn): { keys: Key[]; rankOfCode: Int32Array; blocks: Kept<Int32Array>[] } {
    const { width, codeOfRange } = this;
    const blocks = column.batches.map((_, block) =>
      cached(this.coded, column.kept(block), () => {
        const codes = this.codesOf(column.block(block));
        return { codes: keep(codes), used: Int32Array.from(new Set(codes)) };
      }),
    );
    const isUsed = new Uint8Array(codeOfRange.size);
    for (const { used } of blocks) for (let i = 0; i < used.length; i++) isUsed[used[i]] = 1;
    const ranges = [...codeOfRange.keys()]
      .filter((_, code) => isUsed[code] === 1)
      .sort((a, b) => (a === null ? -1 : b === null ? 1 : compareBigInts(BigInt(a), BigInt(b))));
    const rankOfCode = new Int32Array(isUsed.length).fill(-1);
    ranges.forEach((range, rank) => (rankOfCode[codeOfRange.get(range)!] = rank));
    const edge = (steps: bigint): string => decimalText({ units: steps * width.units, scale: width.scale });
    const keys = ranges.map((range) =>
      range === null ? null : `[${edge(BigInt(range))}, ${edge(BigInt(range) + 1n)})`,
    );
    return { keys, rankOfCode, blocks: blocks.map(({ codes }) => codes) };
  }

  private codesOf(numbers: Aligned): Int32Array {
    const { width, codeOfRange } = this;
    const { units, tails, outliers, scale } = numbers;
    const step = width.scale <= scale ? Number(unitsAt(width, scale)) : NaN;
    const codes = new Int32Array(units.length);
    for (let i = 0; i < units.length; i++) {
      // A tail can move a number into another range only when it is negative.
      const fitsDouble = Number.isSafeInteger(step) && !(tails && tails[i] < 0) && !outliers?.has(i);
      let range: Range = null;
      if (!Number.isNaN(units[i]))
        range = fitsDouble ? Math.floor(units[i] / step) : rangeOf(decimalAt(numbers, i)!, width);
      codes[i] = cached(codeOfRange, range, () => codeOfRange.size);
    }
    return codes;
  }
}

function rangeOf(value: Decimal, width: Decimal): Range {
  const scale = Math.max(value.scale, width.scale);
  const range = floorDivide(unitsAt(value, scale), unitsAt(width, scale));
  return Number.isSafeInteger(Number(range)) ? Number(range) : range;
}
