import type { Decimal } from '../../values/decimal';
import type { FieldType } from '../../values/field-type';
import type { Code } from '../code/code';
import type { DateShape } from '../code/dates';

/** Formulas see a duration as its seconds. */
export type FormulaType = Exclude<FieldType, 'duration'>;

/** A date is its ISO text. null is blank, and no text is empty. */
export type Value = null | Decimal | string | boolean;

/** The `same` arguments of a call share one type. So do the `ordered` ones, but numbers never become text for it. */
export type ParameterType = FormulaType | 'same' | 'ordered';

export interface FormulaFunction {
  /** For one that is called by name: its parameters, and what it gives. */
  help?: { parameters: string; text(): string };
  takes: ParameterType[];
  /** How many arguments it needs, if fewer than `takes` lists. */
  fewest?: number;
  /** The last parameter can come any number of times. */
  repeats?: true;
  gives: FormulaType | 'same';
  /** Otherwise a blank argument makes the result blank. */
  takesBlanks?: true;
  /** `type` is that of the first argument. */
  apply(args: Value[], type: FormulaType): Value;
  /** Only the days of its dates matter. */
  ignoresTime?: true;
  /** In generated code. `shapes` are those of the arguments that are dates. */
  spelling(args: Code[], call: { type: FormulaType; shapes: DateShape[] }): Code;
  /** The same for a whole block, where all is numbers and booleans. */
  bulk?: BulkKernel;
}

/** Works on whole units of at most 15 digits. True is above 0, false is 0, and blank is NaN. */
export interface BulkKernel {
  /** The arguments have one scale that the result shares, or each its own that add up, or one that cancels out. */
  scales: 'shared' | 'added' | 'cancelled';
  run(results: Float64Array, ...args: Float64Array[]): void;
}

/** Longer results are refused, since formulas that build on each other could double in length each time. */
export const MAX_RESULT_DIGITS = 1000;
export const MAX_RESULT_CHARACTERS = 32_767;
