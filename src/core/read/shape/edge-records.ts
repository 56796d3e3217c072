import type { RecordRef, Table } from '../../table/table';
import { CELLS_JUDGED } from './cell-kind';

export interface RecordCells {
  ref: RecordRef;
  cells: string[];
}

function cellsOf(table: Table, block: number, from: number, to: number, fields: number): RecordCells[] {
  if (from === to) return [];
  const records = Array.from({ length: to - from }, (_, i) => from + i);
  const columns = table.fields.slice(0, fields).map((field) => field.texts(block, records));
  return records.map((record, i) => ({ ref: { block, record }, cells: columns.map((column) => column[i]) }));
}

export function recordCells(table: Table, { block, record }: RecordRef, fields = CELLS_JUDGED): string[] {
  return cellsOf(table, block, record, record + 1, fields)[0].cells;
}

export function firstRecords(table: Table, count: number): RecordCells[] {
  const found: RecordCells[] = [];
  for (let block = 0; block < table.blocks.length && found.length < count; block++) {
    found.push(...cellsOf(table, block, 0, Math.min(table.blocks[block].records, count - found.length), CELLS_JUDGED));
  }
  return found;
}

/** In file order. */
export function lastRecords(table: Table, count: number): RecordCells[] {
  const found: RecordCells[] = [];
  for (let block = table.blocks.length - 1; block >= 0 && found.length < count; block--) {
    const { records } = table.blocks[block];
    found.unshift(...cellsOf(table, block, Math.max(0, records - count + found.length), records, CELLS_JUDGED));
  }
  return found;
}

export function compareRefs(a: RecordRef, b: RecordRef): number {
  return a.block - b.block || a.record - b.record;
}
