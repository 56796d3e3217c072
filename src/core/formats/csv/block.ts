import type { Chunk } from '../../chunk';
import { type Block, type RecordLines, Scratch, scratchSpans, type Spans } from '../../columns/block';
import { charsetNamed } from '../../infer/encoding/charset';
import { lazy } from '../../lazy';
import type { BlockList, Scanned, Scanner } from '../block-reader';
import type { Dialect } from './cell';
import { findIrregularities, type Found, NOTHING_FOUND } from './irregularities';
import { scanPlainRows } from './plain-rows';
import { type Rows, scanRows } from './scan';
import { CsvShape, type Expectation } from './shape';

interface CurrentScan {
  block: CsvBlock;
  rows: Rows;
  /** Per record, its row. */
  kept(): Int32Array;
}

const keptRows = new Scratch();
/** The scan that the scratch space holds now. */
let current: CurrentScan | undefined;

export function scanLooseRows(bytes: Uint8Array, dialect: Dialect, isLast: boolean, firstLine: number): Rows {
  current = undefined;
  return scanPlainRows(bytes, dialect) ?? scanRows(bytes, dialect, isLast, firstLine);
}

export interface CsvRecipe {
  format: 'csv';
  dialect: Dialect;
  charset: string;
  expected: Expectation;
  columnOfField?: readonly number[];
}

interface CsvFacts extends Scanned {
  /** Absent from the many blocks that have none. */
  irregular?: Found;
  /** Every row is a record with one cell per field. */
  isEven: boolean;
}

export class CsvScanner implements Scanner<CsvBlock> {
  readonly shape: CsvShape;

  constructor(private readonly settings: CsvRecipe) {
    const { dialect, charset, expected, columnOfField } = settings;
    this.shape = new CsvShape(dialect, charsetNamed(charset), expected, columnOfField);
  }

  scan(chunk: Chunk, isLast: boolean, firstLine: number): CsvBlock {
    const { shape } = this;
    const bytes = chunk.peek();
    const rows = scanLooseRows(bytes, shape.dialect, isLast, firstLine);
    const { count, consumed } = rows;
    const irregular = findIrregularities(bytes.subarray(0, consumed), rows, shape);
    const { skippedRows, short } = irregular ?? NOTHING_FOUND;
    const hasNoExtraCells = rows.rowAt[count] === count * (shape.expected.width + 1);
    const isEven = hasNoExtraCells && short.length + skippedRows.length === 0;
    const block = this.revive(chunk, {
      records: count - skippedRows.length,
      consumed,
      lineBreaks: rows.lineAt[count],
      irregular,
      isEven,
    });
    makeCurrent(block, rows);
    return block;
  }

  recipe(): CsvRecipe {
    return this.settings;
  }

  revive(chunk: Chunk, facts: CsvFacts): CsvBlock {
    return new CsvBlock(chunk.slice(0, facts.consumed), facts, this);
  }
}

/** Keeps only its bytes: offsets for every cell would outweigh them, and scanning again is fast. */
export class CsvBlock implements Block {
  readonly records: number;
  readonly irregular: Found;

  constructor(
    private readonly chunk: Chunk,
    readonly facts: CsvFacts,
    private readonly scanner: CsvScanner,
  ) {
    this.records = facts.records;
    this.irregular = facts.irregular ?? NOTHING_FOUND;
  }

  portable(): { chunk: Chunk; recipe: CsvRecipe } {
    return { chunk: this.chunk, recipe: this.scanner.recipe() };
  }

  spans(field: number): Spans {
    const { columnOfField, expected } = this.scanner.shape;
    const slot = columnOfField?.[field] ?? field;
    const { rows, kept } = this.scanned();
    const { bounds, rowAt } = rows;
    const spans = scratchSpans(this.chunk.peek(), this.records);
    const { starts, ends } = spans;
    if (slot < 0) {
      starts.fill(0, 0, this.records);
      ends.fill(0, 0, this.records);
      return spans;
    }
    if (this.facts.isEven) {
      for (let record = 0, at = slot, step = expected.width + 1; record < this.records; record++, at += step) {
        starts[record] = bounds[at] + 1;
        ends[record] = bounds[at + 1];
      }
      return spans;
    }
    const rowOf = kept();
    for (let record = 0; record < this.records; record++) {
      const row = rowOf[record];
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
    const own = kept().subarray(0, this.records);
    return { first: own.map((row) => rows.lineAt[row]), last: own.map((row) => rows.lineAt[row + 1] - 1) };
  }

  private scanned(): CurrentScan {
    if (current?.block === this) return current;
    return makeCurrent(this, scanLooseRows(this.chunk.peek(), this.scanner.shape.dialect, true, 0));
  }
}

export interface CsvBlocks extends BlockList<CsvBlock> {
  /** The indexes of the few blocks that have anything irregular. */
  odd: number[];
}

function makeCurrent(block: CsvBlock, rows: Rows): CurrentScan {
  return (current = { block, rows, kept: lazy(() => rowsKept(rows.count, block.irregular.skippedRows)) });
}

function rowsKept(count: number, skipped: readonly number[]): Int32Array {
  const kept = keptRows.atLeast(count);
  for (let row = 0, passed = 0; row < count; row++) {
    if (passed < skipped.length && skipped[passed] === row) passed++;
    else kept[row - passed] = row;
  }
  return kept;
}
