// Formatted numbers, such as ¥1,200 and 12.5%, differ in their digits but have few patterns. The general parser reads
// each pattern once, and the digits come straight from the bytes.
import { isDigit, ZERO } from '../bytes';
import { narrowAscii } from '../text';
import { EXACT_DIGITS } from '../values/decimal';
import { DecimalsBuilder } from '../values/decimals';
import type { DecimalMark } from '../values/parse-number';
import type { CellSyntax, Spans } from './block';
import { Dictionary } from './dictionary';
import { addNumbers } from './number-batch';
import { compacted, type NumberScan } from './number-scan';
import { type Parsed, parsedNumber } from './parsed-cells';

interface Pattern extends Required<Pick<Parsed, 'unit' | 'evidence'>> {
  sign: number;
  scale: number;
}

const LONGEST_BYTES = 32;
/** Text has as many patterns as cells. */
const MOST_PATTERNS = 4096;
const EXPONENT = /e[-+]?\d/i;
const room = new Uint8Array(LONGEST_BYTES);

export class NumberPatterns {
  private readonly dictionary: Dictionary;
  /** By code. Null for one that is no number, or whose value is not simply its digits, as with an exponent. */
  private readonly patterns: (Pattern | null)[] = [];

  constructor(
    syntax: CellSyntax,
    private readonly mark: DecimalMark,
  ) {
    this.dictionary = new Dictionary(syntax);
  }

  /** The scan with those of its other cells read that follow a pattern. */
  extend(scan: NumberScan, { bytes, starts, ends }: Spans): NumberScan {
    const found = new Map<Pattern, { times: number; largest: number }>();
    const others = scan.others.slice();
    let left = 0;
    let builder: DecimalsBuilder | undefined;
    for (const record of scan.others) {
      const start = starts[record];
      const end = ends[record];
      const digits = end - start <= LONGEST_BYTES ? mask(bytes, start, end) : NaN;
      const pattern = Number.isNaN(digits) ? null : this.patternInRoom(end - start);
      if (!pattern) {
        others[left++] = record;
        continue;
      }
      // Adding 0 turns -0 into 0.
      (builder ??= new DecimalsBuilder(scan.decimals)).setLimbs(record, pattern.sign * digits + 0, 0, pattern.scale);
      const tally = found.get(pattern);
      if (!tally) found.set(pattern, { times: 1, largest: digits });
      else {
        tally.times++;
        tally.largest = Math.max(tally.largest, digits);
      }
    }
    if (!builder) return scan;

    const counts = { ...scan.counts, units: new Set(scan.counts.units) };
    for (const [{ unit, evidence, scale }, { times, largest }] of found) {
      for (const kind of evidence) counts[kind] += times;
      addNumbers(counts, { whole: String(largest).length - scale, scale }, unit, times);
    }
    return { decimals: compacted(builder, counts), counts, others: others.slice(0, left) };
  }

  private patternInRoom(length: number): Pattern | null {
    const { dictionary, patterns } = this;
    if (patterns.length >= MOST_PATTERNS) return null;
    const code = dictionary.code(room, 0, length);
    if (code < patterns.length) return patterns[code];
    const {
      text,
      value,
      unit = '',
      evidence = [],
    } = parsedNumber(dictionary.text(code), dictionary.markOf(code, this.mark));
    const sign = value && value.units < 0n ? -1 : 1;
    const isItsDigits =
      value && Number(value.units) * sign === mask(room, 0, length) && !EXPONENT.test(narrowAscii(text));
    return (patterns[code] = isItsDigits ? { unit, evidence, sign, scale: value.scale } : null);
  }
}

/**
 * Puts a cell's pattern in `room`: every digit becomes 1, except a 0 that starts a run, which the rules of separators
 * and codes go by. Gives all its digits as one number, or NaN if it has none or too many.
 */
function mask(bytes: Uint8Array, start: number, end: number): number {
  let digits = 0;
  let count = 0;
  let isInRun = false;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    room[at - start] = isDigit(byte) && (isInRun || byte !== ZERO) ? ZERO + 1 : byte;
    isInRun = isDigit(byte);
    if (!isInRun) continue;
    digits = digits * 10 + byte - ZERO;
    count++;
  }
  return count > 0 && count <= EXACT_DIGITS ? digits : NaN;
}
