import { kindsOf, type Row } from './cell-kind';

const NAMES_THE_ROW = /(?:^|[ _])(?:id|no\.?|name|#)$|番号|コード|名$/i;

/** Whether a header is one cell short because it leaves out the first column, as R and pandas do, rather than the last. */
export function lacksRowNames(names: Row, rows: readonly Row[], areQuoted: boolean): boolean {
  const isEven =
    rows.length > 1 && rows.every((row) => row.length === names.length + 1) && rows.some((row) => row.at(-1));
  if (!isEven || new Set(rows.map(([name]) => name)).size < rows.length || !names.every(Boolean)) return false;
  const counts = rows.every(([name], index) => /^[1-9]\d*$/.test(name) && (index === 0 || +name > +rows[index - 1][0]));
  if (areQuoted && counts) return true;
  if (NAMES_THE_ROW.test(names[0])) return false;
  const isMatrix = rows.every((row) => kindsOf(row).every((kind, column) => (kind === 'text') === (column === 0)));
  // Unquoted thousands add a cell to every row as well.
  const endsInThousands = rows.every((row) => /^\d{3}$/.test(row.at(-1)!));
  const isIndex = rows.every(([name], index) => name === String(index));
  return counts || isIndex || (!endsInThousands && (areQuoted || (isMatrix && names.length > 2)));
}
