import type { Groups } from './aggregate';
import type { Measure } from './measure';

/** More would not stay in the processor's cache. */
const MOST_BITS = 2 ** 25;

/** Each group's number of distinct values, where a bit per group and possible value spares collecting them. */
export function countFewValues({ values, span }: Omit<Measure, 'cell'>, groups: Groups): Int32Array | undefined {
  if (!span || (groups.size + 1) * span.count > MOST_BITS) return undefined;
  const seen = new Int32Array((((groups.size + 1) * span.count) >>> 5) + 1);
  const counts = new Int32Array(groups.size + 1);
  groups.eachBlock((ofRecord, block) => mark(ofRecord, values[block](), span.least, seen, counts));
  return counts;
}

/** Bits go by value first, so that values which never occur touch no memory. */
function mark(groups: Int32Array, values: Float64Array, least: number, seen: Int32Array, counts: Int32Array): void {
  const size = counts.length;
  for (let i = 0; i < groups.length; i++) {
    const value = values[i];
    if (Number.isNaN(value)) continue;
    const group = groups[i];
    const bit = (Math.imul((value - least) | 0, size) + group) | 0;
    const word = seen[bit >>> 5];
    seen[bit >>> 5] = word | (1 << bit);
    counts[group] += (~word >>> bit) & 1;
  }
}
