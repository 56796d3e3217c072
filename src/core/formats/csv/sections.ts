// Cuts a file where another header interrupts its records.
import { cached } from '../../lazy';
import { skipLines } from '../../bytes';
import { UTF8 } from '../../infer/encoding/charset';
import { findSequel } from '../../infer/shape/division';
import type { Division } from '../../infer/shape/table-top';
import type { Start } from '../block-reader';
import type { SourceText } from '../source-text';
import type { CsvBlock, CsvBlocks } from './block';
import type { Dialect } from './cell';
import { csvHead, headRows, type HeadSize } from './head';
import { EMPTY, type OddRow, REPEAT, WORDS } from './irregularities';

/** Records under one header. */
export interface Section {
  /** Where its titles start. */
  start: Start;
  /** Where its records start and end. The last section has no end. */
  data: Start;
  end?: Start;
  division: Division;
}

/** Each table has one section, or more where files were joined. */
export type FileTable = Section[];

interface Pause extends Start {
  /** The kinds of the odd rows from here to the next record. */
  kinds: number;
  block: CsvBlock;
  /** From here to the end of the block. */
  linesLeft: number;
}

const WINDOW: HeadSize = { lines: 40, bytes: 2 ** 13 };
/** Pauses of one kind that turn out to mean nothing this often are the file's habit. */
const MOST_MISSES = 100;

/** Spares an edit from judging again the pauses of the blocks that it left alone. */
const missesOfBlock = new WeakMap<CsvBlock, WeakMap<Division, Set<number>>>();

/** `list` holds all rows from the first section's records to the end of the file. */
export function findTables(text: SourceText, dialect: Dialect, first: Section, list: CsvBlocks): FileTable[] {
  let section = { ...first };
  const tables: FileTable[] = [[section]];
  const misses = new Map<number, number>();
  for (const pause of pauses(list, first.data.offset)) {
    const { kinds, block, linesLeft } = pause;
    // The scan of the first section passes over repeats of its header.
    const isPlainRepeat =
      section.division === first.division && (kinds & ~EMPTY) === REPEAT && first.division.header.length === 1;
    if (pause.line < section.data.line || isPlainRepeat || misses.get(kinds) === MOST_MISSES) continue;

    const known = cached(
      cached(missesOfBlock, block, () => new WeakMap()),
      section.division,
      () => new Set<number>(),
    );
    const next = known.has(linesLeft) ? undefined : sectionAt(text, dialect, pause, section.division);
    if (!next) {
      misses.set(kinds, (misses.get(kinds) ?? 0) + 1);
      if (linesLeft > WINDOW.lines) known.add(linesLeft);
      continue;
    }
    section.end = next.section.start;
    section = next.section;
    if (next.isJoined) tables.at(-1)!.push(section);
    else tables.push([section]);
  }
  return tables;
}

function sectionAt(
  text: SourceText,
  dialect: Dialect,
  pause: Pause,
  table: Division,
): { section: Section; isJoined: boolean } | undefined {
  const head = csvHead(text.slice(pause.offset), 0, WINDOW);
  const bytes = text.charset === UTF8 ? head : UTF8.encode(text.charset.decode(head));
  const { rows } = headRows(bytes, pause.line, dialect);
  const found = findSequel(table, rows, rows[0]?.line > pause.line);
  if (!found) return undefined;
  const at = (line: number): Start => ({ line, offset: pause.offset + skipLines(head, line - pause.line) });
  const { titles, header, dataLine } = found.next;
  // What touches the records above and stands apart from the new header is still theirs: a note, or a sparse record.
  const firstApart = [...titles, header[0] ?? found.next.body[0]].find(
    (row, index) => index > 0 && row.line > titles[index - 1].nextLine,
  );
  const start = at(rows[0].line === pause.line && firstApart ? firstApart.line : rows[0].line);
  const division = { ...found.next, titles: titles.filter(({ line }) => line >= start.line) };
  return { section: { start, data: at(dataLine), division }, isJoined: found.kind === 'joined' };
}

/** The places worth a look: where a run of odd rows starts, and where an empty row or a name follows inside one. */
function* pauses({ blocks, firstLines, odd }: CsvBlocks, firstOffset: number): Generator<Pause> {
  let run: Pause[] = [];
  let previous: OddRow | undefined;
  let [nextLine, kinds, passed, offset] = [0, 0, 0, firstOffset];
  const finished = (): Pause[] => run.map((pause) => ({ ...pause, kinds }));
  for (const index of odd) {
    const block = blocks[index];
    while (passed < index) offset += blocks[passed++].facts.consumed;
    for (const row of block.irregular.oddRows) {
      const line = firstLines[index] + row.line;
      if (line !== nextLine) {
        yield* finished();
        [run, kinds, previous] = [[], 0, undefined];
      }
      if (!previous || (row.kind !== previous.kind && row.kind !== WORDS && previous.kind !== EMPTY))
        run.push({ line, offset: offset + row.offset, kinds: 0, block, linesLeft: block.facts.lineBreaks - row.line });
      kinds |= row.kind;
      nextLine = line + row.lines;
      previous = row;
    }
  }
  yield* finished();
}
