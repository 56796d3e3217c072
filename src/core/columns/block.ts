import type { Chunk } from '../chunk';
import type { Decimals } from '../values/decimals';

/** Per record, the number of its text in a lexicon. */
export type Codes = Uint16Array | Int32Array;

/** Where one field's cells lie in a block. Shared scratch space: valid until the next call to any block. */
export interface Spans {
  bytes: Uint8Array;
  starts: Int32Array;
  ends: Int32Array;
}

/** Each record's first and last source line, counted from the block's first line as 0. */
export interface RecordLines {
  first: Int32Array;
  last: Int32Array;
}

/** A run of whole records. Immutable, so whatever is decoded from it can be cached across edits. */
export interface Block {
  readonly records: number;
  /** `slot` identifies the field within its format. An absent cell has an empty span. */
  spans(slot: number): Spans;
  lines(): RecordLines;
  /** For a block that another thread can scan as well: its bytes, and what tells that thread how. */
  portable?(): { chunk: Chunk; recipe: object };
  /** For a view: the block whose cells it passes on in this slot, so that what was decoded of that is used. */
  origin?(slot: number): Block | undefined;
  /** For a format that stores numbers: the field's values, without a detour through text. */
  numbers?(slot: number): Decimals | undefined;
  /** For a format that stores a dictionary: its `size` entries, and each record's index among them. */
  coded?(slot: number): { entries: Spans; size: number; indexes: ArrayLike<number> } | undefined;
}

/** Turns a cell's raw bytes, decoded but still quoted and escaped, into its text. */
export interface CellSyntax {
  decode(bytes: Uint8Array): string;
  unquote(raw: string): string;
  /** A number outside quotes has a decimal point whatever the locale, as in JSON. */
  bareNumbersHavePoint?: boolean;
}

/** A reusable Int32Array that grows on demand and then forgets its content. */
export class Scratch {
  private array = new Int32Array(1024);

  atLeast(length: number): Int32Array {
    if (this.array.length < length) this.array = new Int32Array(Math.ceil(length * 1.25));
    return this.array;
  }
}

const starts = new Scratch();
const ends = new Scratch();

export function scratchSpans(bytes: Uint8Array, records: number): Spans {
  return { bytes, starts: starts.atLeast(records), ends: ends.atLeast(records) };
}

/** A view of a block without some of its records, which are given in order. */
export function withoutRecords(block: Block, dropped: readonly number[]): Block {
  const kept = new Int32Array(block.records - dropped.length);
  for (let record = 0, passed = 0; record < block.records; record++) {
    if (passed < dropped.length && dropped[passed] === record) passed++;
    else kept[record - passed] = record;
  }
  return {
    records: kept.length,
    spans(slot) {
      const spans = block.spans(slot);
      kept.forEach((record, to) => {
        spans.starts[to] = spans.starts[record];
        spans.ends[to] = spans.ends[record];
      });
      return spans;
    },
    lines() {
      const { first, last } = block.lines();
      return { first: kept.map((record) => first[record]), last: kept.map((record) => last[record]) };
    },
  };
}
