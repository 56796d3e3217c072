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

/** Keeps one value for as long as its key stays the same. */
export class Latest<V> {
  private entry?: { key: string; value: V };

  get(key: string, compute: () => V): V {
    if (this.entry?.key !== key) this.entry = { key, value: compute() };
    return this.entry.value;
  }
}
