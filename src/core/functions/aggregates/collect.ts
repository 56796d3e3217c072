import type { Groups } from './aggregate';
import type { Measure } from './measure';

/** Group `g` has `values[starts[g]]` up to `values[ends[g]]`, in file order. */
export interface Collected {
  values: Float64Array;
  /** Beside `values`, when the measure has ties. */
  rests?: Float64Array;
  starts: Int32Array;
  ends: Int32Array;
}

/** For aggregates that need all of a group's values. */
export function collect(measure: Pick<Measure, 'values' | 'ties'>, groups: Groups): Collected {
  const records = groups.records();
  const starts = new Int32Array(records.length + 1);
  for (let group = 0; group < records.length; group++) starts[group + 1] = starts[group] + records[group];
  const size = starts[records.length];
  const collected = {
    values: new Float64Array(size),
    rests: measure.ties && new Float64Array(size),
    starts,
    ends: starts.slice(),
  };
  groups.eachBlock((ofRecord, block) => {
    scatter(ofRecord, measure.values[block](), measure.ties?.rests(block), collected);
  });
  return collected;
}

function scatter(groups: Int32Array, values: Float64Array, rests: Float64Array | undefined, into: Collected): void {
  const { values: allValues, rests: allRests, ends } = into;
  for (let i = 0; i < groups.length; i++) {
    if (Number.isNaN(values[i])) continue;
    const at = ends[groups[i]]++;
    allValues[at] = values[i];
    if (rests) allRests![at] = rests[i];
  }
}
