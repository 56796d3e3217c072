// A log has as many timestamps as records, but few hours. Buckets and filters by day need no more than those.
import { blurClock, hasMinutes } from '../values/blur-clock';
import { blurUnixTime, unixTimeIn } from '../values/blur-unix-time';
import { isDateInSomeOrder } from '../values/parse-date';
import type { CellSyntax, Codes, Spans } from './block';
import { cellText, Dictionary } from './dictionary';

/** `clock` is a date with a time of day. `unix` counts seconds or milliseconds, and is a date only when asked to be. */
export type TimeForm = 'clock' | 'unix';

const CELLS_PROBED = 100;

/** Goes by the first cell that seems to have minutes. */
export function timeFormOf({ bytes, starts, ends }: Spans, count: number, syntax: CellSyntax): TimeForm | undefined {
  for (let i = 0, filled = 0; i < count && filled < CELLS_PROBED; i++) {
    if (starts[i] < ends[i]) filled++;
    if (unixTimeIn(bytes, starts[i], ends[i]) > 0) return 'unix';
    if (hasMinutes(bytes, starts[i], ends[i]))
      return isDateInSomeOrder(cellText(syntax, bytes, starts[i], ends[i])) ? 'clock' : undefined;
  }
  return undefined;
}

/** Gives the timestamps of one hour the same few codes. Any other cell is coded as it is written. */
class HourDictionary extends Dictionary {
  private room = new Uint8Array(0);
  /** The codes of cells that have a time but are no dates. Those below `judged` are known. */
  private readonly misfits = new Set<number>();
  private judged = 0;

  constructor(
    syntax: CellSyntax,
    readonly form: TimeForm,
  ) {
    super(syntax);
  }

  override codesOf(spans: Spans, count: number): Codes {
    const { bytes, starts, ends } = spans;
    if (this.room.length < bytes.length) this.room = new Uint8Array(Math.ceil(bytes.length * 1.25));
    const blurred = { bytes: this.room.subarray(0, bytes.length), starts, ends };
    blurred.bytes.set(bytes);
    if (this.form === 'unix') return super.codesOf(withUnixHours(blurred, count), count);

    for (let i = 0; i < count; i++) blurClock(blurred.bytes, starts[i], ends[i]);
    const codes = super.codesOf(blurred, count);
    for (; this.judged < this.size; this.judged++) {
      const text = this.text(this.judged);
      if (text.includes(':') && !isDateInSomeOrder(text)) this.misfits.add(this.judged);
    }
    if (this.misfits.size === 0) return codes;
    return Int32Array.from(codes, (code, i) => (this.misfits.has(code) ? this.code(bytes, starts[i], ends[i]) : code));
  }
}

/** The earliest stays as it is, since a notice quotes it. */
function withUnixHours(spans: Spans, count: number): Spans {
  const { bytes, starts, ends } = spans;
  const times = new Float64Array(count);
  let earliest = Infinity;
  for (let i = 0; i < count; i++) {
    times[i] = unixTimeIn(bytes, starts[i], ends[i]);
    if (times[i] < earliest) earliest = times[i];
  }
  for (let i = 0; i < count; i++) if (times[i] > earliest) blurUnixTime(bytes, starts[i], ends[i], times[i]);
  return spans;
}

/** By the hour if there is a `timeForm`. A helper thread must code cells as the store that it works for does. */
export function dictionaryFor(syntax: CellSyntax, timeForm: TimeForm | undefined): Dictionary {
  return timeForm ? new HourDictionary(syntax, timeForm) : new Dictionary(syntax);
}
