import { keep, type Kept } from '../kept';
import { cached } from '../lazy';
import type { DecimalMark } from '../values/parse-number';
import type { Block, CellSyntax, Codes } from './block';
import { Dictionary } from './dictionary';
import type { VocabularyCache } from './key-column';
import { NumberBatch } from './number-batch';
import { type CodedScan, type Quantity, readNumbers, readQuantities, scanCells } from './read-numbers';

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
    if (this.readsAsKeys(use)) this.codes(block);
    else this.numbers(block, mark);
  }

  readsAsKeys(use: Use): boolean {
    return use === 'keys' || (use === 'values' && this.looksLikeText === true);
  }

  isDecoded(block: Block, use: Use, mark: DecimalMark): boolean {
    return (this.readsAsKeys(use) ? this.codeBlocks : this.batches.get(mark))?.has(this.originOf(block)) ?? false;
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
    this.batch(block, mark, () => readNumbers(scan, mark, this.dictionary));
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
