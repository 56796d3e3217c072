import { SHOW_AS } from '../functions/show-as';
import { type Overlap, overlapNotices } from '../infer/totals/overlap-notices';
import type { Notice } from '../notice';
import type { KeyPlan } from '../plan/plan';
import type { Run } from './run';

/** Warns where a pivot adds a total to its own parts. */
export function doubleCountNotices({ plan, table, selection }: Run, overlaps: readonly Overlap[] = []): Notice[] {
  if (!plan.aggregates.some((aggregate) => aggregate.function === 'sum')) return [];
  // A share or a running total adds up cells, as a total does.
  const addsCells =
    plan.totals ||
    plan.values.some(({ showAs }) => showAs && (SHOW_AS[showAs.function].base || showAs.function === 'runningTotal'));
  const keptApart = (keys: KeyPlan[], hasSubtotals: boolean): KeyPlan[] => (hasSubtotals ? keys.slice(0, 1) : keys);
  const keys = addsCells
    ? []
    : [...keptApart(plan.rows, plan.subtotals), ...keptApart(plan.columns, plan.columnSubtotals)];
  return overlapNotices(overlaps, table, {
    groupedBy: keys.filter(({ bucket }) => !bucket).map(({ field }) => field),
    isSelected: (block, record) => !selection || selection[block]()[record] === 1,
  });
}
