import { deserialize, serialize } from 'node:v8';
import type { Keeper, Kept } from '../core/kept';
import { cached, lazy } from '../core/lazy';
import { TemporaryFile } from './temporary-file';

/** Work goes block by block, so the values that are wanted again are the last few. They get this much more memory. */
const RECENT_SHARE = 1 / 32;
/** Each value on disk still costs a little memory, so the budget shrinks by this share of what is written. */
const OVERHEAD_SHARE = 1 / 8;

/** A value while it is in memory, and its place in the file once it has one. */
interface Entry {
  value?: unknown;
  size: number;
  place?: { start: number; length: number };
}

/** Keeps values in memory up to a budget, and the rest in a temporary file. For a process that never frees any. */
export function overflowingKeeper(budgetBytes: number): Keeper {
  const store = new Store(budgetBytes);
  const known = new WeakMap<object, Kept<unknown>>();
  return <T extends object>(value: T) =>
    cached(known, value, () => store.add({ value, size: sizeOf(value) })) as Kept<T>;
}

function sizeOf(value: unknown): number {
  if (ArrayBuffer.isView(value)) return value.byteLength;
  if (Array.isArray(value)) return value.length * 16;
  return typeof value === 'object' && value ? Object.values(value).reduce((sum, part) => sum + sizeOf(part), 0) : 0;
}

class Store {
  private readonly file = lazy(() => new TemporaryFile());
  private readonly unwritten: Entry[] = [];
  private room: number;
  private readonly recent: Entry[] = [];
  private recentRoom: number;

  constructor(budgetBytes: number) {
    this.room = budgetBytes;
    this.recentRoom = budgetBytes * RECENT_SHARE;
  }

  add(entry: Entry): Kept<unknown> {
    this.unwritten.push(entry);
    // The newest go first: every pass starts from the top, and so finds the oldest still here.
    for (this.room -= entry.size; this.room < 0 && this.unwritten.length > 0;) this.write(this.unwritten.pop()!);
    return () => entry.value ?? this.read(entry);
  }

  private write(entry: Entry): void {
    const bytes = serialize(entry.value);
    entry.place = { start: this.file().length, length: bytes.length };
    this.file().append(bytes);
    this.room += entry.size * (1 - OVERHEAD_SHARE);
    this.holdBriefly(entry);
  }

  private read(entry: Entry): unknown {
    const bytes = Buffer.allocUnsafeSlow(entry.place!.length);
    this.file().readInto(bytes, entry.place!.start);
    entry.value = deserialize(bytes);
    this.holdBriefly(entry);
    return entry.value;
  }

  private holdBriefly(entry: Entry): void {
    for (this.recentRoom -= entry.size; this.recentRoom < 0 && this.recent.length > 0;) {
      const oldest = this.recent.shift()!;
      oldest.value = undefined;
      this.recentRoom += oldest.size;
    }
    this.recent.push(entry);
  }
}
