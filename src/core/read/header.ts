// Decides which of a table's first rows name its fields.
import { isDateInSomeOrder } from '../table/parse-date';
import { isMissingMark, parseEitherNumber } from '../table/parse-number';
import { narrowAscii } from '../text';

type Kind = 'blank' | 'number' | 'date' | 'text';
type Row = readonly string[];

const BODY_ROWS = 30;
const MAX_TITLE_ROWS = 30;
const UNIT =
  /^(?:[([〔【].*[)\]〕】]|単位.*|units?|[%‰℃$€£¥]|°[cf]?|[千万億]?百?万?(?:円|人|個|件|点|台|戸|歳|世帯)|[kmc]?[mgl][23²³]?|t|ha|km\/h|m\/s|kwh?|pcs|usd|eur|jpy|yen|sec|ms|min|hours?|days?|years?|points?)$/i;

export function kindOf(cell: string | undefined): Kind {
  if (!cell || isMissingMark(cell)) return 'blank';
  if (!/[\d０-９]/.test(cell)) return 'text';
  return parseEitherNumber(cell) ? 'number' : isDateInSomeOrder(cell) ? 'date' : 'text';
}

const filled = (row: Row): number => row.filter(Boolean).length;
const isYear = (cell: string): boolean => /^(?:19|20)\d\d$/.test(cell ?? '');

/** The columns in which most of these rows hold numbers or dates. */
function typedColumns(rows: readonly Row[]): Map<number, Kind> {
  const body = rows.slice(0, BODY_ROWS);
  const typed = new Map<number, Kind>();
  for (let column = 0; column < Math.min(200, Math.max(0, ...body.map((row) => row.length))); column++) {
    const kinds = body.map((row) => kindOf(row[column])).filter((kind) => kind !== 'blank');
    for (const kind of ['number', 'date'] as const) {
      if (kinds.filter((other) => other === kind).length * 2 > kinds.length) typed.set(column, kind);
    }
  }
  return typed;
}

/** Whether a row is more like the rows below it than like their names. */
export function looksLikeData(row: Row, below: readonly Row[]): boolean {
  const body = below.filter((other) => other.join() !== row.join());
  if (body.length === 0) return filled(row) > 0 && row.every((cell) => kindOf(cell) !== 'text' && !isYear(cell));
  const typed = typedColumns(body);
  const recurs = (column: number): number => body.filter((other) => other[column] === row[column]).length;
  if (typed.size === 0) return row.filter((cell, column) => cell && recurs(column) >= 2).length * 2 >= row.length;

  const columns = [...typed.keys()].filter((column) => kindOf(row[column]) !== 'blank');
  if (columns.length === 0 || columns.some((column) => kindOf(row[column]) !== typed.get(column))) return false;
  if (row.some((cell, column) => cell && !typed.has(column) && recurs(column) > 0)) return true;

  // Wide tables have years, or a count such as 1, 2, 3, for names.
  const numbers = columns.filter((column) => typed.get(column) === 'number');
  if (numbers.length === 0) return true;
  if (numbers.every((column) => isYear(row[column])) && !numbers.some((column) => isYear(body[0][column]))) {
    return false;
  }
  const counts = numbers.every((column, i) => row[column] === String(Number(row[numbers[0]]) + i));
  return !(counts && numbers.length >= 3 && (row[numbers[0]] === '0' || (row[numbers[0]] === '1' && numbers[0] > 0)));
}

/** The index of the first row that isn't a title or a comment. */
export function skipTitles(rows: readonly Row[], width: number): number {
  const fullness = rows
    .slice(0, MAX_TITLE_ROWS * 2)
    .map(filled)
    .sort((a, b) => a - b);
  const usual = Math.min(width, fullness[Math.floor(fullness.length * 0.75)]);
  const namesAll = (index: number): boolean =>
    filled(rows[index]) >= usual &&
    rows[index].slice(0, 200).every((cell) => kindOf(cell) !== 'number' || isYear(cell));
  const namesTypedBody = (index: number): boolean => {
    const typed = [...typedColumns(rows.slice(index + 1)).keys()];
    return typed.length > 0 && typed.every((column) => kindOf(rows[index][column]) === 'text');
  };

  for (let index = 0; index < rows.length - 1; index++) {
    const row = rows[index];
    if (/^(?:```|~~~)/.test(row[0]) || isComment(row, width)) continue;
    if (row[0].startsWith('#') && filled(row) >= usual) return index;
    const lone = filled(row) === 1 && width > 1 && !(row.length === 2 && width === 2 && row[0] === '');
    const next = rows[index + 1];
    if (lone) {
      // `,value` or `name,,` above plain data is a header with blank names.
      const aboveData = row[0] === '' && row.length === width && looksLikeData(next, rows.slice(index + 2));
      if (!aboveData) continue;
    }
    if (filled(row) >= usual || index > MAX_TITLE_ROWS || isUpperHeader(row, next, width)) return index;
    // A sparse row such as `Printed,2024-01-05` is a title if proper names follow.
    const fuller = rows.findIndex((other, i) => i > index && filled(other) >= usual);
    const titled = fuller > 0 && fuller - index <= 10 && namesAll(fuller);
    if (
      !titled ||
      !(namesTypedBody(fuller) || (row.length < width && !looksLikeData(rows[fuller], rows.slice(fuller + 1))))
    ) {
      return index;
    }
  }
  // Nothing but titles is a table of one column.
  return filled(rows[rows.length - 1]) > 1 ? rows.length - 1 : 0;
}

function isComment(row: Row, width: number): boolean {
  if (!row[0].startsWith('#')) return false;
  return width === 1 ? /^#\s/.test(row[0]) : filled(row) < width - 1 || (row.length !== width && row[0] !== '#');
}

/** Group names above a row of names that need them: `,2023,,2024,` over `name,sales,cost,sales,cost`. */
function isUpperHeader(upper: Row, lower: Row, width: number): boolean {
  if (upper.length < width - 1 || filled(upper) < 2 || kindOf(upper[1]) === 'date') return false;
  const names = lower.filter(Boolean);
  return new Set(names).size < names.length || upper.some((cell, column) => cell && !lower[column]);
}

/** Whether the row after the header holds units or more names rather than a record. */
export function isSecondHeader(header: Row, row: Row, body: readonly Row[]): boolean {
  const typed = typedColumns(body);
  const labels = [...typed.keys()].filter((column) => kindOf(row[column]) !== 'blank');
  const isName = (column: number): boolean =>
    kindOf(row[column]) === 'text' || (isYear(row[column]) && !isYear(body[0][column]) && needsMoreNames(header));
  if (labels.length === 0 || !labels.every(isName)) return false;
  const others = row.filter((cell, column) => !typed.has(column) && kindOf(cell) !== 'blank');
  if (others.length === 0 && typed.size < row.length) return true;
  if (labels.every((column) => UNIT.test(narrowAscii(row[column])))) return true;
  const recurs = row.some((cell, column) => cell && body.some((other) => other[column] === cell));
  return !recurs && labels.length >= 2 && (needsMoreNames(header) || new Set(labels.map((c) => row[c])).size > 1);
}

function needsMoreNames(header: Row): boolean {
  return new Set(header.filter(Boolean)).size < header.length;
}

/** Joins two header rows. A second row under names that are already complete adds nothing to them. */
export function joinHeaderRows(upper: Row, lower: Row): string[] {
  const width = Math.max(upper.length, lower.length);
  const padded = Array.from({ length: width }, (_, column) => upper[column] ?? '');
  if (!needsMoreNames(padded.filter((cell, column) => cell || lower[column]))) return padded;
  let group = '';
  return padded.map((cell, column) => {
    const name = lower[column] ?? '';
    // A merged cell is saved as its text followed by blanks.
    if (cell || !name) group = name ? cell : '';
    return [...new Set([cell || group, name])].filter(Boolean).join('_');
  });
}
