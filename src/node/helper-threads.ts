import { availableParallelism } from 'node:os';
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { totalLength } from '../core/bytes';
import type { Crew, Helpers, Task } from '../core/helpers';
import { type HelperData, SLOT_BYTES, SLOTS, type ToHelper } from './helper-messages';

/** Less than this is done by the time that a thread has started. */
const BYTES_PER_THREAD = 2 ** 25;
/** For the first half second, V8's compiler makes better use of a core than a helper does. */
const BYTES_FOR_LAST_CORE = 2 ** 27;
/** The caller reads for them all and takes in their answers, so more would only wait for it. */
const MOST_THREADS = 7;
/** A guess is soon followed by its pivot, and one change of keys by the next. */
const IDLE_MS = 5000;

/** Threads that start when there is enough to do, and end when idle or with their parent. `script` is their program. */
export function helperThreads(
  script: string,
  { threads, bytesPerThread = BYTES_PER_THREAD }: { threads?: number; bytesPerThread?: number } = {},
): Helpers {
  let running: HelperThread[] = [];
  let idle: NodeJS.Timeout | undefined;
  const prepare = (bytes: number): boolean => {
    const wanted = Math.min(threads ?? spareCores(bytes), Math.floor(bytes / bytesPerThread));
    while (running.length < wanted) running.push(new HelperThread(script));
    // Threads that run anyway are worth using for little work too, such as one of many parts.
    if (running.length === 0) return false;
    clearTimeout(idle);
    idle = setTimeout(() => {
      for (const thread of running) thread.end();
      running = [];
    }, IDLE_MS).unref();
    return true;
  };
  return {
    prepare,
    hire(job, tasks) {
      const chunks = tasks.flatMap((task) => task?.chunk ?? []);
      // The few chunks of an edit are done before a thread has woken.
      return chunks.length > SLOTS && prepare(totalLength(chunks)) ? crewOf(running, job, tasks) : undefined;
    },
  };
}

function spareCores(bytes: number): number {
  return Math.min(availableParallelism() - (bytes < BYTES_FOR_LAST_CORE ? 2 : 1), MOST_THREADS);
}

function crewOf(threads: readonly HelperThread[], job: object, tasks: readonly (Task | undefined)[]): Crew {
  let left = tasks.length;
  for (const thread of threads) thread.start(job);
  return {
    tend(done) {
      threads.forEach((thread, number) => {
        for (const { task, answer } of thread.answers()) task.finish(answer, number);
        while (thread.hasRoom && left > done + SLOTS) thread.give(tasks[--left]);
      });
    },
    dismiss: () => threads.forEach((thread) => thread.start(undefined)),
  };
}

class HelperThread {
  private readonly worker: Worker;
  private readonly port: MessagePort;
  private readonly slots = new Uint8Array(new SharedArrayBuffer(SLOTS * SLOT_BYTES));
  /** In the order given. Those of an earlier job are blanked, but hold their slots until they are answered. */
  private given: (Task | undefined)[] = [];
  private nextSlot = 0;

  constructor(script: string) {
    const { port1, port2 } = new MessageChannel();
    this.port = port1;
    const workerData: HelperData = { port: port2, slots: this.slots };
    this.worker = new Worker(script, { workerData, transferList: [port2], execArgv: [] });
    // A helper that fails gives no more answers, and the caller does its tasks.
    this.worker.on('error', () => undefined).unref();
  }

  get hasRoom(): boolean {
    return this.given.length < SLOTS;
  }

  start(job: object | undefined): void {
    this.given = this.given.map(() => undefined);
    this.post({ type: 'job', job });
  }

  give(task: Task | undefined): void {
    if (!task || task.chunk.length > SLOT_BYTES) return;
    const start = this.nextSlot * SLOT_BYTES;
    task.chunk.copyTo(this.slots.subarray(start));
    this.nextSlot = (this.nextSlot + 1) % SLOTS;
    this.given.push(task);
    this.post({ type: 'chunk', start, end: start + task.chunk.length });
  }

  /** Those that have come. The caller's work never yields, so there are no events to wait for. */
  *answers(): Generator<{ task: Task; answer: unknown }> {
    for (let received; (received = receiveMessageOnPort(this.port));) {
      const task = this.given.shift();
      if (task && received.message) yield { task, answer: received.message };
    }
  }

  end(): void {
    this.port.close();
    void this.worker.terminate();
  }

  private post(message: ToHelper): void {
    this.port.postMessage(message);
  }
}
