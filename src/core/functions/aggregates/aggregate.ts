import type { Field } from '../../columns/field';
import type { Kept } from '../../kept';
import type { Cell } from '../../values/cell';
import type { FieldType } from '../../values/field-type';
import type { Code } from '../code/code';
import type { GroupInput } from '../code/groups';

/** The records of a table, divided into numbered groups. */
export interface Groups {
  /** Groups are numbered below this. Records that aren't selected fall in one more, numbered `size`. */
  readonly size: number;
  /** How many records each group has. Ask again after a pause, since an edit takes the array over. */
  records(): Int32Array;
  /** `groups` holds the group of each record of the block, and is reused for the next. */
  eachBlock(visit: (groups: Int32Array, block: number) => void): void;
  /** Each group's plain sum of doubles, the quickest way. Undefined if the groups are too many for that. */
  sum(values: Kept<Float64Array>[]): Float64Array | undefined;
  /**
   * Gives a way to the state with every block added. An edit takes the last state over and visits changed blocks only,
   * so the state itself must not be held on to.
   */
  fold<State, Input>(fold: Fold<State, Input>): () => State;
}

/** A partial aggregate for all groups, which blocks can be added to and taken out of. */
export interface Fold<State, Input> {
  /** Folds of one name do the same with the same inputs. */
  name: string;
  /** Per block. Of a list of doubles, an edit adds and removes only the part that has changed. */
  inputs: Kept<Input>[];
  start(): State;
  /** The state with every block added, where there is a quicker way to it than `start` and `add`. */
  quickly?(): State | undefined;
  add(state: State, groups: Int32Array, input: Input): void;
  /** False if the state can't tell what remains. */
  remove(state: State, groups: Int32Array, input: Input): boolean;
}

export interface AggregateInput {
  field: Field;
  /** How the field is read. */
  as: FieldType;
  p?: number;
}

/** Finishes one group's value. Called only for groups that have records, and only when the cell is wanted. */
export type GroupValue = (group: number) => Cell;

export interface Aggregate {
  label(): string;
  /** Arithmetic reads any field as numbers. A count gives a number. A choice gives one of the field's values. */
  kind: 'arithmetic' | 'count' | 'choice';
  /** It gives numbers as the file spells them, such as 1.50. */
  keepsSpelling?: true;
  /** Text in a number field takes part, and isn't left out. */
  keepsText?: true;
  /** The result depends on the order of the records. */
  needsOrder?: true;
  /** The cells add up to their total. */
  addsUp?: true;
  /** A cell can be something else than one value, so nothing can be calculated from it. */
  isFinal?: true;
  /** It takes `p`, a share from 0 to 1. */
  takesP?: true;
  /** Generated SQL works it out in doubles. */
  isApproximate?: true;
  spelling(input: GroupInput): Code;
  compute(input: AggregateInput, groups: Groups): GroupValue;
}
