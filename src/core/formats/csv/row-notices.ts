import { t } from '../../l10n';
import { type Fix, LINES_PER_NOTICE, type Notice, Tally } from '../../notice';
import type { RecordRef, Table } from '../../columns/table';
import type { ReadOptions } from '../../read-options';
import { refAfterDropping } from '../../infer/shape/drop-records';
import type { RecordCells } from '../../infer/shape/edge-records';
import { isDecoration } from '../../infer/shape/titles';
import type { CsvBlocks } from './block';

/** Rows that are no records. */
export interface Notes {
  footnotes: RecordCells[];
  asides: RecordRef[];
}

type Irregularity = 'long' | 'padded' | 'comments' | 'repeatedHeaders' | 'strayQuotes' | 'swallowed';

function tallyOf({ blocks, firstLines, odd }: CsvBlocks, name: Irregularity): Tally {
  const tally = new Tally();
  for (const index of odd) tally.merge(blocks[index].irregular[name], firstLines[index]);
  return tally;
}

/** What was irregular below the header. `table` still has the notes. */
export function rowNotices(
  list: CsvBlocks,
  table: Table,
  { footnotes, asides }: Notes,
  options: ReadOptions,
): Notice[] {
  const all = (name: Irregularity): Tally => tallyOf(list, name);
  const notes = table.tally(footnotes.filter(({ cells }) => !isDecoration(cells)).map(({ ref }) => ref));
  const keep: Fix[] = [{ label: t('Keep them'), action: 'read', read: { keepFootnotes: true } }];
  const swallowed = options.quotes === undefined ? all('swallowed') : new Tally();
  return [
    ...all('long').notices('longRow', (n) => t('Rows with more cells than the header lost the extra ones ({0}).', n)),
    ...all('padded').notices('longRow', (n) =>
      t(
        'Rows have one more separator than the others ({0}). If a value holds it, as 1,200 does, the cells after it are shifted: put that value in quotes.',
        n,
      ),
    ),
    ...all('comments').notices('skippedLines', (n) => t('Comment lines were skipped ({0}).', n)),
    ...all('repeatedHeaders').notices('skippedLines', (n) => t('Repeats of the header were skipped ({0}).', n)),
    ...all('strayQuotes').notices('strayQuote', (n) =>
      t('Cells with text after a closing quote were read as written ({0}).', n),
    ),
    ...swallowed.notices('strayQuote', (n) => t('Quotes enclose what looks like other cells or records ({0}).', n), [
      { label: t('Read quotes as plain text'), action: 'read', read: { quotes: false } },
    ]),
    ...shortRows(list, table, [...asides, ...footnotes.map(({ ref }) => ref)]).notices('shortRow', (n) =>
      t('Rows with fewer cells than the header were filled with blanks ({0}).', n),
    ),
    ...table
      .tally(asides)
      .notices('footnote', (n) => t('Headings and notes among the records were left out ({0}).', n), keep),
    ...notes.notices('footnote', (n) => t('Notes below the table were left out ({0}).', n), keep),
  ];
}

/** Every row of a file may be short, so they are counted by the block. */
function shortRows({ blocks, odd }: CsvBlocks, table: Table, dropped: RecordRef[]): Tally {
  const moved = refAfterDropping(dropped);
  const touched = new Set(dropped.map(({ block }) => block));
  const first: RecordRef[] = [];
  let count = 0;
  for (const block of odd) {
    const { short } = blocks[block].irregular;
    const records = touched.has(block) ? short.filter((record) => moved({ block, record })) : short;
    first.push(...records.slice(0, LINES_PER_NOTICE - first.length).map((record) => ({ block, record })));
    count += records.length;
  }
  return Object.assign(table.tally(first), { count });
}
