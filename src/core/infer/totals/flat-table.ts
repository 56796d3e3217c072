import { cached } from '../../lazy';
import type { RecordRef, Table } from '../../columns/table';

/** A table's fields as single arrays, for comparing records that lie far apart. */
export class FlatTable {
  readonly records: number;
  private readonly starts = [0];
  private readonly codeArrays = new Map<number, Int32Array>();
  private readonly valueArrays = new Map<number, Float64Array>();

  constructor(private readonly table: Table) {
    this.records = table.records;
    for (const { records } of table.blocks) this.starts.push(this.starts.at(-1)! + records);
  }

  indexOf({ block, record }: RecordRef): number {
    return this.starts[block] + record;
  }

  codes(field: number): Int32Array {
    const { store } = this.table.parts.columns[field];
    return cached(this.codeArrays, field, () =>
      this.fill(new Int32Array(this.records), (block) => store.codes(this.table.blocks[block])()),
    );
  }

  /** In units of the field's last digit; NaN where there is no number. */
  values(field: number): Float64Array {
    const column = this.table.fields[field].numbers();
    return cached(this.valueArrays, field, () =>
      this.fill(new Float64Array(this.records), (block) => column.units(block)),
    );
  }

  text(field: number, code: number): string {
    return this.table.parts.columns[field].store.dictionary.text(code);
  }

  private fill<T extends Int32Array | Float64Array>(all: T, ofBlock: (block: number) => ArrayLike<number>): T {
    this.table.blocks.forEach((_, block) => all.set(ofBlock(block), this.starts[block]));
    return all;
  }
}
