import { t } from '../../l10n';
import type { Notice } from '../../notice';
import type { RecordRef, Table } from '../../table/table';
import { toNfc } from '../../text';
import { unnamedField } from '../format';
import { ROWS_JUDGED } from '../shape/cell-kind';
import { firstRecords, recordCells } from '../shape/edge-records';
import { judgeRow } from '../shape/first-row';

export interface HeaderRecord {
  ref: RecordRef;
  names: string[];
  notices: Notice[];
}

/** The first of an array of arrays, if it holds names. */
export function headerRecord(table: Table, isGiven: boolean): HeaderRecord | undefined {
  const [first, ...below] = firstRecords(table, ROWS_JUDGED);
  if (!first) return undefined;
  const isNested = first.cells.some((cell) => /^[[{].*[\]}]$/.test(cell));
  const rows = below.map(({ cells }) => cells);
  const verdict = isGiven ? 'names' : isNested ? 'record' : judgeRow(first.cells, rows);
  if (verdict === 'record') return undefined;
  const guess: Notice = {
    kind: 'header',
    message: t('The first row holds numbers, but was read as the header.'),
    lines: [table.lineOf(first.ref)],
    fixes: [{ label: t('Read it as a record'), action: 'read', read: { headerLine: 0 } }],
  };
  return {
    ref: first.ref,
    names: recordCells(table, first.ref, Infinity).map((name, index) => toNfc(name.trim()) || unnamedField(index)),
    notices: verdict === 'likelyNames' ? [guess] : [],
  };
}
