import type { RecordRef, Table } from '../table/table';

/** Cells past these say nothing more about what kind of row it is. */
const CELLS_READ = 50;

export interface RecordCells {
  ref: RecordRef;
  cells: string[];
}

export function cellsOf(table: Table, block: number, records: number[]): RecordCells[] {
  const columns = table.fields.slice(0, CELLS_READ).map((field) => field.texts(block, records));
  return records.map((record, i) => ({ ref: { block, record }, cells: columns.map((column) => column[i]) }));
}

/** In file order. */
export function lastRecords(table: Table, count: number): RecordCells[] {
  const found: RecordCells[] = [];
  for (let block = table.blocks.length - 1; block >= 0 && found.length < count; block--) {
    const { records } = table.blocks[block];
    const taken = Math.min(records, count - found.length);
    found.unshift(
      ...cellsOf(
        table,
        block,
        Array.from({ length: taken }, (_, i) => records - taken + i),
      ),
    );
  }
  return found;
}
