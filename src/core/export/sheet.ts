import type { Cell } from '../values/cell';
import { flatHeader, flatRow, type Result, type ResultValue } from '../layout/result';
import { noProgress, type Progress } from '../progress';

/** A flat table to write: a whole result, or a range of one. */
export interface Sheet {
  header: string[];
  /** How many columns at the left hold row keys. */
  keyColumns: number;
  /** Per column, whether it holds shares. */
  shares: boolean[];
  /** Per column, how its value asks to be shown. */
  formats?: ResultValue['format'][];
  rowCount: number;
  /** A row may be valid only until the next. */
  rows(): Iterable<Cell[]>;
}

export interface WriteOptions {
  /** Put an apostrophe before text that a spreadsheet would run. */
  guardFormulas: boolean;
}

/** Yields the output in pieces, so that it needn't fit in one string. */
export type TextWriter = (sheet: Sheet, options: WriteOptions) => Iterable<string>;

export function sheetOf(result: Result, progress: Progress = noProgress): Sheet {
  const values = [
    ...result.rowFields.map(() => undefined),
    ...Array.from({ length: result.columnCount }, (_, column) => result.values.at(result.column(column).value)),
  ];
  const rowsPerReport = Math.ceil(50_000 / (result.columnCount + 1));
  return {
    header: flatHeader(result),
    keyColumns: result.rowFields.length,
    shares: values.map((value) => value?.isShare ?? false),
    formats: values.map((value) => value?.format),
    rowCount: result.rowCount,
    *rows() {
      const flat = new Array<Cell>(values.length).fill(null);
      for (let row = 0; row < result.rowCount; row++) {
        if (row % rowsPerReport === 0) progress('writing', row / result.rowCount);
        yield flatRow(result, row, flat);
      }
    },
  };
}
