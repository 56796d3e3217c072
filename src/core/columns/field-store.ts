import { keep, type Kept } from '../kept';
import { cached } from '../lazy';
import { Remap } from '../splice';
import type { DecimalMark } from '../values/parse-number';
import type { Block, CellSyntax, Codes } from './block';
import type { Dictionary } from './dictionary';
import { dictionaryFor, type TimeForm, timeFormOf } from './hour-dictionary';
import type { VocabularyCache } from './key-column';
import { NumberBatch } from './number-batch';
import type { NumberMemory } from './number-column';
import type { Quantity } from './parsed-cells';
import { type CodedScan, NumberReader } from './read-numbers';

/**
 * As `values`, a field is decoded as numbers until it turns out to hold text. As `dates` it is decoded as keys. With
 * either, timestamps are decoded only as far as their hours.
 */
export type Use = 'keys' | 'numbers' | 'values' | 'dates';

/** A field's columns as they last were, for the next version to start from. */
class LastColumns {
  readonly vocabulary: VocabularyCache = {};
  readonly codes = new Remap<Block, Kept<Codes>>();
  readonly numbers = new Map<DecimalMark | Quantity, { batches: Remap<Block, NumberBatch>; column: NumberMemory }>();
}

/** What has been decoded of one field. It outlives edits; its entries go when their blocks do. */
export class FieldStore {
  readonly dictionary: Dictionary;
  /** Kept apart, since each update looks at both the sample and the whole field. */
  readonly last = { sample: new LastColumns(), whole: new LastColumns() };
  private readonly codeBlocks = new WeakMap<Block, Kept<Codes>>();
  private readonly batches = new Map<DecimalMark | Quantity, WeakMap<Block, NumberBatch>>();
  private readonly readers = new Map<DecimalMark | Quantity, NumberReader>();
  private looksLikeText?: boolean;
  /** Null once the field has turned out to hold no timestamps. */
  private hours?: FieldStore | null;

  constructor(
    readonly slot: number,
    readonly syntax: CellSyntax,
    /** Set for a store by the hour. */
    readonly timeForm?: TimeForm,
  ) {
    this.dictionary = dictionaryFor(syntax, timeForm);
  }

  /** The store whose columns a use fills: this, or one of the same cells by the hour. `block` may have to tell which. */
  serving(use: Use, block?: Block): FieldStore {
    if ((use !== 'values' && use !== 'dates') || this.timeForm) return this;
    if (this.hours === undefined && block && block.records > 0) {
      const { slot, syntax } = this;
      const form = timeFormOf(block.spans(slot), block.records, syntax);
      this.hours = form ? new FieldStore(slot, syntax, form) : null;
    }
    return this.hours && (use === 'dates' || this.hours.timeForm === 'clock') ? this.hours : this;
  }

  decode(block: Block, use: Use, mark: DecimalMark): void {
    // A format that stores numbers would have to spell them out to be probed.
    const store = this.serving(use, use === 'dates' || !this.originOf(block).numbers ? block : undefined);
    if (store !== this) return void store.codes(block);
    if (use === 'values' && block.records > 0) this.looksLikeText ??= this.numbers(block, mark).isAllText;
    if (this.readsAsKeys(use)) this.codes(block);
    else this.numbers(block, mark);
  }

  readsAsKeys(use: Use): boolean {
    return use === 'values' ? this.looksLikeText === true || this.serving(use) !== this : use !== 'numbers';
  }

  isDecoded(block: Block, use: Use, mark: DecimalMark): boolean {
    const decoded = this.readsAsKeys(use) ? this.serving(use).codeBlocks : this.batches.get(mark);
    return decoded?.has(this.originOf(block)) ?? false;
  }

  isCoded(block: Block): boolean {
    return this.codeBlocks.has(block);
  }

  codes(block: Block): Kept<Codes> {
    return cached(this.codeBlocks, this.originOf(block), () => {
      const coded = block.coded?.(this.slot);
      if (!coded) return keep(this.dictionary.codesOf(block.spans(this.slot), block.records));
      const codes = this.dictionary.codesOf(coded.entries, coded.size);
      const ofRecord = codes instanceof Uint16Array ? new Uint16Array(block.records) : new Int32Array(block.records);
      for (let i = 0; i < ofRecord.length; i++) ofRecord[i] = codes[coded.indexes[i]];
      return keep(ofRecord);
    });
  }

  /** Takes what another thread has decoded. */
  adoptCodes(block: Block, codes: Codes): void {
    cached(this.codeBlocks, block, () => keep(codes));
  }

  adoptNumbers(block: Block, mark: DecimalMark, scan: CodedScan): void {
    this.batch(block, mark, (reader) => reader.ofScan(scan));
  }

  numbers(block: Block, mark: DecimalMark): NumberBatch {
    return this.batch(block, mark, (reader) => {
      const typed = block.numbers?.(this.slot);
      if (typed) return new NumberBatch(typed);
      // Cells that are coded already need no second scan of their block.
      const codes = this.codeBlocks.get(this.originOf(block));
      const spans = codes ? this.dictionary.spans(codes()) : block.spans(this.slot);
      return reader.ofScan(reader.scan(spans, block.records));
    });
  }

  quantities(block: Block, quantity: Quantity): NumberBatch {
    return this.batch(block, quantity, (reader) => reader.ofCodes(this.codes(block)()));
  }

  private batch(
    block: Block,
    reading: DecimalMark | Quantity,
    read: (reader: NumberReader) => NumberBatch,
  ): NumberBatch {
    return cached(
      cached(this.batches, reading, () => new WeakMap()),
      this.originOf(block),
      () => read(cached(this.readers, reading, () => new NumberReader(this.dictionary, reading))),
    );
  }

  private originOf(block: Block): Block {
    return block.origin?.(this.slot) ?? block;
  }
}
