import { t } from '../../l10n';
import { PivotError, Tally } from '../../notice';
import type { Chunk } from '../../chunk';
import { type Block, type RecordLines, scratchSpans, type Spans } from '../../columns/block';
import type { Scanned } from '../block-reader';
import { JsonCursor } from './cursor';
import type { Paths } from './paths';
import { type RecordKind, RecordScan, type Sequence } from './record-scan';

let current: { block: JsonBlock; scan: RecordScan } | undefined;

export class JsonBlock implements Block, Scanned {
  readonly records: number;
  readonly consumed: number;
  readonly lineBreaks: number;
  readonly closed: boolean;
  readonly isPaged: boolean;
  readonly slots: number[];
  readonly filled: Set<number>;
  readonly firstLineOfKind: Map<RecordKind, number>;
  readonly repeatedKeys = new Tally();

  constructor(
    private readonly chunk: Chunk,
    private readonly isLast: boolean,
    firstLine: number,
    private readonly shape: { sequence: Sequence; paths: Paths },
  ) {
    const scan = this.scan(firstLine);
    ({ records: this.records, consumed: this.consumed, lineBreaks: this.lineBreaks, closed: this.closed } = scan);
    ({ slots: this.slots, filled: this.filled, firstLineOfKind: this.firstLineOfKind, isPaged: this.isPaged } = scan);
    for (const [record, line] of scan.repeatedKeys) if (record < this.records) this.repeatedKeys.add(line);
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
    return current?.block === this ? current.scan : this.scan(0);
  }

  private scan(firstLine: number): RecordScan {
    current = undefined;
    const cursor = new JsonCursor(this.chunk.peek(), this.isLast, firstLine);
    const scan = new RecordScan(cursor, this.shape.paths).run(this.shape.sequence);
    current = { block: this, scan };
    return scan;
  }
}

/** What all the records are. A mixture has no common fields. */
export function recordKindOf(blocks: JsonBlock[], firstLines: number[]): RecordKind {
  let found: RecordKind | undefined;
  blocks.forEach((block, index) => {
    for (const [kind, line] of block.firstLineOfKind) {
      if (kind === (found ??= kind)) continue;
      const message = t('The records mix objects, arrays or plain values. If they lie deeper, set the records path.');
      throw new PivotError(message, firstLines[index] + line);
    }
  });
  return found ?? 'object';
}
