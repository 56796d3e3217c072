import { isUtf8 } from 'node:buffer';
import { expect, test } from 'vitest';
import { Chunk } from '../../../src/core/chunk';
import { Utf8Watch } from '../../../src/core/infer/encoding/utf8-watch';
import { noProgress } from '../../../src/core/progress';

/** Reads the second of two chunks from its middle, and nothing else. */
function verdictOn(bytes) {
  let bytesRead = 0;
  const readInto = (target, start) => {
    target.set(bytes.subarray(start, start + target.length));
    bytesRead += target.length;
  };
  const watch = new Utf8Watch({ length: bytes.length, readInto }, isUtf8);
  watch.watch([new Chunk(watch, 0, 4), new Chunk(watch, 4, 4)]);
  new Chunk(watch, 6, 2).peek();
  return { isValid: watch.foundAllValid(noProgress), bytesRead };
}

test('reads each byte once, and finds a bad one wherever it is', () => {
  const plain = new TextEncoder().encode('a,1\nb,2\n');
  expect(verdictOn(plain)).toEqual({ isValid: true, bytesRead: 8 });
  for (const at of plain.keys()) expect(verdictOn(plain.with(at, 0xff)).isValid).toBe(false);
});
