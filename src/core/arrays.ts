/** Within the limit on a call's arguments. */
const RUNS_AT_ONCE = 10_000;

/** As `flat` does, but by copying memory, which is tens of times faster. */
export function concatenated<T>(runs: readonly (readonly T[])[]): T[] {
  let all: T[] = [];
  for (let at = 0; at < runs.length; at += RUNS_AT_ONCE) all = all.concat(...runs.slice(at, at + RUNS_AT_ONCE));
  return all;
}
