// Brings a partial aggregate up to date after an edit.
import { sharedRecords } from '../columns/shared-records';
import type { Fold } from '../functions/aggregates/aggregate';
import type { Kept } from '../kept';
import { type Box, take } from '../lazy';
import { middleOf, type SharedEnds, sharedEnds } from '../splice';
import type { GroupedBlock } from './regroup';

/** The state of a fold, and what was added to it. */
export interface Folded<State = unknown, Input = unknown> {
  state: Box<State>;
  blocks: GroupedBlock[];
  inputs: Kept<Input>[];
}

interface Part<Input> {
  block: GroupedBlock;
  input: Kept<Input>;
}

/** Undefined if starting afresh is better, or the only way. */
export function refold<State, Input>(
  fold: Fold<State, Input>,
  last: Folded<State, Input>,
  blocks: GroupedBlock[],
): Box<State> | undefined {
  const ends = sharedEnds([last.blocks, last.inputs], [blocks, fold.inputs]);
  const before = partsOf(last.blocks, last.inputs, ends);
  const now = partsOf(blocks, fold.inputs, ends);
  const removed = without(before, now);
  const added = without(now, before);
  if (added.length + removed.length === 0) return last.state;
  const state = added.length + removed.length > blocks.length ? undefined : take(last.state);
  if (state === undefined) return undefined;

  const areDoubles = added.concat(removed).every(({ input }) => input() instanceof Float64Array);
  const shared = areDoubles ? sharedRecords(removed, added, [groupsOf, valuesOf]) : { head: 0, tail: 0 };
  // Adding comes first, so that a minimum which is in both stays known.
  eachChanged(added, shared, (groups, input) => (fold.add(state, groups, input), true));
  return eachChanged(removed, shared, (groups, input) => fold.remove(state, groups, input))
    ? { value: state }
    : undefined;
}

const groupsOf = ({ block }: Part<unknown>): Int32Array => block.groups();
const valuesOf = ({ input }: Part<unknown>): Float64Array => input() as Float64Array;

function partsOf<Input>(blocks: GroupedBlock[], inputs: Kept<Input>[], ends: SharedEnds): Part<Input>[] {
  return middleOf(blocks, ends).map((block, i) => ({ block, input: inputs[ends.head + i] }));
}

function without<Input>(parts: Part<Input>[], others: Part<Input>[]): Part<Input>[] {
  const known = new Map<GroupedBlock, Kept<Input>>();
  others.forEach(({ block, input }) => known.set(block, input));
  return parts.filter(({ block, input }) => known.get(block) !== input);
}

/** Visits the records between the ends, until `visit` gives false. Only lists of doubles can have shared ends. */
function eachChanged<Input>(
  parts: Part<Input>[],
  { head, tail }: SharedEnds,
  visit: (groups: Int32Array, input: Input) => boolean,
): boolean {
  const end = parts.reduce((sum, { block }) => sum + block.block.records, 0) - tail;
  let passed = 0;
  return parts.every((part) => {
    const { records } = part.block.block;
    const from = Math.max(0, head - passed);
    const to = Math.min(records, end - passed);
    passed += records;
    if (from >= to) return true;
    const input = to - from === records ? part.input() : (valuesOf(part).subarray(from, to) as Input);
    return visit(groupsOf(part).subarray(from, to), input);
  });
}
