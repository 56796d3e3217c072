import { keep, type Kept } from '../kept';
import { cached } from '../lazy';
import type { DecimalMark } from '../values/parse-number';
import type { Block, CellSyntax, Codes } from './block';
import { Dictionary } from './dictionary';
import type { VocabularyCache } from './key-column';
import { NumberBatch } from './number-batch';
import { type Quantity, readNumbers, readQuantities, scanCells } from './read-numbers';

/** As `values`, a field is decoded as numbers until it turns out to hold text. */
export type Use = 'keys' | 'numbers' | 'values';

/** What has been decoded of one field. It outlives edits; its entries go when their blocks do. */
export class FieldStore {
  readonly dictionary: Dictionary;
  /** Kept apart, since each update looks at both the sample and the whole field. */
  readonly vocabularies: Record<'sample' | 'whole', VocabularyCache> = { sample: {}, whole: {} };
  private readonly codeBlocks = new WeakMap<Block, Kept<Codes>>();
  private readonly batches = new Map<DecimalMark | Quantity, WeakMap<Block, NumberBatch>>();
  private looksLikeText?: boolean;

  constructor(
    readonly slot: number,
    readonly syntax: CellSyntax,
  ) {
    this.dictionary = new Dictionary(syntax);
  }

  decode(block: Block, use: Use, mark: DecimalMark): void {
    if (use === 'values' && block.records > 0) this.looksLikeText ??= this.numbers(block, mark).isAllText;
    if (use === 'keys' || (use === 'values' && this.looksLikeText)) this.codes(block);
    else this.numbers(block, mark);
  }

  isCoded(block: Block): boolean {
    return this.codeBlocks.has(block);
  }

  codes(block: Block): Kept<Codes> {
    return cached(this.codeBlocks, this.originOf(block), () => {
      const coded = block.coded?.(this.slot);
      const size = coded?.size ?? block.records;
      const Type = this.dictionary.size + size <= 2 ** 16 ? Uint16Array : Int32Array;
      const codes = new Type(size);
      this.dictionary.encode(coded?.entries ?? block.spans(this.slot), codes);
      if (!coded) return keep(codes);
      const ofRecord = new Type(block.records);
      for (let i = 0; i < ofRecord.length; i++) ofRecord[i] = codes[coded.indexes[i]];
      return keep(ofRecord);
    });
  }

  numbers(block: Block, mark: DecimalMark): NumberBatch {
    return this.batch(block, mark, () => {
      const typed = block.numbers?.(this.slot);
      if (typed) return new NumberBatch(typed);
      // Cells that are coded already need no second scan of their block.
      const codes = this.codeBlocks.get(this.originOf(block));
      const spans = codes ? this.dictionary.spans(codes()) : block.spans(this.slot);
      return readNumbers(scanCells(spans, block.records, mark, this.dictionary), mark, this.dictionary);
    });
  }

  quantities(block: Block, quantity: Quantity): NumberBatch {
    return this.batch(block, quantity, () => readQuantities(this.codes(block)(), quantity, this.dictionary));
  }

  private batch(block: Block, reading: DecimalMark | Quantity, read: () => NumberBatch): NumberBatch {
    return cached(
      cached(this.batches, reading, () => new WeakMap()),
      this.originOf(block),
      read,
    );
  }

  private originOf(block: Block): Block {
    return block.origin?.(this.slot) ?? block;
  }
}
