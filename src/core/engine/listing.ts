import type { Key } from '../values/key-order';
import type { RecordRef, Table } from '../columns/table';
import type { Cell } from '../values/cell';
import type { Selection } from './filter';
import { writtenCell } from '../functions/aggregates/measure';
import type { ColumnHead, Result, ResultValue, RowHead } from '../layout/result';
import type { Plan } from '../plan/plan';

/** The selected records themselves, in file order, with the last field as the value: an unpivot with no pivot. */
export class Listing implements Result {
  readonly rowFields: string[];
  readonly columnFields: string[] = [];
  readonly values: ResultValue[];
  readonly rowCount: number;
  readonly columnCount = 1;
  readonly combinesRecords = false;
  private readonly blockOfRow: Int32Array;
  private readonly recordOfRow: Int32Array;

  constructor(
    private readonly table: Table,
    selection: Selection,
    private readonly fill: Plan['fill'],
  ) {
    this.rowFields = table.names.slice(0, -1);
    this.values = [{ name: table.names.at(-1)!, isShare: false, keepsSpelling: true }];
    this.blockOfRow = new Int32Array(table.records);
    this.recordOfRow = new Int32Array(table.records);
    let rows = 0;
    table.blocks.forEach(({ records }, block) => {
      for (let record = 0; record < records; record++) {
        if (selection?.[block]()[record] === 0) continue;
        this.blockOfRow[rows] = block;
        this.recordOfRow[rows++] = record;
      }
    });
    this.rowCount = rows;
  }

  row(index: number): RowHead {
    return { keys: this.rowFields.map((_, field) => this.key(field, index)) };
  }

  column(): ColumnHead {
    return { keys: [], value: 0 };
  }

  cells(row: number, from: number, to: number): Cell[] {
    const field = this.table.fields.at(-1)!;
    const key = this.key(this.rowFields.length, row);
    const code = field.keys().blocks[this.blockOfRow[row]]()[this.recordOfRow[row]];
    const cell = key === null ? null : writtenCell(field, field.type(), key, code);
    return [cell ?? this.fill ?? null].slice(from, to);
  }

  record(row: number): RecordRef {
    return { block: this.blockOfRow[row], record: this.recordOfRow[row] };
  }

  rowOf({ block, record }: RecordRef): number {
    return this.recordOfRow
      .subarray(0, this.rowCount)
      .findIndex((own, row) => own === record && this.blockOfRow[row] === block);
  }

  private key(field: number, row: number): Key {
    const column = this.table.fields[field].keys();
    const { keys, rankOfCode } = column.set();
    return keys[rankOfCode[column.blocks[this.blockOfRow[row]]()[this.recordOfRow[row]]]];
  }
}
