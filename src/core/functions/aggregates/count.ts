// Aggregates that count values.
import type { Field } from '../../columns/field';
import { t } from '../../l10n';
import { cached } from '../../lazy';
import { spelled, sql } from '../code/code';
import { plainAggregate } from '../code/groups';
import type { Aggregate, AggregateInput } from './aggregate';
import { collect, type Collected } from './collect';
import { countFewValues } from './few-values';
import { codeValues, type Measure, numberMeasure, orderedMeasure, writtenMeasure } from './measure';

export const count: Aggregate = {
  label: () => t('count'),
  kind: 'count',
  keepsText: true,
  addsUp: true,
  spelling: plainAggregate('count', '@1.count()'),
  compute(input, groups) {
    const counts = groups.fold({
      name: `count ${input.field.name}`,
      inputs: countedMeasure({ ...input, field: input.as === 'date' ? input.field.byHour() : input.field }).values,
      start: () => new Int32Array(groups.size + 1),
      add: (state, ofRecord, values) => countValues(state, ofRecord, values, 1),
      remove(state, ofRecord, values) {
        countValues(state, ofRecord, values, -1);
        return true;
      },
    });
    return (group) => counts()[group];
  },
};

function countValues(counts: Int32Array, groups: Int32Array, values: Float64Array, step: 1 | -1): void {
  for (let i = 0; i < groups.length; i++) if (!Number.isNaN(values[i])) counts[groups[i]] += step;
}

export const countDistinct: Aggregate = {
  label: () => t('countDistinct'),
  kind: 'count',
  keepsText: true,
  spelling: ({ value }) =>
    spelled({ ...sql('count(DISTINCT $1)'), pyspark: 'F.count_distinct(@1)', pandas: '@1.nunique()' })(value),
  compute(input, groups) {
    const measure = countedMeasure(input);
    const counts = countFewValues(measure, groups);
    if (counts) return (group) => counts[group];
    const tally = new Tally(collect(measure, groups));
    return (group) => tally.count(group);
  },
};

const PAIRS = 'collect_list(if($1 IS NULL, NULL, struct($2 AS place, $1 AS item)))';

/** The commonest value. Of tied values it takes the lowest. */
export const mode: Aggregate = {
  label: () => t('mode'),
  kind: 'choice',
  spelling: ({ value, order }) =>
    spelled({
      duckdb: 'mode($1 ORDER BY $2, $1)',
      // Spark's own is new in 3.4, and takes any of tied values.
      spark: `array_min(transform(array_distinct(${PAIRS}), one -> struct(-size(filter(${PAIRS}, other -> other = one)), one))).one.item`,
      pandas: 'pick(lambda pairs, default: min(statistics.multimode(pairs), default=default), @1, $2)',
    })(value, order() ?? value),
  compute(input, groups) {
    const measure = orderedMeasure(input);
    const collected = collect(measure, groups);
    const { values, rests } = collected;
    const tally = new Tally(collected);
    const isLower = (a: number, b: number): boolean =>
      (values[a] - values[b] || (rests ? measure.ties!.compare(values[a], rests[a], rests[b]) : 0)) < 0;
    return (group) => {
      let best = -1;
      let most = 0;
      tally.count(group, (index, times) => {
        if (times > most || (times === most && isLower(index, best))) [best, most] = [index, times];
      });
      return best < 0 ? null : measure.cell(values[best], rests?.[best] ?? 0);
    };
  },
};

/** Passes over missing marks only. An ID such as R710003 among numbers is a value too. */
function countedMeasure(input: AggregateInput): Omit<Measure, 'cell'> {
  if (input.as === 'text' && input.field.keys().vocabulary.arePlain) return codesAsValues(input.field);
  if (input.as === 'text' || input.as === 'date') return writtenMeasure(input, true);
  const column = input.field.numbers();
  const numbers = numberMeasure(column);
  if (column.counts.texts === 0) return numbers;
  // Any units are whole, so halves can stand for the texts.
  const halves = new Map<string, number>();
  const withTexts = (block: number): Float64Array => {
    const all = numbers.values[block]().slice();
    for (const { record, text, kind } of column.batches[block].oddCells())
      if (kind === 'text') all[record] = cached(halves, text, () => halves.size + 0.5);
    return all;
  };
  const values = numbers.values.map((own, block) =>
    column.batches[block].counts.texts > 0 ? (): Float64Array => withTexts(block) : own,
  );
  return { ...numbers, values, span: undefined };
}

/** Where each text has one code, counting needs no order of the keys. */
function codesAsValues(field: Field): Omit<Measure, 'cell'> {
  const { texts, codes, isUsed } = field.keys().vocabulary;
  const isMissing = field.missingTest();
  const valueOfCode = new Float64Array(isUsed.length);
  for (let i = 0; i < codes.length; i++) valueOfCode[codes[i]] = isMissing(texts[i] || null) ? NaN : codes[i];
  return { values: codeValues(field, valueOfCode), span: { least: 0, count: valueOfCode.length } };
}

/** A hash table of one group's values at a time. A stamp marks the group's slots, so it is never cleared. */
class Tally {
  private indexes = new Int32Array(0);
  private times = new Int32Array(0);
  private stamps = new Int32Array(0);
  private stamp = 0;

  constructor(private readonly collected: Collected) {}

  /** Gives the number of distinct values. `visit` hears of each value, and how often it has come so far. */
  count(group: number, visit?: (index: number, times: number) => void): number {
    const { values, rests, starts, ends } = this.collected;
    const end = ends[group];
    const bits = 33 - Math.clz32(end - starts[group]);
    if (this.stamps.length >>> bits === 0)
      [this.indexes, this.times, this.stamps] = [0, 0, 0].map(() => new Int32Array(2 ** bits));
    const { indexes, times, stamps } = this;
    const stamp = ++this.stamp;
    const mask = (1 << bits) - 1;
    let distinct = 0;
    for (let i = starts[group]; i < end; i++) {
      const value = values[i];
      const hash = lowBits(value) ^ (rests ? Math.imul(lowBits(rests[i]), 0x85ebca6b) : 0);
      let slot = Math.imul(hash, 0x9e3779b1) >>> (32 - bits);
      while (
        stamps[slot] === stamp &&
        (values[indexes[slot]] !== value || (rests && rests[indexes[slot]] !== rests[i]))
      )
        slot = (slot + 1) & mask;
      if (stamps[slot] !== stamp) {
        stamps[slot] = stamp;
        indexes[slot] = i;
        times[slot] = 0;
        distinct++;
      }
      visit?.(i, ++times[slot]);
    }
    return distinct;
  }
}

function lowBits(value: number): number {
  return (value | 0) ^ (value / 2 ** 32);
}
