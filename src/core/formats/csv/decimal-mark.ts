import { between } from '../../between';
import { parseNumber } from '../../values/parse-number';
import type { Conventions } from '../../columns/table';
import { CELLS_JUDGED, perRow, type Row } from '../../infer/shape/cell-kind';
import { SHEET_OPTIONS } from '../sheet-text';

const marksIn = perRow((row) => {
  const marks = { dots: 0, commas: 0, ambiguousComma: false };
  for (const cell of row.slice(0, CELLS_JUDGED)) {
    if (!/\d[.,]\d/.test(cell)) continue;
    const [dot, comma] = [parseNumber(cell, '.'), parseNumber(cell, ',')];
    if (dot && !comma) marks.dots++;
    // Dots alone prove no decimal comma: 192.168.100.200 is an address.
    else if (comma && cell.includes(',')) {
      if (dot) marks.ambiguousComma = true;
      else marks.commas++;
    }
  }
  return marks;
});

/** A file keeps to one decimal mark, so its top can settle it for fields that hold only numbers such as 1,234. */
export function likelyDecimal(
  rows: readonly Row[],
  delimiter: string,
): Pick<Conventions, 'likelyDecimal' | 'decimalIsOpen'> {
  if (delimiter === SHEET_OPTIONS.delimiter) return { likelyDecimal: '.', decimalIsOpen: false };
  let [dots, commas, ambiguousComma] = [0, 0, false];
  rows.forEach((row) => {
    const marks = marksIn(row);
    dots += marks.dots;
    commas += marks.commas;
    ambiguousComma ||= marks.ambiguousComma;
  });
  // Between commas, a quoted "1,2" is as often a list.
  if (delimiter === ',')
    return { likelyDecimal: '.', decimalIsOpen: commas > 0 || (dots === 0 && hasDottedThousands(rows)) };
  // Spreadsheets use semicolons where the comma is the decimal mark.
  const usesSemicolons = delimiter === ';';
  if (commas > dots) return { likelyDecimal: ',', decimalIsOpen: dots > 0 || !usesSemicolons };
  if (dots > 0) return { likelyDecimal: '.', decimalIsOpen: commas > 0 || (usesSemicolons && ambiguousComma) };
  return {
    likelyDecimal: usesSemicolons && ambiguousComma ? ',' : '.',
    decimalIsOpen: true,
  };
}

/** 35.000 above 80: as decimals, either both would have three places or neither would end in 0. */
function hasDottedThousands(rows: readonly Row[]): boolean {
  const holds = (column: number, pattern: RegExp): boolean => rows.some((row) => pattern.test(row[column] ?? ''));
  const columns = between(0, Math.min(rows[0]?.length ?? 0, CELLS_JUDGED));
  return columns.some((column) => holds(column, /^-?[1-9]\d{0,2}\.\d\d0$/) && holds(column, /^-?[1-9]\d{0,2}$/));
}
