/**
 * What has been worked out for one block, such as its codes. It may lie on disk, so the function, and not the value
 * that it gives, is what stays the very same across edits.
 */
export type Kept<T> = () => T;

/** The value must be plain data, and never changes afterwards. */
export type Keeper = <T extends object>(value: T) => Kept<T>;

export function inMemory<T>(value: T): Kept<T> {
  return () => value;
}

let keeper: Keeper = inMemory;

export function useKeeper(chosen: Keeper): void {
  keeper = chosen;
}

export const keep: Keeper = (value) => keeper(value);
