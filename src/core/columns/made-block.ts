// Blocks for fields that no file holds: those of formulas, of filling down and of an unpivot's names.
import type { Decimals } from '../values/decimals';
import { type Block, type CellSyntax, scratchSpans, type Spans } from './block';

/** Per record, an index among some entries. */
export type Coded = NonNullable<ReturnType<NonNullable<Block['coded']>>>;

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export const PLAIN_TEXT: CellSyntax = {
  decode: (bytes) => decoder.decode(bytes),
  unquote: (text) => text,
  bareNumbersHavePoint: true,
};

/** The entries are for `PLAIN_TEXT`. */
export function codedTexts(texts: readonly string[], indexes: ArrayLike<number>): Coded {
  const bytes = new Uint8Array(texts.reduce((most, text) => most + text.length * 3, 0));
  const [starts, ends] = [new Int32Array(texts.length), new Int32Array(texts.length)];
  let at = 0;
  texts.forEach((text, i) => {
    starts[i] = at;
    ends[i] = at += encoder.encodeInto(text, bytes.subarray(at)).written;
  });
  const entries = { bytes: bytes.slice(0, at), starts, ends };
  return { entries, size: texts.length, indexes };
}

/** A block of one field, with the records of `like`. */
export function madeBlock(like: Pick<Block, 'records' | 'lines'>, coded: () => Coded, numbers?: () => Decimals): Block {
  return {
    records: like.records,
    lines: () => like.lines(),
    coded,
    numbers: () => numbers?.(),
    spans: () => spansOfCoded(coded()),
  };
}

export function spansOfCoded({ entries, indexes }: Coded): Spans {
  const spans = scratchSpans(entries.bytes, indexes.length);
  for (let i = 0; i < indexes.length; i++) {
    spans.starts[i] = entries.starts[indexes[i]];
    spans.ends[i] = entries.ends[indexes[i]];
  }
  return spans;
}
