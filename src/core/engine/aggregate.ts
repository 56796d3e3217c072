import { missingKeyNotices, orderNotices } from '../columns/key-notices';
import type { Table } from '../columns/table';
import { AGGREGATES } from '../functions/aggregates';
import type { Cells } from '../layout/aggregated';
import type { Notice } from '../notice';
import type { CellReader } from '../plan/evaluate';
import type { AggregatePlan } from '../plan/plan';
import type { Cell } from '../values/cell';
import type { Grouping } from './grouping';

/** `groups` holds the group of each cell. Aggregates that are not wanted must not be read. */
export function aggregate(
  table: Table,
  grouping: Grouping,
  aggregates: readonly AggregatePlan[],
  isWanted: (index: number) => boolean = () => true,
): Cells & { groups: Int32Array } {
  // Aggregating first lets the grouping count its records in the same pass.
  const values = aggregates.map(({ function: name, field, as, p }, index) =>
    field === undefined || !isWanted(index)
      ? undefined
      : AGGREGATES[name].compute({ field: table.field(field), as, p }, grouping),
  );
  const groups = grouping.occupied();
  const records = (cell: number): number => grouping.records()[groups[cell]];
  return {
    groups,
    size: groups.length,
    ranks: grouping.ranks(),
    records,
    aggregates: values.map((valueOf): CellReader => (valueOf ? (cell): Cell => valueOf(groups[cell]) : records)),
  };
}

/** What the aggregate passes over or has to guess. Throws if it needs numbers and the field has none. */
export function aggregateNotices(table: Table, { function: name, field: fieldName, as }: AggregatePlan): Notice[] {
  if (fieldName === undefined) return [];
  const field = table.field(fieldName);
  const { kind, keepsText, keepsSpelling } = AGGREGATES[name];
  if (as === 'text' || as === 'date') {
    const isOrdered = kind === 'choice' && !keepsSpelling;
    return [...(isOrdered || field.declared ? orderNotices(field) : []), ...missingKeyNotices(field.byHour())];
  }
  const column = keepsText ? field.numbers() : field.requireNumbers();
  return column.notices().filter((notice) => !keepsText || notice.kind !== 'notNumber');
}
