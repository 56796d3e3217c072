// Decoding all of a pivot's fields together takes one scan of the file, where each by itself would take its own.
import { indexOfField } from '../columns/field-name';
import type { Use } from '../columns/field-store';
import type { FieldUse, Table } from '../columns/table';
import { AGGREGATES } from '../functions/aggregates';
import { cached } from '../lazy';
import { namesIn } from '../plan/formula-tokens';
import type { KeySpec, Spec, ValueSpec } from '../spec/spec';
import { isListing, keySpec, testsKeys } from '../spec/questions';

const usesOfSpec = new WeakMap<Spec, FieldUse[]>();
/** By a table's lifetime. */
const loadedFor = new WeakMap<object, Spec>();

/** The fields that a pivot decodes, by the names that the spec gives them. Not all need be the source's. */
export function usesWhileReading(spec: Spec): readonly FieldUse[] {
  return cached(usesOfSpec, spec, () => findUses(spec));
}

function findUses({ rows = [], columns = [], values = [], filters = [], computed = [], unpivot }: Spec): FieldUse[] {
  const formulas = [...computed, ...values].flatMap(({ formula }) => formula ?? []);
  return [
    ...[...rows, ...columns].map(keySpec).map(({ field, bucket }) => use(field, keyUse(bucket))),
    ...values.flatMap((value) => (value.field === undefined ? [] : use(value.field, useOf(value)))),
    ...filters.map((filter) => use(filter.field, testsKeys(filter) ? keyUse(filter.bucket) : 'values')),
    ...[...formulas.flatMap(namesIn), ...(unpivot?.fields ?? [])].map((field) => use(field, 'values')),
  ];
}

export function loadFields(source: Table, spec: Spec): void {
  // The blocks of a later version had the spec's fields decoded as they were read.
  if (loadedFor.get(source.lifetime) === spec) return;
  const uses = usesWhileReading(spec).filter(({ field }) => indexOfField(source.names, field) >= 0);
  const keep = spec.unpivot?.keep?.map((name) => source.names[indexOfField(source.names, name)]);
  const melted = keep ? source.names.filter((name) => !keep.includes(name)) : [];
  const listed = isListing(spec) ? source.names : [];
  source.load([...listed.map((name) => use(name, 'keys')), ...uses, ...melted.map((name) => use(name, 'values'))]);
  if (listed.length + melted.length === 0 && !source.isSample) loadedFor.set(source.lifetime, spec);
}

function use(field: string, as: Use): FieldUse {
  return { field, as };
}

function keyUse(bucket: KeySpec['bucket']): Use {
  return !bucket ? 'keys' : bucket === 'range' ? 'numbers' : 'dates';
}

function useOf({ agg = 'count' }: ValueSpec): Use {
  return AGGREGATES[agg].keepsSpelling ? 'keys' : 'values';
}
