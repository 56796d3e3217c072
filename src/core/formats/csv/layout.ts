import { t } from '../../l10n';
import { Latest } from '../../lazy';
import { type Fix, type Notice, PivotError, Tally } from '../../notice';
import type { Conventions } from '../../columns/table';
import { toNfc, uniqueNames } from '../../text';
import { sameItems } from '../../arrays';
import { sameBytes, skipLines } from '../../bytes';
import type { Chunk } from '../../chunk';
import { type Charset, UTF8 } from '../../infer/encoding/charset';
import { emptyFileError } from '../file-kind';
import { checkFieldCount, type CsvReading, unnamedField } from '../format';
import type { ReadOptions } from '../../read-options';
import { likelyNamesNotice } from '../../infer/shape/first-row';
import type { SourceText } from '../source-text';
import type { Dialect } from './cell';
import { likelyDecimal } from './decimal-mark';
import { sniffDelimiter } from './delimiter';
import { divide } from '../../infer/shape/division';
import type { Division, LinedRow } from '../../infer/shape/table-top';
import type { Start } from '../block-reader';
import { csvHead, headRows, type HeadSize, type KnownRows, LONG_HEAD, USUAL_HEAD } from './head';
import type { Section } from './sections';

/** All that the top of a table tells about the rest. */
export interface CsvLayout {
  reading: CsvReading;
  dialect: Dialect;
  section: Section;
  conventions: Conventions;
  notices: Notice[];
}

const SNIFFED_BYTES = 2 ** 19;
const FILE_START: Start = { offset: 0, line: 1 };

/** Remembers the last layout, since most edits leave the top of the file alone. */
export class LayoutSniffer {
  private readonly rows = new Latest<KnownRows>();
  private last?: { head: Uint8Array; chunks: Chunk[]; size: HeadSize; settings: string; layout: CsvLayout };

  /** `start` tells where in its file the text lies. */
  sniff(text: SourceText, fileName: string, options: ReadOptions, start = FILE_START): CsvLayout {
    const settings = JSON.stringify([fileName, options, text.charset.name, start]);
    const headOf = (size: HeadSize): Uint8Array =>
      csvHead(text, options.headerLine ? options.headerLine - start.line + 1 : 0, size);
    const { last } = this;
    if (last?.settings === settings) {
      const chunks = text.chunksOfHead(last.size.bytes);
      // A head that is longer than its size has been read from further chunks.
      const isUntouched = last.head.length < last.size.bytes && sameItems(last.chunks, chunks);
      if (isUntouched || sameBytes(last.head, headOf(last.size))) return Object.assign(last, { chunks }).layout;
    }

    for (let size = USUAL_HEAD; ; size = LONG_HEAD) {
      const head = headOf(size);
      const { rows, dialect, fault } = readHead(head, start, text.charset, fileName, options, this.rows);
      if (size === USUAL_HEAD && rows.filter(({ cells }) => !cells[0].startsWith('#')).length < 2) continue;
      if (rows.length === 0) throw fault ?? noRowsError(options);
      const layout = layoutOf(head, start, divide(rows, options), dialect, options);
      this.last = { head, chunks: text.chunksOfHead(size.bytes), size, settings, layout };
      return layout;
    }
  }
}

/** Unique, and never blank. */
export function fieldNamesOf({ names }: Division): string[] {
  return uniqueNames(names.map((name, index) => toNfc(name) || unnamedField(index)));
}

function noRowsError({ headerLine }: ReadOptions): PivotError {
  return headerLine ? new PivotError(t('There is no header on line {0} or below.', headerLine)) : emptyFileError();
}

function readHead(
  head: Uint8Array,
  start: Start,
  charset: Charset,
  fileName: string,
  options: ReadOptions,
  rows: Latest<KnownRows>,
): { rows: LinedRow[]; dialect: Dialect; fault?: PivotError } {
  const declared = /^"?sep=([\t !#-~])"?[,;]*(?:\r|\n|$)/i.exec(charset.decode(head.subarray(0, 64)))?.[1];
  const firstLine = options.headerLine || start.line + (declared ? 1 : 0);
  const own = head.subarray(skipLines(head, firstLine - start.line));
  const bytes = charset === UTF8 ? own : UTF8.encode(charset.decode(own));
  const fallback = /\.(?:tsv|tab)$/i.test(fileName) ? '\t' : ',';
  const delimiter =
    options.delimiter ?? declared ?? sniffDelimiter(UTF8.decode(bytes.subarray(0, SNIFFED_BYTES)), fallback);
  const dialect: Dialect = {
    delimiter,
    escape: options.escape ?? '"',
    ...(options.quotes === false && { quotes: false }),
  };
  return {
    dialect,
    ...headRows(
      bytes,
      firstLine,
      dialect,
      rows.get(JSON.stringify(dialect), () => []),
    ),
  };
}

function layoutOf(
  head: Uint8Array,
  start: Start,
  division: Division,
  dialect: Dialect,
  options: ReadOptions,
): CsvLayout {
  const { header, body, dataLine, names: written, hasRowNames } = division;
  checkFieldCount(written.length, (header[0] ?? body[0]).line);
  const names = fieldNamesOf(division);
  const isRenamed = (name: string, index: number): boolean =>
    name !== toNfc(written[index]) && !(hasRowNames && index === 0);
  const renamed = header.length > 0 ? names.filter(isRenamed) : [];
  const records = body.map((row) => row.cells);
  return {
    reading: {
      format: 'csv',
      ...dialect,
      headerLine: header[0]?.line ?? 0,
      headerRows: header.length,
      dataLine,
      writtenNames: header[0]?.cells.slice(0, names.length) ?? [],
    },
    dialect,
    section: {
      start,
      data: { offset: start.offset + skipLines(head, dataLine - start.line), line: dataLine },
      division,
    },
    conventions: {
      decimal: options.decimal,
      dateOrder: options.dateOrder,
      ...likelyDecimal(records, dialect.delimiter),
    },
    notices: layoutNotices(division, options, renamed),
  };
}

function layoutNotices(
  { titles, header, body, headerIsGuess, hasRowNames }: Division,
  options: ReadOptions,
  renamed: string[],
): Notice[] {
  const headerOn = (line: number): Fix => ({
    label: t('Use line {0} as the header', line),
    action: 'read',
    read: { headerLine: line },
  });
  const skipped = new Tally();
  for (const { line } of titles) skipped.add(line);
  const notices = skipped.notices('skippedLines', (count) => t('Lines above the table were skipped ({0}).', count), [
    headerOn(skipped.lines[0] ?? 1),
  ]);

  if (header.length === 0 && options.headerLine === undefined) {
    const message = t('No header was found, so the fields are named column_1, column_2 and so on.');
    notices.push({ kind: 'header', message, lines: [body[0].line], fixes: [headerOn(body[0].line)] });
  }
  if (headerIsGuess) notices.push(likelyNamesNotice(header[0].line));
  if (hasRowNames) {
    const message = t(
      'The header is one name short. The first column was taken for row names, as R writes them, and named column_1.',
    );
    const fromFirst: Fix = { label: t('Start the names at the first column'), action: 'read', read: { headerRows: 1 } };
    notices.push({ kind: 'header', message, lines: [header[0].line], fixes: [fromFirst] });
  }
  if (header.length > 1 && options.headerRows === undefined) {
    const below = new Tally();
    for (const { line } of header.slice(1)) below.add(line);
    const asRecords: Fix = { label: t('Read them as records'), action: 'read', read: { headerRows: 1 } };
    const message = (count: number): string =>
      t('Rows below the header hold names, units or descriptions, and were not read as records ({0}).', count);
    notices.push(...below.notices('header', message, [asRecords, headerOn(header.at(-1)!.line)]));
  }
  if (renamed.length > 0) {
    const message = t('Blank or repeated field names became {0}.', renamed.slice(0, 10).join(', '));
    notices.push({ kind: 'header', message, count: renamed.length, lines: [header[0].line] });
  }
  return notices;
}
