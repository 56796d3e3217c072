// What a file is, going by its first bytes and its name.
import { t } from '../l10n';
import { MAX_FILE_BYTES, MAX_PARTS, MAX_RECORDS, MAX_UNPACKED_BYTES } from '../limits';
import { PivotError } from '../notice';
import { startsWith } from '../bytes';
import type { Bytes } from '../chunk';
import { compareCodePoints } from '../text';

/** A workbook is a zip. `office` is the container of xls files and of workbooks with a password. */
export type FileKind = 'text' | 'parquet' | 'zip' | 'gzip' | 'zstd' | 'office';

export const SIGNATURE_BYTES = 8;

/** Hive's delimiter. */
const CTRL_A = 0x01;

const ascii = (text: string): number[] => Array.from(text, (char) => char.charCodeAt(0));

const KINDS: [signature: number[], kind: FileKind][] = [
  [ascii('PK\x03\x04'), 'zip'],
  [ascii('PK\x05\x06'), 'zip'],
  [[0x1f, 0x8b], 'gzip'],
  [[0x28, 0xb5, 0x2f, 0xfd], 'zstd'],
  // A frame to skip, with which the parallel compressor starts.
  [[0x50, 0x2a, 0x4d, 0x18], 'zstd'],
  [[0xd0, 0xcf, 0x11, 0xe0], 'office'],
];

const UNREAD_FORMATS: [signature: RegExp, name: string][] = [
  [/^%PDF-/, 'PDF'],
  [/^BZh\d1AY&/, 'bzip2'],
  [/^\xfd7zXZ/, 'xz'],
  [/^7z\xbc\xaf/, '7z'],
  [/^Rar!\p{Cc}/u, 'RAR'],
  [/^ORC\p{Cc}(?<![\t\r\n])/u, 'ORC'],
  [/^Obj\p{Cc}(?<![\t\r\n])/u, 'Avro'],
  [/^[^]{257}ustar(?:\0| {2}\0)/, 'tar'],
];
const UNREAD_SIGNATURE_BYTES = 265;

/** Parquet's mark is four letters, with which a CSV header could start too, so the name or the next bytes decide. */
export function kindOf(head: Uint8Array, name = ''): FileKind {
  const next = head.subarray(4, SIGNATURE_BYTES);
  const isBinary = next.some((byte) => (byte < 0x09 && byte !== CTRL_A) || (byte > 0x0d && byte < 0x20));
  if (startsWith(head, ascii('PAR')) && (isBinary || /\.parquet$/i.test(name))) return 'parquet';
  return KINDS.find(([signature]) => startsWith(head, signature))?.[1] ?? 'text';
}

/**
 * Whether a name inside a folder or an archive is bookkeeping: Spark's markers and checksums, saved pivots, and what
 * Excel and Windows leave behind. Spark's folder for a field named `_c0` holds data.
 */
export function isPassedOver(name: string): boolean {
  return /^(?:\.|_[^=]*$|~\$|(?:thumbs\.db|desktop\.ini)$)|\.pivot\.json$/i.test(name);
}

/** Numbers count by their value, so that `part-2` comes before `part-10`. */
export function compareFileNames(a: string, b: string): number {
  const padded = (name: string): string => name.replace(/\d+/g, (digits) => digits.padStart(20, '0'));
  return compareCodePoints(padded(a), padded(b));
}

export function checkFileSize(bytes: number): void {
  if (bytes > MAX_FILE_BYTES) {
    throw new PivotError(t('The file is too large: {0} MB, and the limit is 2 GB.', Math.ceil(bytes / 2 ** 20)));
  }
}

export function checkUnpackedSize(bytes: number): void {
  if (bytes > MAX_UNPACKED_BYTES) throw new PivotError(t('The unpacked data is too large: the limit is 1 GB.'));
}

export function checkPartCount(parts: number): void {
  if (parts > MAX_PARTS) throw new PivotError(t('Too many files: the limit is {0}.', MAX_PARTS));
}

export function checkRecordCount(records: number): void {
  if (records > MAX_RECORDS) {
    throw new PivotError(
      t('Too many records: {0}, and the limit is {1}. Pivot it as a Spark table.', records, MAX_RECORDS),
    );
  }
}

export function refuseKnownBinary(bytes: Uint8Array): void {
  const kind = kindOf(bytes);
  const head = String.fromCharCode(...bytes.subarray(0, UNREAD_SIGNATURE_BYTES));
  const names = { text: undefined, parquet: 'Parquet', zip: 'zip/xlsx', gzip: 'gzip', zstd: 'zstd', office: 'xls' };
  const name = names[kind] ?? UNREAD_FORMATS.find(([signature]) => signature.test(head))?.[1];
  if (name) throw new PivotError(t('This is a binary {0} file, not CSV or JSON.', name));
}

/** `head` is in an ASCII-compatible encoding. A stray control character is no reason to refuse. */
export function refuseNonText(head: Uint8Array): void {
  let controls = 0;
  let hasKanjiShift = false;
  for (let i = 0; i < head.length; i++) {
    const byte = head[i];
    if (byte === 0x1b) hasKanjiShift ||= head[i + 1] === 0x24 && head[i + 2] === 0x42;
    else if ((byte < 0x09 && byte !== CTRL_A) || (byte > 0x0d && byte < 0x1a)) controls++;
  }
  if (controls > Math.max(1, head.length / 50)) throw new PivotError(t('This is a binary file, not CSV or JSON.'));
  if (hasKanjiShift) {
    throw new PivotError(t('The encoding ISO-2022-JP is not supported. Save the file as UTF-8.'));
  }
}

/** An error for a file by itself. Among several, it is passed over. */
export class EmptyFileError extends PivotError {}

export function emptyFileError(): PivotError {
  return new EmptyFileError(t('The file is empty.'));
}

export function damagedFileError(format: string): PivotError {
  return new PivotError(t('The {0} file is truncated or damaged.', format));
}

/** The container's directory, whose entries lie 128 bytes apart, tells a workbook with a password from an old one. */
export function officeFileError(file: Bytes): PivotError {
  const mark = ascii([...'EncryptedPackage'].join('\0'));
  const bytes = file.subarray();
  for (let at = 0; at < bytes.length; at += 128) {
    if (bytes[at] === mark[0] && startsWith(bytes.subarray(at), mark)) {
      return new PivotError(t('The workbook is encrypted or protected by a password. Save a copy without that.'));
    }
  }
  return new PivotError(t('An old Excel workbook (xls) cannot be read. Save it as xlsx.'));
}

/** A decoder fails on damaged bytes in many ways, none of which tells the user anything. */
export function decoding<T>(format: string, decode: () => T): T {
  try {
    return decode();
  } catch (error) {
    const isOutOfMemory = error instanceof RangeError && /allocation failed/i.test(error.message);
    throw error instanceof PivotError || isOutOfMemory ? error : damagedFileError(format);
  }
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
