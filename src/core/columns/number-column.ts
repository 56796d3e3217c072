import type { Kept } from '../kept';
import { quoted } from '../l10n';
import { cached, lazy } from '../lazy';
import { LINES_PER_NOTICE, type Notice } from '../notice';
import { Remap } from '../splice';
import { EXACT_DIGITS } from '../values/decimal';
import type { Aligned } from '../values/decimals';
import type { DecimalMark } from '../values/parse-number';
import { type NumberBatch, type NumberCounts, type OddCell, recounted, totalCounts } from './number-batch';
import type { Records } from './records';

/** What a column leaves for its next version. */
export interface NumberMemory {
  counted?: { batches: NumberBatch[]; counts: NumberCounts };
  aligned?: { scale: number; blocks: Remap<NumberBatch, Kept<Aligned>>; units: Remap<NumberBatch, Kept<Float64Array>> };
}

const unitReaders = new WeakMap<Kept<Aligned>, Kept<Float64Array>>();

/** A whole field as exact numbers, all at one scale. */
export class NumberColumn {
  readonly counts: NumberCounts;
  /** Whether every number fits one double, with no tail and no outlier. */
  readonly isShort: boolean;
  readonly notices: () => Notice[];
  private readonly commonScale = lazy(() => (this.isShort ? this.counts.maxScale : usualScale(this.batches)));
  /** Per block, its numbers. */
  readonly blocks = lazy(() => this.remaps().blocks.of(this.batches, (_, block) => this.kept(block)));
  /** Per block, their units alone. */
  readonly unitBlocks = lazy(() => this.remaps().units.of(this.batches, (_, block) => unitsOf(this.kept(block))));

  constructor(
    private readonly records: Records,
    readonly batches: NumberBatch[],
    readonly mark: DecimalMark,
    findNotices: (column: NumberColumn) => Notice[],
    private readonly memory: NumberMemory = {},
  ) {
    const { counted } = memory;
    this.counts = (counted && recounted(counted.counts, counted.batches, batches)) ?? totalCounts(batches);
    memory.counted = { batches, counts: this.counts };
    this.isShort = this.counts.maxWhole + this.counts.maxScale <= EXACT_DIGITS;
    this.notices = lazy(() => findNotices(this));
  }

  get scale(): number {
    return this.commonScale();
  }

  get blockCount(): number {
    return this.batches.length;
  }

  get isNumberField(): boolean {
    return this.counts.numbers > 0 && this.counts.numbers >= this.counts.texts;
  }

  kept(index: number): Kept<Aligned> {
    return this.batches[index].aligned(this.scale);
  }

  block(index: number): Aligned {
    return this.kept(index)();
  }

  /** Each value of a block times `10 ** scale`, cut off after 15 digits; NaN where there is none. */
  units(block: number): Float64Array {
    return this.block(block).units;
  }

  firstCells(kind: OddCell['kind']): { lines: number[]; examples: string } {
    const lines: number[] = [];
    const texts = new Set<string>();
    for (const [block, batch] of this.batches.entries()) {
      if (lines.length >= LINES_PER_NOTICE) break;
      if (batch.counts[kind === 'text' ? 'texts' : 'missing'] === 0) continue;
      const cells = batch.oddCells().filter((cell) => cell.kind === kind);
      for (const { record, text } of cells.slice(0, LINES_PER_NOTICE - lines.length)) {
        lines.push(this.records.lineOf({ block, record }));
        texts.add(quoted(text));
      }
    }
    return { lines: [...new Set(lines)], examples: [...texts].join(', ') };
  }

  private remaps(): NonNullable<NumberMemory['aligned']> {
    const { memory, scale } = this;
    if (memory.aligned?.scale !== scale) memory.aligned = { scale, blocks: new Remap(), units: new Remap() };
    return memory.aligned;
  }
}

function unitsOf(numbers: Kept<Aligned>): Kept<Float64Array> {
  return cached(unitReaders, numbers, () => () => numbers().units);
}

/** The scale that suits nearly all numbers, so that a few long ones cost only their own time. */
function usualScale(batches: readonly NumberBatch[]): number {
  const sizes = batches.flatMap((batch) => batch.sampledSizes());
  const usual = (digits: number[]): number =>
    Int32Array.from(digits).sort()[Math.floor((digits.length - 1) * 0.99)] ?? 0;
  const scale = Math.min(usual(sizes.map(({ scale }) => scale)), EXACT_DIGITS - usual(sizes.map(({ whole }) => whole)));
  return Math.max(scale, -100);
}
