// What a pivot does, with every name, type and operand settled. The engine runs it and the generators print it.
// The steps are: scan, unpivot, compute, filter, keep the top keys, aggregate, show as, sort, spread.
import type { AggregateName } from '../functions/aggregates';
import type { BucketName } from '../functions/buckets';
import type { FunctionName } from '../functions/formulas';
import type { FormulaType } from '../functions/formulas/formula-function';
import type { Comparison } from '../functions/formulas/logic';
import type { Axis, ShowAsName } from '../functions/show-as';
import type { KeySpec, ValueSpec } from '../spec/spec';
import type { FieldType, Notation } from '../values/field-type';
import type { Key } from '../values/key-order';

export type { Axis, FormulaType };

export type Expression = { type: FormulaType } & (
  | /** A number in plain digits, a date in ISO form, `true` or `false`, or text. Empty, it is a blank. */
    { kind: 'literal'; text: string }
    /** `type` is how the field is read here: as text it gives its key, whatever its own type. */
  | { kind: 'field'; name: string }
  /** Operators and conversions are functions too. */
  | { kind: 'call'; function: FunctionName; args: Expression[] }
  /** An index into the plan's aggregates. It occurs in values only, and fields in computed fields only. */
  | { kind: 'aggregate'; index: number }
);

/** A field of the source that the pivot reads. */
export interface ScannedField extends Notation {
  name: string;
  type: FieldType;
  fillDown: boolean;
}

/** Each field is typed and read under its own notation first, and then stacked. */
export interface UnpivotPlan {
  fields: string[];
  /** The names of the two new fields. */
  name: string;
  value: string;
  valueType: FieldType;
  /** The fields are all that aren't kept, so that other data may have others. */
  takesRest?: boolean;
}

export interface ComputedPlan {
  name: string;
  expression: Expression;
  /** No field of the user's, but part of a formula: an aggregate's argument, or text that is read as numbers or dates. */
  hidden: boolean;
}

/** With `merged`, keys are compared as `merge` compares them, so that every spelling of a merged key counts. */
export type Condition = { field: string } & (
  | /** A key, after any bucket, is among them if it is one of `keys`, or a number equal to one of `numbers`. */
    { op: 'in' | 'notIn'; keys: Key[]; numbers: string[]; merged: boolean; bucket?: BucketPlan }
    /** Whether the field has a value when it is read `as` this type. A missing mark is none. */
  | { op: 'blank' | 'notBlank'; as: FieldType }
  /** `text` is in lower case, with σ for a final ς. */
  | { op: 'contains'; text: string }
  /**
   * `operand` is plain digits (seconds for a duration), text, or an ISO date. `2024`, `2024-06` and `2024-06-30`
   * stand for the whole period, as written. With a time it is the time as written, and with an offset too, an instant.
   */
  | { op: Comparison; as: 'number' | 'duration' | 'date' | 'text'; operand: string; merged: boolean }
);

export interface BucketPlan {
  function: BucketName;
  startMonth?: number;
  size?: number;
}

export interface KeyPlan {
  field: string;
  type: FieldType;
  bucket?: BucketPlan;
  merge: boolean;
  /** `ranked` is the order of `top`. A list has each key once, and they come between the blank and the rest. */
  order: NonNullable<KeySpec['order']> | 'ranked';
  /** For the calendar order. */
  startMonth?: number;
  /** Keys are ranked within their outer keys on the same axis, by the first value before any show-as. */
  top?: { count: number; largest: boolean; other: boolean };
}

export interface AggregatePlan {
  function: AggregateName;
  /** Absent when records are counted. */
  field?: string;
  /** How the field is read. Arithmetic reads booleans and zero-padded codes as numbers. */
  as: FieldType;
  /** The type of the result. */
  type: FieldType;
  p?: number;
}

export interface ValuePlan {
  name: string;
  /** A lone aggregate, unless the value has a formula. */
  expression: Expression;
  /** The type of the plain value. */
  type: FieldType;
  showAs?: { function: ShowAsName; along: Axis };
  format?: ValueSpec['format'];
}

export interface SortPlan {
  /** An index into the values. */
  value: number;
  /** The column's keys: fewer than there are column keys for a subtotal. Absent, rows are sorted by their total. */
  column?: Key[];
  descending: boolean;
  /** Whether the value counts before its show-as, which would depend on the order of the rows or be empty there. */
  plain: boolean;
}

/** The steps that give the records which a pivot sees. */
export interface RecordsPlan {
  unpivot?: UnpivotPlan;
  computed: ComputedPlan[];
}

export interface Plan extends RecordsPlan {
  scan: ScannedField[];
  filters: Condition[];
  /** An unpivot with no pivot: these fields of the selected records are the result, the last as its value. */
  listing?: string[];
  rows: KeyPlan[];
  columns: KeyPlan[];
  /** The only combinations of column keys that show and count towards totals, in order. */
  listed?: Key[][];
  aggregates: AggregatePlan[];
  values: ValuePlan[];
  totals: boolean;
  subtotals: boolean;
  columnSubtotals: boolean;
  sort?: SortPlan;
  fill?: string | number;
  maxColumns: number;
}
