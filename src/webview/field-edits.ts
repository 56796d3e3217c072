// Changes to the fields themselves: how they are read, worked out and named. The pivot follows them.
import type { Fix } from '../core/notice';
import { renameField } from '../core/plan/formula-tokens';
import type { ReadOptions } from '../core/read-options';
import type { KeySpec, Spec } from '../core/spec/spec';
import { unpivotNames } from '../core/spec/questions';
import { fold, uniqueNames } from '../core/text';
import type { FieldType } from '../core/values/field-type';
import { withKeyOrder } from './grid/grid-edits';
import { keyAs, keysOn, swapped, unguessed, valuesOn, withFilter, withKeys, withValues } from './spec-edits';

export type Computed = NonNullable<Spec['computed']>[number];

const orNone = <T>(list: T[] | undefined): T[] | undefined => (list?.length ? list : undefined);

function withEachKey(spec: Spec, change: (key: KeySpec) => KeySpec | KeySpec[]): Spec {
  const rows = withKeys(spec, 'rows', keysOn(spec, 'rows').flatMap(change));
  return withKeys(rows, 'columns', keysOn(spec, 'columns').flatMap(change));
}

export const sameTable = (a: Spec['read'], b: Spec['read']): boolean => a?.sheet === b?.sheet && a?.table === b?.table;

/** Types join the types that are already set. What told where one table lies doesn't hold for another. */
export function withRead(spec: Spec, changes: ReadOptions): Spec {
  const types = changes.types && { types: { ...spec.read?.types, ...changes.types } };
  const isSame = sameTable(spec.read, { ...spec.read, ...changes });
  const place = !isSame && { table: undefined, headerLine: undefined, headerRows: undefined };
  return { ...spec, read: { ...spec.read, ...place, ...changes, ...types } };
}

/** A bucket that the new type can't have is dropped. */
export function withType(spec: Spec, field: string, type: FieldType | undefined): Spec {
  const others = Object.entries(spec.read?.types ?? {}).filter(([name]) => name !== field);
  const types = orNone(type ? [...others, [field, type] as const] : others);
  const typed = { ...spec, read: { ...spec.read, types: types && Object.fromEntries(types) } };
  return type ? withEachKey(typed, (key) => (key.field === field ? keyAs(key, { name: field, type }) : key)) : typed;
}

export function withFillDown(spec: Spec, field: string, isOn: boolean): Spec {
  const others = spec.read?.fillDown?.filter((name) => name !== field) ?? [];
  return withRead(spec, { fillDown: orNone(isOn ? [...others, field] : others) });
}

/** Takes a field off the shelves. Filters and formulas may still use it. */
export function withoutUses(spec: Spec, field: string): Spec {
  const keyless = withEachKey(spec, (key) => (key.field === field ? [] : key));
  return withValues(
    keyless,
    valuesOn(spec).filter((value) => value.field !== field),
  );
}

/** Also removes the formulas that use the field, and whatever uses those. */
export function withoutField(spec: Spec, field: string): Spec {
  const uses = ({ formula = '' }: { formula?: string }): boolean =>
    renameField(formula, field, `${field}_`) !== formula;
  const unused = withoutUses(spec, field);
  const { fields, keep } = spec.unpivot ?? {};
  const melted = orNone(fields?.filter((name) => name !== field));
  const rest: Spec = {
    ...withValues(
      unused,
      valuesOn(unused).filter((value) => !uses(value)),
    ),
    filters: spec.filters?.filter((filter) => filter.field !== field),
    computed: orNone(spec.computed?.filter(({ name }) => name !== field)),
    unpivot: (melted ?? keep) && { ...spec.unpivot, fields: melted, keep: keep?.filter((name) => name !== field) },
  };
  return (rest.computed ?? []).filter(uses).reduce((left, { name }) => withoutField(left, name), rest);
}

export function withFieldRenamed(spec: Spec, from: string, to: string): Spec {
  const name = (field: string): string => (field === from ? to : field);
  const renamed = <T extends { field?: string; formula?: string }>(item: T): T => ({
    ...item,
    ...(item.field === from && { field: to }),
    ...(item.formula !== undefined && { formula: renameField(item.formula, from, to) }),
  });
  const keys = (list: Spec['rows']): Spec['rows'] =>
    list?.map((key) => (typeof key === 'string' ? name(key) : renamed(key)));
  const { read, unpivot } = spec;
  const types =
    read?.types && Object.fromEntries(Object.entries(read.types).map(([field, type]) => [name(field), type]));
  return {
    ...spec,
    read: read && { ...read, types, fillDown: read.fillDown?.map(name) },
    unpivot: unpivot && { ...unpivot, fields: unpivot.fields?.map(name), keep: unpivot.keep?.map(name) },
    computed: spec.computed?.map(renamed),
    filters: spec.filters?.map(renamed),
    rows: keys(spec.rows),
    columns: keys(spec.columns),
    values: spec.values?.map(renamed),
  };
}

/** The computed fields that the one with this name may use: all of them, for a new one. */
export function computedBefore({ computed = [] }: Spec, name: string | undefined): Computed[] {
  const index = computed.findIndex((field) => field.name === name);
  return index < 0 ? computed : computed.slice(0, index);
}

/** Adds a computed field, or replaces the one called `oldName`. */
export function withComputed(spec: Spec, field: Computed, oldName?: string): Spec {
  const renamed = oldName === undefined ? spec : withFieldRenamed(spec, oldName, field.name);
  return { ...renamed, computed: (renamed.computed ?? []).toSpliced(computedBefore(spec, oldName).length, 1, field) };
}

/** With `keepsOthers` the spec names the fields that stay, so that one added later is unpivoted too. */
export function withUnpivot(spec: Spec, all: string[], melted: string[], keepsOthers: boolean): Spec {
  if (melted.length === 0) {
    const added = spec.unpivot ? Object.values(unpivotNames(spec.unpivot)) : [];
    return { ...added.reduce(withoutField, spec), unpivot: undefined };
  }
  // The long table shows first, as it is. Keys are added to it afterwards.
  const base = spec.unpivot ? spec : { ...unguessed(spec), computed: spec.computed, filters: spec.filters };
  const [name, value] = uniqueNames([...all, 'name', 'value']).slice(-2);
  const chosen = new Set(melted);
  const listed = all.filter((field) => chosen.has(field) !== keepsOthers);
  const lists = keepsOthers ? { fields: undefined, keep: listed } : { fields: listed, keep: undefined };
  return { ...melted.reduce(withoutField, base), unpivot: { name, value, ...spec.unpivot, ...lists } };
}

export function withFix(spec: Spec, fix: Exclude<Fix, { action: 'reopen' }>): Spec {
  const changed = (field: string, changes: Partial<KeySpec>) => (key: KeySpec) =>
    fold(key.field) === fold(field) ? { ...key, ...changes } : key;
  switch (fix.action) {
    case 'read':
      return withRead(spec, fix.read);
    case 'swap':
      return swapped(spec);
    case 'timeOrder':
      return withKeyOrder(spec, fix.axis, keysOn(spec, fix.axis).length - 1, fix.order);
    case 'exclude':
      return withFilter(spec, { field: fix.field, op: 'notIn', values: fix.values });
    case 'top':
      return withKeys(
        spec,
        'columns',
        keysOn(spec, 'columns').map(changed(fix.field, { top: fix.count, bottom: undefined })),
      );
    case 'removeField':
      return withFillDown(withType(withoutField(spec, fix.field), fix.field, undefined), fix.field, false);
    case 'mergeKeys':
      return withEachKey(spec, changed(fix.field, { merge: true }));
  }
}
