// The fast path: records are numbered, counted and added up in WebAssembly, which checks no array on each turn.
import { lazy } from '../lazy';
import type { Codes } from './block';
import program from './record-loops.wat';

type Loop = (...addressesAndSizes: number[]) => void;

/** Memory that a module has touched is never given back, so more groups are left to JavaScript. */
const MOST_GROUPS = 2 ** 20;
/** Of a block, or of a part of it at a time. */
const MOST_RECORDS = 2 ** 16;
const PAGE_BYTES = 2 ** 16;

const NUMBERS = 0;
const GROUPS = NUMBERS + MOST_RECORDS * 4;
const TABLE = GROUPS + MOST_RECORDS * 4;
/** Codes or values. */
const INPUT = TABLE + MOST_RECORDS * 4;
const COUNTS = INPUT + MOST_RECORDS * 8;
const SUMS = COUNTS + MOST_GROUPS * 4;

const machine = lazy(() => {
  const memory = new WebAssembly.Memory({ initial: (SUMS + MOST_GROUPS * 8) / PAGE_BYTES });
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(program), { host: { memory } });
  const { buffer } = memory;
  return {
    loops: exports as Record<'appendDigit' | 'count' | 'add', Loop>,
    numbers: new Int32Array(buffer, NUMBERS, MOST_RECORDS),
    groups: new Int32Array(buffer, GROUPS, MOST_RECORDS),
    table: new Int32Array(buffer, TABLE, MOST_RECORDS),
    shortCodes: new Uint16Array(buffer, INPUT, MOST_RECORDS),
    codes: new Int32Array(buffer, INPUT, MOST_RECORDS),
    values: new Float64Array(buffer, INPUT, MOST_RECORDS),
    counts: new Int32Array(buffer, COUNTS, MOST_GROUPS),
    sums: new Float64Array(buffer, SUMS, MOST_GROUPS),
  };
});

/** A zero for each record, to which digits can be appended. Valid until the next call. */
export function startNumbers(records: number): Int32Array {
  return records > MOST_RECORDS ? new Int32Array(records) : machine().numbers.subarray(0, records).fill(0);
}

/** Each record's number becomes `number * size + valueOfCode[code]`. `numbers` come from `startNumbers`. */
export function appendDigit(numbers: Int32Array, size: number, valueOfCode: Int32Array, codes: Codes): void {
  // Copying a long table would cost more than it saves.
  if (numbers.length > MOST_RECORDS || valueOfCode.length >= numbers.length) {
    for (let i = 0; i < numbers.length; i++) numbers[i] = Math.imul(numbers[i], size) + valueOfCode[codes[i]];
    return;
  }
  const own = machine();
  own.table.set(valueOfCode);
  (codes instanceof Uint16Array ? own.shortCodes : own.codes).set(codes);
  own.loops.appendDigit(NUMBERS, NUMBERS + numbers.length * 4, size, TABLE, INPUT, codes.BYTES_PER_ELEMENT);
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
  eachBlock((groups) => inParts(groups, (bytes) => loops.count(GROUPS, GROUPS + bytes, COUNTS)));
  return counts.slice(0, size);
}

export function countGroups(groups: Int32Array, counts: Int32Array): void {
  for (let i = 0; i < groups.length; i++) counts[groups[i]]++;
}

/** The same for plain sums of doubles. Undefined, with nothing done, if the groups are too many. */
export function sumByGroup(
  size: number,
  eachBlock: (add: (groups: Int32Array, values: Float64Array) => void) => void,
): Float64Array | undefined {
  if (size > MOST_GROUPS) return undefined;
  const { loops, sums, values: input } = machine();
  sums.fill(0, 0, size);
  eachBlock((groups, values) =>
    inParts(groups, (bytes, start) => {
      input.set(values.subarray(start, start + MOST_RECORDS));
      loops.add(GROUPS, GROUPS + bytes, SUMS, INPUT);
    }),
  );
  return sums.slice(0, size);
}

function inParts(groups: Int32Array, run: (bytes: number, start: number) => void): void {
  for (let start = 0; start < groups.length; start += MOST_RECORDS) {
    const part = groups.subarray(start, start + MOST_RECORDS);
    machine().groups.set(part);
    run(part.byteLength, start);
  }
}
