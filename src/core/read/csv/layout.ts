import { t } from '../../l10n';
import { MAX_CELL_BYTES } from '../../limits';
import { type Fix, type Notice, PivotError, Tally } from '../../notice';
import { compareDecimals } from '../../table/decimal';
import { type DecimalMark, parseNumber } from '../../table/parse-number';
import type { Conventions } from '../../table/table';
import { toNfc, uniqueNames } from '../../text';
import { join, LF, nextLineStart, skipLines } from '../bytes';
import type { Charset } from '../encoding/charset';
import { emptyFileError } from '../file-kind';
import { checkFieldCount, type CsvReading, unnamedField } from '../format';
import { isSecondHeader, joinHeaderRows, looksLikeData, skipTitles } from '../header';
import type { ReadOptions } from '../options';
import type { SourceText } from '../source-text';
import { scanLooseRows } from './block';
import type { Dialect } from './cell';
import { type HeadRow, headRows, mostCommon, sniffDelimiter } from './head-rows';

/** All that the top of a CSV file tells about the rest. */
export interface CsvLayout {
  reading: CsvReading;
  names: string[];
  dataOffset: number;
  conventions: Conventions;
  notices: Notice[];
}

const HEAD_LINES = 150;
const HEAD_BYTES = 2 ** 16;

/** Whole lines from the top: enough to judge by, and few enough to judge again on a keystroke. */
export function csvHead(text: SourceText, headerLine = 0): Uint8Array {
  for (let size = HEAD_BYTES; ; size *= 4) {
    const head = text.head(size);
    const wanted = skipLines(head, headerLine + HEAD_LINES);
    if (wanted < head.length || head.length < size) return head.subarray(0, wanted);
    let end = skipLines(head, headerLine + 4);
    if (end < head.length) {
      for (let next; (next = nextLineStart(head, end)) < head.length;) end = next;
      return head.subarray(0, end);
    }
    if (size > MAX_CELL_BYTES) return head;
  }
}

export function sniffLayout(head: Uint8Array, charset: Charset, fileName: string, options: ReadOptions): CsvLayout {
  const escape = options.escape ?? '"';
  const declared = /^"?sep=([\t !#-~])"?[,;]*(?:\r|\n|$)/i.exec(charset.decode(head.subarray(0, 64)))?.[1];
  const firstLine = options.headerLine || (declared ? 2 : 1);
  const from = skipLines(head, firstLine - 1);
  const fallback = /\.(?:tsv|tab)$/i.test(fileName) ? '\t' : ',';
  const text = charset.decode(head.subarray(from));
  const delimiter = options.delimiter ?? declared ?? sniffDelimiter(text.slice(0, HEAD_BYTES * 8), fallback);
  const dialect: Dialect = { delimiter, escape };
  if (head.length > HEAD_BYTES) checkHeadLimits(head.subarray(from), dialect, firstLine);

  const rows = headRows(text, firstLine, dialect);
  if (rows.length === 0) {
    scanLooseRows(head.subarray(from), dialect, true, firstLine);
    if (options.headerLine) throw new PivotError(t('There is no header on line {0} or below.', options.headerLine));
    throw emptyFileError();
  }

  const { titles, header, body } = divide(rows, options);
  const dataLine = header.at(-1)?.nextLine ?? body[0].line;
  const dataOffset = skipLines(head, dataLine - 1);
  // Reports a half-typed quote in the header.
  scanLooseRows(
    head.subarray(skipLines(head, (header[0]?.line ?? dataLine) - 1), dataOffset),
    dialect,
    true,
    header[0]?.line,
  );

  const written = fieldNames(header, body);
  checkFieldCount(written.length, rows[0].line);
  const names = uniqueNames(written.map((name, index) => toNfc(name) || unnamedField(index)));
  const headerLine = header[0]?.line ?? 0;
  return {
    reading: {
      format: 'csv',
      ...dialect,
      headerLine,
      headerRows: header.length,
      dataLine,
      writtenNames: header[0]?.cells.slice(0, names.length) ?? [],
    },
    names,
    dataOffset,
    conventions: { decimal: options.decimal, dateOrder: options.dateOrder, ...likelyDecimal(body, delimiter) },
    notices: layoutNotices({ titles, header, body }, options, written, names),
  };
}

/** Refuses a huge cell or row before csv-parse builds strings for it. */
function checkHeadLimits(head: Uint8Array, dialect: Dialect, firstLine: number): void {
  const closed = join([head, Uint8Array.of(LF)]);
  const { count, rowAt, lineAt } = scanLooseRows(closed, dialect, false, firstLine);
  // One more cell is allowed for a trailing separator.
  for (let row = 0; row < count; row++) checkFieldCount(rowAt[row + 1] - rowAt[row] - 2, firstLine + lineAt[row]);
}

interface Division {
  titles: HeadRow[];
  header: HeadRow[];
  body: HeadRow[];
}

function divide(rows: HeadRow[], options: ReadOptions): Division {
  const cells = rows.map((row) => row.cells);
  const widths = cells.filter((row) => row.length > 1).map((row) => row.length);
  const width = widths.length > 0 ? mostCommon(widths).value : 1;
  let start = options.headerLine ? 0 : skipTitles(cells, width);
  let count = options.headerLine === 0 ? 0 : (options.headerRows ?? 1);

  if (options.headerLine === undefined && cells[start][0].startsWith('#')) {
    // A comment as wide as the table is its header only if no plain header follows.
    const plain = cells.findIndex((row, index) => index > start && !/^#[^\d]/.test(row[0]));
    if (plain > 0 && /^#\s/.test(cells[start][0]) && !looksLikeData(cells[plain], cells.slice(plain + 1))) {
      start = plain;
    } else if (plain > start + 1 && cells[start][0] !== '#' && options.headerRows === undefined) {
      const described = cells.slice(start + 1, plain).every((row) => row.every((cell) => !/\d/.test(cell)));
      if (described && !cells.slice(plain).some((row) => row[0].startsWith('#'))) count = plain - start;
    }
  }
  if (count === 1 && options.headerRows === undefined) {
    const [first, second] = [cells[start], cells[start + 1]];
    if (second && isSecondHeader(first, second, cells.slice(start + 2))) count = 2;
    else if (!options.headerLine && looksLikeData(first, cells.slice(start + 1))) count = 0;
  }
  return { titles: rows.slice(0, start), header: rows.slice(start, start + count), body: rows.slice(start + count) };
}

/** One entry per field, blank where the file gives no name. Trailing separators make no field. */
function fieldNames(header: HeadRow[], body: HeadRow[]): string[] {
  const [upper, lower] = header.map((row) => row.cells);
  const names = lower ? joinHeaderRows(upper, lower) : upper ? [...upper] : [];
  if (!upper) names.length = Math.max(body[0].cells.length, mostCommon(body.map((row) => row.cells.length)).value);
  while (names.length > 1 && !names.at(-1) && !body.some((row) => row.cells[names.length - 1])) names.pop();
  return Array.from(names, (name) => name ?? '');
}

/** A file keeps to one decimal mark, so one field can settle it for the others. */
function likelyDecimal(body: HeadRow[], delimiter: string): Pick<Conventions, 'likelyDecimal' | 'decimalIsOpen'> {
  const proofs: Record<DecimalMark, number> = { '.': 0, ',': 0 };
  let ambiguousComma = false;
  for (const cell of body.flatMap((row) => row.cells.slice(0, 200))) {
    if (!/\d[.,]\d/.test(cell)) continue;
    const [dot, comma] = [parseNumber(cell, '.'), parseNumber(cell, ',')];
    if (dot && comma) ambiguousComma ||= cell.includes(',') && compareDecimals(dot, comma) !== 0;
    else if (dot ?? comma) proofs[dot ? '.' : ',']++;
  }
  if (proofs['.'] + proofs[','] > 0) {
    return { likelyDecimal: proofs[','] > proofs['.'] ? ',' : '.', decimalIsOpen: proofs['.'] > 0 && proofs[','] > 0 };
  }
  // Spreadsheets use semicolons where the comma is the decimal mark.
  if (delimiter === ';') return { likelyDecimal: ambiguousComma ? ',' : '.', decimalIsOpen: true };
  return { likelyDecimal: '.', decimalIsOpen: delimiter !== ',' && ambiguousComma };
}

function layoutNotices(
  { titles, header, body }: Division,
  options: ReadOptions,
  written: string[],
  names: string[],
): Notice[] {
  const headerOn = (line: number): Fix => ({
    label: t('Use line {0} as the header', line),
    action: 'read',
    read: { headerLine: line },
  });
  const skipped = new Tally();
  for (const { cells, line } of titles) if (!/^(?:```|~~~)/.test(cells[0])) skipped.add(line);
  const notices = skipped.notices('skippedLines', (count) => t('Lines above the table were skipped ({0}).', count), [
    headerOn(skipped.lines[0] ?? 1),
  ]);

  if (header.length === 0 && options.headerLine === undefined) {
    const message = t('No header was found, so the fields are named column_1, column_2 and so on.');
    notices.push({ kind: 'header', message, lines: [body[0].line], fixes: [headerOn(body[0].line)] });
  }
  if (header.length > 1 && options.headerRows === undefined) {
    notices.push({
      kind: 'header',
      message: t('The row below the header holds names or units, and was not read as a record.'),
      lines: header.slice(1).map((row) => row.line),
      fixes: [{ label: t('Read it as a record'), action: 'read', read: { headerRows: 1 } }],
    });
  }
  const renamed = header.length > 0 ? names.filter((name, index) => name !== toNfc(written[index])) : [];
  if (renamed.length > 0) {
    const message = t('Blank or repeated field names became {0}.', renamed.slice(0, 10).join(', '));
    notices.push({ kind: 'header', message, count: renamed.length, lines: [header[0].line] });
  }
  return notices;
}
