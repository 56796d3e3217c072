import { isUtf8 } from 'node:buffer';
import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { t } from '../core/l10n';
import { MAX_HELD_BYTES } from '../core/limits';
import { PivotError } from '../core/notice';
import { noProgress, type Progress } from '../core/progress';
import { join, sameBytes } from '../core/bytes';
import type { Bytes } from '../core/chunk';
import { checkFileSize } from '../core/formats/file-kind';
import { openBytes, type OpenedText } from '../core/formats/open-bytes';
import { attempt } from './file-error';
import { readFully, TemporaryFile } from './temporary-file';

const TAIL_BYTES = 4096;

/** Reads into one buffer outside the JavaScript heap. A file past the limit is refused unread. */
export function readBytes(path: string, progress: Progress = noProgress): Uint8Array {
  return withFile(path, (file) => {
    const stats = fstatSync(file);
    if (stats.isDirectory()) throw new PivotError(t('{0} is a folder, not a file.', path));
    if (!stats.isFile()) return readPipe(file).subarray();
    checkFileSize(stats.size);
    const bytes = new Uint8Array(stats.size);
    return bytes.subarray(
      0,
      readFully(file, bytes, 0, (done) => progress('opening', done / bytes.length)),
    );
  });
}

/** Reads a file when its bytes are asked for, and then only those. A pipe is read at once. */
export function fileBytes(path: string, progress: Progress = noProgress): Bytes {
  const stats = attempt(path, () => statSync(path));
  if (stats.isDirectory()) return readBytes(path);
  if (!stats.isFile()) return withFile(path, readPipe);
  const readTail = (): Uint8Array => {
    const tail = new Uint8Array(Math.min(TAIL_BYTES, stats.size));
    return tail.subarray(0, readFully(openBriefly(path), tail, stats.size - tail.length));
  };
  const tail = attempt(path, readTail);
  // An offset means something only in the version that it came from. A log that has only grown still holds that.
  const isIntact = (): boolean => {
    const { size, mtimeMs } = fstatSync(openBriefly(path));
    return size === stats.size ? mtimeMs === stats.mtimeMs : size > stats.size && sameBytes(tail, readTail());
  };
  const ranges = rangesOf(stats.size, (target, start) =>
    attempt(path, () => {
      readFully(openBriefly(path), target, start);
      if (!isIntact()) throw new PivotError(t('{0} changed while it was being read.', path));
    }),
  );
  return {
    ...ranges,
    subarray: (start, end) => (start === undefined ? readBytes(path, progress) : ranges.subarray(start, end)),
  };
}

function rangesOf(length: number, readInto: NonNullable<Bytes['readInto']>): Bytes {
  return {
    length,
    readInto,
    subarray(start = 0, end = length) {
      const size = Math.max(0, Math.min(end, length) - start);
      checkFileSize(size);
      const bytes = new Uint8Array(size);
      readInto(bytes, start);
      return bytes;
    },
  };
}

function withFile<T>(path: string, work: (file: number) => T): T {
  const file = attempt(path, () => openSync(path, 'r'));
  try {
    return attempt(path, () => work(file));
  } finally {
    closeSync(file);
  }
}

let held: { path: string; file: number } | undefined;

/** A pivot reads a file piece by piece. The last file stays open until that work yields, and no longer. */
function openBriefly(path: string): number {
  if (held?.path === path) return held.file;
  release();
  held = { path, file: openSync(path, 'r') };
  queueMicrotask(release);
  return held.file;
}

function release(): void {
  if (held) closeSync(held.file);
  held = undefined;
}

/** Collects what comes through a pipe, which can be read only once. A large amount goes to a temporary file. */
class Spool {
  private pieces: Uint8Array[] = [];
  private length = 0;
  private file?: TemporaryFile;

  /** `piece` may be reused afterwards. */
  add(piece: Uint8Array): void {
    if ((this.length += piece.length) <= MAX_HELD_BYTES) return void this.pieces.push(new Uint8Array(piece));
    this.file ??= new TemporaryFile();
    for (const each of [...this.pieces, piece]) this.file.append(each);
    this.pieces = [];
  }

  bytes(): Bytes {
    const { file } = this;
    return file ? rangesOf(file.length, (target, start) => file.readInto(target, start)) : join(this.pieces);
  }
}

function readPipe(file: number): Bytes {
  const buffer = new Uint8Array(2 ** 16);
  const spool = new Spool();
  for (let count; (count = readSync(file, buffer)) > 0;) spool.add(buffer.subarray(0, count));
  return spool.bytes();
}

export async function readStandardInput(): Promise<Bytes> {
  const spool = new Spool();
  for await (const piece of process.stdin as AsyncIterable<Uint8Array>) spool.add(piece);
  return spool.bytes();
}

export function decodeBytes(bytes: Bytes, encoding: string | undefined): OpenedText {
  return openBytes(bytes, encoding, isUtf8);
}
