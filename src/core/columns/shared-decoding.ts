// Decodes fields on other threads. A helper has dictionaries of its own, whose codes are translated as they arrive.
import type { Chunk } from '../chunk';
import { type Crew, hireHelpers } from '../helpers';
import { cached } from '../lazy';
import type { DecimalMark } from '../values/parse-number';
import type { Block, CellSyntax, Codes, Spans } from './block';
import { copyInto, type Dictionary } from './dictionary';
import type { FieldStore, Use } from './field-store';
import { dictionaryFor, type TimeForm } from './hour-dictionary';
import type { NumberScan } from './number-scan';
import { NumberReader } from './read-numbers';

/** A field that is to be decoded. */
export interface Wish {
  store: FieldStore;
  as: Use;
  mark: DecimalMark;
}

export interface DecodingJob<Recipe = object> {
  /** Tells the format how to scan a chunk. */
  recipe: Recipe;
  /** A field with a mark is wanted as numbers, and one without as keys, which with a `timeForm` are hours. */
  fields: { slot: number; mark?: DecimalMark; timeForm?: TimeForm }[];
}

export interface DecodedChunk {
  /** What the format found out, as plain data. */
  facts: { records: number };
  /** `codes` are those of all records, or with a scan of the cells that it left. `newCells` explain the unheard-of. */
  fields: { codes: Codes; newCells?: Spans; scan?: NumberScan }[];
}

export interface ChunkToDecode {
  chunk: Chunk;
  /** The block that the decoded fields belong to, if they are of use. */
  blockOf(facts: DecodedChunk['facts']): Block | undefined;
}

/** The wishes must have been met for one block, which settles how their fields are read. */
export function shareDecoding(
  recipe: object,
  wishes: readonly Wish[],
  chunks: readonly (ChunkToDecode | undefined)[],
): Crew | undefined {
  const stores = wishes.map(({ store, as }) => store.serving(as));
  const fields = wishes.map(({ store, as, mark }, i) => ({
    slot: store.slot,
    mark: store.readsAsKeys(as) ? undefined : mark,
    timeForm: stores[i].timeForm,
  }));
  const translators = new Map<number, Translator[]>();
  const receive = (answer: DecodedChunk, helper: number, { blockOf }: ChunkToDecode): void => {
    const block = blockOf(answer.facts);
    const own = cached(translators, helper, () => stores.map(({ dictionary }) => new Translator(dictionary)));
    answer.fields.forEach(({ codes: theirs, newCells, scan }, i) => {
      const [store, { mark }] = [stores[i], wishes[i]];
      const codes = own[i].translate(theirs, newCells);
      if (block && scan) store.adoptNumbers(block, mark, { ...scan, codes });
      else if (block) store.adoptCodes(block, codes);
    });
  };
  return hireHelpers(
    { recipe, fields } satisfies DecodingJob,
    chunks.map(
      (one) => one && { chunk: one.chunk, finish: (answer, helper) => receive(answer as DecodedChunk, helper, one) },
    ),
  );
}

export function unmet(wishes: readonly Wish[], block: Block): Wish[] {
  return wishes.filter(({ store, as, mark }) => !store.isDecoded(block, as, mark));
}

/** For blocks that have been scanned before. */
export function shareBlocks(blocks: readonly Block[], wishes: readonly Wish[]): Crew | undefined {
  let recipe: object | undefined;
  const chunks = blocks.map((view): ChunkToDecode | undefined => {
    const block = view.origin?.(wishes[0].store.slot) ?? view;
    const portable = unmet(wishes, block).length > 0 ? block.portable?.() : undefined;
    if (!portable || portable.recipe !== (recipe ??= portable.recipe)) return undefined;
    // A helper takes no chunk for the last, and so would miss a record with no line end.
    return { chunk: portable.chunk, blockOf: ({ records }) => (records === block.records ? block : undefined) };
  });
  return recipe && shareDecoding(recipe, wishes, chunks);
}

class Translator {
  private codeOfTheirs = new Int32Array(1024);
  private known = 0;

  constructor(private readonly dictionary: Dictionary) {}

  translate(theirs: Codes, newCells: Spans | undefined): Codes {
    const known = this.known + (newCells?.ends.length ?? 0);
    if (known > this.codeOfTheirs.length) this.codeOfTheirs = copyInto(new Int32Array(known * 2), this.codeOfTheirs);
    const { codeOfTheirs, dictionary } = this;
    if (newCells) dictionary.encode(newCells, codeOfTheirs.subarray(this.known, known));
    this.known = known;
    const codes = dictionary.size <= 2 ** 16 || theirs instanceof Int32Array ? theirs : new Int32Array(theirs.length);
    for (let i = 0; i < codes.length; i++) codes[i] = codeOfTheirs[theirs[i]];
    return codes;
  }
}

/** The helper's side: decodes the job's fields from one block after another. */
export function fieldDecoder({ fields }: DecodingJob, syntax: CellSyntax): (block: Block) => DecodedChunk['fields'] {
  const decoders = fields.map(({ slot, mark, timeForm }) => {
    const dictionary = dictionaryFor(syntax, timeForm);
    const reader = mark && new NumberReader(dictionary, mark);
    return (block: Block): DecodedChunk['fields'][number] => {
      const [spans, told] = [block.spans(slot), dictionary.size];
      const scan = reader?.scan(spans, block.records);
      const codes = scan?.codes ?? dictionary.codesOf(spans, block.records);
      return { codes, scan, newCells: dictionary.size > told ? dictionary.cellsFrom(told) : undefined };
    };
  });
  return (block) => decoders.map((decode) => decode(block));
}
