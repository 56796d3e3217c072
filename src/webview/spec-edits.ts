// Changes that the controls make to a spec. Each returns a new spec that is consistent in itself.
import { AGGREGATES } from '../core/functions/aggregates';
import type { Aggregate } from '../core/functions/aggregates/aggregate';
import { BUCKETS } from '../core/functions/buckets';
import { SHOW_AS } from '../core/functions/show-as';
import type { Guess } from '../core/guess/guess';
import type { FieldInfo } from '../core/guess/profile';
import type { FilterSpec, KeySpec, Spec, ValueSpec } from '../core/spec/spec';
import { hasPivot, keyOf, keySpec, valuesOf } from '../core/spec/questions';
import { type BucketName } from '../core/spec/words';
import type { FieldType } from '../core/values/field-type';
import type { Bucketing } from '../shared/protocol';

const FIRST_PERCENTILE = 0.9;

export const SHELVES = ['rows', 'columns', 'values'] as const;
export type Shelf = (typeof SHELVES)[number];
export interface Slot {
  shelf: Shelf;
  index: number;
}

export const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
export const sameSpec: (a: Spec, b: Spec) => boolean = same;

/** False when only the arrangement of the cells differs. */
export function needsNewJob(applied: Spec, next: Spec): boolean {
  const unordered = (keys: Spec['rows'] = []): KeySpec[] => keys.map((key) => ({ ...keySpec(key), order: undefined }));
  const job = (spec: Spec): Spec => ({
    ...spec,
    rows: unordered(spec.rows),
    columns: unordered(spec.columns),
    view: undefined,
    sort: undefined,
    fill: undefined,
  });
  return !same(job(applied), job(next));
}

export const keysOn = (spec: Spec, shelf: 'rows' | 'columns'): KeySpec[] => (spec[shelf] ?? []).map(keySpec);

export const valuesOn = (spec: Spec): ValueSpec[] => spec.values ?? (hasPivot(spec) ? valuesOf(spec) : []);

export function itemsOn(spec: Spec, shelf: Shelf): { field?: string }[] {
  return shelf === 'values' ? valuesOn(spec) : keysOn(spec, shelf);
}

/** What decides which keys there are. */
const grouping = (key: Bucketing & { field: string }): unknown => [key.field, key.bucket, key.startMonth, key.size];

/** Drops what refers to the old keys: listed columns, a sort column, collapsed groups. */
export function withKeys(spec: Spec, shelf: 'rows' | 'columns', keys: KeySpec[]): Spec {
  const next = { ...spec, [shelf]: keys.map((key) => (same(key, { field: key.field }) ? key.field : key)) };
  if (same(keys.map(grouping), keysOn(spec, shelf).map(grouping))) return next;
  if (shelf === 'columns') {
    const view = spec.view && { ...spec.view, columnsToggled: undefined };
    return { ...next, view, columnValues: undefined, sort: spec.sort?.column ? undefined : spec.sort };
  }
  return { ...next, view: spec.view && { ...spec.view, toggled: undefined } };
}

export function withKey(spec: Spec, shelf: 'rows' | 'columns', index: number, changes: Partial<KeySpec>): Spec {
  const keys = keysOn(spec, shelf);
  return withKeys(spec, shelf, keys.with(index, { ...keys[index], ...changes }));
}

export function withValues(spec: Spec, values: ValueSpec[]): Spec {
  const value = values.indexOf(valuesOn(spec)[spec.sort?.value ?? 0]);
  return { ...spec, values, sort: spec.sort && value >= 0 ? { ...spec.sort, value } : undefined };
}

export function aggregateOf({ agg }: ValueSpec): Aggregate | undefined {
  return agg && AGGREGATES[agg];
}

/** People rank the rows, and look for a parent where there are groups. The rest follow the columns, if there are any. */
function usualDirection({ rows = [], columns = [] }: Spec, showAs: ValueSpec['showAs']): ValueSpec['along'] {
  const isDown =
    showAs === 'rank' ? rows.length > 0 : showAs === 'percentOfParent' && rows.length > 1 && columns.length < 2;
  return isDown ? 'rows' : undefined;
}

export function withValue(spec: Spec, index: number, changes: Partial<ValueSpec>): Spec {
  const before = valuesOn(spec)[index];
  const value = { ...before, ...changes };
  const { isFinal, takesP } = aggregateOf(value) ?? {};
  if (isFinal) delete value.showAs;
  const keepsDirection = [before, value].every(({ showAs }) => showAs && SHOW_AS[showAs].followsOrder);
  if (value.showAs !== before.showAs && !keepsDirection) value.along = usualDirection(spec, value.showAs);
  if (!value.showAs || !SHOW_AS[value.showAs].runsAlong) delete value.along;
  value.p = takesP && (value.p ?? FIRST_PERCENTILE);
  return { ...spec, values: valuesOn(spec).with(index, value) };
}

/** A running total or a change can't run along an axis that has lost its keys. It turns to the other, or ends. */
export function withRunnableValues(spec: Spec): Spec {
  const hasKeys = (axis: 'rows' | 'columns'): boolean => keysOn(spec, axis).length > 0;
  const runnable = (value: ValueSpec): ValueSpec => {
    if (!value.showAs || !SHOW_AS[value.showAs].runsAlong) return value;
    const along = value.along && hasKeys(value.along) ? value.along : undefined;
    return { ...value, along, showAs: hasKeys('rows') || hasKeys('columns') ? value.showAs : undefined };
  };
  return { ...spec, values: spec.values?.map(runnable) };
}

export function valueFor(field: FieldInfo | undefined): ValueSpec {
  return { agg: field?.type === 'number' || field?.type === 'duration' ? 'sum' : 'count', field: field?.name };
}

export function without(spec: Spec, { shelf, index }: Slot): Spec {
  return shelf === 'values'
    ? withValues(spec, valuesOn(spec).toSpliced(index, 1))
    : withKeys(spec, shelf, keysOn(spec, shelf).toSpliced(index, 1));
}

/** `to.index` is the position that the item has afterwards. */
export function moved(spec: Spec, from: Slot, to: Slot, fields: FieldInfo[]): Spec {
  if (from.shelf === 'values' && to.shelf === 'values') {
    const values = valuesOn(spec);
    return withValues(spec, values.toSpliced(from.index, 1).toSpliced(to.index, 0, values[from.index]));
  }
  const field = from.shelf === 'values' ? valuesOn(spec)[from.index].field : undefined;
  const key =
    from.shelf !== 'values' ? keysOn(spec, from.shelf)[from.index] : field === undefined ? undefined : { field };
  if (!key || same(from, to)) return spec;
  const rest = without(spec, from);
  if (to.shelf !== 'values') return withKeys(rest, to.shelf, keysOn(rest, to.shelf).toSpliced(to.index, 0, key));
  const info = fields.find(({ name }) => name === key.field) ?? { name: key.field, type: 'text' };
  return withValues(rest, valuesOn(rest).toSpliced(to.index, 0, valueFor(info)));
}

/** A value that ran along a key still does, and subtotals stay with their keys. */
export function swapped(spec: Spec): Spec {
  const next = withKeys(withKeys(spec, 'rows', keysOn(spec, 'columns')), 'columns', keysOn(spec, 'rows'));
  const turned = (value: ValueSpec): ValueSpec => {
    if (!value.showAs || !SHOW_AS[value.showAs].runsAlong) return value;
    const along = value.along ?? (spec.columns?.length ? 'columns' : 'rows');
    return { ...value, along: along === 'rows' ? 'columns' : 'rows' };
  };
  return {
    ...next,
    values: spec.values?.map(turned),
    subtotals: spec.columnSubtotals,
    columnSubtotals: spec.subtotals,
  };
}

/** Leaves the keys out, so that they are guessed. */
export function unguessed({ version, read, maxColumns }: Spec): Spec {
  return { version, read, maxColumns };
}

/** A list of values joins the list that its field already has, so that the field keeps one chip. */
export function withFilter(spec: Spec, added: FilterSpec): Spec {
  const filters = spec.filters ?? [];
  const index = added.values
    ? filters.findIndex((filter) => filter.values && same(grouping(filter), grouping(added)))
    : -1;
  if (index < 0) return { ...spec, filters: [...filters, added] };
  const [kept, other] = added.op === 'in' ? [added, filters[index]] : [filters[index], added];
  const listed = new Set(other.values!.map(keyOf));
  const values =
    kept.op === 'in'
      ? kept.values!.filter((value) => listed.has(keyOf(value)) === (other.op === 'in'))
      : [...kept.values!.filter((value) => !listed.has(keyOf(value))), ...other.values!];
  return { ...spec, filters: filters.with(index, { ...kept, values }) };
}

export function suitsBucket(type: FieldType, bucket: BucketName): boolean {
  const { needs } = BUCKETS[bucket];
  return needs === 'number' ? type === 'number' : type === 'date' || (type === 'duration' && needs === 'time');
}

/** The key on another field, with the options that suit that field. */
export function keyAs(key: KeySpec, { name, type }: FieldInfo): KeySpec {
  const keepsBucket = !key.bucket || suitsBucket(type, key.bucket);
  return {
    ...key,
    field: name,
    ...(!keepsBucket && { bucket: undefined, size: undefined, startMonth: undefined }),
    ...(name !== key.field && Array.isArray(key.order) && { order: undefined }),
  };
}

/** The value of another field, without its old name. Its aggregate and format stay if the type does. */
export function valueAs(value: ValueSpec, before: FieldInfo | undefined, after: FieldInfo | undefined): ValueSpec {
  const changes =
    before && before.type === after?.type ? { field: after.name } : { ...valueFor(after), format: undefined };
  return { ...value, ...changes, name: undefined };
}

export function withView(spec: Spec, changes: Spec['view']): Spec {
  return { ...spec, view: { ...spec.view, ...changes } };
}

/** Puts a suggested pivot in place of the present one. How the source is read and the table is shown stays, and so do the user's filters. */
export function withPivot(spec: Spec, pivot: Guess, offered: { pivot: Guess }[] = []): Spec {
  const { totals, view } = spec;
  // A formula may need a field that another unpivot takes away.
  const own = same(spec.unpivot, pivot.unpivot) ? spec.computed : undefined;
  const added = pivot.computed?.filter(({ name }) => !own?.some((field) => field.name === name));
  const computed = added ? [...(own ?? []), ...added] : own;
  const shown = { totals, view: view && { heatmap: view.heatmap, chart: view.chart } };
  const next = { ...unguessed(spec), ...shown, ...pivot, computed };
  const suggested = offered.flatMap((one) => one.pivot.filters ?? []);
  const lost = same(spec.unpivot, pivot.unpivot) ? [] : [...madeFields(spec), ...(pivot.unpivot?.fields ?? [])];
  const kept = spec.filters?.filter(
    (filter) => !lost.includes(filter.field) && !suggested.some((one) => same(one, filter)),
  );
  return kept?.length ? { ...next, filters: [...(pivot.filters ?? []), ...kept] } : next;
}

/** The fields that the source doesn't have. */
function madeFields({ unpivot, computed = [] }: Spec): string[] {
  return [...(unpivot ? [unpivot.name ?? 'name', unpivot.value ?? 'value'] : []), ...computed.map(({ name }) => name)];
}

export function showsPivot(spec: Spec, pivot: Guess): boolean {
  const gist = (each: Spec): unknown => [
    (['rows', 'columns'] as const).map((shelf) => keysOn(each, shelf).map((key) => [grouping(key), key.top])),
    valuesOn(each).map(({ agg, field, showAs }) => [agg, field, showAs]),
  ];
  return same(gist(spec), gist({ version: 1, ...pivot }));
}
