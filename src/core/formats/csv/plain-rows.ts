// The fast path: blocks of regular, one-line records are scanned with SIMD in WebAssembly.
import { between } from '../../between';
import { lazy } from '../../lazy';
import { LF } from '../../bytes';
import type { Dialect } from './cell';
import type { Endings } from './endings';
import program from './plain-rows.wat';
import type { Rows } from './scan';

type Scan = (length: number, delimiter: number, bounds: number, rowAt: number) => number;

/** What an ordinary row looks like. */
export interface Sieve {
  expected: { width: number; probe: number };
  endings: Endings;
  blankStarts: Uint8Array;
  labelColumns: number;
}

const MOST_BYTES = 2 ** 19;
const PADDING = 64;
const PAGE_BYTES = 2 ** 16;
/** Sized for the worst case, in which every byte ends a row. Pages that stay untouched cost no memory. */
const BOUNDS = { at: MOST_BYTES + PADDING, length: MOST_BYTES * 2 + 1 };
const ROW_AT = { at: BOUNDS.at + BOUNDS.length * 4, length: MOST_BYTES + 1 };
const FOUND = { at: ROW_AT.at + ROW_AT.length * 4, length: ROW_AT.length };
const ENDINGS_AT = FOUND.at + FOUND.length * 4;
const LAST_BYTES_AT = ENDINGS_AT + 2 ** 16;
const BLANK_STARTS_AT = LAST_BYTES_AT + 256;

const machine = lazy(() => {
  // Processors without SIMD take the general path.
  if (!WebAssembly.validate(program)) return undefined;
  const memory = new WebAssembly.Memory({ initial: Math.ceil((BLANK_STARTS_AT + 256) / PAGE_BYTES) });
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(program), { host: { memory } });
  return {
    scan: exports.scan as Scan,
    sift: exports.sift as (...addressesAndSizes: number[]) => number,
    all: new Uint8Array(memory.buffer),
    found: new Int32Array(memory.buffer, FOUND.at, FOUND.length),
    input: new Uint8Array(memory.buffer, 0, BOUNDS.at),
    bounds: new Int32Array(memory.buffer, BOUNDS.at, BOUNDS.length),
    rowAt: new Int32Array(memory.buffer, ROW_AT.at, ROW_AT.length),
  };
});

let lineOfRow = new Int32Array(0);

/** What `scanRows` would give, or undefined if the bytes need it. */
export function scanPlainRows(bytes: Uint8Array, { delimiter, escape, quotes }: Dialect): Rows | undefined {
  const { length } = bytes;
  const parts =
    escape === '"' && quotes !== false && length <= MOST_BYTES && bytes[length - 1] === LF ? machine() : undefined;
  if (!parts) return undefined;
  const { scan, input, bounds, rowAt } = parts;
  input.set(bytes);
  input.fill(0, length, length + PADDING);
  const count = scan(length, delimiter.charCodeAt(0), BOUNDS.at, ROW_AT.at);
  if (count < 0) return undefined;
  if (lineOfRow.length <= count) lineOfRow = new Int32Array(count * 2).map((_, row) => row);
  return { count, bounds, rowAt, lineAt: lineOfRow, consumed: length, strayQuotes: [] };
}

let loadedSieve: WeakRef<Sieve> | undefined;

/** In order, the rows of the last scan that may be anything but plain records. Valid until the next call. */
export function unusualRows(bytes: Uint8Array, rows: Rows, sieve: Sieve): Iterable<number> {
  const parts = bytes.length < MOST_BYTES ? machine() : undefined;
  if (!parts) return between(0, rows.count);
  const { sift, all, input, bounds, rowAt, found } = parts;
  if (rows.bounds !== bounds) {
    input.set(bytes);
    bounds.set(rows.bounds.subarray(0, rows.rowAt[rows.count]));
    rowAt.set(rows.rowAt.subarray(0, rows.count + 1));
  }
  if (loadedSieve?.deref() !== sieve) {
    all.set(sieve.endings.table, ENDINGS_AT);
    all.set(sieve.endings.lastBytes, LAST_BYTES_AT);
    all.set(sieve.blankStarts, BLANK_STARTS_AT);
    loadedSieve = new WeakRef(sieve);
  }
  const { width, probe } = sieve.expected;
  const tables = [ENDINGS_AT, LAST_BYTES_AT, BLANK_STARTS_AT];
  return found.subarray(
    0,
    sift(rows.count, BOUNDS.at, ROW_AT.at, width, probe, ...tables, sieve.labelColumns, FOUND.at),
  );
}
