import type { RecordRef, Table } from '../../columns/table';
import { Derived } from '../../lazy';
import { narrowAscii } from '../../text';
import { filledCells, holdsValues, type Row } from './cell-kind';
import { lastRecords, type RecordCells } from './edge-records';
import { Body } from './evidence';
import { isDecoration } from './titles';

const MAX_NOTES = 50;
/** Announces a note, whatever follows. */
const HEADING =
  /^(?:\(?(?:注\d*[.\s]|(?:注記?|出典|資料|備考|出所|単位)\d* ?[):])|(?:notes?|sources?|quelle|footnotes?|units?) ?\d?:|\(\d+ rows?(?: affected)?\)$)/i;
/** Starts a note, but also the odd name. */
const MARK = /^(?:[※*†©]|\(?[\da-z]\d?\)\s?\S|\d\d?\.\s|\[\d+\]|(?:generated|exported|copyright|printed)\b|以上$)/i;

const INDEX_NAME = /^(?:column_1|Unnamed: 0|index|#|no\.?)$/i;

const plainEnds = new Derived<boolean>();

const textOf = (row: Row): string => narrowAscii(row.filter(Boolean).join(', '));
/** Japanese and Chinese have no spaces, so three characters count as a word. */
const wordsIn = (text: string): number => text.split(' ').length + (text.match(/[ぁ-鿿]/g)?.length ?? 0) / 3;

export function isNoteHeading(row: Row): boolean {
  return HEADING.test(textOf(row)) || row[0].startsWith('※');
}

/** Query tools end with the number of records, in any language: `(3 行)`, `3 rows in set`. */
function countsRecords(row: Row, records: number, width: number): boolean {
  const [, open, digits] = /^(\(?)(\d+) ?\p{L}/u.exec(textOf(row)) ?? [];
  return (
    Number(digits) === records &&
    filledCells(row) === 1 &&
    (open !== '' || (width > 1 && textOf(row).split(' ').length > 2))
  );
}

/** pandas numbers the notes of a sheet along with its records. */
function withoutIndex(rows: RecordCells[]): RecordCells[] {
  const counts =
    rows.length > 2 &&
    rows.every(({ cells }, at) => /^\d+$/.test(cells[0]) && (at === 0 || +cells[0] > +rows[at - 1].cells[0]));
  return counts && rows[0].cells.length > 2 ? rows.map(({ ref, cells }) => ({ ref, cells: cells.slice(1) })) : rows;
}

/** Sparse rows of words, some of which stand where records have their values. */
function areStrewnWords(rows: readonly RecordCells[], records: readonly RecordCells[]): boolean {
  const body = new Body(records.map(({ cells }) => cells));
  const areSparse = rows.every(({ cells }) => filledCells(cells) * 2 < cells.length && !holdsValues(cells));
  return rows.length > 1 && areSparse && rows.some(({ cells }) => cells[0] === '' && body.weigh(cells).contradicts > 0);
}

/** The records at the end that are notes about the table. `isShort` tells those with too few cells. */
export function findFootnotes(table: Table, isShort: (record: RecordRef) => boolean): RecordCells[] {
  const couldBeNote = ({ ref, cells }: RecordCells): boolean =>
    isDecoration(cells) ||
    HEADING.test(textOf(cells)) ||
    (!holdsValues(cells) &&
      (filledCells(cells) === 1 ||
        (cells[0] === '' && filledCells(cells) * 2 < cells.length) ||
        isShort(ref) ||
        /^[※*]/.test(cells[0])));
  // Nearly every table ends in a plain record, which spares decoding more.
  const endsPlainly = (): boolean => {
    const [end] = lastRecords(table, 1);
    return !end || (!isShort(end.ref) && holdsValues(end.cells) && filledCells(end.cells) > 2 && !couldBeNote(end));
  };
  const lastBlock = table.blocks.findLast(({ records }) => records > 0);
  if (plainEnds.get(lastBlock ?? table, [table.parts.columns], endsPlainly)) return [];
  const last = lastRecords(table, MAX_NOTES + 1);
  const unnumbered = withoutIndex(last);
  const isIndex =
    INDEX_NAME.test(table.names[0]) || unnumbered.some(({ cells }) => isNoteHeading(cells) && !holdsValues(cells));
  const tail = isIndex ? unnumbered : last;
  const followsEmptyRow = (index: number): boolean =>
    table.recordsAt(table.lineOf(tail[index].ref) - 1, 1).length === 0;
  const isNote = (index: number): boolean => {
    const { ref, cells } = tail[index];
    if (!couldBeNote(tail[index])) return false;
    if (isDecoration(cells) || countsRecords(cells, table.records - tail.length + index, table.fields.length))
      return true;
    const text = textOf(cells);
    const column = cells.findIndex(Boolean);
    const above = tail.slice(0, index).map((record) => narrowAscii(record.cells[column] ?? ''));
    // What the records above have too is how this field is written.
    const isUnusual = (test: (cell: string) => boolean): boolean => test(text) && !above.some(test);
    if (index === 0 || above.includes(narrowAscii(cells[column] ?? ''))) return false;
    if (isUnusual((cell) => HEADING.test(cell))) return true;
    if (table.fields.length === 1) return isUnusual((cell) => cell.startsWith('※'));
    const isLone = filledCells(cells) === 1;
    if (isUnusual((cell) => MARK.test(cell)) && (isLone || isShort(ref) || wordsIn(text) >= 5)) return true;

    const standsApart = followsEmptyRow(index) && (index === 1 || !followsEmptyRow(index - 1));
    const signs = [
      isShort(ref),
      standsApart,
      wordsIn(text) >= 5 && above.every((cell) => wordsIn(cell) * 2 < wordsIn(text)) && tail !== last,
      wordsIn(cells[column] ?? '') >= Math.max(standsApart ? 2 : 3, ...above.map((cell) => wordsIn(cell) + 1)),
      isUnusual((cell) => /(?<!\b(?:inc|ltd|co|corp|jr|[a-z]))\.$|。$|:\s?\D|: /i.test(cell)),
    ];
    return column === 0 && signs.filter(Boolean).length >= (isLone ? 2 : 3);
  };
  // Once notes have begun, commas may split them in any way, but they don't fill a row as records do.
  const recordsHoldValues = tail.slice(0, 1).some(({ cells }) => holdsValues(cells));
  const lastRecord = tail.findLastIndex(
    (row) => !couldBeNote(row) && !isShort(row.ref) && (holdsValues(row.cells) || !recordsHoldValues),
  );
  const first = tail.findIndex((_, index) => index > lastRecord && isNote(index));
  const rest = tail.slice(lastRecord + 1);
  if (first < 0 && lastRecord >= 0) return areStrewnWords(rest, tail.slice(0, lastRecord + 1)) ? rest : [];
  return first < 0 ? [] : tail.slice(first);
}
