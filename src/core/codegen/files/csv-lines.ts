// A CSV file's rows as another program's reader meets them.
import { parse } from 'csv-parse/sync';
import { skipLines } from '../../bytes';
import { csvHead, USUAL_HEAD } from '../../formats/csv/head';
import type { CsvReading } from '../../formats/format';
import type { PartTable } from '../../formats/parts/part-table';
import type { SourceText } from '../../formats/source-text';

export type CsvPart = PartTable & { reading: CsvReading; text: SourceText };

export interface Row {
  line: number;
  /** Its cells, with a bar between them. */
  text: string;
  isRecord: boolean;
}

/** Matches a row that isn't blank. */
export const FILLED = String.raw`[^|\s\u3000\u001a]`;
const IS_FILLED = new RegExp(FILLED);

export interface Head {
  /** The rows above the records that aren't blank. */
  above: string[][];
  headerRows: number;
  /** Whether the first row names the fields just as we do, and all rows have as many cells. */
  isRegular: boolean;
}

export function headOf({ text, notices, reading, table }: CsvPart): Head {
  const head = csvHead(text, reading.dataLine, USUAL_HEAD);
  const cellsOf = (bytes: Uint8Array): string[][] =>
    parse(text.charset.decode(bytes), {
      delimiter: reading.delimiter,
      escape: reading.escape,
      quote: reading.quotes === false ? null : '"',
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_quotes: true,
      relax_column_count: true,
      skip_records_with_error: true,
    });
  const { names } = table;
  const above = cellsOf(head.subarray(0, skipLines(head, reading.dataLine - 1)));
  const isRegular =
    above.length === 1 &&
    reading.headerLine === 1 &&
    names.every((name, index) => name === above[0][index] && !/[\r\n]/.test(name)) &&
    cellsOf(head).every((cells) => cells.length === names.length || cells.join() === '') &&
    !notices.some(({ kind }) => kind === 'shortRow' || kind === 'longRow' || kind === 'strayQuote');
  const filled = above.filter((cells) => IS_FILLED.test(cells.join('|')));
  return {
    above: filled,
    headerRows: reading.headerLine === 0 ? 0 : Math.min(reading.headerRows, filled.length),
    isRegular,
  };
}

/** The rows from the first record on that aren't blank. Of a row of several lines, only the first is looked at. */
export function rowsOf({ text, reading, table }: CsvPart): Row[] {
  const lastLineOf = new Map<number, number>();
  table.blocks.forEach((block, index) => {
    const { first, last } = block.lines();
    const offset = table.parts.firstLines[index];
    first.forEach((line, record) => lastLineOf.set(offset + line, offset + last[record]));
  });
  const lines = text.chunks
    .map((chunk) => text.charset.decode(chunk.peek()))
    .flatMap((chunk) => chunk.replace(/(?:\r\n|\n|\r)$/, '').split(/\r\n|\n|\r/));
  const rows: Row[] = [];
  for (let line = reading.dataLine; line <= lines.length; line = (lastLineOf.get(line) ?? line) + 1) {
    const cells = lines[line - 1].replace(
      /"([^"]*)"|[^"]+/g,
      (all, inner) => inner ?? all.replaceAll(reading.delimiter, '|'),
    );
    if (IS_FILLED.test(cells)) rows.push({ line, text: cells, isRecord: lastLineOf.has(line) });
  }
  return rows;
}
