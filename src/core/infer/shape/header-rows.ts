import { isPlainAscii, narrowAscii } from '../../text';
import { holdsValues, isPeriod, kindAt, kindsOf, recurrences, type Row, typedColumns } from './cell-kind';
import { Body } from './evidence';

const MAX_HEADER_ROWS = 6;

const UNIT =
  /^(?:単位.*|units?|[%‰℃$€£¥]|°[cf]?|(?:千|百万|万|億)?(?:円|人|個|件|点|台|戸|歳|世帯|トン)|[kmc][mgl][23²³]?|m[23²³]|[㎡㎢㎏]|ha|km\/h|m\/s|kwh?|lbs?|pcs|usd|eur|gbp|jpy|yen|sec|ms|min|hours|days|years|points)$/i;
const BRACKETS = /^[([〔【]|[)\]〕】]$/g;

const ANSWER = /^(?:(?:open-ended )?response|answer|回答)$/i;
const UNIT_HEADING = /^(?:units?|単位):?$/i;

const isBracketed = (cell: string): boolean => narrowAscii(cell).match(BRACKETS)?.length === 2;

/** How many of the first rows hold names or units. */
export function countHeaderRows(rows: readonly Row[]): number {
  let count = 1;
  for (; count < Math.min(MAX_HEADER_ROWS, rows.length); count++) {
    const below = rows.slice(count + 1);
    // Further header rows would outvote the records of a small table.
    const firstRecord = below
      .slice(0, MAX_HEADER_ROWS - count)
      .findIndex((row) => holdsValues(row.filter((cell) => row[0] !== '' || !isPeriod(cell))));
    const body = below
      .slice(Math.max(0, firstRecord))
      .filter((row) => holdsValues(row) || row.join() !== rows[count].join());
    const header = joinHeaderRows(rows.slice(0, count));
    const repeatsGroups =
      needsMoreNames(header, rows[count]) && rows[count].join() === rows[count - 1].join() && !holdsValues(header);
    if (repeatsGroups && firstRecord >= 0) continue;
    if (
      !continuesHeader(header, rows[count], body) &&
      !namesKeysAlone(header, rows[count], below[0], body) &&
      !labelsAnswers(header, rows[count], body) &&
      !namesIndex(rows, count)
    )
      break;
  }
  return count;
}

/** Whether a row below the header holds units or more names rather than a record with text for a number. */
function continuesHeader(header: Row, row: Row, body: readonly Row[]): boolean {
  const typed = typedColumns(body);
  const labels = [...typed.keys()].filter((column) => kindAt(row, column) !== 'blank');
  // A dash stands for "no unit".
  const isUnused = (cell: string): boolean => cell === '' || cell === '-';
  if (labels.length === 0) return typed.size > 0 && row[0] === '' && row.every(isUnused);

  if (row[0] === '' && body.every(([first]) => first) && new Body(body).isNamedByYears(row)) return true;
  const incomplete = needsMoreNames(header, row);
  const isName = (column: number): boolean => {
    const isYearAboveAmounts = labels.length > 1 && isPeriod(row[column]) && !isPeriod(body[0][column]);
    return (
      kindAt(row, column) === 'text' ||
      (incomplete && (kindAt(row, column) !== typed.get(column) || isYearAboveAmounts))
    );
  };
  if (!labels.every(isName) || recurrences(row, body).some((times) => times > 0)) return false;
  const names = labels.map((column) => narrowAscii(row[column]));
  if (names.every((name) => UNIT.test(name.replace(BRACKETS, '')))) return true;
  const isKey = (cell: string): boolean => !isUnused(cell) && !isBracketed(cell) && !UNIT_HEADING.test(cell);
  const lacksKeys = kindsOf(row).every((_, column) => typed.has(column) || !isKey(row[column]));
  if (lacksKeys && (typed.size < row.length || names.every(isBracketed))) return true;

  const distinct = new Set(names).size;
  if (incomplete)
    return (
      labels.length > 1 &&
      (labels.length === typed.size || (distinct > 1 && !needsMoreNames(joinTwo(header, row), row)))
    );
  // Statistics offices repeat their names in English.
  const isTranslation = row.every((cell, column) => cell && isPlainAscii(cell) && !isPlainAscii(header[column] ?? ''));
  return isTranslation || (distinct > 2 && labels.length === typed.size);
}

/** Statistics offices centre the keys' heading, which puts it on a row of its own between two rows of names. */
function namesKeysAlone(header: Row, row: Row, next: Row | undefined, body: readonly Row[]): boolean {
  if (!next || !row.some(Boolean) || row.some((cell, column) => cell && (header[column] || next[column]))) return false;
  const typed = [...typedColumns(body).keys()];
  const named = typed.filter((column) => kindAt(next, column) === 'text');
  return !holdsValues(row) && !holdsValues(next) && named.length > Math.max(1, typed.length / 2);
}

/** Surveys label each answer's column in a second row, which lacks the first cell that every record has. */
function labelsAnswers(header: Row, row: Row, body: readonly Row[]): boolean {
  if (row[0] !== '' || body.length === 0 || body.some(([first]) => !first)) return false;
  const answers = row.filter((cell) => ANSWER.test(cell)).length;
  if (answers > 0 && !body.some((other) => other.some((cell, column) => ANSWER.test(cell) && cell === row[column])))
    return true;
  const wantsName = (column: number): boolean => !header[column] || header.indexOf(header[column]) < column;
  return !holdsValues(row) && body.some(holdsValues) && row.some((cell, column) => cell && wantsName(column));
}

/** Under two rows of column names, pandas writes a row that names only the index. */
function namesIndex(rows: readonly Row[], count: number): boolean {
  const [corner, ...rest] = rows[count];
  const below = rows.slice(count + 1);
  return (
    count === 2 && rows[0][0] === '' && rows[1][0] === '' && corner !== '' && !rest.some(Boolean) && below.length > 0
  );
}

/** Whether some column that either row uses has a blank or repeated name. */
function needsMoreNames(header: Row, lower: Row): boolean {
  const names = Array.from({ length: Math.max(header.length, lower.length) }, (_, column) => header[column] ?? '');
  const used = names.filter((name, column) => name || lower[column]);
  return new Set(used.filter(Boolean)).size < used.length;
}

/** A row under names that are already complete adds nothing to them. */
export function joinHeaderRows(rows: readonly Row[]): Row {
  return rows.reduce((upper, lower) => (needsMoreNames(upper, lower) ? joinTwo(upper, lower) : upper));
}

function joinTwo(upper: Row, lower: Row): Row {
  let group = '';
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, column) => {
    const [cell, name] = [upper[column] ?? '', lower[column] ?? ''];
    // A merged cell is saved as its text followed by blanks.
    if (cell || !name) group = name ? cell : '';
    const upperName = cell || group;
    // An upper name may have been joined already.
    return upperName.split('_').includes(name) ? upperName : [...new Set([upperName, name])].filter(Boolean).join('_');
  });
}
