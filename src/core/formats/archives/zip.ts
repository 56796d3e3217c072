// Reads a zip by its directory. fflate's reader can't tell a password from damage, and checks no checksum.
import { charsetNamed, UTF8 } from '../../infer/encoding/charset';
import { t } from '../../l10n';
import { PivotError } from '../../notice';
import { toNfc } from '../../text';
import type { Bytes } from '../../chunk';
import { checkPartCount, checkUnpackedSize, damagedFileError, decoding, viewOf } from '../file-kind';
import type { Codecs } from './codecs';

export interface ZipEntry {
  name: string;
  /** Unpacked. `read` never gives more. */
  size: number;
  read(): Uint8Array;
}

const SIGNATURES = { end: 0x06054b50, zip64Locator: 0x07064b50, entry: 0x02014b50, local: 0x04034b50 };
const [END_BYTES, LOCATOR_BYTES, ENTRY_BYTES, LOCAL_BYTES, LONGEST_COMMENT] = [22, 20, 46, 30, 0xffff];
/** Stands for a number that is among the zip64 fields. */
const IN_ZIP64 = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];
const OTHER_METHODS: Record<number, string> = { 9: 'Deflate64', 12: 'bzip2', 14: 'LZMA', 93: 'zstd', 95: 'xz' };

/** The files, without folders. `format` names the archive in errors. */
export function zipEntries(file: Bytes, codecs: Codecs, format: string): ZipEntry[] {
  return decoding(format, () => {
    const directory = readDirectory(file, format);
    const view = viewOf(directory);
    const entries: ZipEntry[] = [];
    for (let at = 0; at < directory.length;) {
      if (view.getUint32(at, true) !== SIGNATURES.entry) throw damagedFileError(format);
      const extraAt = at + ENTRY_BYTES + view.getUint16(at + 28, true);
      const commentAt = extraAt + view.getUint16(at + 30, true);
      const name = decodeName(directory.subarray(at + ENTRY_BYTES, extraAt));
      const stored = storedFile(viewOf(directory.subarray(at, extraAt)), directory.subarray(extraAt, commentAt));
      const read = (): Uint8Array => decoding(format, () => unpack(file, stored, codecs, format));
      if (!name.endsWith('/')) checkPartCount(entries.push({ name, size: stored.size, read }));
      at = commentAt + view.getUint16(at + 32, true);
    }
    return entries;
  });
}

function readDirectory(file: Bytes, format: string): Uint8Array {
  const tail = viewOf(file.subarray(Math.max(0, file.length - LOCATOR_BYTES - END_BYTES - LONGEST_COMMENT)));
  let end = tail.byteLength - END_BYTES;
  while (end >= 0 && tail.getUint32(end, true) !== SIGNATURES.end) end--;
  if (end < 0) throw damagedFileError(format);
  let [size, start] = [tail.getUint32(end + 12, true), tail.getUint32(end + 16, true)];
  if (end >= LOCATOR_BYTES && tail.getUint32(end - LOCATOR_BYTES, true) === SIGNATURES.zip64Locator) {
    const at = getUint64(tail, end - 12);
    const record = viewOf(file.subarray(at, at + 56));
    [size, start] = [getUint64(record, 40), getUint64(record, 48)];
  }
  if (start + size > file.length) throw damagedFileError(format);
  return file.subarray(start, start + size);
}

interface StoredFile {
  isEncrypted: boolean;
  method: number;
  checksum: number;
  size: number;
  packedSize: number;
  offset: number;
}

function storedFile(entry: DataView, extraFields: Uint8Array): StoredFile {
  const extra = viewOf(extraFields);
  let at = 0;
  while (at + 4 <= extra.byteLength && extra.getUint16(at, true) !== 1) at += 4 + extra.getUint16(at + 2, true);
  let used = 0;
  const [size, packedSize, offset] = [24, 20, 42]
    .map((field) => entry.getUint32(field, true))
    .map((value) => (value === IN_ZIP64 ? getUint64(extra, at + 4 + 8 * used++) : value));
  const isEncrypted = (entry.getUint16(8, true) & 1) === 1;
  return {
    isEncrypted,
    method: entry.getUint16(10, true),
    checksum: entry.getUint32(16, true),
    size,
    packedSize,
    offset,
  };
}

function unpack(file: Bytes, stored: StoredFile, codecs: Codecs, format: string): Uint8Array {
  const { isEncrypted, method, checksum, size, packedSize, offset } = stored;
  if (isEncrypted) throw new PivotError(t('The zip file is encrypted with a password. Unpack it first.'));
  if (method !== STORED && method !== DEFLATED) {
    const name = OTHER_METHODS[method] ?? String(method);
    throw new PivotError(t('The compression method {0} is not supported. Unpack the zip file first.', name));
  }
  checkUnpackedSize(size);
  const local = viewOf(file.subarray(offset, offset + LOCAL_BYTES));
  if (local.getUint32(0, true) !== SIGNATURES.local) throw damagedFileError(format);
  const start = offset + LOCAL_BYTES + local.getUint16(26, true) + local.getUint16(28, true);
  const packed = file.subarray(start, start + packedSize);
  const bytes = method === STORED ? packed : codecs.inflate(packed, size);
  if (bytes.length !== size || (codecs.crc32?.(bytes) ?? checksum) !== checksum) throw damagedFileError(format);
  return bytes;
}

/** The flag for UTF-8 is no guide: macOS leaves it off, and Windows writes names in the system's code page. */
function decodeName(bytes: Uint8Array): string {
  let name = UTF8.decode(bytes);
  for (const encoding of ['shift_jis', 'cp437'])
    if (name.includes('\ufffd')) name = charsetNamed(encoding).decode(bytes);
  return toNfc(name.replaceAll('\\', '/').replace(/^\.?\//, ''));
}

function getUint64(view: DataView, at: number): number {
  return Number(view.getBigUint64(at, true));
}
