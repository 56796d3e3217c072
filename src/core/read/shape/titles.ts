import { filledCells, isPeriod, kindsOf, type Row, ROWS_JUDGED } from './cell-kind';
import { isRecord, namesTypedColumns } from './first-row';

/** The top of a file, without its empty rows. */
export interface Top {
  rows: readonly Row[];
  /** How many cells the table's rows have. */
  width: number;
  followsEmptyRow: (index: number) => boolean;
}

/** A code fence, or a rule such as `+---+---+` or `|:--|--:|`. They hold nothing, so they go without a notice. */
export function isDecoration(row: Row): boolean {
  const cells = row.filter(Boolean);
  if (cells.length === 1 && /^(?:```|~~~)\w*$/.test(cells[0])) return true;
  return (
    cells.every((cell) => /^[-+=:]+$/.test(cell)) &&
    cells.some((cell) => /[-=]{4}|[+:]-|-[+:]/.test(cell) || (cell === '---' && row[0] === ''))
  );
}

/** The index of the first row that isn't a title or a comment. */
export function skipTitles(top: Top): number {
  const { rows, width } = top;
  const plain = rows.filter((row) => !isCommentText(row[0]) && !isDecoration(row));
  const fullness = plain
    .slice(0, ROWS_JUDGED * 2)
    .map(filledCells)
    .filter((count) => count > 1)
    .sort((a, b) => a - b);
  const usual = Math.min(width, fullness[Math.floor(fullness.length * 0.75)] ?? width);
  const start = rows.findIndex((row, index) => {
    if (isDecoration(row)) return false;
    return row[0].startsWith('#') ? !isComment(top, index, usual) : !isTitle(top, index, usual);
  });
  return Math.max(0, start);
}

/** `# note`, as opposed to `#`, `#1`, `#ff0000` or `# of items`. */
export function isCommentText(cell: string): boolean {
  return /^#+\s(?!of\b)|^##/.test(cell);
}

function isComment({ rows, width }: Top, index: number, usual: number): boolean {
  const row = rows[index];
  if (width === 1) return isCommentText(row[0]);
  const filled = filledCells(row);
  if (filled === 1 || filled > width || filled < usual - 1) return true;
  if (row[0] === '#' || index === rows.length - 1) return false;
  // A comment as wide as the table is its header only if no plain header follows.
  const [next, ...below] = rows.slice(index + 1, index + ROWS_JUDGED);
  if (isCommentText(row[0])) return filled < usual || isCommentText(next[0]) || !isRecord(next, below);
  if (next[0].startsWith('#')) return filled < usual && !isRecord(row, [next, ...below]);
  return namesTypedColumns(next, below);
}

function isTitle(top: Top, index: number, usual: number): boolean {
  const { rows, width, followsEmptyRow } = top;
  if (width === 1 || index === rows.length - 1) return false;
  const below = (above: number): Row[] => rows.slice(above + 1, above + 1 + ROWS_JUDGED);
  const [row, next] = [rows[index], rows[index + 1]];
  const filled = filledCells(row);
  const touchesTable = row.length >= width && !followsEmptyRow(index + 1);
  if (filled === 1) {
    // `,value`, or `name,,` right above a record, is a header with blank names.
    const isHeader =
      filledCells(next) > 1 &&
      (isRecord(next, below(index + 1)) ||
        (width === 2 && row[0] === '' && !namesTypedColumns(next, below(index + 1))));
    return !(touchesTable && isHeader);
  }

  const holdsValues =
    kindsOf(row).some((kind, column) => kind === 'date' || (kind === 'number' && !isPeriod(row[column]))) ||
    /[:：]/.test(row[0]);
  if (filled >= usual && !holdsValues && !followsEmptyRow(index + 1)) return false;
  if (touchesTable && !holdsValues && isGroupRow(row, next)) return false;

  // A row such as `Printed,2024-01-05` is a title if proper names follow.
  const limit = Math.min(rows.length, index + ROWS_JUDGED);
  for (let other = index + 1; other < limit; other++) {
    const count = filledCells(rows[other]);
    const isFuller = count > filled && count >= usual - 1;
    const standsApart = followsEmptyRow(other) && count >= usual && (holdsValues || kindsOf(row).includes('number'));
    if (!isFuller && !standsApart) continue;
    if (namesTypedColumns(rows[other], below(other))) return true;
    if (count < usual) continue;
    const onlyText = kindsOf(rows[other]).every((kind) => kind === 'text') && !isRecord(rows[other], below(other));
    return isFuller && onlyText && (holdsValues || followsEmptyRow(other) || filled * 2 <= usual);
  }
  return false;
}

/** Group names above a row of names that need them: `,2023,,2024,` over `name,sales,cost,sales,cost`. */
function isGroupRow(upper: Row, lower: Row): boolean {
  const names = lower.filter(Boolean);
  return (
    names.length > 1 && (new Set(names).size < names.length || upper.some((cell, column) => cell && !lower[column]))
  );
}
