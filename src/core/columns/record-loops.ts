// The fast path: records are numbered, counted and added up in WebAssembly, which checks no array on each turn.
import type { Kept } from '../kept';
import { lazy } from '../lazy';
import type { Codes } from './block';
import program from './record-loops.wat';

/** One digit of each record's number. */
export interface Digit {
  /** Its values lie below this. */
  size: number;
  blocks: Kept<Codes>[];
  valueOfCode: Int32Array;
}

type Loop = (records: number, ...sizes: number[]) => void;

/** Memory that a module has touched is never given back, so more groups are left to JavaScript. */
const MOST_GROUPS = 2 ** 20;
/** Of a block, or of a part of it at a time. */
const MOST_RECORDS = 2 ** 16;
const MOST_CODES = 2 ** 16;
const PAGE_BYTES = 2 ** 16;

/** As `record-loops.wat` has them. */
const [NUMBERS, HIGH_CODES, LOW_CODES, HIGH_TABLE, LOW_TABLE] = [0, 0x40000, 0x60000, 0x80000, 0xc0000];
const [VALUES, COUNTS, SUMS] = [0x100000, 0x180000, 0x580000];

/** The room for one digit. */
class Slot {
  private loaded?: Int32Array;

  constructor(
    private readonly codes: Uint16Array,
    private readonly table: Int32Array,
  ) {}

  load({ blocks, valueOfCode }: Digit, block: number): void {
    if (this.loaded !== valueOfCode) this.table.set((this.loaded = valueOfCode));
    this.codes.set(blocks[block]());
  }
}

const machine = lazy(() => {
  const memory = new WebAssembly.Memory({ initial: (SUMS + MOST_GROUPS * 8) / PAGE_BYTES });
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(program), { host: { memory } });
  const { buffer } = memory;
  const slot = (codes: number, table: number): Slot =>
    new Slot(new Uint16Array(buffer, codes, MOST_RECORDS), new Int32Array(buffer, table, MOST_CODES));
  return {
    loops: exports as Record<'appendDigits' | 'count' | 'countAndAdd' | 'addByDigits', Loop>,
    buffer,
    numbers: new Int32Array(buffer, NUMBERS, MOST_RECORDS),
    high: slot(HIGH_CODES, HIGH_TABLE),
    low: slot(LOW_CODES, LOW_TABLE),
    values: new Float64Array(buffer, VALUES, MOST_RECORDS),
    counts: new Int32Array(buffer, COUNTS, MOST_GROUPS),
    sums: new Float64Array(buffer, SUMS, MOST_GROUPS),
  };
});

/** The number that the digits make for each record of a block. Valid until any other records are numbered or counted. */
export function numberRecords(digits: readonly Digit[], block: number, records: number): Int32Array {
  const own = records > 0 && records <= MOST_RECORDS ? machine() : undefined;
  const numbers = own ? own.numbers.subarray(0, records) : new Int32Array(records);
  if (digits.length === 0) return numbers.fill(0);
  for (let level = 0; level < digits.length; level++) {
    const first = digits[level];
    // A size of 0 drops what the memory held before.
    const isFirst = level === 0;
    if (!own || !fits(first)) {
      appendDigit(numbers, isFirst ? 0 : first.size, first.valueOfCode, first.blocks[block]());
    } else if (level + 1 < digits.length && fits(digits[level + 1])) {
      const second = digits[++level];
      own.high.load(first, block);
      own.low.load(second, block);
      own.loops.appendDigits(records, isFirst ? 0 : first.size * second.size, second.size);
    } else {
      own.low.load(first, block);
      own.loops.appendDigits(records, isFirst ? 0 : first.size, 0);
    }
  }
  return numbers;
}

function fits({ valueOfCode }: Digit): boolean {
  return valueOfCode.length <= MOST_CODES;
}

function appendDigit(numbers: Int32Array, size: number, valueOfCode: Int32Array, codes: Codes): void {
  for (let i = 0; i < numbers.length; i++) numbers[i] = Math.imul(numbers[i], size) + valueOfCode[codes[i]];
}

/** `eachBlock` hands over the groups of all records, which lie below `size`. It must not count any itself. */
export function countByGroup(size: number, eachBlock: (count: (groups: Int32Array) => void) => void): Int32Array {
  if (size > MOST_GROUPS) {
    const counts = new Int32Array(size);
    eachBlock((groups) => countGroups(groups, counts));
    return counts;
  }
  const { loops, counts } = machine();
  counts.fill(0, 0, size);
  eachBlock((groups) => {
    for (let start = 0; start < groups.length; start += MOST_RECORDS) loops.count(loadGroups(groups, start));
  });
  return counts.slice(0, size);
}

export function countGroups(groups: Int32Array, counts: Int32Array): void {
  for (let i = 0; i < groups.length; i++) counts[groups[i]]++;
}

/** The records of one block after another. */
export interface Addends {
  /** Set if a record's group is simply the number that these make. */
  digits?: readonly Digit[];
  eachBlock(visit: (block: number) => void): void;
  groups(block: number): Int32Array;
  values: Kept<Float64Array>[];
}

/** The same, with plain sums of doubles. Undefined, with nothing done, if the groups are too many. */
export function sumByGroup(size: number, addends: Addends): { counts: Int32Array; sums: Float64Array } | undefined {
  if (size > MOST_GROUPS) return undefined;
  const { loops, counts, sums, high, low, values: input } = machine();
  counts.fill(0, 0, size);
  sums.fill(0, 0, size);
  const { digits = [] } = addends;
  const takesOnePass = (digits.length === 1 || digits.length === 2) && digits.every(fits);
  addends.eachBlock((block) => {
    const values = addends.values[block]();
    if (takesOnePass && values.length > 0 && values.length <= MOST_RECORDS) {
      if (digits.length === 2) high.load(digits[0], block);
      low.load(digits[digits.length - 1], block);
      input.set(values);
      return loops.addByDigits(values.length, digits.length === 2 ? digits[1].size : 0);
    }
    const groups = addends.groups(block);
    for (let start = 0; start < groups.length; start += MOST_RECORDS) {
      input.set(values.subarray(start, start + MOST_RECORDS));
      loops.countAndAdd(loadGroups(groups, start));
    }
  });
  return { counts: counts.slice(0, size), sums: sums.slice(0, size) };
}

/** Gives how many it took. Those that were just numbered are in place. */
function loadGroups(groups: Int32Array, start: number): number {
  const { buffer, numbers } = machine();
  if (groups.buffer !== buffer) numbers.set(groups.subarray(start, start + MOST_RECORDS));
  return Math.min(MOST_RECORDS, groups.length - start);
}
