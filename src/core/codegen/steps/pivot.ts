// The whole program for a plan.
import { column, spelled, sql, when } from '../../functions/code/code';
import { and, coalesce, compare, or } from '../../functions/code/logic';
import { AGGREGATES } from '../../functions/aggregates';
import { SHOW_AS } from '../../functions/show-as';
import { t } from '../../l10n';
import type { Result } from '../../layout/result';
import { PivotError } from '../../notice';
import { neededDepths, shownDepths } from '../../plan/depths';
import type { Plan } from '../../plan/plan';
import { TOTAL_LABEL } from '../../spec/words';
import { uniqueNames } from '../../text';
import { cellText } from '../../values/cell';
import type { Input } from '../input';
import { type Column, type Ending, PRINTERS_NAMES } from '../program';
import type { CodeTarget, Remarks } from '../targets';
import { AxisCode } from './axis';
import { hasKeys } from './filters';
import { Flow, Layers, nameOf } from './flow';
import { headingCode, type Headings, headingsOf, listedHeading } from './headings';
import { type Selection, startRecords } from './selection';
import { Shown } from './shown';
import { type AggregateCode, aggregateCodes, Aggregated } from './values';

const [ROW_DEPTH, COLUMN_DEPTH, COLUMN_PLACE] = ['row_depth', 'column_depth', 'column_place'];

const toFloats = spelled({ ...sql('$1'), pandas: '$1.astype(float)' });
const decimalsToFloats = spelled({ ...sql('$1'), pandas: '$1.map(as_float)' });
/** The PIVOT of SQL can count 0 where there is no record. */
const countIfAny = spelled({ ...sql('sum(1)'), pandas: 'groups.size()' })();

/** `result` is today's. Its columns are used only by a target that can't find them while it runs. */
export function pivotProgram(
  plan: Plan,
  input: Input,
  target: CodeTarget,
  result: Result,
  remarks: Remarks,
): { flow: Flow; ending: Ending } {
  const headings = headingsOf(result);
  if (!plan.listing && plan.values.length === 0)
    throw new PivotError(t('Add a value to the pivot before copying it as code.'));
  if (headings.keys.length === 0) throw new PivotError(t('The result has no columns to write code for.'));
  const flow = new Flow([
    ROW_DEPTH,
    COLUMN_DEPTH,
    COLUMN_PLACE,
    ...PRINTERS_NAMES,
    ...(plan.columns.length > 0 ? headings.names : []),
  ]);
  const { records, select } = startRecords(flow, plan, input, { target, remarks });
  if (plan.listing) {
    const fields = plan.listing.map((name) => records.field(name));
    const last = fields.at(-1)!;
    const keys = fields.slice(0, -1).map((field) => field.key());
    const value = last.type === 'number' ? last.written() : last.key();
    const line = records.line();
    const code = plan.fill === undefined ? value : coalesce(value, cellText(plan.fill));
    const { from } = select([]);
    const labels = keys.map((key, index): [string, string] => [fields[index].name, nameOf(key)]);
    return { flow, ending: { from, labels, values: [{ name: last.name, code }], order: [{ by: line }] } };
  }
  const aggregates = aggregateCodes(records, plan);
  const selection = select(aggregates);
  const ending =
    directEnding(plan, selection, aggregates, headings, target) ??
    cellSteps(flow, plan, selection, aggregates, headings, target);
  if (target === 'pandas' && remarks.longNumbers.size === 0) {
    const convert = ending.pivoting ? toFloats : decimalsToFloats;
    ending.values = ending.values.map((value) => ({ ...value, code: convert(value.code) }));
    remarks.limits.add(t('The code gives its numbers as floats, which have about 15 digits.'));
  }
  // These have rows or columns without any record, and DuckDB can't pivot nothing.
  if (plan.rows.length === 0 || plan.totals || plan.listed || (target === 'duckdb' && plan.columns.length > 0))
    remarks.limits.add(t('If no record is selected, the code may stop or give another table than the pivot does.'));
  return { flow, ending };
}

/** A pivot that the target's own `pivot` gives as it is. */
function directEnding(
  plan: Plan,
  { from, rows, columns }: Selection,
  [first]: AggregateCode[],
  headings: Headings,
  target: CodeTarget,
): Ending | undefined {
  const [key] = columns;
  const isPython = target === 'pyspark' || target === 'pandas';
  const isPlain =
    (target === 'pyspark' || rows.length > 0) &&
    columns.length === 1 &&
    key.order.length === 1 &&
    key.plan.order === 'ascending' &&
    !headings.hasRepeats &&
    // Spark SQL takes names that differ only in case for the same.
    (target !== 'spark-sql' || areDistinct([...plan.rows.map(({ field }) => field), ...headings.names])) &&
    !(plan.totals || plan.subtotals || plan.sort || plan.listed || plan.fill !== undefined) &&
    plan.values.length === 1 &&
    plan.values[0].expression.kind === 'aggregate' &&
    !plan.values[0].showAs &&
    plan.values[0].type === 'number';
  if (!isPlain || first.isText || first.count) return undefined;
  // Spark's pivot gives 0 for a count of values where there are no records, and has no room for a list of them.
  const { kind, needsOrder } = AGGREGATES[first.plan.function];
  if (first.field && (kind === 'count' || needsOrder || first.plan.function === 'mode')) return undefined;
  const axis = new AxisCode(rows, ROW_DEPTH, [rows.length], [rows.length]);
  return {
    from,
    labels: labelsOf(plan, axis),
    values: [{ name: plan.values[0].name, code: first.field || isPython ? first.code : countIfAny }],
    order: axis.order(),
    pivoting: { rows: axis.columnNames(), key: nameOf(key.label), keys: headings.keys.flat() },
  };
}

function areDistinct(names: string[]): boolean {
  return new Set(names.map((name) => name.toLowerCase())).size === names.length;
}

function labelsOf(plan: Plan, rows: AxisCode): Ending['labels'] {
  return uniqueNames(plan.rows.map(({ field }) => field)).map((header, level) => [header, nameOf(rows.labels[level])]);
}

function cellSteps(
  flow: Flow,
  plan: Plan,
  selection: Selection,
  aggregates: AggregateCode[],
  headings: Headings,
  target: CodeTarget,
): Ending {
  const needed = neededDepths(plan);
  const depthsOf = (axis: 'rows' | 'columns'): number[] =>
    [...new Set(needed.map((depths) => depths[axis]))].sort((a, b) => b - a);
  const rows = new AxisCode(
    selection.rows,
    ROW_DEPTH,
    depthsOf('rows'),
    shownDepths(plan.rows.length, plan.subtotals, plan.totals),
  );
  const columns = new AxisCode(
    selection.columns,
    COLUMN_DEPTH,
    depthsOf('columns'),
    shownDepths(plan.columns.length, plan.columnSubtotals, plan.totals),
  );
  if (plan.listed) columns.place = column(COLUMN_PLACE);

  const layers = new Layers(flow);
  const aggregated = new Aggregated(flow, layers, aggregates);
  const shown = new Shown(
    plan,
    layers,
    { rows, columns },
    plan.values.map((value) => aggregated.value(value)),
  );
  const cells = plan.values.map((_, index) => shown.cell(index, target));
  const order = shown.rowOrder();
  let heading = plan.columns.length > 0 ? headingCode(layers, columns, headings) : undefined;
  const followsData = plan.columns.some(({ order: own }) => own === 'ranked' || own === 'appearance');
  if (heading && target === 'spark-sql' && !plan.listed)
    heading = listedHeading(layers, columns, heading, headings, followsData);

  let from = layers.finish(gridSteps(flow, plan, selection.from, rows, columns, aggregated.columns, headings));
  if (rows.isShown() || columns.isShown())
    from = flow.add('visible', {
      kind: 'filter',
      from,
      test: and(rows.isShown(), columns.isShown()),
      comment: 'The other totals served for shares or sorting.',
    });
  const totals = rows.labels.flatMap((label, level): Column[] =>
    rows.shown.includes(level)
      ? [{ name: nameOf(label), code: when(compare(rows.depth!, '=', level), TOTAL_LABEL, label) }]
      : [],
  );
  if (totals.length > 0) from = flow.add('labelled', { kind: 'select', from, columns: totals, mode: 'replace' });

  const labels = labelsOf(plan, rows);
  const taken = heading ? [] : labels.map(([header]) => header);
  const names = uniqueNames([...taken, ...plan.values.map(({ name }) => name)]).slice(taken.length);
  const values = cells.map((code, index) => ({ name: names[index], code }));
  if (!heading) return { from, labels, values, order };
  const sorted = order.flatMap(({ by }) => (by.kind === 'column' ? by.name : []));
  const spreading = {
    rows: [...new Set([...rows.columnNames(), ...sorted])],
    heading: nameOf(heading),
    order: columns.order(),
    headings: headings.names,
  };
  return { from, labels, values, order, spreading };
}

/** Groups the records. Where empty cells matter, it adds a row for each of them. */
function gridSteps(
  flow: Flow,
  plan: Plan,
  selected: string,
  rows: AxisCode,
  columns: AxisCode,
  aggregates: Column[],
  headings: Headings,
): string {
  const { listed } = plan;
  const from = listed
    ? flow.add('in_columns', {
        kind: 'filter',
        from: selected,
        test: or(...listed.map((keys) => hasKeys(columns.labels, keys))),
      })
    : selected;
  const cells = flow.add('cells', {
    kind: 'group',
    from,
    groupings: [rows.grouping(), columns.grouping()],
    columns: aggregates,
  });
  const hasRuns = plan.values.some(
    ({ showAs }) => showAs && SHOW_AS[showAs.function].run && SHOW_AS[showAs.function].gives !== 'count',
  );
  const isCrossed = plan.columns.length > 0 && plan.rows.length > 0;
  if (!listed && !(isCrossed && (hasRuns || plan.fill !== undefined))) return cells;

  const distinct = (name: string, axis: AxisCode): string =>
    flow.add(name, {
      kind: 'group',
      from: cells,
      groupings: [{ levels: [axis.columnNames()], depths: [1] }],
      columns: [],
    });
  const allColumns = listed ? listedColumns(flow, columns, headings) : distinct('all_columns', columns);
  let grid = allColumns;
  if (plan.rows.length > 0) {
    const allRows = listed
      ? flow.add('all_rows', { kind: 'group', from: selected, groupings: [rows.grouping()], columns: [] })
      : distinct('all_rows', rows);
    grid = flow.add('grid', { kind: 'join', from: allRows, other: allColumns, on: [], taken: columns.columnNames() });
  }
  const on = [...rows.identity(), ...columns.identity()].map(nameOf);
  return flow.add('all_cells', {
    kind: 'join',
    from: grid,
    other: cells,
    on,
    taken: aggregates.map(({ name }) => name),
    comment: 'Empty cells count too.',
  });
}

function listedColumns(flow: Flow, columns: AxisCode, { keys }: Headings): string {
  const hidden = columns.needed.filter((depth) => !columns.shown.includes(depth));
  const totals = hidden.flatMap((depth) =>
    keys.filter((own) => own.length >= depth).map((own) => JSON.stringify(own.slice(0, depth))),
  );
  const all: Headings['keys'] = [...keys, ...[...new Set(totals)].map((text) => JSON.parse(text))];
  const rows = all.map((own, place) => [
    ...columns.labels.map((_, level) => own[level] ?? null),
    ...(columns.depth ? [own.length] : []),
    place,
  ]);
  return flow.add('all_columns', { kind: 'table', names: columns.columnNames(), rows });
}
