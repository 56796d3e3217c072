// Spares large tables the search for totals rows where its answer is known.
import type { Table } from '../columns/table';
import { kindsOf, ROWS_JUDGED } from '../infer/shape/cell-kind';
import { firstRecords, lastRecords, type RecordCells } from '../infer/shape/edge-records';
import { type Label, RECORDS_SEARCHED } from '../infer/totals/suspect-keys';
import { labelGround } from '../infer/totals/total-label';
import { findTotalsRows, NO_TOTALS, type TotalsRows } from '../infer/totals/totals-rows';
import { Derived } from '../lazy';
import type { CsvSiblings } from './csv/dialect-reader';

const plainEdges = new Derived<boolean>();

export function totalsOf(table: Table, labels: readonly Label[], siblings?: CsvSiblings): TotalsRows {
  if (table.records <= RECORDS_SEARCHED) return findTotalsRows(table, labels);
  // Once a large part has proved to have no totals, its siblings are searched only if they show a sign of one.
  const plain = siblings?.withoutTotals;
  if (plain?.has(table.lifetime) && labels.length === 0 && lastRecords(table, 1)[0].cells[0] !== '') return NO_TOTALS;
  const isPlain = labels.length === 0 && plainEdges.get(table.lifetime, edgeBlocks(table), () => hasPlainEdges(table));
  const totals = isPlain ? NO_TOTALS : findTotalsRows(table, labels);
  if (totals.dropped.length + totals.overlaps.length === 0) plain?.add(table.lifetime);
  else plain?.delete(table.lifetime);
  return totals;
}

/** Those of the records that the search starts from. */
function edgeBlocks({ blocks }: Table): unknown[] {
  let [first, last] = [0, blocks.length];
  for (let count = 0; count < ROWS_JUDGED; first++) count += blocks[first].records;
  for (let count = 0; count < 2;) count += blocks[--last].records;
  return blocks.slice(0, first).concat(blocks.slice(last));
}

/** With no label and no record that lacks its keys there, only a label elsewhere makes the search read further. */
function hasPlainEdges(table: Table): boolean {
  const [first, last] = [firstRecords(table, ROWS_JUDGED), lastRecords(table, 2)];
  const hasLabel = ({ cells }: RecordCells): boolean => cells.some((cell) => labelGround(cell) !== undefined);
  const lacksKey = (edge: RecordCells, next: RecordCells): boolean =>
    kindsOf(edge.cells).some((kind, field) => kind === 'blank' && kindsOf(next.cells)[field] !== 'blank');
  return ![...first, ...last].some(hasLabel) && !lacksKey(first[0], first[1]) && !lacksKey(last[1], last[0]);
}
