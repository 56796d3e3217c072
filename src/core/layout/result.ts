import type { Key } from '../values/key-order';
import { uniqueNames } from '../text';
import type { Cell } from '../values/cell';
import type { ValuePlan } from '../plan/plan';
import { TOTAL_LABEL } from '../spec/words';

export interface RowHead {
  /** Fewer than there are fields in a subtotal; none in the grand total. */
  keys: Key[];
  collapsed?: boolean;
  /** The levels whose key is Other, which stands for all that `top` doesn't keep. */
  other?: number[];
}

export interface ColumnHead extends RowHead {
  /** Index into the result's values. */
  value: number;
}

export interface CellPosition {
  row: number;
  column: number;
}

export interface ResultValue extends Pick<ValuePlan, 'name' | 'showAs' | 'format'> {
  /** It is a fraction, to be shown as a percentage. */
  isShare: boolean;
  isDuration?: boolean;
  /** Its numbers are spelled as in the file, such as 1.50. */
  keepsSpelling?: boolean;
  /** Its cells add up to their total. */
  addsUp?: boolean;
}

export interface ResultShape {
  rowFields: string[];
  columnFields: string[];
  values: ResultValue[];
  rowCount: number;
  columnCount: number;
}

/** A wide table that is read a row at a time. It stores only the cells that have records. */
export interface Result extends ResultShape {
  /** Whether any cell, totals aside, stands for several records. */
  combinesRecords: boolean;
  row(index: number): RowHead;
  column(index: number): ColumnHead;
  cells(row: number, from: number, to: number): Cell[];
  /** Writes what `flatRow` gives into a list of that length, which spares an export several lists per row. */
  fillRow?(row: number, flat: Cell[]): void;
}

export function isTotalRow(shape: ResultShape, { keys }: RowHead): boolean {
  return keys.length < shape.rowFields.length;
}

export function isTotalColumn(shape: ResultShape, { keys }: ColumnHead): boolean {
  return keys.length < shape.columnFields.length;
}

/** A row's key cells, with the Total label in place. */
export function rowLabels(shape: ResultShape, { keys }: RowHead): Key[] {
  return shape.rowFields.map((_, level) =>
    level < keys.length ? keys[level] : level === keys.length ? TOTAL_LABEL : null,
  );
}

function flatColumnName(shape: Pick<ResultShape, 'columnFields' | 'values'>, { keys, value }: ColumnHead): string {
  const parts = keys.map((key) => key ?? 'null');
  if (keys.length < shape.columnFields.length) parts.push(TOTAL_LABEL);
  if (shape.values.length > 1 || parts.length === 0) parts.push(shape.values[value].name);
  return parts.join('_');
}

export function flatHeader(result: Result): string[] {
  const columns = Array.from({ length: result.columnCount }, (_, index) =>
    flatColumnName(result, result.column(index)),
  );
  return uniqueNames([...result.rowFields, ...columns]);
}

/** A row's labels and then its cells, in `flat` if that is given. */
export function flatRow(
  result: Result,
  row: number,
  flat = new Array<Cell>(result.rowFields.length + result.columnCount),
): Cell[] {
  if (result.fillRow) {
    result.fillRow(row, flat);
    return flat;
  }
  const labels = rowLabels(result, result.row(row));
  const cells = result.cells(row, 0, result.columnCount);
  for (let i = 0; i < labels.length; i++) flat[i] = labels[i];
  for (let i = 0; i < cells.length; i++) flat[labels.length + i] = cells[i];
  return flat;
}
