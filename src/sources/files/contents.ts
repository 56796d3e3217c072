// Finds out what a part holds, and loads the code for it.
import { isUtf8 } from 'node:buffer';
import type { Bytes } from '../../core/chunk';
import type { FieldUse } from '../../core/columns/table';
import type { ZipEntry } from '../../core/formats/archives/zip';
import {
  checkPartCount,
  checkUnpackedSize,
  compareFileNames,
  damagedFileError,
  isPassedOver,
  kindOf,
  officeFileError,
  SIGNATURE_BYTES,
} from '../../core/formats/file-kind';
import { openBytes, type OpenedText, openHopefully } from '../../core/formats/open-bytes';
import type { Compression, PartContent } from '../../core/formats/parts/part-table';
import { blameFile } from '../../core/formats/parts/places';
import type { TableReader } from '../../core/formats/table-reader';
import { prepareHelpers } from '../../core/helpers';
import { t } from '../../core/l10n';
import { Latest } from '../../core/lazy';
import { MAX_ARCHIVE_DEPTH, MAX_HELD_BYTES, MAX_UNPACKED_BYTES } from '../../core/limits';
import { PivotError } from '../../core/notice';
import type { Progress } from '../../core/progress';
import type { ReadOptions } from '../../core/read-options';
import { isAllocationFailure } from '../../node/memory';

/** A file, or a member of an archive, that can be read again with other options. */
export interface Content {
  compression?: Compression;
  member?: string;
  /** Its size, if it is text. */
  textBytes: number;
  /** Set for text, which can be shown even when it can't be read as a table. */
  text?(encoding?: string): OpenedText;
  read(reader: TableReader, options: ReadOptions, uses: readonly FieldUse[]): PartContent;
}

/** A smaller part is read before a helper thread could take any of it. */
const LEAST_SHARED_BYTES = 2 ** 21;

type Open = (encoding?: string) => OpenedText;

export function textContent(name: string, textBytes: number, open: Open, openQuickly = open): Content {
  const latest = new Latest<{ opened: OpenedText }>();
  return {
    textBytes,
    text: open,
    read(reader, options, uses) {
      const { encoding } = options;
      const kept = latest.get(encoding ?? '', () => ({ opened: openQuickly(encoding) }));
      const read = (): PartContent => ({
        ...reader.read(kept.opened, name, options, uses),
        format: 'text',
        text: kept.opened.text,
      });
      try {
        const content = read();
        if (!kept.opened.isRefuted?.()) return content;
      } catch (error) {
        if (!(error instanceof PivotError && kept.opened.isRefuted?.())) throw error;
      }
      kept.opened = open(encoding);
      return read();
    },
  };
}

/** Opens the parts of one source, which share the limits on what is unpacked. */
export class ContentOpener {
  unpackedBytes = 0;
  private members = 0;
  private textBytes = 0;
  private sharedBytes = 0;

  constructor(private readonly progress: Progress) {}

  async open(bytes: Bytes, name: string, depth = 0): Promise<Content[]> {
    const kind = kindOf(bytes.subarray(0, SIGNATURE_BYTES), name);
    if (kind === 'text') return [this.openText(bytes, name)];
    if (kind === 'office') throw officeFileError(bytes);
    const { codecs } = await import('../../node/codecs');
    if (kind === 'parquet') {
      const { openParquet } = await import('../../core/formats/parquet/parquet-file');
      const { parquetReader } = await import('../../core/formats/parquet/parquet-table');
      const read = parquetReader(await openParquet(bytes, name, codecs), this.progress);
      return [{ textBytes: 0, read: (_, options) => read(options) }];
    }
    if (depth >= MAX_ARCHIVE_DEPTH)
      throw new PivotError(t('Archives are nested too deeply: the limit is {0}.', MAX_ARCHIVE_DEPTH));
    if (kind !== 'zip') {
      const unpacked = await this.unpack(bytes.subarray(), kind);
      const contents = await this.open(unpacked, name.replace(/\.(?:gz|gzip|zst|zstd)$/i, ''), depth + 1);
      return contents.map((content) => ({ ...content, compression: kind }));
    }
    const { zipEntries } = await import('../../core/formats/archives/zip');
    const entries = zipEntries(bytes, codecs, /\.xls.$/i.test(name) ? 'xlsx' : 'zip');
    return isOfficeFile(entries) ? [await this.openWorkbook(entries, name)] : this.openMembers(entries, depth);
  }

  private openText(bytes: Bytes, name: string): Content {
    this.textBytes += bytes.length;
    // All parts have been opened by the time that one is read.
    const content = (): Bytes => (this.textBytes <= MAX_HELD_BYTES ? bytes.subarray() : bytes);
    if (bytes.length >= LEAST_SHARED_BYTES) prepareHelpers((this.sharedBytes += bytes.length));
    const opener =
      (open: typeof openHopefully): Open =>
      (encoding) =>
        open(content(), encoding, isUtf8, this.progress);
    return textContent(name, bytes.length, opener(openBytes), opener(openHopefully));
  }

  private async unpack(bytes: Uint8Array, kind: 'gzip' | 'zstd'): Promise<Uint8Array> {
    const checkSize = (size: number): void => checkUnpackedSize(this.unpackedBytes + size);
    let unpacked: Uint8Array;
    if (kind === 'zstd') unpacked = (await import('../../core/formats/archives/zstd')).unzstd(bytes, checkSize);
    else {
      const { codecs, isPastMaxSize } = await import('../../node/codecs');
      try {
        unpacked = codecs.gunzip(bytes, MAX_UNPACKED_BYTES - this.unpackedBytes);
      } catch (error) {
        if (isPastMaxSize(error)) checkSize(Infinity);
        throw isAllocationFailure(error) ? error : damagedFileError(kind);
      }
    }
    this.unpackedBytes += unpacked.length;
    return unpacked;
  }

  private async openWorkbook(entries: ZipEntry[], name: string): Promise<Content> {
    const { openWorkbook } = await import('../../core/formats/xlsx/workbook');
    const { WorkbookReader } = await import('../../core/formats/xlsx/workbook-reader');
    const workbook = new WorkbookReader(openWorkbook(entries), name, this.progress);
    return { textBytes: 0, read: (reader, options, uses) => workbook.read(reader, options, uses) };
  }

  private async openMembers(entries: ZipEntry[], depth: number): Promise<Content[]> {
    if (entries.some(({ name }) => name === 'META-INF/manifest.xml')) {
      throw new PivotError(t('An OpenDocument file (ods) cannot be read. Save it as xlsx.'));
    }
    const members = entries.filter(({ name, size }) => size > 0 && !name.split('/').some(isPassedOver));
    checkPartCount((this.members += members.length));
    checkUnpackedSize((this.unpackedBytes += members.reduce((sum, { size }) => sum + size, 0)));
    const contents: Content[] = [];
    for (const { name, read } of members.sort((a, b) => compareFileNames(a.name, b.name))) {
      try {
        for (const content of await this.open(read(), name, depth + 1)) {
          contents.push({
            ...content,
            compression: 'zip',
            member: content.member ? `${name}/${content.member}` : name,
          });
        }
      } catch (error) {
        throw blameFile(error, name);
      }
    }
    return contents;
  }
}

function isOfficeFile(entries: ZipEntry[]): boolean {
  return entries.some(({ name }) => name.toLowerCase() === '[content_types].xml');
}
