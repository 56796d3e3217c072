import { quoted, t } from '../../l10n';
import { LINES_PER_NOTICE, type Notice } from '../../notice';
import type { RecordRef, Table } from '../../columns/table';

/** Keys that were kept as records, though they seem to count other keys of their field again. */
export interface Overlap {
  field: string;
  /** The blank key is the empty text. */
  keys: string[];
  /** `partial` is a likely total whose parts overlap each other as well. */
  evidence: 'addsUp' | 'largest' | 'partial';
}

/** What a pivot that sums does with the records. */
export interface Summing {
  /** The fields whose keys no cell mixes, totals included. */
  groupedBy: readonly string[];
  isSelected(block: number, record: number): boolean;
}

const KEYS_NAMED = 3;

/** A notice for each overlap that puts a total and its parts into one sum. `table` is the one that is pivoted. */
export function overlapNotices(overlaps: readonly Overlap[] = [], table: Table, summing: Summing): Notice[] {
  return overlaps.flatMap((overlap) => {
    const { field, keys } = overlap;
    if (!table.names.includes(field) || summing.groupedBy.includes(field)) return [];
    const column = table.field(field).keys();
    const { keys: all, rankOfCode } = column.set();
    const wanted = new Set(keys);
    const isTotalKey = all.map((key) => wanted.has(key ?? ''));
    const isTotal = (block: number, record: number): boolean => isTotalKey[rankOfCode[column.blocks[block]()[record]]];

    const first: RecordRef[] = [];
    let [count, parts] = [0, 0];
    eachSelected(table, summing, (block, record) => {
      if (!isTotal(block, record)) parts++;
      else if (count++ < LINES_PER_NOTICE) first.push({ block, record });
    });
    if (count === 0 || parts === 0 || summing.groupedBy.some((name) => separates(table, name, summing, isTotal)))
      return [];

    const named = keys.slice(0, KEYS_NAMED).map(quoted).join(', ') + (keys.length > KEYS_NAMED ? ', …' : '');
    const values = keys.map((key) => key || null);
    return Object.assign(table.tally(first), { count }).notices('totalsRow', () => message(overlap, named), [
      { label: t('Filter out {0}', named), action: 'exclude', field, values },
    ]);
  });
}

function message({ field, evidence }: Overlap, keys: string): string {
  const name = quoted(field);
  if (evidence === 'addsUp')
    return t('Sums count twice: in {0}, the rows of {1} are totals of other rows. Filter them out.', name, keys);
  return evidence === 'largest'
    ? t(
        'Sums may count twice: in {0}, {1} looks like a total but does not add up. If it is one, filter it out.',
        name,
        keys,
      )
    : t(
        'Sums may count twice: in {0}, {1} looks like a total, and the other keys add up to more. If it is one, filter it out, along with any subtotals.',
        name,
        keys,
      );
}

function eachSelected(table: Table, summing: Summing, visit: (block: number, record: number) => void): void {
  table.blocks.forEach(({ records }, block) => {
    for (let record = 0; record < records; record++) if (summing.isSelected(block, record)) visit(block, record);
  });
}

/** Whether a field's keys keep totals and parts apart, as a code does that goes with each name. */
function separates(
  table: Table,
  name: string,
  summing: Summing,
  isTotal: (block: number, record: number) => boolean,
): boolean {
  const column = table.field(name).keys();
  const { keys, rankOfCode } = column.set();
  const [WITH_TOTALS, WITH_PARTS] = [1, 2];
  const seen = new Uint8Array(keys.length);
  eachSelected(table, summing, (block, record) => {
    seen[rankOfCode[column.blocks[block]()[record]]] |= isTotal(block, record) ? WITH_TOTALS : WITH_PARTS;
  });
  return !seen.includes(WITH_TOTALS | WITH_PARTS);
}
