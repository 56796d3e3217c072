import type { AggregateInput, Groups, GroupValue } from './aggregate';
import { type Measure, orderedMeasure } from './measure';

/** Per group, the extreme value or NaN, and how many records have it. */
interface Extremes {
  values: Float64Array;
  times: Int32Array;
}

/** Each group's largest value for `sign` 1, and its smallest for -1. */
export function extremeOf(input: AggregateInput, groups: Groups, sign: 1 | -1): GroupValue {
  const measure = orderedMeasure(input);
  const extremes = groups.fold<Extremes, Float64Array>({
    name: `extreme ${sign} ${input.field.name}`,
    inputs: measure.values,
    start: () => ({ values: new Float64Array(groups.size + 1).fill(NaN), times: new Int32Array(groups.size + 1) }),
    add: (state, ofRecord, added) => add(state, ofRecord, added, sign),
    remove: (state, ofRecord, removed) => remove(state, ofRecord, removed, groups.records()),
  });
  const rests = measure.ties && extremeRests(measure, groups, extremes().values, sign);
  return (group) => {
    const value = extremes().values[group];
    return Number.isNaN(value) ? null : measure.cell(value, rests?.[group] ?? 0);
  };
}

function add({ values, times }: Extremes, groups: Int32Array, added: Float64Array, sign: number): void {
  for (let i = 0; i < groups.length; i++) {
    const group = groups[i];
    const value = added[i];
    if (sign * value < sign * values[group] || Number.isNaN(value)) continue;
    times[group] = value === values[group] ? times[group] + 1 : 1;
    values[group] = value;
  }
}

/** Fails when the last record with a group's extreme goes, and others remain. */
function remove({ values, times }: Extremes, groups: Int32Array, removed: Float64Array, records: Int32Array): boolean {
  for (let i = 0; i < groups.length; i++) {
    const group = groups[i];
    if (removed[i] !== values[group] || --times[group] > 0) continue;
    if (records[group] > 0) return false;
    values[group] = NaN;
  }
  return true;
}

/** Decides among long numbers that the same double stands for. */
function extremeRests({ values, ties }: Measure, groups: Groups, extremes: Float64Array, sign: number): Float64Array {
  const kept = new Float64Array(groups.size + 1).fill(NaN);
  groups.eachBlock((ofRecord, block) => {
    const [own, rests] = [values[block](), ties!.rests(block)];
    for (let i = 0; i < ofRecord.length; i++) {
      const group = ofRecord[i];
      if (own[i] !== extremes[group]) continue;
      if (Number.isNaN(kept[group]) || sign * ties!.compare(own[i], rests[i], kept[group]) > 0) kept[group] = rests[i];
    }
  });
  return kept;
}
