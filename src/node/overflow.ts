import { deserialize, serialize } from 'node:v8';
import { inMemory, type Keeper, type Kept } from '../core/kept';
import { cached, lazy } from '../core/lazy';
import { TemporaryFile } from './temporary-file';

/** Work goes block by block, so the values that are wanted again are the last few. They get this much more memory. */
const RECENT_SHARE = 1 / 32;

/** Keeps values in memory up to a budget, and the rest in a temporary file. For a process that never frees any. */
export function overflowingKeeper(budgetBytes: number): Keeper {
  let room = budgetBytes;
  const known = new WeakMap<object, Kept<unknown>>();
  const shelf = lazy(() => new Shelf(budgetBytes * RECENT_SHARE));
  return <T extends object>(value: T) =>
    cached(known, value, () => ((room -= sizeOf(value)) >= 0 ? inMemory(value) : shelf().put(value))) as Kept<T>;
}

function sizeOf(value: unknown): number {
  if (ArrayBuffer.isView(value)) return value.byteLength;
  if (Array.isArray(value)) return value.length * 16;
  return typeof value === 'object' && value ? Object.values(value).reduce((sum, part) => sum + sizeOf(part), 0) : 0;
}

/** Where a value lies in the file, and the value itself while it is among the recent ones. */
interface Place {
  start: number;
  length: number;
  value?: unknown;
}

class Shelf {
  private readonly file = new TemporaryFile();
  private readonly recent: Place[] = [];
  private recentBytes = 0;

  constructor(private readonly mostRecentBytes: number) {}

  put(value: unknown): Kept<unknown> {
    const bytes = serialize(value);
    const place = { start: this.file.length, length: bytes.length };
    this.file.append(bytes);
    this.hold(place, value);
    return this.reader(place);
  }

  private reader(place: Place): Kept<unknown> {
    return () => {
      if (place.value) return place.value;
      const bytes = Buffer.allocUnsafeSlow(place.length);
      this.file.readInto(bytes, place.start);
      return this.hold(place, deserialize(bytes));
    };
  }

  private hold(place: Place, value: unknown): unknown {
    for (this.recentBytes += place.length; this.recentBytes > this.mostRecentBytes && this.recent.length > 0;) {
      const oldest = this.recent.shift()!;
      oldest.value = undefined;
      this.recentBytes -= oldest.length;
    }
    this.recent.push(place);
    return (place.value = value);
  }
}
