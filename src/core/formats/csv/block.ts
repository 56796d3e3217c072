import type { Chunk } from '../../chunk';
import { type Block, type RecordLines, Scratch, scratchSpans, type Spans } from '../../columns/block';
import type { Scanned } from '../block-reader';
import type { Dialect } from './cell';
import { findIrregularities, type Irregularities } from './irregularities';
import { scanPlainRows } from './plain-rows';
import { type Rows, scanRows } from './scan';
import type { CsvShape } from './shape';

const keptRows = new Scratch();
/** The scan that the scratch space holds now. */
let current: { block: CsvBlock; rows: Rows; kept: Int32Array } | undefined;

export function scanLooseRows(bytes: Uint8Array, dialect: Dialect, isLast: boolean, firstLine: number): Rows {
  current = undefined;
  return scanPlainRows(bytes, dialect) ?? scanRows(bytes, dialect, isLast, firstLine);
}

/** Keeps only its bytes: offsets for every cell would outweigh them, and scanning again is fast. */
export class CsvBlock implements Block, Scanned {
  readonly records: number;
  readonly consumed: number;
  readonly lineBreaks: number;
  readonly irregular: Irregularities;
  private readonly chunk: Chunk;
  /** Every row is a record with one cell per field. */
  private readonly isEven: boolean;

  constructor(
    chunk: Chunk,
    isLast: boolean,
    firstLine: number,
    private readonly shape: CsvShape,
  ) {
    const rows = scanLooseRows(chunk.peek(), shape.dialect, isLast, firstLine);
    this.chunk = chunk.slice(0, rows.consumed);
    this.consumed = rows.consumed;
    this.lineBreaks = rows.lineAt[rows.count];
    const { skippedRows, short } = (this.irregular = findIrregularities(this.chunk.peek(), rows, shape));
    this.records = rows.count - skippedRows.length;
    const hasNoExtraCells = rows.rowAt[rows.count] === rows.count * (shape.expected.width + 1);
    this.isEven = hasNoExtraCells && short.length + skippedRows.length === 0;
    this.remember(rows);
  }

  spans(field: number): Spans {
    const slot = this.shape.columnOfField?.[field] ?? field;
    const { rows, kept } = this.scanned();
    const { bounds, rowAt } = rows;
    const spans = scratchSpans(this.chunk.peek(), this.records);
    const { starts, ends } = spans;
    if (slot < 0) {
      starts.fill(0, 0, this.records);
      ends.fill(0, 0, this.records);
      return spans;
    }
    if (this.isEven) {
      for (
        let record = 0, at = slot, step = this.shape.expected.width + 1;
        record < this.records;
        record++, at += step
      ) {
        starts[record] = bounds[at] + 1;
        ends[record] = bounds[at + 1];
      }
      return spans;
    }
    for (let record = 0; record < this.records; record++) {
      const row = kept[record];
      const at = rowAt[row] + slot;
      if (at + 1 < rowAt[row + 1]) {
        starts[record] = bounds[at] + 1;
        ends[record] = bounds[at + 1];
      } else starts[record] = ends[record] = 0;
    }
    return spans;
  }

  lines(): RecordLines {
    const { rows, kept } = this.scanned();
    const own = kept.subarray(0, this.records);
    return { first: own.map((row) => rows.lineAt[row]), last: own.map((row) => rows.lineAt[row + 1] - 1) };
  }

  private scanned(): { rows: Rows; kept: Int32Array } {
    return current?.block === this ? current : this.remember(scanLooseRows(this.chunk.peek(), this.shape.dialect, true, 0));
  }

  private remember(rows: Rows): { rows: Rows; kept: Int32Array } {
    const kept = keptRows.atLeast(rows.count);
    const skipped = this.irregular.skippedRows;
    for (let row = 0, passed = 0; row < rows.count; row++) {
      if (passed < skipped.length && skipped[passed] === row) passed++;
      else kept[row - passed] = row;
    }
    current = { block: this, rows, kept };
    return current;
  }
}
