// Fields that are really the keys of one measure: a field per year, month, age class or term.
import { isTotalLabel, mayBeTotalLabel } from '../infer/totals/total-label';
import { parseEitherNumber } from '../values/parse-number';
import { keysOf } from './grain';
import { best } from './groups';
import { isCalendar } from './key-orders';
import { type MeasureKind, measureNamed, UNKNOWN_MEASURE } from './measure-names';
import { type Measure, spreadOf } from './measures';
import { isUnnamed } from './names';
import { type Column, isFlag } from './sample';
import type { Survey } from './survey';
import { wordsOf } from './words';

/** So many series that nothing is known of are terms, however their numbers differ. */
const MANY_TERMS = 9;
const MOST_TEXTS = 12;
/** Men, women and both may each have a field per age. */
const MOST_FAMILIES = 3;
/** So few of a file's many numbers say less than its numbers side by side. */
const FEW_FIELDS = 2;
const MONTH =
  /(?<![a-z])(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?(?![a-z])/;
const PERIOD = /(?:1[7-9]|20)\d\d|^q[1-4]$|^[1-4]q$|\d(?:月|年|学期)|^(?:term|semester) ?\d$|^\d+ \d+ \d+$/;
const BRACKET = /\d[ _]?(?:to|[-~～〜–_])[ _]?\D?\d|[歳代]/;
/** Numbered fields that are no periods must be of about one size. */
const MOST_SIZE_RATIO = 30;

export const isPeriod = (name: string): boolean => PERIOD.test(wordsOf(name)) || MONTH.test(wordsOf(name));

export const isTotal = (name: string): boolean => isTotalLabel(name) || mayBeTotalLabel(name) || name.endsWith('計');

export const kindOf = (name: string): MeasureKind | undefined =>
  measureNamed(name.replace(/\d+(?:年度?|月)?/g, ''))?.kind;

/** Fields such as 2021, 2022 or wk1, wk2, wk3, and months or weekdays. */
export function numbered(survey: Survey): string[] {
  const { table, columns, measures } = survey;
  const isText = ({ numbers, keys }: Column): boolean =>
    !numbers && !keys.some((key) => key && /[\d０-９]/.test(key) && parseEitherNumber(key));
  // A computed field can't be unpivoted.
  const texts = new Set(table.names.filter((_, i) => i < columns.length && (columns[i].formula ?? isText(columns[i]))));
  // Numbered tags are no figures.
  const tags = columns.filter(isFlag).map(({ name }) => name);
  const areTags = (names: string[]): boolean =>
    names.filter((name) => tags.includes(name) && !isPeriod(name)).length * 2 > names.length;
  const names = table.names.filter((name) => !texts.has(name) && measureNamed(name) && !isTotal(name));
  const calendar = names.filter((name) => isCalendar([name, name]));
  if (calendar.length >= 3) return calendar;

  const withDigits = toldByNumber(names.filter((name) => !isUnnamed(name)));
  const patterns = withDigits.map((name) => wordsOf(name).replace(MONTH, '0').replace(/\d+/g, '0'));
  const families = [...new Set(patterns)].map((one) => withDigits.filter((_, index) => patterns[index] === one));
  const alike = best(families, ({ length }) => length) ?? [];
  const rest = measures.filter(({ name }) => !withDigits.includes(name) && !isTotal(name));
  const needed = withDigits.every(isPeriod) ? 2 : 3;
  const isMain =
    withDigits.length > Math.max(rest.length, names.length / 4) &&
    !rest.some(({ isMoney, interest }) => isMoney && interest > 5);
  // A heading over several fields names only the first of them.
  const areHeadings = names.filter((name) => isUnnamed(name)).length > withDigits.length;
  if (alike.length < needed || !isMain || areHeadings || (areTags(alike) && rest.length > 0)) return [];
  if (!areSteps(alike)) {
    const twins = families.filter((family) => positionsOf(family).join() === positionsOf(alike).join());
    const together = withDigits.filter((name) => twins.flat().includes(name));
    const hasTwins = twins.length > 1 && twins.length <= MOST_FAMILIES;
    const fields = hasTwins && areOfOneSize(together, survey) ? together : alike;
    return areCountedOff(alike) && areOfOneSize(alike, survey) && fields.length * 2 >= names.length ? fields : [];
  }
  // Births, deaths and rates by year are several measures, whether or not their names are known.
  if (families.filter(({ length }) => length >= needed).length > MOST_FAMILIES)
    return alike.length > FEW_FIELDS ? alike : [];
  // A code such as N03_007 has digits too.
  if (alike.every(isPeriod) && !withDigits.every(isPeriod))
    return withDigits.filter((name) => isPeriod(name) && kindOf(name) === kindOf(alike[0]));
  // Votes and turnout by year are two measures, which must not share a field.
  const ofOneKind = withDigits.filter((name) => kindOf(name) === kindOf(alike[0]));
  if (ofOneKind.length < withDigits.length) return ofOneKind;
  // Brackets often end with one for the rest, such as Unknown.
  const next = rest.find(({ name }) => name === table.names[table.names.indexOf(withDigits.at(-1)!) + 1]);
  return next?.kind === 'unknown' && next.whole && needed > 2 ? [...withDigits, next.name] : withDigits;
}

/** The names with a period or a number of their own. One that they all have, as in `beds_7_day_avg`, tells none apart. */
function toldByNumber(names: string[]): string[] {
  const numbersIn = (name: string): string[] => wordsOf(name).match(/\d+/g) ?? [];
  const withNumbers = names.map(numbersIn).filter(({ length }) => length > 0);
  const shared = withNumbers.at(0)?.find((one) => withNumbers.every((numbers) => numbers.includes(one)));
  return names.filter((name) => isPeriod(name) || numbersIn(name).length > (shared ? 1 : 0));
}

/** Whether the names differ in a period or a bracket, and don't merely share one. */
function areSteps(names: string[]): boolean {
  const years = new Set(names.map((name) => /(?:19|20)\d\d/.exec(name)?.[0]));
  const sharesYear = years.size === 1 && !years.has(undefined) && names.every((name) => /^[a-z]+\d+[a-z]/i.test(name));
  const steps = names.filter((name) => /\d/.test(wordsOf(name)) && (isPeriod(name) || BRACKET.test(name)));
  return !sharesYear && steps.length >= names.length * 0.8;
}

const positionsOf = (names: string[]): number[] => names.map((name) => Number(wordsOf(name).replace(/\D/g, '')));

/** Whether fields such as wk1, wk2, wk3 or sales_jan, sales_feb run in order. Codes start high. */
function areCountedOff(names: string[]): boolean {
  const positions = positionsOf(names);
  const steps = positions.slice(1).map((position, index) => position - positions[index]);
  const isEven = steps.filter((step) => step === steps[0]).length >= steps.length * 0.75;
  return isEven || (positions[0] <= 100 && steps.every((step) => step > 0));
}

function areOfOneSize(names: string[], { columns }: Survey): boolean {
  const highs = columns.flatMap(({ name, numbers }) =>
    numbers && names.includes(name) ? spreadOf(numbers).high || [] : [],
  );
  const middle = highs.toSorted((a, b) => a - b)[highs.length >> 1];
  const alike = highs.filter((high) => high < middle * MOST_SIZE_RATIO && high * MOST_SIZE_RATIO > middle);
  return alike.length >= highs.length * 0.9;
}

/** Fields such as China, Italy, Spain: names that say nothing of a measure, over numbers of one kind. */
export function terms({ measures, columns, grain, table }: Survey): string[] {
  const parts = measures.filter(({ name }) => !isTotal(name));
  const isPlain = ({ name }: Measure): boolean =>
    measureNamed(name) === UNKNOWN_MEASURE && !isUnnamed(name) && !/\(.+\)|（.+）/.test(name);
  const highs = parts.map(({ high }) => high);
  const isAlike =
    parts.length >= 2 &&
    parts.every((part) => isPlain(part) && part.low >= 0 && part.whole === parts[0].whole) &&
    Math.max(...highs) <= 1000 * Math.min(...highs);
  const areManySeries =
    grain?.others.length === 0 && parts.filter(isPlain).length >= Math.max(MANY_TERMS, parts.length * 0.9);
  if (!(isAlike || areManySeries) || !grain || grain.density < 0.25) return [];
  // A term among the others may have passed for a flag or an hour.
  const isPart = ({ name }: Column): boolean => parts.some((part) => part.name === name);
  const span = columns.slice(columns.findIndex(isPart), columns.findLastIndex(isPart) + 1);
  const keys = keysOf(grain).map(({ column }) => column);
  // Numbers among many texts are the details of a record, and have nothing to do with each other.
  const textsIn = (some: Column[]): number => some.filter(({ type }) => type === 'text').length;
  if (textsIn(span) >= parts.length || textsIn(columns) > MOST_TEXTS) return [];
  const fields = span.filter((column) => column.numbers && !column.formula && !keys.includes(column));
  // Terms that go on to the last field that was judged go on beyond it.
  const unjudged = span.at(-1) === columns.at(-1) ? table.names.slice(columns.length) : [];
  return [...fields.map(({ name }) => name), ...unjudged];
}
