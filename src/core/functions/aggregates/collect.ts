import type { Groups } from './aggregate';
import type { Measure } from './measure';

/** Group `g` has `values[starts[g]]` up to `values[ends[g]]`, in file order. */
export interface Collected {
  values: Float64Array | Int32Array;
  /** Beside `values`, when the measure has ties. */
  rests?: Float64Array;
  starts: Int32Array;
  ends: Int32Array;
}

/** For aggregates that need all of a group's values. */
export function collect(measure: Omit<Measure, 'cell'>, groups: Groups): Collected {
  const records = groups.records();
  const starts = new Int32Array(records.length + 1);
  accumulate(records, starts);
  const size = starts[records.length];
  const collected = {
    // The time goes to memory, so half the bytes are worth a second kind of array.
    values: measure.span ? new Int32Array(size) : new Float64Array(size),
    rests: measure.ties && new Float64Array(size),
    starts,
    ends: starts.slice(),
  };
  groups.eachBlock((ofRecord, block) => {
    const { ties } = measure;
    if (ties) scatterWithRests(ofRecord, measure.values[block](), ties.rests(block), collected);
    else scatter(ofRecord, measure.values[block](), collected);
  });
  return collected;
}

function accumulate(records: Int32Array, starts: Int32Array): void {
  for (let group = 0; group < records.length; group++) starts[group + 1] = starts[group] + records[group];
}

/** Two records a turn, since V8 checks each array anew on each turn. */
function scatter(groups: Int32Array, values: Float64Array, { values: all, ends }: Collected): void {
  let i = 0;
  for (const last = groups.length - 1; i < last; i += 2) {
    const first = values[i];
    const second = values[i + 1];
    if (!Number.isNaN(first)) all[ends[groups[i]]++] = first;
    if (!Number.isNaN(second)) all[ends[groups[i + 1]]++] = second;
  }
  if (i < groups.length && !Number.isNaN(values[i])) all[ends[groups[i]]++] = values[i];
}

function scatterWithRests(groups: Int32Array, values: Float64Array, rests: Float64Array, into: Collected): void {
  const { values: allValues, rests: allRests, ends } = into;
  for (let i = 0; i < groups.length; i++) {
    if (Number.isNaN(values[i])) continue;
    const at = ends[groups[i]]++;
    allValues[at] = values[i];
    allRests![at] = rests[i];
  }
}
