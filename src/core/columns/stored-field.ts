import { cached } from '../lazy';
import type { Notice } from '../notice';
import { Remap } from '../splice';
import type { FieldType } from '../values/field-type';
import type { Key } from '../values/key-order';
import { isDateInSomeOrder } from '../values/parse-date';
import { type DecimalMark, otherMark } from '../values/parse-number';
import type { Block } from './block';
import { cellText } from './dictionary';
import { Field } from './field';
import type { FieldStore, Use } from './field-store';
import { KeyColumn } from './key-column';
import type { NumberBatch, NumberCounts } from './number-batch';
import { NumberColumn } from './number-column';
import { numberNotices, quantityNotices } from './number-notices';
import type { Quantity } from './parsed-cells';
import type { Records } from './records';
import type { KeyType } from './vocabulary';

/** A field whose cells lie in blocks: those of its table, or others with the same records. */
export class StoredField extends Field {
  readonly store: FieldStore;

  constructor(
    table: Records,
    { name, store, type }: { name: string; store: FieldStore; type?: FieldType },
    private readonly madeBlockAt?: (index: number) => Block,
  ) {
    super(table, name, type);
    this.store = store;
  }

  decode(block: number, use: Use): void {
    this.store.decode(this.blockAt(block), use, this.likelyMark);
  }

  texts(block: number, records: readonly number[]): string[] {
    const { bytes, starts, ends } = this.blockAt(block).spans(this.store.slot);
    return records.map((record) => cellText(this.store.syntax, bytes, starts[record], ends[record]));
  }

  markOf(code: number): DecimalMark {
    return this.store.dictionary.markOf(code, this.numbers('number').mark);
  }

  protected get keyType(): KeyType {
    return this.declared;
  }

  protected findType(): FieldType {
    return this.declared ?? this.inferType();
  }

  protected findByHour(use: 'values' | 'dates'): Field {
    const { table, name, declared: type } = this;
    const mayHoldTimes = type === undefined || type === 'date' || (type === 'number' && use === 'dates');
    const store = mayHoldTimes ? this.store.serving(use, this.firstBlock()) : this.store;
    if (store === this.store) return this;
    const field = new StoredField(table, { name, store, type }, this.madeBlockAt);
    const { complete, iso, notation } = field.dates();
    if (store.timeForm === 'unix') return notation?.numbers?.startsWith('unix') ? field : this;
    // Notices quote timestamps that stand among numbers, or that the order of day and month rules out.
    const isUnread = (key: Key, rank: number): boolean => !iso[rank] && key !== null && isDateInSomeOrder(key);
    const isQuoted = notation?.numbers ?? (!complete && field.keys().set().keys.some(isUnread));
    return isQuoted ? this : field;
  }

  protected override mayHoldNumbers(): boolean {
    const block = this.firstBlock();
    if (!block) return true;
    if (this.byHour() !== this) return this.byHour().keys().vocabulary.hasNumbers();
    const goesByKeys = this.store.isCoded(block) || this.store.numbers(block, this.likelyMark).isAllText;
    return !goesByKeys || this.keys().vocabulary.hasNumbers();
  }

  protected readKeys(): KeyColumn {
    const { table, store } = this;
    const codes = this.decodeAll(this.last.codes, (block) => store.codes(block));
    return KeyColumn.of(table, codes, store.dictionary, this.keyType, this.last.vocabulary);
  }

  protected readNumbers(as: Quantity | 'number'): NumberColumn {
    const { table, store, name, likelyMark } = this;
    if (as !== 'number')
      return this.numberColumn(
        as,
        (block) => store.quantities(block, as),
        (column) => quantityNotices(name, column),
      );

    const { decimal, decimalIsOpen } = table.conventions;
    const columnWith = (mark: DecimalMark, isGuess: (counts: NumberCounts) => boolean): NumberColumn =>
      this.numberColumn(
        mark,
        (block) => store.numbers(block, mark),
        (column) => numberNotices(name, column, isGuess(column.counts)),
      );
    const likely = columnWith(
      likelyMark,
      ({ proofs, disproofs, ambiguous }) => !decimal && proofs + disproofs === 0 && ambiguous > 0 && decimalIsOpen,
    );
    if (decimal || likely.counts.disproofs <= likely.counts.proofs) return likely;
    // One mistyped 1,5 must not turn many a 1.234 into thousands unnoticed.
    return columnWith(otherMark(likelyMark), ({ ambiguous, proofs }) => ambiguous > proofs);
  }

  private numberColumn(
    reading: DecimalMark | Quantity,
    batchOf: (block: Block) => NumberBatch,
    findNotices: (column: NumberColumn) => Notice[],
  ): NumberColumn {
    const memory = cached(this.last.numbers, reading, () => ({ batches: new Remap<Block, NumberBatch>(), column: {} }));
    const batches = this.decodeAll(memory.batches, batchOf);
    return new NumberColumn(this.table, batches, reading === ',' ? ',' : '.', findNotices, memory.column);
  }

  /** A made block can change while the table's stays, so those are all visited. */
  private decodeAll<T>(known: Remap<Block, T>, decode: (block: Block) => T): T[] {
    const { table, madeBlockAt } = this;
    return madeBlockAt ? table.mapBlocks((_, index) => decode(madeBlockAt(index))) : table.mapNewBlocks(known, decode);
  }

  private get last(): FieldStore['last']['whole'] {
    return this.store.last[this.table.isSample ? 'sample' : 'whole'];
  }

  private blockAt(index: number): Block {
    return this.madeBlockAt?.(index) ?? this.table.blocks[index];
  }

  private firstBlock(): Block | undefined {
    const first = this.table.blocks.findIndex(({ records }) => records > 0);
    return first < 0 ? undefined : this.blockAt(first);
  }

  private get likelyMark(): DecimalMark {
    return this.table.conventions.decimal ?? this.table.conventions.likelyDecimal;
  }
}
