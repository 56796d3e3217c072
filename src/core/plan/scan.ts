// Which fields a plan reads, and how.
import { indexOfField } from '../columns/field-name';
import type { Table } from '../columns/table';
import { BUCKETS } from '../functions/buckets';
import { FUNCTIONS } from '../functions/formulas';
import type { FieldType } from '../values/field-type';
import type { BucketPlan, Expression, Plan, ScannedField } from './plan';

export interface FieldRead {
  name: string;
  /** As text, a field gives its keys. */
  as: FieldType;
  ignoresTime?: boolean;
}

export function readsOf(expression: Expression, ignoresTime?: boolean): FieldRead[] {
  if (expression.kind === 'field') return [{ name: expression.name, as: expression.type, ignoresTime }];
  if (expression.kind !== 'call') return [];
  return expression.args.flatMap((argument) => readsOf(argument, FUNCTIONS[expression.function].ignoresTime));
}

function keyRead(name: string, bucket: BucketPlan | undefined): FieldRead {
  return { name, as: !bucket ? 'text' : BUCKETS[bucket.function].needs === 'number' ? 'number' : 'date' };
}

/** What the computed fields read, as far as the rest of the plan uses them. */
export function formulaReads(plan: Plan): FieldRead[] {
  const reads = pivotReads(plan);
  const own = reads.length;
  for (const { name, expression } of plan.computed.toReversed())
    if (reads.some((read) => read.name === name)) reads.push(...readsOf(expression));
  return reads.slice(own);
}

function pivotReads({ listing = [], rows, columns, aggregates, filters }: Plan): FieldRead[] {
  return [
    ...listing.map((name) => keyRead(name, undefined)),
    ...[...rows, ...columns].map(({ field, bucket }) => keyRead(field, bucket)),
    ...aggregates.flatMap(({ field, as }) => (field === undefined ? [] : [{ name: field, as }])),
    ...filters.map((filter) =>
      'as' in filter
        ? { name: filter.field, as: filter.as }
        : keyRead(filter.field, 'bucket' in filter ? filter.bucket : undefined),
    ),
  ];
}

/** In the source's order. Every computed field counts, used or not. */
export function scannedFields(plan: Plan, source: Table, fillDown: readonly string[]): ScannedField[] {
  const { unpivot } = plan;
  const reads = [...pivotReads(plan), ...plan.computed.flatMap(({ expression }) => readsOf(expression))];
  const filled = fillDown.map((name) => indexOfField(source.names, name));
  const melted = new Set(unpivot?.fields);
  return source.fields.flatMap((field, index) => {
    const { name } = field;
    const uses = reads.filter((read) => read.name === (melted.has(name) ? unpivot!.value : name));
    if (uses.length === 0 && !melted.has(name)) return [];
    const notation = field.notation(uses.some(({ as }) => as === 'date') && field.type() !== 'duration');
    return [{ name, type: field.type(), fillDown: filled.includes(index), ...notation }];
  });
}
