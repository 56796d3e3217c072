import type { ColumnMetaData, Compressors, PageHeader } from 'hyparquet';
import { parquetHeader } from 'hyparquet/src/column.js';
import { decompressPage } from 'hyparquet/src/datapage.js';
import { t } from '../../l10n';
import { Latest } from '../../lazy';
import { MAX_RECORDS } from '../../limits';
import { PivotError } from '../../notice';
import type { Codecs } from '../archives/codecs';
import type { Bytes } from '../../chunk';
import { checkUnpackedSize, damagedFileError, viewOf } from '../file-kind';
import { decodeValues, isRunOf, lengthOf, type Stored, unpackRuns } from './encodings';
import type { SchemaNode } from './schema';

export interface ParquetInput {
  file: Bytes;
  compressors: Compressors;
  crc32: Codecs['crc32'];
}

/** Its entries are records, or in a list the items. */
export interface Page {
  length: number;
  /** The page's own values, or the chunk's dictionary. */
  values: Stored;
  /** Per entry, its index among the values, or their count for a null. Absent where the entries are the values. */
  indexes?: Int32Array;
  /** Per entry, but only inside a list or a map. */
  definitions?: Int32Array;
  repetitions?: Int32Array;
}

interface PagePlace {
  header: PageHeader;
  /** Of its body in the file. */
  offset: number;
  /** How many entries lie before it, and up to its end. */
  start: number;
  end: number;
}

const LIKELY_HEADER_BYTES = 1024;

/** One column of one row group. A page is fetched from the file when it is asked for. */
export class ColumnChunk {
  readonly entries: number;
  private readonly places: PagePlace[] = [];
  private readonly latest = new Latest<Page>();
  private nextOffset: number;
  private dictionary?: Stored;

  constructor(
    private readonly input: ParquetInput,
    private readonly column: SchemaNode,
    private readonly metadata: ColumnMetaData,
  ) {
    const { dictionary_page_offset: dictionaryOffset, data_page_offset: dataOffset } = metadata;
    this.entries = Number(metadata.num_values);
    this.nextOffset = Number(dictionaryOffset && dictionaryOffset < dataOffset ? dictionaryOffset : dataOffset);
    if (!['UNCOMPRESSED', 'SNAPPY'].includes(metadata.codec) && !input.compressors[metadata.codec]) {
      throw new PivotError(t('The Parquet codec {0} is not supported.', metadata.codec));
    }
  }

  /** The page that has an entry, and the number of its first entry. */
  pageAt(entry: number): { page: Page; start: number } {
    while ((this.places.at(-1)?.end ?? 0) <= entry) this.passPage();
    const place = this.places.findLast(({ start }) => start <= entry)!;
    return { page: this.latest.get(String(place.offset), () => this.decode(place)), start: place.start };
  }

  private passPage(): void {
    const { header, offset } = this.readHeader();
    const { data_page_header: v1, data_page_header_v2: v2, dictionary_page_header: dictionary } = header;
    const count = (v1 ?? v2 ?? dictionary)?.num_values ?? 0;
    if (!(header.compressed_page_size >= 0 && count >= 0 && count <= MAX_RECORDS)) throw damagedFileError('Parquet');
    checkUnpackedSize(header.uncompressed_page_size);
    if (dictionary) {
      const bytes = this.unpack(this.body(header, offset), header.uncompressed_page_size);
      this.dictionary = decodeValues(bytes, 'PLAIN', count, this.column.element);
    } else {
      const start = this.places.at(-1)?.end ?? 0;
      this.places.push({ header, offset, start, end: start + count });
    }
    this.nextOffset = offset + header.compressed_page_size;
  }

  /** A header doesn't state its length, and its statistics can be long. */
  private readHeader(): { header: PageHeader; offset: number } {
    const start = this.nextOffset;
    for (let length = LIKELY_HEADER_BYTES; length < 2 ** 27; length *= 16) {
      const bytes = this.input.file.subarray(start, start + length);
      const reader = { view: viewOf(bytes), offset: 0 };
      try {
        const header = parquetHeader(reader);
        if (reader.offset < bytes.length) return { header, offset: start + reader.offset };
      } catch (error) {
        if (!(error instanceof RangeError)) throw error;
      }
    }
    throw damagedFileError('Parquet');
  }

  private body({ compressed_page_size: size, crc }: PageHeader, offset: number): Uint8Array {
    const bytes = this.input.file.subarray(offset, offset + size);
    const isIntact = crc === undefined || !this.input.crc32 || this.input.crc32(bytes) === crc >>> 0;
    if (bytes.length < size || !isIntact) throw damagedFileError('Parquet');
    return bytes;
  }

  private unpack(bytes: Uint8Array, size: number): Uint8Array {
    return size === 0 ? new Uint8Array() : decompressPage(bytes, size, this.metadata.codec, this.input.compressors);
  }

  private decode({ header, offset, start, end }: PagePlace): Page {
    const { data_page_header: v1, data_page_header_v2: v2, uncompressed_page_size: size } = header;
    const { definition, repetition, element } = this.column;
    const body = this.body(header, offset);
    // Version 1 compresses the levels with the values, and puts their lengths before them.
    let rest = v2 ? body : this.unpack(body, size);
    const levelBytes = (highest: number, stated: number | undefined): Uint8Array => {
      const from = stated === undefined && highest > 0 ? 4 : 0;
      const to = stated ?? (from && from + viewOf(rest).getUint32(0, true));
      const runs = rest.subarray(from, to);
      rest = rest.subarray(to);
      return runs;
    };
    const repetitionRuns = levelBytes(repetition, v2?.repetition_levels_byte_length);
    const definitionRuns = levelBytes(definition, v2?.definition_levels_byte_length);
    if (v2?.is_compressed) rest = this.unpack(rest, size - (body.length - rest.length));

    const length = end - start;
    const levels = (runs: Uint8Array, highest: number): Int32Array =>
      unpackRuns(runs, 32 - Math.clz32(highest), length, highest + 1);
    const isFull = definition === 0 || (repetition === 0 && isRunOf(definitionRuns, definition, length));
    const definitions = isFull ? undefined : levels(definitionRuns, definition);
    const count = definitions ? countOf(definitions, definition) : length;
    const { encoding } = (v2 ?? v1)!;
    const isCoded = encoding.endsWith('_DICTIONARY') && count > 0;
    const values = isCoded ? this.dictionary! : decodeValues(rest, count > 0 ? encoding : 'PLAIN', count, element);
    const present = isCoded ? unpackRuns(rest.subarray(1), rest[0], count, lengthOf(values)) : undefined;
    return {
      length,
      values,
      indexes: count === length ? present : withNulls(present, definitions!, definition, lengthOf(values)),
      ...(repetition > 0 && { definitions, repetitions: levels(repetitionRuns, repetition) }),
    };
  }
}

function countOf(levels: Int32Array, level: number): number {
  let count = 0;
  for (let i = 0; i < levels.length; i++) if (levels[i] === level) count++;
  return count;
}

function withNulls(present: Int32Array | undefined, levels: Int32Array, level: number, nullIndex: number): Int32Array {
  const indexes = new Int32Array(levels.length);
  for (let i = 0, next = 0; i < levels.length; i++) {
    indexes[i] = levels[i] !== level ? nullIndex : present ? present[next++] : next++;
  }
  return indexes;
}
