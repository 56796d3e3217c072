import { dateUseNotices } from '../columns/key-notices';
import { withOverrides } from '../columns/overrides';
import type { Table } from '../columns/table';
import { writtenMeasure } from '../functions/aggregates/measure';
import { quoted, t } from '../l10n';
import { Spread } from '../layout/spread';
import { type Fix, type Notice, PivotError } from '../notice';
import { bind, type Schema } from '../plan/bind';
import { RecordsBinder } from '../plan/bind-records';
import type { Plan } from '../plan/plan';
import { formulaReads } from '../plan/scan';
import type { Spec } from '../spec/spec';
import { recordsOf, withoutHidden } from './computed';
import { loadFields } from './field-uses';
import { select, type Selection } from './filter';
import { keyIndex } from './key-index';
import { Listing } from './listing';
import { TablePivot } from './table-pivot';

export type Run = {
  plan: Plan;
  /** As it was read, with the user's types and blanks filled down. */
  source: Table;
  /** The records that were pivoted: after any unpivot, with the computed fields, and before filters. */
  table: Table;
  /** The records that pass the filters. */
  selection: Selection;
  selectedRecords: number;
  notices: Notice[];
} & ({ pivot: TablePivot; result: Spread } | { pivot?: undefined; result: Listing });

/** Binds a spec to a table. Where the table is only a sample, `columnKeys` gives the keys of all the data. */
export function planPivot(read: Table, spec: Spec, columnKeys?: Schema['keys']): Plan {
  const source = withOverrides(read, spec.read);
  loadFields(source, spec);
  return bind(spec, {
    records: (plan) => recordsOf(source, plan),
    keys: columnKeys ?? ((key, _, plan) => keyIndex(recordsOf(source, plan).field(key.field), key).keys),
  });
}

/** The records as a pivot sees them before its filters. `onError` lets the steps that fail be passed over. */
export function pivotedRecords(read: Table, spec: Spec, onError?: (error: PivotError) => void): Table {
  const source = withOverrides(read, spec.read, onError);
  loadFields(source, spec);
  const records = new RecordsBinder((plan) => recordsOf(source, plan), spec, onError);
  return withoutHidden(records.records(), records.plan);
}

export function runPivot(read: Table, spec: Spec): Run {
  const plan = planPivot(read, spec);
  const source = withOverrides(read, spec.read);
  const records = recordsOf(source, plan);
  const table = withoutHidden(records, plan);
  const withFormulas = (others: Notice[]): Notice[] =>
    [...formulaNotices(records, plan), ...others].map((notice) => withUsableFixes(notice, source));
  if (plan.listing) {
    const { selection, notices } = select(records, plan.filters);
    const result = new Listing(table, selection, plan.fill);
    return { plan, source, table, result, selection, selectedRecords: result.rowCount, notices: withFormulas(notices) };
  }
  const pivot = new TablePivot(records, plan);
  const result = new Spread(pivot, plan, spec.view);
  const ofLayout = result
    .notices()
    .map((notice) => (notice.kind === 'unlistedColumns' ? { ...notice, lines: pivot.unlistedLines() } : notice));
  const { selection, selectedRecords } = pivot;
  return {
    plan,
    source,
    table,
    pivot,
    result,
    selection,
    selectedRecords,
    notices: withFormulas([...pivot.notices, ...ofLayout]),
  };
}

/** Only the source's own fields can be given a type. */
function withUsableFixes(notice: Notice, source: Table): Notice {
  const isUsable = (fix: Fix): boolean =>
    fix.action !== 'read' || Object.keys(fix.read.types ?? {}).every((name) => source.names.includes(name));
  return notice.fixes ? { ...notice, fixes: notice.fixes.filter(isUsable) } : notice;
}

/** What the formulas pass over in the fields that they read. */
function formulaNotices(records: Table, plan: Plan): Notice[] {
  return formulaReads(plan).flatMap(({ name, as }) => {
    const field = records.field(name);
    return as === 'text' ? [] : as === 'date' ? dateUseNotices(field.datesByHour()) : field.numbers().notices();
  });
}

const LINES_NAMED = 10;

/** Outside the panel, which can mark the cell, `single` must not pass over a second record. */
export function refuseCollisions({ plan, pivot, result }: Run): void {
  const collision = pivot && result.firstCollision();
  if (!collision) return;
  const { rowKeys, columnKeys, aggregate } = collision;
  const { field, as } = plan.aggregates[aggregate];
  const measure = writtenMeasure({ field: pivot.table.field(field!), as }, true);
  const lines = pivot.linesOfValues(rowKeys, columnKeys, measure, LINES_NAMED);
  const keys = [...rowKeys, ...columnKeys].map((key) => quoted(key ?? '')).join(', ');
  throw new PivotError(
    t(
      '"single" needs one record per cell, but the cell ({0}) has several. Their lines: {1}. Choose another aggregate, or add a key.',
      keys,
      lines.join(', '),
    ),
  );
}
