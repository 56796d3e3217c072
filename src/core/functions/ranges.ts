import type { NumberColumn } from '../columns/number-column';
import { keep, type Kept } from '../kept';
import { cached } from '../lazy';
import { compareBigInts, type Decimal, decimalOfNumber, decimalText, floorDivide, unitsAt } from '../values/decimal';
import { decimalAt } from '../values/decimals';
import type { Key } from '../values/key-order';

/** How many sizes a range lies above zero. It is a BigInt only where a double would not do. */
type Range = bigint | number | null;

/** Codes each record by its range, such as `[10, 20)`, in exact arithmetic: 0.3 falls in [0.3, 0.4). */
export function rangeCodes(
  column: NumberColumn,
  size: number,
): { keys: Key[]; rankOfCode: Int32Array; blocks: Kept<Int32Array>[] } {
  const width = decimalOfNumber(size);
  const step = width.scale <= column.scale ? Number(unitsAt(width, column.scale)) : NaN;
  const codeOfRange = new Map<Range, number>();
  const blocks = column.batches.map((_, block) => {
    const numbers = column.block(block);
    const { units, tails, outliers } = numbers;
    const codes = new Int32Array(units.length);
    for (let i = 0; i < units.length; i++) {
      // A tail can move a number into another range only when it is negative.
      const fitsDouble = Number.isSafeInteger(step) && !(tails && tails[i] < 0) && !outliers?.has(i);
      let range: Range = null;
      if (!Number.isNaN(units[i]))
        range = fitsDouble ? Math.floor(units[i] / step) : rangeOf(decimalAt(numbers, i)!, width);
      codes[i] = cached(codeOfRange, range, () => codeOfRange.size);
    }
    return keep(codes);
  });

  const ranges = [...codeOfRange.keys()].sort((a, b) =>
    a === null ? -1 : b === null ? 1 : compareBigInts(BigInt(a), BigInt(b)),
  );
  const rankOfCode = new Int32Array(ranges.length);
  ranges.forEach((range, rank) => (rankOfCode[codeOfRange.get(range)!] = rank));
  const edge = (steps: bigint): string => decimalText({ units: steps * width.units, scale: width.scale });
  const keys = ranges.map((range) => (range === null ? null : `[${edge(BigInt(range))}, ${edge(BigInt(range) + 1n)})`));
  return { keys, rankOfCode, blocks };
}

function rangeOf(value: Decimal, width: Decimal): Range {
  const scale = Math.max(value.scale, width.scale);
  const range = floorDivide(unitsAt(value, scale), unitsAt(width, scale));
  return Number.isSafeInteger(Number(range)) ? Number(range) : range;
}
