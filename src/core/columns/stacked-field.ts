// The fields of an unpivoted table. They take turns among fields that were each typed and read on their own.
import { keep, type Kept } from '../kept';
import { type Derived, lazy } from '../lazy';
import { DecimalsBuilder } from '../values/decimals';
import type { FieldType } from '../values/field-type';
import type { DecimalMark } from '../values/parse-number';
import type { Codes } from './block';
import type { Lexicon } from './dictionary';
import { Field } from './field';
import type { Use } from './field-store';
import { KeyColumn, type VocabularyCache } from './key-column';
import { NumberBatch, totalCounts } from './number-batch';
import { NumberColumn } from './number-column';
import { unitNotices } from './number-notices';
import type { Quantity } from './parsed-cells';
import type { Records } from './records';

/** What is kept of one such field across edits. */
export interface StackMemory {
  codes: Derived<Kept<Codes>>;
  numbers: Derived<NumberBatch>;
  vocabulary: VocabularyCache & { inputs?: unknown[] };
}

export class StackedField extends Field {
  /** Per source, the number that is added to its codes. One more entry ends the last. */
  private readonly offsets = lazy(() => {
    const offsets = [0];
    for (const source of this.sources) offsets.push(offsets.at(-1)! + source.keys().set().rankOfCode.length);
    return offsets;
  });

  constructor(
    table: Records,
    name: string,
    protected readonly sources: readonly Field[],
    private readonly memory: StackMemory,
  ) {
    const [{ declared }] = sources;
    super(table, name, sources.every((source) => source.declared === declared) ? declared : undefined);
  }

  decode(block: number, use: Use): void {
    for (const source of new Set(this.sources)) source.decode(block, use);
  }

  texts(block: number, records: readonly number[]): string[] {
    const times = this.sources.length;
    return records.map((record) => this.sources[record % times].text({ block, record: Math.floor(record / times) }));
  }

  markOf(code: number): DecimalMark {
    const source = this.sourceOf(code);
    return this.sources[source].markOf(code - this.offsets()[source]);
  }

  protected findByHour(): Field {
    return this;
  }

  protected findType(): FieldType {
    const types = new Set(this.sources.map((source) => source.type()));
    return types.size === 1 ? [...types][0] : this.inferType();
  }

  protected readKeys(): KeyColumn {
    const sets = this.sources.map((source) => source.keys().set());
    const offsets = this.offsets();
    const keyOf = (code: number): string => {
      const source = this.sourceOf(code);
      return sets[source].keys[sets[source].rankOfCode[code - offsets[source]]] ?? '';
    };
    const cache = this.memory.vocabulary;
    if (sets.some((set, i) => set !== cache.inputs?.[i])) Object.assign(cache, { inputs: sets, last: undefined });
    const lexicon: Lexicon = {
      size: offsets.at(-1)!,
      texts: (codes) => ({ texts: Array.from(codes, keyOf), arePlain: false }),
    };
    return KeyColumn.of(this.table, this.stackCodes(offsets), lexicon, this.declared, cache);
  }

  protected stackCodes(offsets: readonly number[]): Kept<Codes>[] {
    return this.table.mapBlocks((long, block) => {
      const parts = this.sources.map((source) => source.keys().blocks[block]);
      return this.memory.codes.get(long, [...parts, ...offsets], () => {
        const codes = new Int32Array(long.records);
        parts.forEach((kept, turn) => {
          const part = kept();
          for (let i = 0; i < part.length; i++) codes[i * parts.length + turn] = part[i] + offsets[turn];
        });
        return keep(codes);
      });
    });
  }

  protected readNumbers(as: Quantity | 'number'): NumberColumn {
    const columns = this.sources.map((source) => source.numbers(as));
    const batches = this.table.mapBlocks((long, block) => {
      const parts = columns.map((column) => column.batches[block]);
      return this.memory.numbers.get(long, parts, () => stackBatches(parts, long.records));
    });
    return new NumberColumn(this.table, batches, columns[0].mark, (column) => {
      const own = [...new Set(columns)].flatMap((source) => source.notices());
      return own.some(({ kind }) => kind === 'mixedUnits') ? own : [...own, ...unitNotices(this.name, column)];
    });
  }

  private sourceOf(code: number): number {
    return this.offsets().findLastIndex((offset) => offset <= code);
  }
}

/** A field that the unpivot keeps. */
export class RepeatedField extends StackedField {
  constructor(table: Records, source: Field, times: number, memory: StackMemory) {
    super(table, source.name, new Array<Field>(times).fill(source), memory);
  }

  override markOf(code: number): DecimalMark {
    return this.sources[0].markOf(code);
  }

  protected override mayHoldNumbers(): boolean {
    return this.type() === 'number' || this.keys().vocabulary.hasNumbers();
  }

  protected override readKeys(): KeyColumn {
    return new KeyColumn(this.table, this.stackCodes(this.sources.map(() => 0)), this.sources[0].keys().vocabulary);
  }
}

function stackBatches(parts: readonly NumberBatch[], records: number): NumberBatch {
  return new NumberBatch(stackDecimals(parts, records), totalCounts(parts), () =>
    parts
      .flatMap((part, turn) => part.oddCells().map((cell) => ({ ...cell, record: cell.record * parts.length + turn })))
      .sort((a, b) => a.record - b.record),
  );
}

function stackDecimals(parts: readonly NumberBatch[], records: number): DecimalsBuilder {
  const stacked = new DecimalsBuilder(records);
  const place = (record: number, turn: number): number => record * parts.length + turn;
  parts.forEach((part, turn) => {
    const { units, tails, scale, outliers } = part.decimals();
    for (let i = 0; i < units.length; i++)
      stacked.setLimbs(place(i, turn), units[i], tails ? tails[i] : 0, typeof scale === 'number' ? scale : scale[i]);
    outliers?.forEach((value, i) => stacked.set(place(i, turn), value));
  });
  return stacked;
}
