import { MAX_CELL_BYTES } from '../../limits';
import { PivotError } from '../../notice';
import { nextLineStart, skipLines } from '../../bytes';
import { UTF8 } from '../../infer/encoding/charset';
import type { LinedRow } from '../../infer/shape/table-top';
import { checkFieldCount } from '../format';
import type { SourceText } from '../source-text';
import { scanLooseRows } from './block';
import { csvSyntax, type Dialect } from './cell';
import type { Rows } from './scan';

export interface HeadSize {
  lines: number;
  bytes: number;
}

/** Enough to judge by, and little enough to judge again on a keystroke. */
export const USUAL_HEAD: HeadSize = { lines: 150, bytes: 2 ** 16 };
/** For files whose usual head is all comments, empty lines or one quoted cell. */
export const LONG_HEAD: HeadSize = { lines: 10_000, bytes: 2 ** 20 };
const FEWEST_LINES = 4;

/** Whole lines from the top, counted from `firstLine`. */
export function csvHead(text: SourceText, firstLine: number, { lines, bytes }: HeadSize): Uint8Array {
  for (let size = bytes; ; size *= 4) {
    const head = text.head(size);
    const wanted = skipLines(head, firstLine + lines);
    if (wanted < head.length || head.length < size) return head.subarray(0, wanted);
    let end = skipLines(head, firstLine + FEWEST_LINES);
    if (end < head.length) {
      for (let next; (next = nextLineStart(head, end)) < head.length;) end = next;
      return head.subarray(0, end);
    }
    if (size > MAX_CELL_BYTES * 2) return head;
  }
}

/** The rows that were last read with one dialect. Those that an edit left alone are neither split nor judged again. */
export type KnownRows = { text: string; cells: string[] }[];

/** Reads UTF-8 as far as it can: the head may stop inside a quoted cell. `fault` tells why it stopped early. */
export function headRows(
  head: Uint8Array,
  firstLine: number,
  dialect: Dialect,
  known: KnownRows = [],
): { rows: LinedRow[]; fault?: PivotError } {
  let scan: Rows;
  let fault: PivotError | undefined;
  try {
    scan = scanLooseRows(head, dialect, true, firstLine);
  } catch (error) {
    if (!(error instanceof PivotError)) throw error;
    fault = error;
    scan = scanLooseRows(head.subarray(0, skipLines(head, error.line! - firstLine)), dialect, false, firstLine);
  }
  return { rows: decodeRows(head, scan, firstLine, dialect, known), fault };
}

function decodeRows(bytes: Uint8Array, scan: Rows, firstLine: number, dialect: Dialect, known: KnownRows): LinedRow[] {
  const { count, bounds, rowAt, lineAt } = scan;
  const { decode, unquote } = csvSyntax(UTF8, dialect);
  const rows: LinedRow[] = [];
  for (let row = 0; row < count; row++) {
    const line = firstLine + lineAt[row];
    const length = rowAt[row + 1] - rowAt[row] - 1;
    // One more cell is allowed for a trailing separator.
    checkFieldCount(length - 1, line);
    const text = decode(bytes.subarray(bounds[rowAt[row]] + 1, bounds[rowAt[row] + length]));
    if (known[row]?.text !== text) {
      const cellAt = (_: unknown, cell: number): string =>
        decode(bytes.subarray(bounds[rowAt[row] + cell] + 1, bounds[rowAt[row] + cell + 1]));
      const raw = text.includes('"') ? Array.from({ length }, cellAt) : text.split(dialect.delimiter);
      known[row] = { text, cells: raw.map((cell) => unquote(cell).trim()) };
    }
    const { cells } = known[row];
    if (cells.some(Boolean))
      rows.push({ cells, line, nextLine: firstLine + lineAt[row + 1], startsQuoted: text.startsWith('"') });
  }
  return rows;
}
