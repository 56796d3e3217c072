import { between } from '../../core/between';
import type { ColumnHead, Result, RowHead } from '../../core/layout/result';
import type { Cell } from '../../core/values/cell';
import { repeatsParts } from '../../shared/heads';
import { isNumber } from './value-style';

/** Rows spread over the result, totals aside, that have about so many cells in `width` columns. */
export function sampleRows(result: Result, cellCount: number, width: number): number[] {
  const step = Math.max(1, Math.ceil((result.rowCount * width) / cellCount));
  const rows: number[] = [];
  for (let row = 0; row < result.rowCount; row += step)
    if (!repeatsParts(result.row(row), result.rowFields)) rows.push(row);
  return rows;
}

/** Visits the numbers in the first `width` columns of rows spread over the result, totals aside. */
export function sampleNumbers(
  result: Result,
  cellCount: number,
  width: number,
  visit: (cell: Cell, row: RowHead, column: ColumnHead) => void,
): void {
  const columns = between(0, width).map((column) => result.column(column));
  for (const row of sampleRows(result, cellCount, width)) {
    const head = result.row(row);
    result.cells(row, 0, width).forEach((cell, column) => {
      if (isNumber(cell) && !repeatsParts(columns[column], result.columnFields)) visit(cell, head, columns[column]);
    });
  }
}
