// Notes what is odd about a block's rows, from its bytes alone. What that means is judged once all blocks are read.
import { type Counted, Tally } from '../../notice';
import { between } from '../../between';
import { CR, LF, QUOTE } from '../../bytes';
import { cellText } from '../../columns/dictionary';
import { CELLS_JUDGED } from '../../infer/shape/cell-kind';
import { isCommentText } from '../../infer/shape/titles';
import type { Label } from '../../infer/totals/suspect-keys';
import { unusualRows } from './plain-rows';
import type { Rows } from './scan';
import type { CsvShape } from './shape';

/** The kinds of odd rows, as bits: empty, without values, starting with a field's name, the header again. */
export const [EMPTY, WORDS, NAMES, REPEAT] = [1, 2, 4, 8];

/** A row that may be part of another table's top. */
export interface OddRow {
  kind: number;
  offset: number;
  line: number;
  lines: number;
}

const HASH = 0x23;
const SPACE = 0x20;

class Irregularities {
  /** Empty rows, comments and repeats of the header. */
  readonly skippedRows: number[] = [];
  readonly oddRows: OddRow[] = [];
  /** Records with fewer cells than there are fields. */
  readonly short: number[] = [];
  /** Records that are rather headings or notes. */
  readonly asides: number[] = [];
  readonly labels: Omit<Label, 'block'>[] = [];
  readonly long = new Tally();
  /** Rows with more separators than usual, but nothing after them. */
  readonly padded = new Tally();
  readonly comments = new Tally();
  readonly repeatedHeaders = new Tally();
  readonly strayQuotes = new Tally();
  /** Rows that would be whole records if their quotes were text. */
  readonly swallowed = new Tally();
}

/** As plain data, which another thread can send. */
export type Found = {
  [Name in keyof Irregularities]: Irregularities[Name] extends Tally ? Counted : Irregularities[Name];
};

export const NOTHING_FOUND: Found = new Irregularities();

export function findIrregularities(bytes: Uint8Array, rows: Rows, shape: CsvShape): Found | undefined {
  const { lineAt, count } = rows;
  const inspector = new Inspector(bytes, rows, shape);
  for (const row of unusualRows(bytes, rows, shape)) inspector.inspect(row);
  for (let row = 0; lineAt[count] > count && row < count; row++) {
    if (lineAt[row + 1] - lineAt[row] > 1) inspector.checkQuotes(row);
  }
  for (const line of rows.strayQuotes) inspector.found.strayQuotes.add(line);
  inspector.found.swallowed.lines.sort((a, b) => a - b);
  const isAny = Object.values(inspector.found).some(
    (found) => (found instanceof Tally ? found.count : found.length) > 0,
  );
  return isAny ? inspector.found : undefined;
}

/** After any spaces, a quote and a sign. */
function startsWithDigit(bytes: Uint8Array, start: number, end: number): boolean {
  let at = start;
  while (at < end && (bytes[at] === SPACE || bytes[at] === QUOTE)) at++;
  if (bytes[at] < 0x30) at++;
  return at < end && bytes[at] >= 0x30 && bytes[at] <= 0x39;
}

/** Finds nothing in an ordinary row, so it makes no difference which of those it is shown. */
class Inspector {
  readonly found = new Irregularities();
  /** Of the row at hand: where its bounds start, and how many cells it has. */
  private at = 0;
  private cells = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly rows: Rows,
    private readonly shape: CsvShape,
  ) {}

  inspect(row: number): void {
    const { bounds, rowAt, lineAt } = this.rows;
    const { found, bytes } = this;
    this.at = rowAt[row];
    this.cells = rowAt[row + 1] - this.at - 1;
    const line = lineAt[row];
    const isNamed = this.shape.meaningOf(bytes, bounds[this.at] + 1, bounds[this.at + 1])?.isName;

    let kind = this.isBlankFrom(0) ? EMPTY : this.isComment() ? WORDS : this.isHeader(isNamed) ? REPEAT : 0;
    if (kind !== 0) {
      found.skippedRows.push(row);
      if (kind !== EMPTY) (kind === REPEAT ? found.repeatedHeaders : found.comments).add(line);
    } else {
      const lacksValues = this.admit(row);
      kind = isNamed ? NAMES : lacksValues ? WORDS : 0;
    }
    if (kind !== 0) found.oddRows.push({ kind, offset: bounds[this.at] + 1, line, lines: lineAt[row + 1] - line });
  }

  /** A stray quote pairs with a later one, and joins cells or lines that are records as they stand. */
  checkQuotes(row: number): void {
    const { bounds, rowAt, lineAt } = this.rows;
    const { width, probe } = this.shape.expected;
    const delimiter = this.shape.dialect.delimiter.charCodeAt(0);
    const { bytes } = this;
    const end = bounds[rowAt[row + 1] - 1];
    // Commas are common in text, so there every line must have its value as well.
    const needsValues = delimiter > SPACE;
    if (width < 2 || (needsValues && probe < 0)) return;
    for (let at = bounds[rowAt[row]] + 1, column = 0, start = at; at <= end; at++) {
      const endsLine = at === end || bytes[at] === LF || bytes[at] === CR;
      if (!endsLine && bytes[at] !== delimiter) continue;
      if (endsLine && column === 0 && at === start) start++;
      else {
        const isText = column === probe && !startsWithDigit(bytes, start, at);
        if (isText && (needsValues || bytes.subarray(start, at).includes(QUOTE))) return;
        if (endsLine && column !== width - 1) return;
        [column, start] = [endsLine ? 0 : column + 1, at + 1];
      }
    }
    this.found.swallowed.add(lineAt[row]);
  }

  /** Takes the row as a record. Tells whether it has no values, or a single cell. */
  private admit(row: number): boolean {
    const { bounds, lineAt } = this.rows;
    const { found, shape, bytes, at, cells } = this;
    const { width, paddedWidth, probe } = shape.expected;
    const record = row - found.skippedRows.length;
    const labelIn = (column: number): string | undefined => {
      const meaning =
        column < cells ? shape.meaningOf(bytes, bounds[at + column] + 1, bounds[at + column + 1]) : undefined;
      return meaning?.isLabel ? meaning.text : undefined;
    };
    for (let column = 0; column < shape.labelColumns; column++) {
      const text = labelIn(column);
      if (text) found.labels.push({ record, field: shape.columnOfField?.indexOf(column) ?? column, text });
    }

    if (cells < width) {
      found.short.push(record);
      if (lineAt[row + 1] - lineAt[row] === 1) this.checkQuotes(row);
    } else if (cells > width && !this.isBlankFrom(width)) {
      // Google Analytics labels its total in a cell past the header.
      if (cells === width + 1 && labelIn(width)) found.labels.push({ record, field: 0, text: this.text(0) });
      else found.long.add(lineAt[row]);
    } else if (cells > paddedWidth) found.padded.add(lineAt[row]);

    const holdsValue = (column: number): boolean =>
      startsWithDigit(bytes, bounds[at + column] + 1, bounds[at + column + 1]);
    if (probe >= 0 && probe < cells && holdsValue(probe)) return cells === 1 && width > 1;
    if (probe < 0 && cells === width) return false;
    let [filled, values] = [0, 0];
    for (let column = 0; column < Math.min(cells, CELLS_JUDGED); column++) {
      if (bounds[at + column + 1] - bounds[at + column] > (bytes[bounds[at + column] + 1] === QUOTE ? 3 : 1)) filled++;
      if (holdsValue(column)) values++;
    }
    if (probe >= 0 && values < 2 && (filled === 1 || filled < width - 1)) {
      const texts = between(0, Math.min(cells, CELLS_JUDGED)).map((column) => this.text(column));
      if (shape.body.isAside(texts, Math.min(width, CELLS_JUDGED))) found.asides.push(record);
    }
    return width > 1 && (filled === 1 || values === 0);
  }

  private text(column: number): string {
    const { bounds } = this.rows;
    return cellText(this.shape.syntax, this.bytes, bounds[this.at + column] + 1, bounds[this.at + column + 1]);
  }

  private isBlankFrom(first: number): boolean {
    const { bounds } = this.rows;
    for (let column = first; column < this.cells; column++) {
      const start = bounds[this.at + column] + 1;
      if (start >= bounds[this.at + column + 1]) continue;
      const byte = this.bytes[start];
      if ((byte > QUOTE && byte < 0x7f) || this.text(column) !== '') return false;
    }
    return true;
  }

  private isComment(): boolean {
    const { width } = this.shape.expected;
    if (width === 1 || this.bytes[this.rows.bounds[this.at] + 1] !== HASH) return false;
    if (this.cells === 1) return !/^#(?:\d|N\/A$)/.test(this.text(0));
    return (this.cells < width || this.isBlankFrom(1)) && isCommentText(this.text(0));
  }

  private isHeader(isNamed: boolean | undefined): boolean {
    const { header, width } = this.shape.expected;
    if (!header || width === 1 || this.cells < header.length || (!isNamed && header[0] !== '')) return false;
    // Of a header that starts with a blank, the last name is the cheapest to rule out.
    return (
      header.findLastIndex((name, column) => this.text(column).trim() !== name) < 0 && this.isBlankFrom(header.length)
    );
  }
}
