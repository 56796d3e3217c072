// The fast path: plain numbers are read from their bytes in WebAssembly.
import { lazy } from '../lazy';
import { bigPowerOfTen, EXACT_DIGITS } from '../values/decimal';
import { align, type Decimals } from '../values/decimals';
import type { Spans } from './block';
import { noCounts, type NumberCounts } from './number-batch';
import program from './number-scan.wat';

/** One block of one field, with numbers read straight from the bytes. */
export interface NumberScan {
  /** NaN where the cell is empty or one of the others. */
  decimals: Decimals;
  counts: NumberCounts;
  /** The records whose cells are yet to be read. */
  others: Int32Array;
}

interface Machine {
  buffer: ArrayBuffer;
  scan(...addressesAndSizes: number[]): void;
}

const FIGURES = { at: 128, length: 9 };
const ARRAYS_AT = 192;
const PAGE_BYTES = 2 ** 16;
const USUAL_BYTES = 2 ** 22;
const PADDING = 8;
/** Cells that lie further apart than this, on average, are copied one by one and not with all that is between. */
const FAR_APART = 512;

const compiled = lazy(() => new WebAssembly.Module(program));
const usualMachine = lazy(() => newMachine(USUAL_BYTES));

function newMachine(bytes: number): Machine {
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
  new BigInt64Array(memory.buffer).set(Array.from({ length: EXACT_DIGITS + 1 }, (_, n) => bigPowerOfTen(n)));
  const { exports } = new WebAssembly.Instance(compiled(), { host: { memory } });
  return { buffer: memory.buffer, scan: exports.scan as Machine['scan'] };
}

/** With `bareHavePoint`, `fieldMark` holds inside quotes only, and no number outside them is evidence for a mark. */
export function scanNumbers(spans: Spans, records: number, fieldMark: number, bareHavePoint: boolean): NumberScan {
  const { bytes, starts, ends } = spans.bytes.length > records * FAR_APART ? packed(spans, records) : spans;
  const [unitsAt, tailsAt, startsAt, endsAt, othersAt, scalesAt, bytesAt] = [0, 8, 16, 20, 24, 28, 29].map(
    (bytesBefore) => ARRAYS_AT + bytesBefore * records,
  );
  const size = bytesAt + bytes.length + PADDING;
  const { buffer, scan } = size <= USUAL_BYTES ? usualMachine() : newMachine(size);
  new Int32Array(buffer, startsAt, records).set(starts.subarray(0, records));
  new Int32Array(buffer, endsAt, records).set(ends.subarray(0, records));
  new Uint8Array(buffer, bytesAt).set(bytes);
  scan(records, bytesAt, startsAt, endsAt, fieldMark, +bareHavePoint, unitsAt, tailsAt, scalesAt, othersAt, FIGURES.at);

  const figures = new Int32Array(buffer, FIGURES.at, FIGURES.length);
  const [minScale, maxScale, maxWhole, plain, marked, ambiguous, zeroPadded, otherCount, hasTails] = figures;
  const found = {
    units: new Float64Array(buffer, unitsAt, records),
    tails: hasTails ? new Float64Array(buffer, tailsAt, records) : undefined,
    scale: minScale >= maxScale ? maxScale : new Int8Array(buffer, scalesAt, records),
  };
  const counts = {
    ...noCounts(),
    numbers: plain,
    maxScale,
    maxWhole,
    ambiguous,
    proofs: marked - ambiguous,
    zeroPadded,
  };
  if (plain > 0) counts.units.add('');
  return { decimals: compacted(found, counts), counts, others: new Int32Array(buffer, othersAt, otherCount).slice() };
}

/** A copy, at one scale if possible. The whole field is likely to get that scale too, and then needs no second copy. */
export function compacted(numbers: Decimals, { maxWhole, maxScale }: NumberCounts): Decimals {
  const canAlign = typeof numbers.scale !== 'number' && maxWhole + maxScale <= 2 * EXACT_DIGITS;
  return canAlign ? align(numbers, Math.min(maxScale, EXACT_DIGITS - maxWhole)) : copyOf(numbers);
}

function copyOf({ units, tails, scale }: Decimals): Decimals {
  return { units: units.slice(), tails: tails?.slice(), scale: typeof scale === 'number' ? scale : scale.slice() };
}

/** The same cells, side by side. */
function packed({ bytes, starts, ends }: Spans, records: number): Spans {
  const bounds = new Int32Array(records + 1);
  for (let i = 0; i < records; i++) bounds[i + 1] = bounds[i] + Math.max(0, ends[i] - starts[i]);
  const cells = new Uint8Array(bounds[records]);
  for (let i = 0, to = 0; i < records; i++) for (let at = starts[i]; at < ends[i]; at++) cells[to++] = bytes[at];
  return { bytes: cells, starts: bounds, ends: bounds.subarray(1) };
}
