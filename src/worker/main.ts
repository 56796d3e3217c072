import { join } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import { useHelpers } from '../core/helpers';
import { useTranslations } from '../core/l10n';
import { helperThreads } from '../node/helper-threads';
import type { ToWorker, WorkerData } from '../shared/worker-messages';
import { checkSharedHeap, reportHeap } from './heap-budget';
import { Session } from './session';

const HEAP_REPORT_MS = 1000;

const port = parentPort!;
const { translations, signals, heap = { megabytes: new Int32Array(1), slot: 0 } } = workerData as WorkerData;
useTranslations(translations);
useHelpers(helperThreads(join(__dirname, 'helper.js')));

const session = new Session(
  signals,
  (message) => port.postMessage(message),
  () => checkSharedHeap(heap),
);
// The other panels must also learn of what is held between pivots, and of garbage that has been collected.
setInterval(() => reportHeap(heap), HEAP_REPORT_MS).unref();
port.on('message', (message: ToWorker) => {
  if (message.type !== 'close') return session.receive(message);
  // With the port closed, the thread ends as soon as its last request to a cluster has.
  port.close();
  session.close().catch(() => undefined);
});
