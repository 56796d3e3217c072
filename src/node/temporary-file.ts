import { mkdtempSync, openSync, readSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { attempt } from './file-error';

/** It has no name, so it goes with the process, however that ends. */
export class TemporaryFile {
  length = 0;
  private readonly place = tmpdir();
  private readonly file = attempt(this.place, () => {
    const folder = mkdtempSync(join(this.place, 'pivot-this-file-'));
    const file = openSync(join(folder, 'data'), 'wx+', 0o600);
    rmSync(folder, { recursive: true });
    return file;
  });

  append(bytes: Uint8Array): void {
    attempt(this.place, () => {
      for (let done = 0; done < bytes.length;)
        done += writeSync(this.file, bytes, done, bytes.length - done, this.length + done);
    });
    this.length += bytes.length;
  }

  readInto(target: Uint8Array, start: number): void {
    readFully(this.file, target, start);
  }
}

const SLICE_BYTES = 2 ** 24;

/** Gives how many bytes there were. `onSlice` hears how many have been read so far. */
export function readFully(file: number, target: Uint8Array, start: number, onSlice?: (done: number) => void): number {
  let done = 0;
  for (let count = 1; count > 0 && done < target.length; done += count) {
    onSlice?.(done);
    count = readSync(file, target, done, Math.min(SLICE_BYTES, target.length - done), start + done);
  }
  return done;
}
