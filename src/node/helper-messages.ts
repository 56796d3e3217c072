import type { MessagePort } from 'node:worker_threads';

/** A helper has this many chunks waiting, so that it needn't rest while its caller does one. */
export const SLOTS = 6;
export const SLOT_BYTES = 2 ** 19;

export interface HelperData {
  port: MessagePort;
  /** Shared memory, in which the chunks arrive. */
  slots: Uint8Array;
}

/** Each chunk gets one reply: its answer, or undefined. */
export type ToHelper = { type: 'job'; job: object | undefined } | { type: 'chunk'; start: number; end: number };
