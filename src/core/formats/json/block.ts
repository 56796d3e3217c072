import { t } from '../../l10n';
import { type Counted, PivotError, Tally } from '../../notice';
import type { Chunk } from '../../chunk';
import { type Block, type CellSyntax, type RecordLines, scratchSpans, type Spans } from '../../columns/block';
import { UTF8 } from '../../infer/encoding/charset';
import { Latest } from '../../lazy';
import type { Scanned, Scanner } from '../block-reader';
import { JsonCursor, jsonText } from './cursor';
import { type PathNode, Paths } from './paths';
import { type RecordKind, RecordScan, type Sequence } from './record-scan';

export const JSON_SYNTAX: CellSyntax = { decode: UTF8.decode, unquote: jsonText, bareNumbersHavePoint: true };

export interface JsonRecipe {
  format: 'json';
  sequence: Sequence;
  /** Per slot. */
  paths: PathNode['path'][];
}

type JsonFacts = Scanned &
  Pick<RecordScan, 'isPaged' | 'slots' | 'filled' | 'firstLineOfKind'> & { repeatedKeys: Counted };

let current: { block: JsonBlock; scan: RecordScan } | undefined;

export class JsonScanner implements Scanner<JsonBlock> {
  readonly paths = new Paths();
  private readonly sequence: Sequence;
  private readonly recipes = new Latest<JsonRecipe>();

  constructor({ sequence, paths }: Omit<JsonRecipe, 'format'>) {
    this.sequence = sequence;
    for (const path of paths)
      this.paths.assignSlot(
        path.reduce((node, key) => node.child(key), this.paths.root),
        1,
      );
  }

  scan(chunk: Chunk, isLast: boolean, firstLine: number): JsonBlock {
    const scan = this.run(chunk, isLast, firstLine);
    const { records, consumed, lineBreaks, closed, isPaged, slots, filled, firstLineOfKind } = scan;
    const repeatedKeys = new Tally();
    for (const [record, line] of scan.repeatedKeys) if (record < records) repeatedKeys.add(line);
    const facts = { records, consumed, lineBreaks, closed, isPaged, slots, filled, firstLineOfKind, repeatedKeys };
    current = { block: new JsonBlock(chunk, isLast, facts, this), scan };
    return current.block;
  }

  recipe(): JsonRecipe {
    const {
      sequence,
      paths: { bySlot },
    } = this;
    return this.recipes.get(String(bySlot.length), () => ({
      format: 'json',
      sequence,
      paths: bySlot.map(({ path }) => path),
    }));
  }

  revive(chunk: Chunk, facts: JsonFacts): JsonBlock {
    return new JsonBlock(chunk, false, facts, this);
  }

  run(chunk: Chunk, isLast: boolean, firstLine: number): RecordScan {
    current = undefined;
    return new RecordScan(new JsonCursor(chunk.peek(), isLast, firstLine), this.paths).run(this.sequence);
  }
}

export class JsonBlock implements Block {
  readonly records: number;

  constructor(
    private readonly chunk: Chunk,
    private readonly isLast: boolean,
    readonly facts: JsonFacts,
    private readonly scanner: JsonScanner,
  ) {
    this.records = facts.records;
  }

  portable(): { chunk: Chunk; recipe: JsonRecipe } {
    return { chunk: this.chunk, recipe: this.scanner.recipe() };
  }

  spans(slot: number): Spans {
    const scan = this.scanned();
    const spans = scratchSpans(this.chunk.peek(), this.records + 1);
    const { starts, ends } = spans;
    starts.fill(0, 0, this.records);
    ends.fill(0, 0, this.records);
    scan.locate(slot, starts, ends);
    return spans;
  }

  lines(): RecordLines {
    const { lines } = this.scanned();
    const every = (offset: number): Int32Array => new Int32Array(this.records).map((_, i) => lines[i * 2 + offset]);
    return { first: every(0), last: every(1) };
  }

  private scanned(): RecordScan {
    if (current?.block !== this) current = { block: this, scan: this.scanner.run(this.chunk, this.isLast, 0) };
    return current.scan;
  }
}

/** What all the records are. A mixture has no common fields. */
export function recordKindOf(blocks: JsonBlock[], firstLines: number[]): RecordKind {
  let found: RecordKind | undefined;
  blocks.forEach((block, index) => {
    for (const [kind, line] of block.facts.firstLineOfKind) {
      if (kind === (found ??= kind)) continue;
      const message = t('The records mix objects, arrays or plain values. If they lie deeper, set the records path.');
      throw new PivotError(message, firstLines[index] + line);
    }
  });
  return found ?? 'object';
}
