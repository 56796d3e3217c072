// Which rows of a CSV file are records. Short rules stand for our reading, and are tried on every line of today's file.
import type { FilesTable } from '../../formats/parts/part-table';
import { cases, type Code, column, helper, named, type Operand, type Rule } from '../../functions/code/code';
import { and, compare, fails, not, or, stop } from '../../functions/code/logic';
import { concat, escaped, matches, regExpOf } from '../../functions/code/text';
import { isTotalLabel, mayBeTotalLabel } from '../../infer/totals/total-label';
import { t } from '../../l10n';
import type { ReadOptions } from '../../read-options';
import type { InputField, RowFilter } from '../input';
import { COMBINING } from '../rules/keys';
import { type CodeTarget, isSpark, type Remarks } from '../targets';
import { type CsvPart, FILLED, type Head, headOf, type Row, rowsOf } from './csv-lines';

const r = String.raw;
// These patterns are for a row's cells with a bar between them.
const LONE_CELL = r`^\|*[^|]*\|*$`;
const TOTAL_LABELS = [r`(?:\S+ )?(?:sub)?totals?`, r`[^|]*[合総小]計`, '計', '総数'];
const USUAL_TOTALS = totalsPattern([]);
const MOST_LABELS = 20;
/** So many tell a repeated header from a record. */
const CELLS_OF_HEADER = 3;

export interface CsvRows {
  /** Whether the reader can take the first row for the header. */
  isRegular: boolean;
  /** How many cells of a row must be read. A total's label may stand beyond the last field. */
  width: number;
  filters: RowFilter[];
  checksAccents: boolean;
}

/** The rows that the pivot leaves out, and the rules that were found for them. */
class LeftOut {
  /** By what they leave out. */
  readonly patterns = new Map<string, string>();
  /** Those that no rule leaves out yet. */
  rows: Row[];

  constructor(private readonly all: Row[]) {
    this.rows = all.filter(({ isRecord }) => !isRecord);
  }

  /** Takes the rule if it leaves out some of the rows, and no record. */
  tryPattern(what: string, pattern: string): boolean {
    const expression = regExpOf(pattern);
    const fits = ({ text }: Row): boolean => expression.test(text);
    if (!this.rows.some(fits) || this.all.some((row) => row.isRecord && fits(row))) return false;
    this.rows = this.rows.filter((row) => !fits(row));
    this.patterns.set(what, pattern);
    return true;
  }

  endAt(end: Row | undefined): void {
    if (end) this.rows = this.rows.filter(({ line }) => line < end.line);
  }
}

export function csvRows(
  source: FilesTable,
  fields: InputField[],
  used: InputField[],
  options: ReadOptions,
  target: CodeTarget,
  remarks: Remarks,
): CsvRows {
  const parts = source.parts.filter((part): part is CsvPart => part.reading?.format === 'csv');
  const heads = parts.map(headOf);
  const rows = parts.flatMap(rowsOf);
  const leftOut = new LeftOut(rows);
  const widths = leftOut.rows.map(({ text }) => text.split('|').length);
  const isRegular =
    heads.every((head) => head.isRegular) &&
    fields.every(({ name, path }) => name === path[0]) &&
    widths.every((width) => width === parts[0].table.names.length);
  const end = findRules(leftOut, parts, heads[0], rows, remarks);

  const { patterns } = leftOut;
  const width = patterns.has('totals') ? widths.reduce((a, b) => Math.max(a, b), fields.length) : fields.length;
  const looksLikeTotal = regExpOf(USUAL_TOTALS);
  const meetsTotals = !patterns.has('totals') && !options.keepTotals;
  const stopsAtTotals = meetsTotals && !rows.some(({ text }) => looksLikeTotal.test(text));
  if (meetsTotals && !stopsAtTotals) remarks.limits.add(t('The code takes a totals row for a record.'));
  // One test of the row is shorter than one per key.
  const hasAccent = regExpOf(COMBINING);
  const checksAccents =
    isSpark(target) &&
    stopsAtTotals &&
    !parts.some(({ text }) => text.chunks.some((chunk) => hasAccent.test(text.charset.decode(chunk.peek()))));
  const isRecord = recordRule(patterns, stopsAtTotals, checksAccents);
  if (isRegular && !end) return { isRegular, width, checksAccents, filters: [{ test: ({ text }) => isRecord(text) }] };

  if (parts.length > 1 || source.folder !== undefined)
    remarks.differences.add(
      t('The code passes over the header of the first file only, as it is not a plain first line.'),
    );
  // Rows are counted, so no rule but that for blank rows may take one away before.
  const { filter, isInside } = boundsOf(heads[0], isRegular, fields, used, rows, end);
  const filters: RowFilter[] = [{ test: ({ text }) => matches(text, FILLED) }, filter];
  // An optimiser may test a row that the last step drops, and that must not stop the code.
  if (stopsAtTotals || patterns.size > 0)
    filters.push({ test: ({ text, number }) => cases([[isInside(number), isRecord(text)]], false) });
  return { isRegular, width, checksAccents, filters };
}

/** Gives the row before which the table ends, if no rule leaves out all that follows. */
function findRules(
  leftOut: LeftOut,
  parts: CsvPart[],
  { above }: Head,
  rows: Row[],
  remarks: Remarks,
): Row | undefined {
  const isJoined = parts.some(({ reading }) => reading.isJoined);
  if (
    parts.some(({ totalsRows }) => totalsRows > 0) &&
    leftOut.tryPattern('totals', totalsPattern(rareLabels(leftOut.rows)))
  )
    remarks.limits.add(t('The code leaves out every row with a label such as Total, without checking its sums.'));
  const header = (above.at(-1) ?? []).filter(Boolean).slice(0, isJoined ? undefined : CELLS_OF_HEADER);
  // After a byte-order mark, quotes are read as text.
  if (header.length > 0)
    leftOut.tryPattern('repeated headers', `^\\|*\\ufeff?"?${header.map(escaped).join('"?\\|+')}(?:\\||$)`);
  leftOut.tryPattern('comments', '^#');

  const [{ reading, table }] = parts;
  const isAlone = parts.length === 1;
  const nextTable = isAlone ? rows.find(({ line }) => line > (reading.lastLine ?? Infinity)) : undefined;
  leftOut.endAt(nextTable);
  if (table.names.length > 1 && leftOut.tryPattern('notes', LONE_CELL))
    remarks.limits.add(t('The code takes every row with only one filled cell for a note.'));
  const lastRecord = rows.findLast(({ isRecord }) => isRecord)?.line ?? 0;
  const end = (isAlone ? leftOut.rows.find(({ line }) => line > lastRecord) : undefined) ?? nextTable;
  leftOut.endAt(end);
  if (end)
    remarks.limits.add(
      t('The code ends the table after as many rows as it has today, and stops if the next is not the same.'),
    );

  const [counted] = leftOut.rows;
  if (counted && isJoined)
    remarks.differences.add(t('The code does not follow a header that changes within the file.'));
  else if (counted)
    remarks.differences.add(t('The code counts rows that the pivot leaves out, such as line {0}.', counted.line));
  return end;
}

function totalsPattern(more: string[]): string {
  return r`(?i)(?:^|\|) *(?:${[...TOTAL_LABELS, ...more].join('|')}) *(?:\||$)`;
}

function rareLabels(rows: Row[]): string[] {
  const isLabel = (cell: string): boolean => isTotalLabel(cell) || mayBeTotalLabel(cell);
  const usual = regExpOf(USUAL_TOTALS);
  const labels = rows.flatMap(({ text }) => (usual.test(text) ? [] : (text.split('|').find(isLabel)?.trim() ?? [])));
  return [...new Set(labels)].slice(0, MOST_LABELS).map(escaped);
}

function recordRule(patterns: Map<string, string>, stopsAtTotals: boolean, checksAccents: boolean): Rule {
  const comment = patterns.size > 0 ? `Leaves out ${['blank rows', ...patterns.keys()].join(', ')}.` : '';
  return helper('is_record', 'cells', comment, (row) => {
    const branches = [...patterns.values()].map((pattern): [Code, Operand] => [matches(row, pattern), false]);
    const isDoubtful = or(
      named('may_be_total', matches(row, USUAL_TOTALS)),
      checksAccents && named('has_loose_accent', matches(row, COMBINING)),
    );
    const message = `This row may be a total${checksAccents ? ', or is not in NFC' : ''}: `;
    if (stopsAtTotals) branches.unshift([isDoubtful, stop(concat(message, row))]);
    return cases(branches, matches(row, FILLED));
  });
}

/** Where the table starts and ends, among the rows that aren't blank. The code checks that those rows are still there. */
function boundsOf(
  { above, headerRows }: Head,
  isRegular: boolean,
  fields: InputField[],
  used: InputField[],
  rows: Row[],
  end: Row | undefined,
): { filter: RowFilter; isInside(number: Code): Code } {
  const start = isRegular ? 0 : above.length;
  const endsAt = end && start + rows.indexOf(end) + 1;
  const isInside = (number: Code): Code =>
    and(compare(number, '>', start), endsAt !== undefined && compare(number, '<', endsAt));
  const test: RowFilter['test'] = ({ text, number }) => {
    const guards = (isRegular ? [] : above.slice(above.length - headerRows)).flatMap((cells, index): [Code, Code][] => {
      const written = used
        .map((field) => [field.path[0], cells[fields.indexOf(field)]])
        .filter(([, cell]) => cell?.trim() && !/[\r\n"]/.test(cell));
      const isSame = and(...written.map(([name, cell]) => compare(column(name), '=', cell)));
      const isThere = compare(number, '=', start - headerRows + index + 1);
      return written.length === 0
        ? []
        : [[and(isThere, fails(isSame)), stop(concat('The header has changed or moved: ', text))]];
    });
    if (end) {
      const [firstCell] = end.text.split('|').filter((cell) => cell.trim());
      const hasMoved = and(compare(number, '=', endsAt!), not(matches(text, escaped(firstCell.trim().slice(0, 20)))));
      guards.push([hasMoved, stop(concat('The table no longer ends before this row: ', text))]);
    }
    return cases(guards, isInside(number));
  };
  return {
    filter: { isNumbered: true, comment: 'Keeps the rows of the table, and checks that it lies where it did.', test },
    isInside,
  };
}
