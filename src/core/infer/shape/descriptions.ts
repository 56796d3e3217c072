// A description as wide as its table: `Title,Prices` and `Unit,Index` above `2020,98.5`.
import { filledCells, holdsValues, isPeriod, kindAt, type Row, ROWS_JUDGED } from './cell-kind';
import { Body, isDescribing } from './evidence';

/** The first `titles` rows are skipped, and the next `header` rows begin with the names. */
export interface Description {
  titles: number;
  header: number;
}

const FEWEST_ROWS = 3;
const MOST_ROWS = 20;

export function findDescription(rows: readonly Row[]): Description | undefined {
  const body = new Body(rows.slice(Math.min(MOST_ROWS, rows.length - FEWEST_ROWS)));
  const isRecord = (row: Row): boolean => body.admits(row) && !isDescribing(row[0]) && !body.isNamedByYears(row);
  const length = rows.slice(0, MOST_ROWS + 1).findIndex(isRecord);
  const block = rows.slice(0, Math.max(0, length));
  const records = rows.slice(length, length + ROWS_JUDGED);
  if (length < 2 || records.length < 2) return undefined;
  const width = Math.max(...records.map(filledCells));
  const makesNames = (row: Row): boolean =>
    new Set(row.filter(Boolean)).size >= width && !holdsValues(row.filter((cell) => !isPeriod(cell)));
  const last = block[length - 1];
  const aboveHeader = { titles: length - 1, header: 1 };
  // Words strewn over the cells give way to a row that names every column of values.
  const namesAll = body.typed.size > 1 && body.weigh(last).contradicts === body.typed.size;
  if (namesAll && makesNames(last) && !makesNames(block[0])) return aboveHeader;

  if (length < FEWEST_ROWS || block.some((row) => kindAt(row, 0) !== 'text')) return undefined;
  const describing = block.filter((row) => isDescribing(row[0])).length;
  const breaksTypes = body.typed.has(0) && block.filter((row) => body.weigh(row).agrees > 0).length * 4 <= length;
  if (!breaksTypes && describing * 2 < length) return undefined;
  // A list of codes of one length may start with some that have letters.
  const areCodes = [...block.slice(1), ...records].every(([first]) => first.length === records[0][0].length);
  if (areCodes && describing === 0) return undefined;
  const endsInHeader = !isDescribing(last[0]) || /^period$/i.test(last[0]);
  if (makesNames(last) && endsInHeader && describing > 0) return aboveHeader;
  return makesNames(block[0]) ? { titles: 0, header: length } : { titles: length, header: 0 };
}
