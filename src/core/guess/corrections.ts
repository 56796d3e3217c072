// Corrects what a measure's name suggests by what the rest of the table shows.
import { isDated, isTitle, type Label } from './labels';
import { measureNamed, UNKNOWN_MEASURE } from './measure-names';
import type { Measure } from './measures';
import { nameSuggests } from './names';
import {
  addsUpToAll,
  growsWithSize,
  isSumOf,
  isTotalMark,
  isTotalOf,
  onlyRises,
  partsOf,
  priceIn,
  risesWithin,
  stepsOf,
} from './relations';
import { goesWithName, isCopiedDown, isListedTwice, isRepeated, isSameAcross, spansYears } from './repeats';
import type { Column, Sample } from './sample';

const MOST_TOTALS = 4;

/** By how the fields depend on each other. */
export function byRelations(measures: Measure[], { columns, records, isWhole }: Sample, labels: Label[]): Measure[] {
  const othersThan = (measure: Measure): Measure[] => measures.filter((other) => other !== measure);
  const steps = measures.map((measure) => stepsOf(measure, othersThan(measure)));
  const population = measures.find(({ name, kind }) => kind === 'stock' && nameSuggests('population', name));
  const areFigures = !hasDays(labels) && labels.some((label) => label.time === 'year' || isTitle(label));
  const hasQuantity = measures.some(({ name }) => nameSuggests('quantity', name));
  const isQuoted = measures.some(({ name }) => nameSuggests('closingPrice', name));
  const years = labels.flatMap(({ time, column }) => (time === 'year' && column.numbers ? [column.numbers] : []));
  const marks = measures.filter((one) => one.kind === 'flow' && isTotalMark(one, othersThan(one)));
  const totals = measures.filter((one) => one.kind === 'flow' && !marks.includes(one));
  const prices = totals
    .filter(({ isMoney }) => isMoney)
    .slice(0, MOST_TOTALS)
    .map((one) => priceIn(one, othersThan(one)));
  const parts = totals.slice(0, MOST_TOTALS).flatMap((total) => partsOf(total, measures));
  const names = isDated(labels) ? [] : labels.filter(({ size, column }) => !column.numbers && size * 1.3 > records);
  // A file that is sorted by a score has one that rises, and the log of a match has one for each side.
  const isMatchLog = measures.filter((one) => one.kind === 'score' && risesWithin(one, labels)).length > 1;
  return measures.map((measure, index): Measure => {
    const { kind, interest, name } = measure;
    const isVague = kind === 'unknown' || kind === 'value';
    if (steps[index] && !onlyRises(measure)) return { ...measure, kind: 'level', interest: Math.min(interest, 1.5) };
    if (steps[index]) return { ...measure, kind: 'cumulative', interest: Math.min(interest, 1.5) };
    if (isMatchLog && kind === 'score') return { ...measure, kind: 'cumulative', interest: 1.5 };
    if (isVague && steps.includes(measure)) return { ...measure, kind: 'flow', interest: 4 };
    if ((kind === 'flow' || parts.includes(measure)) && names.some((label) => isListedTwice(measure, label)))
      return { ...measure, kind: 'level' };
    if (isVague && parts.includes(measure)) return { ...measure, kind: 'flow' };
    // With no key at all, the records are specimens, and what they have is compared by its average.
    if (kind === 'flow' && labels.length === 0 && measures.length > 2) return { ...measure, kind: 'level' };
    if (measure.addsOverTimeOnly && !labels.some(({ time }) => time)) return { ...measure, kind: 'level' };
    if (marks.includes(measure)) return { ...measure, kind: 'score', interest: 3.3 };
    if (kind === 'flow' && isTotalOf(measure, othersThan(measure))) return { ...measure, interest: 7.5 };
    if (kind === 'flow' && isSumOf(measure, othersThan(measure))) return { ...measure, interest: interest + 0.5 };
    if (measure.isRatio && isWhole && addsUpToAll(measure)) return { ...measure, kind: 'flow', isRatio: false };
    if (!measure.whole && nameSuggests('volume', name) && !isDated(labels)) return { ...measure, ...UNKNOWN_MEASURE };
    if (isQuoted && nameSuggests('volume', name)) return { ...measure, interest: 2.5 };
    // A table small enough to read whole, with one number in it, is an example of adding up.
    const isExample = records <= 12 && columns.length <= 3 && measures.length === 1 && measure.whole;
    if (isVague && isExample) return { ...measure, kind: 'flow', interest: 4 };
    if ((isVague || nameSuggests('price', name)) && priceIn(measure, othersThan(measure))) {
      return { ...measure, kind: 'flow', interest: 6, isMoney: true, mayDescribe: false };
    }
    const mayBePerHead = measure.isMoney && (population ?? (areFigures && measure.mayDescribe));
    if (mayBePerHead && !growsWithSize(measure, population)) return { ...measure, kind: 'level', mayAdd: true };
    const values = columns.find((column) => column.name === name)!;
    const isCarried = kind === 'flow' && !measure.isMoney && years.some((year) => spansYears(measure, year));
    const isShared = isCarried || ((kind === 'flow' || kind === 'stock') && isRepeated(measure, values, labels));
    // In a list with no dates and no quantities, money that goes with a name is its price.
    const isPrice =
      measure.isMoney &&
      (prices.includes(measure) || (!isDated(labels) && !hasQuantity && goesWithName(values, labels)));
    if (isPrice || isFixedCharge(measure, values, othersThan(measure), columns))
      return { ...measure, kind: 'level', interest: 3 };
    return isShared ? { ...measure, kind: 'level', interest: 1.5 } : measure;
  });
}

/** Whether a few sums of money come again and again, beside far larger ones that all differ. */
function isFixedCharge(
  { isMoney, high }: Measure,
  { size, filled }: Column,
  others: Measure[],
  columns: Column[],
): boolean {
  const isTakings = (other: Measure): boolean =>
    other.isMoney === true &&
    other.median > high * 10 &&
    columns.some((one) => one.name === other.name && one.size > size * 10);
  return isMoney === true && size * 20 <= filled && others.some(isTakings);
}

const isName = (field: Label): boolean => isTitle(field) && nameSuggests('title', field.key.field);

/** Whether the records describe people or things, and are no events. */
export function areThings(measures: Measure[], fields: Label[], hasGrain: boolean): boolean {
  const has = (hint: 'ofPerson' | 'price' | 'bareCount'): boolean =>
    fields.some(({ key }) => nameSuggests(hint, key.field));
  // Numbers with neither a name nor a time among them are measurements.
  const isAnonymous = fields.every(({ column, time }) => column.numbers && !time);
  const amounts = measures.filter(({ kind }) => kind === 'flow').length;
  if ((measures.length >= 8 && amounts * 4 <= measures.length) || (isAnonymous && !hasGrain)) return true;
  // A catalogue says when each product was entered, and how many are in stock.
  const isCatalogue = has('price') && fields.some(isName);
  const ofEvents = isCatalogue ? fields.filter(({ key }) => !nameSuggests('laterDate', key.field)) : fields;
  const isBought = fields.some(
    ({ key }) => nameSuggests('quantity', key.field) && measureNamed(key.field)?.kind !== 'stock',
  );
  return !isDated(ofEvents) && (has('ofPerson') || has('price')) && !isBought && !has('bareCount');
}

export function asAttribute(measure: Measure): Measure {
  if (!measure.mayDescribe || measure.kind === 'level' || nameSuggests('population', measure.name)) return measure;
  return { ...measure, kind: 'level', interest: measure.isMoney ? measure.interest - 2 : measure.interest / 3 };
}

/** Beside a named person's age or sex, a population is that of where they live. */
export function withSurroundings(measures: Measure[], fields: Label[]): Measure[] {
  const arePeople = fields.some(({ key }) => nameSuggests('ofPerson', key.field)) && fields.some(isName);
  const isOfPlace = ({ kind, name }: Measure): boolean => kind === 'stock' && nameSuggests('population', name);
  return measures.map((one) => (arePeople && isOfPlace(one) ? { ...one, kind: 'level', interest: 1 } : one));
}

/** A figure that statistics repeat under each of some key, such as the size of the whole, is not their subject. */
export function unlessShared(measure: Measure, keys: Label[]): Measure {
  if (!keys.some((key) => isSameAcross(measure, key, keys))) return measure;
  return {
    ...measure,
    kind: measure.kind === 'cumulative' ? 'cumulative' : 'level',
    interest: Math.min(measure.interest, 1),
  };
}

const hasDays = (labels: Label[]): boolean => isDated(labels.filter(({ time }) => time !== 'year'));

/** Marks the amounts that would be counted again and again. Dated takings repeat by chance. */
export function withCopies(measures: Measure[], labels: Label[]): Measure[] {
  if (hasDays(labels)) return measures;
  return measures.map((one) => (one.kind === 'flow' && isCopiedDown(one) ? { ...one, hasCopies: true } : one));
}

/** Marks the ratios of named things, such as players or towns, if the table shows that some are far larger than others. */
export function withWeights(measures: Measure[], labels: Label[]): Measure[] {
  const isSize = ({ whole, low, median, high, isRatio }: Measure): boolean =>
    whole && !isRatio && low >= 0 && high > 100 && high > 4 * median && median > 10 * low;
  if (!labels.some(isTitle) || isDated(labels) || !measures.some(isSize)) return measures;
  const isFraction = ({ kind, low, median, high }: Measure): boolean =>
    kind === 'unknown' && low >= 0 && median < 1 && high <= 5;
  return measures.map((one) =>
    (one.isRatio ?? (!one.whole && isFraction(one))) ? { ...one, needsWeights: true } : one,
  );
}

/** Series that are named alike are of one kind, so none is summed if most have turned out not to add up. */
export function likeItsSiblings(measure: Measure, measures: Measure[]): Measure {
  const named = measureNamed(measure.name);
  if (named?.kind !== 'flow') return measure;
  const siblings = measures.filter(({ name, whole }) => whole === measure.whole && measureNamed(name) === named);
  const others = siblings.filter(({ kind }) => kind === (measure.whole ? 'cumulative' : 'level'));
  // New cases may stand beside many running totals, but they jump about.
  const isOutvoted = others.length * 2 > siblings.length && (measure.kind === 'flow') !== measure.whole;
  return isOutvoted ? { ...measure, kind: others[0].kind, interest: others[0].interest } : measure;
}
