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
    const answer = decode?.(own.subarray(0, message.end - message.start));
    // Moving the lists with an entry per record spares copying them twice.
    const lists = answer?.fields.map(({ codes, scan }) => (scan?.decimals.units ?? codes).buffer as ArrayBuffer);
    port.postMessage(answer, lists);
  }
});
