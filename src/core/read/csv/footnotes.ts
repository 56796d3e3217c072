import type { RecordRef, Table } from '../../table/table';
import { kindOf } from '../header';
import { lastRecords } from '../last-records';

const MAX_NOTES = 50;
export const CODE_FENCE = /^(?:```|~~~)\s*$/;
/** Marks a note even when commas split it into cells. */
const NOTE_HEADING =
  /^(?:※|[(（]?(?:注|出典|資料|備考|出所)[\d０-９]*[)）:：\s]|(?:notes?|sources?|quelle|footnotes?)\s*:|\(\d+ rows?(?: affected)?\))/i;
const NOTE_LIKE = /^(?:[*†#©＊]|\(?\d{1,2}[).]\s|[(（]?注)|[.。]$|[:：]\s*\S|\b(?:generated|exported|copyright)\b/i;

/** The records at the end that are notes about the table. `isShort` tells those with too few cells. */
export function findFootnotes(table: Table, isShort: (record: RecordRef) => boolean): RecordRef[] {
  const tail = lastRecords(table, MAX_NOTES + 1);
  const isLone = (cells: string[]): boolean => cells.slice(1).every((cell) => cell === '');
  let start = tail.length;
  while (start > 0 && (isLone(tail[start - 1].cells) || NOTE_HEADING.test(tail[start - 1].cells[0]))) start--;

  const single = table.fields.length === 1;
  const first = tail.findIndex(({ ref, cells: [text] }, index) => {
    if (index < start) return false;
    if (CODE_FENCE.test(text) || (index > 0 && NOTE_HEADING.test(text))) return true;
    if (single || start === 0 || kindOf(text) !== 'text') return false;
    const gap = table.recordsAt(table.lineOf(ref) - 1, 1).length === 0;
    return isShort(ref) || gap || NOTE_LIKE.test(text);
  });
  return first < 0 ? [] : tail.slice(first).map(({ ref }) => ref);
}
