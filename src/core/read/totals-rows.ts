import { t } from '../l10n';
import type { Fix, Notice } from '../notice';
import type { NumberColumn } from '../table/number-column';
import type { RecordRef, Table } from '../table/table';
import { kindOf } from './header';
import { cellsOf, lastRecords } from './last-records';
import { isTotalLabel } from './total-label';

/** Published totals are rounded, and one being edited lags behind its records. */
const TOLERANCE = 0.005;
const FIELDS_CHECKED = 3;

/**
 * Finds the rows that repeat the sums of other rows. A label isn't proof, since Total is also a company:
 * the numbers must add up, or the row must be the last and lack the keys that other records have.
 */
export function findTotalsRows(table: Table, labelled: RecordRef[]): { dropped: RecordRef[]; notices: Notice[] } {
  const [previous, last] = lastRecords(table, 2);
  if (!last) return { dropped: [], notices: [] };
  const isLast = ({ block, record }: RecordRef): boolean => block === last.ref.block && record === last.ref.record;
  const lastIsLabelled = last.cells.some(isTotalLabel);
  const candidates = [...labelled.filter((ref) => !isLast(ref)), ...(lastIsLabelled ? [last.ref] : [])];
  if (candidates.length === 0) return { dropped: [], notices: [] };

  const [{ cells }] = cellsOf(table, candidates.at(-1)!.block, [candidates.at(-1)!.record]);
  const numeric = table.fields.filter((_, index) => kindOf(cells[index]) === 'number').slice(-FIELDS_CHECKED);
  const checks = numeric.map((field) => addsUp(table, field.numbers(), candidates));
  const proved = candidates.filter((_, index) => checks.some((check) => check[index]));

  let dropped = proved.length >= candidates.length * 0.8 ? candidates : proved.filter(isLast);
  const lacksKeys = last.cells.some((cell, index) => kindOf(cell) === 'blank' && previous.cells[index] !== '');
  const onlyLabels = last.cells.every((cell) => kindOf(cell) !== 'text' || isTotalLabel(cell));
  if (dropped.length === 0 && lastIsLabelled && lacksKeys && onlyLabels) dropped = [last.ref];
  const doubtful =
    dropped === candidates || numeric.length === 0
      ? []
      : candidates.filter((ref) => !dropped.some(isLast) || !isLast(ref));

  const keep = (label: string): Fix[] => [{ label, action: 'read', read: { keepTotals: true } }];
  const notices = [
    ...table
      .tally(dropped)
      .notices(
        'totalsRow',
        (n) => t('Totals rows were left out, as they would double the sums ({0}).', n),
        keep(t('Keep them')),
      ),
    ...table
      .tally(doubtful)
      .notices(
        'totalsRow',
        (n) =>
          t(
            'Rows labelled as totals do not add up, so they count as records ({0}). If they are totals, filter them out.',
            n,
          ),
        keep(t('They are records')),
      ),
  ];
  return { dropped, notices };
}

/** Per candidate: whether it equals the sum of the records before it, after it, or of all of them. */
function addsUp(table: Table, column: NumberColumn, candidates: RecordRef[]): boolean[] {
  const claimed: number[] = [];
  const runs = [{ sum: 0, records: 0 }];
  table.blocks.forEach((_, block) => {
    const values = column.wide ? column.bigUnits(block).map(Number) : column.units(block);
    for (let record = 0; record < values.length; record++) {
      const next = candidates[claimed.length];
      if (next?.record === record && next.block === block) {
        claimed.push(values[record]);
        runs.push({ sum: 0, records: 0 });
      } else {
        runs[claimed.length].sum += values[record] || 0;
        runs[claimed.length].records++;
      }
    }
  });
  const all = runs.reduce((a, b) => ({ sum: a.sum + b.sum, records: a.records + b.records }));
  // One equal record proves nothing, unless the pattern repeats.
  const fewest = candidates.length > 2 ? 1 : 2;
  return claimed.map((value, index) =>
    [runs[index], runs[index + 1], all].some(
      ({ sum, records }) => records >= fewest && value !== 0 && Math.abs(sum - value) <= Math.abs(value) * TOLERANCE,
    ),
  );
}
