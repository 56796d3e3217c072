// What each field of a table is for.
import type { Table } from '../columns/table';
import { cached } from '../lazy';
import {
  areThings,
  asAttribute,
  byRelations,
  likeItsSiblings,
  unlessShared,
  withCopies,
  withSurroundings,
  withWeights,
} from './corrections';
import { type Grain, grainWith, keysOf, MOST_CLASSES, MOST_LABELS } from './grain';
import { areMostlyAmong, best, ranked } from './groups';
import { isClassLike, isDated, type Label, labelOf, namesRecords, withoutTwins } from './labels';
import { HARDLY_FILLED, isLevel, type Measure, measureOf } from './measures';
import { measureNamed, UNKNOWN_MEASURE } from './measure-names';
import { isUnitOf, nameSuggests } from './names';
import { onlyRises } from './relations';
import { seenOverTime } from './over-time';
import { isFlag, type Sample, sampleOf } from './sample';
import { ofFirstTable, ofFullestTable } from './side-by-side';
import { withFooter, withSubtotals } from './subtotals';
import { withoutUnit } from './units';

const MOST_PLACES = 500;

export interface Survey extends Sample {
  table: Table;
  labels: Label[];
  /** The most interesting first. */
  measures: Measure[];
  grain?: Grain;
}

const surveys = new WeakMap<Table, Survey>();

/** The first pivot and the others ask in turn. */
export function surveyOf(table: Table): Survey {
  return cached(surveys, table, () => surveyed(table));
}

function surveyed(table: Table): Survey {
  const read = sampleOf(table);
  const sample = { ...read, columns: ofFullestTable(read.columns).map((column) => withoutUnit(column, table.names)) };
  const measures: Measure[] = [];
  const labels: Label[] = [];
  const classes: Label[] = [];
  const all = sample.columns.map((column) => labelOf(column, table));
  const hasTime = all.some(({ time }) => time && time !== 'part');
  const hasOwnTime = isDated(all.filter(({ key }) => !nameSuggests('laterDate', key.field)));
  for (const label of all) {
    const { column } = label;
    const found = label.time ? undefined : measureOf(column, sample.columns);
    // With no time to grow over, the number that a file is sorted by is a code.
    const isSortKey = !hasTime && found?.kind === 'unknown' && found.whole && sample.records > 20;
    const isCode = isSortKey && onlyRises(found, sample.records * 0.03) && found.median > found.low;
    const isAmount = found && (!found.whole || (found.kind === 'flow' && found.high > column.size));
    const isTarget = isOutcome(label, sample) && !isAmount;
    const measure = isCode || isTarget ? undefined : found;
    if (measure) measures.push(measure);
    if (isTarget || isWhatWasCounted(label, sample)) label.merit += 3;
    if (isOneOfTwoSides(label, sample)) label.merit -= 2;
    // The reader numbers a field that comes again, as in a second table beside the first.
    if (column.name.endsWith('_2') && table.names.includes(column.name.slice(0, -2))) label.merit -= 1;
    if (label.time && hasOwnTime && nameSuggests('laterDate', column.name)) label.merit -= 1.5;
    // A weekday or an hour says less than the date that it comes from.
    if (label.time === 'part' && hasTime) label.merit -= 0.5;
    if (column.size < 2) continue;
    if (measure && isClassLike(measure, label))
      classes.push({ ...label, merit: label.merit - (measureNamed(column.name)?.isCount ? 1.4 : 0.6) });
    else if (!measure && (column.numbers?.every((value) => !(value % 1)) ?? true)) labels.push(label);
  }
  const related = withSurroundings(byRelations(ofFirstTable(measures, sample.columns), sample, labels), all);
  const named = sample.records < 4 ? labels : withoutTwins(labels);
  const figure = figureOf(related, named);
  const main = best(related, ({ interest }) => interest);
  const distinct = withFooter(figure ? withSubtotals(named, figure, sample, table) : named, main, sample);
  // A class such as an age can be part of the grain, if something else is left to measure.
  const spare = classes.filter(({ key }) => key.field !== main?.name);
  const grain = grainWith(sample.records, distinct, spare);
  const inGrain = ({ name }: { name: string }): boolean =>
    grain !== undefined && grain.density > 0.5 && grain.others.some(({ key }) => key.field === name);
  const areStatistics =
    grain !== undefined && grain.density >= 0.25 && grain.times.length * 2 + grain.others.length > 1;
  const judged = (
    !areStatistics && areThings(related, all, grain !== undefined) ? related.map(asAttribute) : related
  ).filter((one) => !inGrain(one));
  const own = grain && areStatistics ? judged.map((measure) => unlessShared(measure, keysOf(grain))) : judged;
  const overTime = seenOverTime(own, grain ? keysOf(grain) : labels, grain !== undefined);
  const weighed = withCopies(withWeights(overTime, distinct), distinct);
  const mayGroup = !areAnswers(sample, distinct, classes);
  const keys = classes.filter(({ size, column }) => (mayGroup && size <= MOST_CLASSES) || inGrain(column));
  return {
    ...sample,
    table,
    labels: [...distinct, ...keys].filter(
      ({ key }, index) => index < MOST_LABELS || weighed.some((measure) => isUnitOf(key.field, measure.name)),
    ),
    measures: ranked(
      weighed.map((measure) => likeItsSiblings(measure, weighed)),
      ({ interest }) => interest,
    ),
    grain,
  };
}

/** The number that subtotals would show in best. Dated takings are events, which have none. */
function figureOf(measures: Measure[], labels: Label[]): Measure | undefined {
  const filled = measures.filter((one) => one.filled >= HARDLY_FILLED);
  const figure = best(filled, (one) => one.interest + (isLevel(one) ? -10 : 0) + (one.low < 0 ? -5 : 0) + +one.whole);
  return figure && !areTakings(figure, labels) ? figure : undefined;
}

export function areTakings({ isMoney }: Measure, labels: Label[]): boolean {
  return isMoney === true && labels.some(({ time }) => time === 'date');
}

/** Figures by place and year are statistics too, however many years are missing or were not sampled. */
export function isYearly({ grain, labels, isWhole }: Survey): boolean {
  if (grain?.others.length !== 1) return false;
  // Thousands of names that come in few years each are people.
  const leastDensity = grain.others[0].size > MOST_PLACES ? 0.3 : 0.1;
  const isByPlace = labels.length === 2 || !isWhole || grain.density >= leastDensity;
  return isByPlace && grain.times.length === 1 && grain.times[0].time === 'year';
}

/** Whether the measure has so few values that it is among the labels as well. */
export function isKeyToo({ labels }: Survey, { name }: Measure): boolean {
  return labels.some(({ key }) => key.field === name);
}

/** A table that ends in a bare count was grouped already, and its last key says what was counted. */
function isWhatWasCounted({ column, time }: Label, { columns }: Sample): boolean {
  const [key, count] = columns.slice(-2);
  return key === column && !time && !column.numbers && columns.length > 3 && nameSuggests('bareCount', count.name);
}

/** A team is `team1` in some matches and `team2` in the rest, so either field has only a part of its records. */
function isOneOfTwoSides({ column }: Label, { columns }: Sample): boolean {
  if (column.type !== 'text' || !/\D[12]$/.test(column.name)) return false;
  const otherName = column.name.slice(0, -1) + (column.name.endsWith('1') ? '2' : '1');
  const others = columns.find(({ name }) => name === otherName)?.keys ?? [];
  return column.size >= 6 && areMostlyAmong(column.keys, others);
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
