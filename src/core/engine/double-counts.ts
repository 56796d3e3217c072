import { SHOW_AS } from '../functions/show-as';
import { type Overlap, overlapNotices } from '../infer/totals/overlap-notices';
import { quoted, t } from '../l10n';
import type { Notice } from '../notice';
import type { KeyPlan } from '../plan/plan';
import type { Spec } from '../spec/spec';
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

/** An unpivot repeats the other fields, such as a sheet's own total, on each record that it makes. */
export function repeatedValueNotices({ plan }: Run, { filters = [] }: Spec): Notice[] {
  const { unpivot, computed, rows, columns, totals, aggregates } = plan;
  if (!unpivot || unpivot.fields.length < 2 || filters.some(({ field }) => field === unpivot.name)) return [];
  if (!totals && [...rows, ...columns].some(({ field }) => field === unpivot.name)) return [];
  const made = [unpivot.value, ...computed.map(({ name }) => name)];
  return aggregates.flatMap(({ function: name, field }): Notice[] => {
    if (name !== 'sum' || field === undefined || made.includes(field)) return [];
    const message = t(
      'The unpivot repeats {0} for each of its {1} fields, so a sum across them counts it {1} times.',
      quoted(field),
      unpivot.fields.length,
    );
    return [{ kind: 'repeatedValue', message }];
  });
}
