// The program of a helper thread.
import { workerData } from 'node:worker_threads';
import { chunkDecoder } from '../core/formats/chunk-decoder';
import { type HelperData, SLOT_BYTES, type ToHelper } from './helper-messages';

const { port, slots } = workerData as HelperData;
/** Text decoders refuse shared memory. */
const own = new Uint8Array(SLOT_BYTES);
let decode: ReturnType<typeof chunkDecoder> | undefined;

port.on('message', (message: ToHelper) => {
  if (message.type === 'job') decode = message.job && chunkDecoder(message.job as Parameters<typeof chunkDecoder>[0]);
  else {
    own.set(slots.subarray(message.start, message.end));
    port.postMessage(decode?.(own.subarray(0, message.end - message.start)));
  }
});
