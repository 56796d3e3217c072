import { sameItems } from './arrays';

export function lazy<T>(compute: () => T): () => T {
  let done = false;
  let value: T;
  return () => {
    if (!done) {
      value = compute();
      done = true;
    }
    return value;
  };
}

interface Store<K, V> {
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

export function cached<K, V>(store: Store<K, V>, key: K, compute: () => V): V {
  let value = store.get(key);
  if (value === undefined) store.set(key, (value = compute()));
  return value;
}

const TEXTS_REMEMBERED = 4096;
const LONGEST_REMEMBERED = 60;

/** For a judgement of cells that the same few are put to on every edit, and in every part of a folder. */
export function remembering<V>(judge: (text: string) => V): (text: string) => V {
  const known = new Map<string, V>();
  return (text) => {
    if (text.length > LONGEST_REMEMBERED) return judge(text);
    if (known.size >= TEXTS_REMEMBERED) known.clear();
    if (!known.has(text)) known.set(text, judge(text));
    return known.get(text)!;
  };
}

/** Keeps one value for as long as its key stays the same. */
export class Latest<V> {
  private entry?: { key: string; value: V };

  get(key: string, compute: () => V): V {
    if (this.entry?.key !== key) this.entry = { key, value: compute() };
    return this.entry.value;
  }
}

/** Keeps the values of the few keys that were last asked for. */
export class Recent<V> {
  private readonly entries = new Map<string, V>();

  constructor(private readonly capacity: number) {}

  get(key: string, compute: () => V): V {
    const value = this.entries.get(key) ?? compute();
    this.entries.delete(key);
    this.entries.set(key, value);
    if (this.entries.size > this.capacity) this.entries.delete(this.entries.keys().next().value!);
    return value;
  }
}

/** Keeps a value per owner for as long as the owner lives and the value's inputs are the very same. */
export class Derived<V> {
  private readonly entries = new WeakMap<object, { inputs: readonly unknown[]; value: V }>();

  get(owner: object, inputs: readonly unknown[], compute: () => V): V {
    let entry = this.entries.get(owner);
    if (!entry || !sameItems(entry.inputs, inputs)) this.entries.set(owner, (entry = { inputs, value: compute() }));
    return entry.value;
  }
}

/** Holds a large value until the next version takes it, to change it in place. */
export interface Box<V> {
  value?: V;
}

export function take<V>(box: Box<V>): V | undefined {
  const { value } = box;
  box.value = undefined;
  return value;
}
