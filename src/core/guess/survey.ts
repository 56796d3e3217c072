// What each field of a table is for, and what one of its records stands for.
import type { Table } from '../columns/table';
import { areThings, asAttribute, byRelations, likeItsSiblings, withWeights } from './corrections';
import { best, cross, type Groups, ranked } from './groups';
import { hasTimes, isClassLike, type Label, labelOf, namesRecords, withoutTwins } from './labels';
import { isLevel, type Measure, measureOf } from './measures';
import { measureNamed, UNKNOWN_MEASURE } from './measure-names';
import { nameSuggests } from './names';
import { onlyRises } from './relations';
import { seenOverTime } from './over-time';
import { isFlag, type Sample, sampleOf } from './sample';
import { withSubtotals } from './subtotals';
import { withoutUnit } from './units';

/** The fewest keys that tell the records apart. */
export interface Grain {
  times: Label[];
  /** The one with the most keys first. */
  others: Label[];
  /** The share of their combinations that occur: high in statistics, low in a list of events. */
  density: number;
}

export interface Survey extends Sample {
  table: Table;
  labels: Label[];
  /** The most interesting first. */
  measures: Measure[];
  grain?: Grain;
}

/** A few repeated records don't hide the grain. */
const DISTINCT_ENOUGH = 0.98;
const MOST_LABELS = 30;
const MOST_CLASSES = 25;

export function surveyOf(table: Table): Survey {
  const read = sampleOf(table);
  const sample = { ...read, columns: read.columns.map((column) => withoutUnit(column, table.names)) };
  const measures: Measure[] = [];
  const labels: Label[] = [];
  const classes: Label[] = [];
  const all = sample.columns.map(labelOf);
  const hasTime = all.some(({ time }) => time && time !== 'part');
  for (const label of all) {
    const { column } = label;
    const found = label.time ? undefined : measureOf(column, sample.columns);
    // With no time to grow over, the number that a file is sorted by is a code.
    const isSortKey = !hasTime && found?.kind === 'unknown' && found.whole && sample.records > 20;
    const isCode = isSortKey && onlyRises(found, sample.records * 0.03) && found.median > found.low;
    const isTarget = isOutcome(label, sample) && found?.kind !== 'flow' && found?.whole !== false;
    const measure = isCode || isTarget ? undefined : found;
    if (measure) measures.push(measure);
    if (isTarget) label.merit += 3;
    // The reader numbers a field that comes again, as in a second table beside the first.
    if (column.name.endsWith('_2') && table.names.includes(column.name.slice(0, -2))) label.merit -= 1;
    // A weekday or an hour says less than the date that it comes from.
    if (label.time === 'part' && hasTime) label.merit -= 0.5;
    if (column.size < 2) continue;
    if (measure && isClassLike(measure, label))
      classes.push({ ...label, merit: label.merit - (measureNamed(column.name)?.isCount ? 1.4 : 0.6) });
    else if (!measure && (column.numbers?.every((value) => !(value % 1)) ?? true)) labels.push(label);
  }
  const related = byRelations(measures, sample, labels);
  const named = sample.records < 4 ? labels : withoutTwins(labels);
  const figure = figureOf(related, named);
  const distinct = figure ? withSubtotals(named, figure, sample, table) : named;
  // A class such as an age can be part of the grain, if something else is left to measure.
  const main = best(related, ({ interest }) => interest);
  const spare = classes.filter(({ key }) => key.field !== main?.name);
  const grain = grainWith(sample.records, distinct, spare);
  const inGrain = ({ name }: { name: string }): boolean =>
    grain !== undefined && grain.density > 0.5 && grain.others.some(({ key }) => key.field === name);
  const areStatistics =
    grain !== undefined && grain.density >= 0.25 && grain.times.length * 2 + grain.others.length > 1;
  const judged = (
    !areStatistics && areThings(related, all, grain !== undefined) ? related.map(asAttribute) : related
  ).filter((one) => !inGrain(one));
  const overTime = seenOverTime(judged, grain ? keysOf(grain) : labels, grain !== undefined);
  const weighed = withWeights(overTime, distinct);
  const mayGroup = !areAnswers(sample, distinct, classes);
  const keys = classes.filter(({ size, column }) => (mayGroup && size <= MOST_CLASSES) || inGrain(column));
  return {
    ...sample,
    table,
    labels: [...distinct, ...keys].slice(0, MOST_LABELS),
    measures: ranked(
      weighed.map((measure) => likeItsSiblings(measure, weighed)),
      ({ interest }) => interest,
    ),
    grain,
  };
}

export function keysOf({ times, others }: Grain): Label[] {
  return [...times, ...others];
}

/** The number that subtotals would show in best. Dated takings are events, which have none. */
function figureOf(measures: Measure[], labels: Label[]): Measure | undefined {
  const figure = best(measures, (one) => one.interest + (isLevel(one) ? -10 : 0) + (one.low < 0 ? -5 : 0) + +one.whole);
  return figure && !areTakings(figure, labels) ? figure : undefined;
}

export function areTakings({ isMoney }: Measure, labels: Label[]): boolean {
  return isMoney === true && labels.some(({ time }) => time === 'date');
}

/** Whether the records are statistics, with one for most combinations of several keys. */
export function isGrid(grain: Grain | undefined): grain is Grain {
  return grain !== undefined && grain.density >= 0.25 && grain.times.length + grain.others.length > 1;
}

/** Figures by place and year are statistics too, however many years are missing or were not sampled. */
export function isYearly({ grain, labels, isWhole }: Survey): boolean {
  const isByPlace = grain?.others.length === 1 && (labels.length === 2 || !isWhole || grain.density >= 0.1);
  return isByPlace && grain.times.length === 1 && grain.times[0].time === 'year';
}

/** Whether the measure has so few values that it is among the labels as well. */
export function isKeyToo({ labels }: Survey, { name }: Measure): boolean {
  return labels.some(({ key }) => key.field === name);
}

/** Whether these are the few classes that a table of measurements is about. They usually come last. */
function isOutcome({ column, size, time, merit }: Label, { columns, records }: Sample): boolean {
  const isOfNumbers = columns.length > 4 && columns.filter(({ numbers }) => numbers).length >= columns.length * 0.7;
  // The last of a row of flags or numbered fields is like the others.
  const isSetApart =
    column === columns.at(-1) && !/\d/.test(column.name) && !(isFlag(column) && isFlag(columns.at(-2) ?? column));
  const areClasses = !time && size <= Math.min(12, records / 10) && merit > -3;
  const hasGroups = columns.some(({ type, size }) => type === 'text' && size > 2 && size * 5 <= records);
  const isUnknown =
    !column.numbers ||
    isFlag(column) ||
    (!hasGroups && (measureNamed(column.name) ?? UNKNOWN_MEASURE) === UNKNOWN_MEASURE);
  return isOfNumbers && areClasses && ((isSetApart && isUnknown) || nameSuggests('outcome', column.name));
}

/** Whether the table is a row of like numbers, as the answers to a survey are, so that none is a key for the rest. */
function areAnswers({ columns }: Sample, labels: Label[], classes: Label[]): boolean {
  return classes.length >= Math.max(4, columns.length / 2) && labels.every(namesRecords);
}

/** A few classes may complete a grain that has nothing else. Many, such as ages, must fill a whole grid. */
function grainWith(records: number, labels: Label[], classes: Label[]): Grain | undefined {
  const plain = grainOf(records, labels);
  const isRowNumber = plain?.times.length === 0 && plain.others.length === 1 && plain.others[0].merit < -0.5;
  if (plain && !isRowNumber) return plain;
  const full = grainOf(records, [...labels, ...classes]);
  if (full && full.density >= 0.75 && full.times.length + full.others.length > 1) return full;
  return plain ?? grainOf(records, [...labels, ...classes.filter(({ size }) => size <= MOST_CLASSES)]);
}

function grainOf(records: number, labels: Label[]): Grain | undefined {
  const identifies = ({ size }: Groups): boolean => size >= records * DISTINCT_ENOUGH;
  // Beside one other key, years that hardly repeat are still part of the grain.
  const mostOf = ({ time }: Label): number => records * (time === 'year' && labels.length === 2 ? 0.95 : 0.7);
  const repeating = labels.filter((label) => label.size <= mostOf(label));
  const combined = fewestKeys(records, repeating.slice(0, MOST_LABELS), identifies);
  const single = best(labels.filter(identifies), (label) => label.merit + (label.time && !hasTimes(label) ? 1 : 0));
  const grains = [combined, single && [single]].flatMap((keys) => {
    if (!keys) return [];
    const [times, others] = [keys.filter(({ time }) => time), keys.filter(({ time }) => !time)];
    const periods = times.some(({ dates }) => dates) ? times : [cross(records, times)];
    const density = records / [...periods, ...others].reduce((product, { size }) => product * size, 1);
    return { times, others: ranked(others, ({ size }) => size), density };
  });
  // A row number identifies too, but says less than a full grid of keys does.
  return grains.find(({ density }) => density >= 0.25) ?? grains[0];
}

/** Drops each key that the rest can do without, trying the worst first. */
function fewestKeys(records: number, labels: Label[], identifies: (groups: Groups) => boolean): Label[] | undefined {
  // Of two as good, the finer goes, since it may be two keys in one.
  const worstFirst = ranked(
    labels,
    ({ merit, time, size }) => size / records / 10 - merit - (time === 'date' || time === 'year' ? 2 : 0),
  );
  const later = [cross(records, [])];
  for (const label of worstFirst.toReversed()) later.unshift(cross(records, [later[0], label]));
  if (labels.length === 0 || !identifies(later[0])) return undefined;
  const kept: Label[] = [];
  for (const [index, label] of worstFirst.entries()) {
    if (!identifies(cross(records, [later[index + 1], ...kept]))) kept.push(label);
  }
  // A few months tell records apart without their year, but would come in the wrong order.
  const hasMonth = kept.some(({ time }) => time === 'month') && !kept.some(({ time }) => time === 'year');
  const year = hasMonth ? labels.find(({ time }) => time === 'year') : undefined;
  return labels.filter((label) => kept.includes(label) || label === year);
}
