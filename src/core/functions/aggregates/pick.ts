// Aggregates that choose one of a group's values in one pass.
import { t } from '../../l10n';
import { extreme } from '../code/groups';
import type { Aggregate, Groups, GroupValue } from './aggregate';
import { extremeOf } from './extremes';
import { type Measure, writtenMeasure } from './measure';

/** Updates `kept`, which starts as NaN, from one block. Each has its own loop so that V8 can inline it. */
type Step = (groups: Int32Array, values: Float64Array, kept: Float64Array) => void;

const keepFirst: Step = (groups, values, kept) => {
  for (let i = 0; i < groups.length; i++) if (Number.isNaN(kept[groups[i]])) kept[groups[i]] = values[i];
};

const keepLast: Step = (groups, values, kept) => {
  for (let i = 0; i < groups.length; i++) if (!Number.isNaN(values[i])) kept[groups[i]] = values[i];
};

export const min: Aggregate = {
  label: () => t('min'),
  kind: 'choice',
  spelling: ({ value, order }) => extreme('min', value, order()),
  compute: (input, groups) => extremeOf(input, groups, -1),
};

export const max: Aggregate = {
  label: () => t('max'),
  kind: 'choice',
  spelling: ({ value, order }) => extreme('max', value, order()),
  compute: (input, groups) => extremeOf(input, groups, 1),
};

export const first: Aggregate = {
  label: () => t('first'),
  kind: 'choice',
  keepsSpelling: true,
  needsOrder: true,
  spelling: ({ value, line }) => extreme('min', value, line()),
  compute: (input, groups) => pick(writtenMeasure(input), groups, keepFirst),
};

export const last: Aggregate = {
  label: () => t('last'),
  kind: 'choice',
  keepsSpelling: true,
  needsOrder: true,
  spelling: ({ value, line }) => extreme('max', value, line()),
  compute: (input, groups) => pick(writtenMeasure(input), groups, keepLast),
};

function pick(measure: Measure, groups: Groups, step: Step): GroupValue {
  const kept = new Float64Array(groups.size + 1).fill(NaN);
  groups.eachBlock((ofRecord, block) => step(ofRecord, measure.values[block](), kept));
  return (group) => (Number.isNaN(kept[group]) ? null : measure.cell(kept[group], 0));
}
