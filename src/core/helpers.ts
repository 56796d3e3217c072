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

export interface Helpers {
  /** Tells of this much text to come, so that threads can start while its top is judged. */
  prepare(bytes: number): void;
  /** `job` is plain data that tells a helper what to do with each chunk. Gives no crew if too little is to be done. */
  hire(job: object, tasks: readonly (Task | undefined)[]): Crew | undefined;
}

let current: Helpers | undefined;

export function useHelpers(helpers: Helpers | undefined): void {
  current = helpers;
}

export const prepareHelpers: Helpers['prepare'] = (bytes) => current?.prepare(bytes);
export const hireHelpers: Helpers['hire'] = (job, tasks) => current?.hire(job, tasks);

/** The caller's side of one pass over a list of chunks. It must be ended, however the pass ends. */
export class SharedPass {
  private help?: { crew?: Crew; first: number };

  /** `hire` finds a crew for the chunks from `first` on. */
  constructor(private readonly hire: (first: number) => Crew | undefined) {}

  /** The caller has done this chunk itself. The first that `settlesJob` has others hired for the rest. */
  passed(index: number, settlesJob: boolean): void {
    if (settlesJob) this.help ??= { crew: this.hire(index + 1), first: index + 1 };
    this.help?.crew?.tend(index + 1 - this.help.first);
  }

  end(): void {
    this.help?.crew?.dismiss();
  }
}
