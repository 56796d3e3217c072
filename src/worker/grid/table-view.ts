import { between } from '../../core/between';
import { lazy } from '../../core/lazy';
import type { CellPosition, Result, RowHead } from '../../core/layout/result';
import type { Spec } from '../../core/spec/spec';
import { cellNumber } from '../../core/values/cell';
import type { CellAddress, GridQueries, PackedCell, PackedCells, Range } from '../../shared/grid-protocol';
import { repeatsParts } from '../../shared/heads';
import { decimalsFor, type Digits, paddedDouble } from '../../shared/number-format';
import { Heatmap } from './heatmap';
import { LastLines, type Line } from './lines';
import { sampleRows } from './sample';
import { isPlain, showCell, type ValueStyle, valueStyles } from './value-style';

const MOST_ROWS = 400;
const MOST_COLUMNS = 120;
const MOST_HEADS = 1000;
const FORMAT_SAMPLE_CELLS = 500;
const FORMAT_SAMPLE_COLUMNS = 50;
/** How far an edit is expected to move a cell. */
const SEARCH_DISTANCE = 2000;

/** One result as the grid shows it: a bounded window at a time, with numbers formatted. */
export class TableView {
  readonly styles: ValueStyle[];
  /** How many of the last rows and columns are grand totals. */
  readonly totalRows: number;
  readonly totalColumns: number;
  private readonly heatmap = lazy(() => (this.spec.view?.heatmap ? new Heatmap(this.result, this.styles) : undefined));
  /** Handed on from one result to the next. */
  private readonly lastLines: Record<'window' | 'sample', LastLines>;
  /** It keeps the decimals from changing as the user scrolls. */
  private readonly formatSample = lazy(() => {
    const { result } = this;
    const width = Math.min(result.columnCount, FORMAT_SAMPLE_COLUMNS);
    const values = between(0, width).map((index) => {
      const column = result.column(index);
      return repeatsParts(column, result.columnFields) ? -1 : column.value;
    });
    const rows = sampleRows(result, FORMAT_SAMPLE_CELLS, width).map((row) => result.cells(row, 0, width));
    return this.lastLines.sample.of(rows, values, this.styles.length);
  });

  constructor(
    readonly result: Result,
    readonly revision: number,
    readonly spec: Spec,
    earlier?: TableView,
  ) {
    this.lastLines = earlier?.lastLines ?? { window: new LastLines(), sample: new LastLines() };
    const { rowFields, columnFields, rowCount, columnCount, values } = result;
    this.styles = valueStyles(result, spec);
    const hasTotalRow = rowFields.length > 0 && rowCount > 0 && result.row(rowCount - 1).keys.length === 0;
    const hasTotalColumn =
      columnFields.length > 0 && columnCount > 0 && result.column(columnCount - 1).keys.length === 0;
    this.totalRows = hasTotalRow ? 1 : 0;
    this.totalColumns = hasTotalColumn ? Math.max(1, values.length) : 0;
  }

  window(wanted: Range): PackedCells {
    const { result, styles } = this;
    const { rowCount, columnCount } = result;
    const [rowStart, rowEnd] = clamp(wanted.rowStart, wanted.rowEnd, rowCount, MOST_ROWS);
    const [columnStart, columnEnd] = clamp(wanted.columnStart, wanted.columnEnd, columnCount, MOST_COLUMNS);
    const totalsStart = Math.max(columnEnd, columnCount - this.totalColumns);
    const rowIndexes = [
      ...between(rowStart, rowEnd),
      ...between(Math.max(rowEnd, rowCount - this.totalRows), rowCount),
    ];
    const columnIndexes = [...between(columnStart, columnEnd), ...between(totalsStart, columnCount)];
    const rows = rowIndexes.map((row) => result.row(row));
    const columns = columnIndexes.map((column) => result.column(column));
    const raw = rowIndexes.map((row) => {
      const cells = result.cells(row, columnStart, columnEnd);
      return totalsStart < columnCount ? cells.concat(result.cells(row, totalsStart, columnCount)) : cells;
    });

    const values = columns.map(({ value }) => value);
    const lines = this.lastLines.window.of(raw, values, styles.length);
    const digitsOf = (value: number): Digits[] => lines.concat(this.formatSample()).map(({ digits }) => digits[value]);
    const decimals = styles.map(
      (style, value) => style.decimals ?? (style.unit === 'percent' ? 0 : decimalsFor(digitsOf(value))),
    );
    const heatmap = this.heatmap();
    const packs = styles.map((style) => !heatmap && isPlain(style));
    const show = ({ cells }: Line, row: RowHead): PackedCell[] =>
      cells.map((cell, c) => {
        const value = values[c];
        const packed = packs[value] && typeof cell === 'number' && paddedDouble(cell, decimals[value]);
        if (packed) return packed;
        const shown = showCell(cell, styles[value], decimals[value]);
        const heat = shown?.kind === 'number' ? heatmap?.heat(cellNumber(cell), row, columns[c]) : undefined;
        return heat === undefined ? shown : { ...shown!, heat };
      });
    const format = JSON.stringify([styles, decimals]);
    const cells = lines.map((line, r) => {
      // Heat depends on other cells too.
      if (heatmap) return show(line, rows[r]);
      if (line.shown?.format !== format) line.shown = { format, cells: show(line, rows[r]) };
      return line.shown.cells;
    });
    const range = { rowStart, rowEnd, columnStart, columnEnd };
    return { revision: this.revision, ...range, rowIndexes, columnIndexes, rows, columns, cells };
  }

  heads({ rowStart, rowEnd, columnStart, columnEnd }: Range): ReturnType<GridQueries['heads']> {
    const { result } = this;
    const listed = (start: number, end: number): number[] | undefined =>
      end - start > MOST_HEADS ? undefined : between(start, end);
    return {
      rows: listed(rowStart, Math.min(rowEnd, result.rowCount))?.map((row) => result.row(row)),
      columns: listed(columnStart, Math.min(columnEnd, result.columnCount))?.map((column) => result.column(column)),
    };
  }

  /** Finds a cell again after edits have moved it. */
  locate({ row, column, rowHead, columnHead }: CellAddress): CellPosition | undefined {
    const { result } = this;
    const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
    const foundRow = nearest(row, result.rowCount, (index) => same(result.row(index).keys, rowHead.keys));
    const foundColumn = nearest(column, result.columnCount, (index) => same(result.column(index), columnHead));
    return foundRow === undefined || foundColumn === undefined ? undefined : { row: foundRow, column: foundColumn };
  }
}

/** Keeps the size where it can, as the grid does when a result shrinks under it. */
function clamp(start: number, end: number, count: number, most: number): [number, number] {
  const size = Math.max(0, Math.min(end - start, most));
  const first = Math.max(0, Math.min(start, count - size));
  return [first, Math.min(count, first + size)];
}

function nearest(around: number, count: number, matches: (index: number) => boolean): number | undefined {
  for (let distance = 0; distance <= SEARCH_DISTANCE; distance++) {
    const found = [around + distance, around - distance].find((index) => index >= 0 && index < count && matches(index));
    if (found !== undefined) return found;
  }
  return undefined;
}
