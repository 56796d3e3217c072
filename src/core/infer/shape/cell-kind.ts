import { cached, remembering } from '../../lazy';
import { isDateInSomeOrder } from '../../values/parse-date';
import { isMissingMark, parseEitherNumber } from '../../values/parse-number';

export type Kind = 'blank' | 'number' | 'date' | 'text';
export type Row = readonly string[];

/** Rows and cells past these say nothing more about a table's shape. */
export const ROWS_JUDGED = 30;
export const CELLS_JUDGED = 50;

/** For a judgement of one row. An edit at the top of a file leaves the other rows as the very same lists. */
export function perRow<T>(judge: (row: Row) => T): (row: Row) => T {
  const known = new WeakMap<Row, T>();
  return (row) => cached(known, row, () => judge(row));
}

const kindOf = remembering((cell): Kind => {
  if (!cell || isMissingMark(cell)) return 'blank';
  if (!/[\d０-９]/.test(cell)) return 'text';
  return parseEitherNumber(cell) ? 'number' : isDateInSomeOrder(cell) ? 'date' : 'text';
});

export const kindsOf = perRow((row) => row.slice(0, CELLS_JUDGED).map((cell = '') => kindOf(cell)));

export function kindAt(row: Row, column: number): Kind {
  return kindsOf(row)[column] ?? 'blank';
}

export const filledCells = perRow((row) => row.filter(Boolean).length);

export const holdsValues = perRow((row) => kindsOf(row).some((kind) => kind === 'number' || kind === 'date'));

/** 2024, 202401 or 20240131: the numbers that wide tables have for names. */
export function isPeriod(cell: string | undefined): boolean {
  return /^(?:19|20)\d\d(?:(?:0[1-9]|1[0-2])(?:[0-3]\d)?)?$/.test(cell ?? '');
}

/** The columns in which most of these rows hold numbers, or most hold dates. */
export function typedColumns(rows: readonly Row[]): Map<number, Kind> {
  const body = rows.slice(0, ROWS_JUDGED).map(kindsOf);
  const typed = new Map<number, Kind>();
  const width = Math.max(0, ...body.map((kinds) => kinds.length));
  for (let column = 0; column < width; column++) {
    const counts = { blank: 0, number: 0, date: 0, text: 0 };
    for (const kinds of body) counts[kinds[column] ?? 'blank']++;
    if (counts.number > counts.date + counts.text) typed.set(column, 'number');
    else if (counts.date > counts.number + counts.text) typed.set(column, 'date');
  }
  return typed;
}

/** Per column, how often the row's text comes again below it. Keys recur; names don't. */
export function recurrences(row: Row, below: readonly Row[]): number[] {
  return kindsOf(row).map((kind, column) =>
    kind === 'text' ? below.filter((other) => other[column] === row[column]).length : 0,
  );
}
