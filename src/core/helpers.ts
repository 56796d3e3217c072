// Other threads can take over some of a list of chunks. The caller works from the first and they from the last, and
// nobody waits: a task that has no answer when the caller reaches it is the caller's to do.
import type { Chunk } from './chunk';

export interface Task {
  chunk: Chunk;
  /** A helper's answers arrive in the order in which it gave them. */
  finish(answer: unknown, helper: number): void;
}

export interface Crew {
  /** Takes in answers, and hands out more tasks. The caller has done the first `done` itself. */
  tend(done: number): void;
  dismiss(): void;
}

/** `job` is plain data that tells a helper what to do with each chunk. Gives no crew if too little is to be done. */
export type Helpers = (job: object, tasks: readonly (Task | undefined)[]) => Crew | undefined;

let current: Helpers | undefined;

export function useHelpers(helpers: Helpers | undefined): void {
  current = helpers;
}

export const hireHelpers: Helpers = (job, tasks) => current?.(job, tasks);
