// Files that are already wide, with a field per year, month, age class or term.
import { isTotalLabel, mayBeTotalLabel } from '../infer/totals/total-label';
import type { KeySpec } from '../spec/spec';
import { uniqueNames } from '../text';
import { naturalText } from '../values/key-order';
import { parseEitherNumber } from '../values/parse-number';
import { type Abilities, type Guess, isAscending, orderFor, shortest, startsEmpty } from './draft';
import { type Opening, openingOf } from './evidence';
import { LONG_LIST, LONGEST_LIST } from './first';
import { best, cross } from './groups';
import { isCalendar, isTitle, type Label } from './labels';
import { hasPlaceholder, isTally, type Measure, spreadOf } from './measures';
import { seenOverTime } from './over-time';
import { COUNT_INTEREST, type MeasureKind, measureNamed, UNKNOWN_MEASURE, wordsOf } from './names';
import { rowsOf, timeKeys } from './observations';
import { hierarchyOf } from './subtotals';
import { type Layout, summaries } from './summaries';
import { type Column, isFlag } from './sample';
import { MOST_UNPIVOTED_CELLS, overview } from './spreads';
import { keysOf, type Survey } from './survey';

const MOST_FIELDS = 2000;
const MOST_TEXTS = 12;
/** Men, women and both may each have a field per age. */
const MOST_FAMILIES = 3;
/** So few of a file's many numbers say less than its numbers side by side. */
const FEW_FIELDS = 2;
/** What readers call fields that have no name. */
const UNNAMED = /^(?:_c|column_)\d+$/;
const PERIOD = /(?:19|20)\d\d|^q[1-4]$|^[1-4]q$|\d(?:月|年|学期)|^(?:term|semester) ?\d$/;

export const isTotal = (name: string): boolean => isTotalLabel(name) || mayBeTotalLabel(name) || name.endsWith('計');

const kindOf = (name: string): MeasureKind | undefined => measureNamed(name.replace(/\d+(?:年度?|月)?/g, ''))?.kind;

/** Fields such as 2021, 2022 or wk1, wk2, wk3, and months or weekdays. */
function numbered({ table, columns, measures }: Survey): string[] {
  const isText = ({ numbers, keys }: Column): boolean => !numbers && !keys.some((key) => key && parseEitherNumber(key));
  // A computed field can't be unpivoted.
  const texts = new Set(table.names.filter((_, i) => i < columns.length && (columns[i].formula ?? isText(columns[i]))));
  const names = table.names.filter((name) => !texts.has(name) && measureNamed(name) && !isTotal(name));
  const calendar = names.filter((name) => isCalendar([name, name]));
  if (calendar.length >= 3) return calendar;

  const withDigits = names.filter((name) => /\d/.test(wordsOf(name)) && !UNNAMED.test(name));
  const patterns = withDigits.map((name) => wordsOf(name).replace(/\d+/g, '0'));
  const families = [...new Set(patterns)].map((one) => withDigits.filter((_, index) => patterns[index] === one));
  const alike = best(families, ({ length }) => length) ?? [];
  const rest = measures.filter(({ name }) => !withDigits.includes(name) && !isTotal(name));
  const needed = withDigits.every((name) => PERIOD.test(wordsOf(name))) ? 2 : 3;
  const isMain =
    withDigits.length > Math.max(rest.length, names.length / 4) &&
    !rest.some(({ isMoney, interest }) => isMoney && interest > 5);
  // A heading over several fields names only the first of them.
  const areHeadings = names.filter((name) => UNNAMED.test(name)).length > withDigits.length;
  if (alike.length < needed || !isMain || areHeadings) return [];
  // Births, deaths and rates by year are several measures, whether or not their names are known.
  if (families.filter(({ length }) => length >= needed).length > MOST_FAMILIES)
    return alike.length > FEW_FIELDS ? alike : [];
  // Votes and turnout by year are two measures, which must not share a field.
  const ofOneKind = withDigits.filter((name) => kindOf(name) === kindOf(alike[0]));
  if (ofOneKind.length < withDigits.length) return ofOneKind;
  // Brackets often end with one for the rest, such as Unknown.
  const next = rest.find(({ name }) => name === table.names[table.names.indexOf(withDigits.at(-1)!) + 1]);
  return next?.kind === 'unknown' && next.whole && needed > 2 ? [...withDigits, next.name] : withDigits;
}

/** Fields such as China, Italy, Spain: names that say nothing of a measure, over numbers of one kind. */
function terms({ measures, columns, grain }: Survey): string[] {
  const parts = measures.filter(({ name }) => !isTotal(name));
  const isPlain = ({ name, low, whole }: Measure): boolean =>
    measureNamed(name) === UNKNOWN_MEASURE &&
    !UNNAMED.test(name) &&
    low >= 0 &&
    whole === parts[0].whole &&
    !/\(.+\)|（.+）/.test(name);
  const highs = parts.map(({ high }) => high);
  const isAlike = parts.length >= 2 && parts.every(isPlain) && Math.max(...highs) <= 1000 * Math.min(...highs);
  if (!isAlike || !grain || grain.density < 0.25) return [];
  // A term among the others may have passed for a flag or an hour.
  const isPart = ({ name }: Column): boolean => parts.some((part) => part.name === name);
  const span = columns.slice(columns.findIndex(isPart), columns.findLastIndex(isPart) + 1);
  const keys = keysOf(grain).map(({ column }) => column);
  // Numbers among many texts are the details of a record, and have nothing to do with each other.
  const textsIn = (some: Column[]): number => some.filter(({ type }) => type === 'text').length;
  if (textsIn(span) >= parts.length || textsIn(columns) > MOST_TEXTS) return [];
  return span.filter((column) => column.numbers && !column.formula && !keys.includes(column)).map(({ name }) => name);
}

/** For a field of ones and zeros per answer or tag: the share of the records that have each. */
export function tagShares({ columns, measures, table }: Survey): Guess | undefined {
  const fields = columns.filter((column) => isFlag(column) && !column.formula).map(({ name }) => name);
  const isMain =
    fields.length >= 5 &&
    fields.length >= columns.length * 0.7 &&
    measures.every(({ interest }) => interest < COUNT_INTEREST);
  if (!isMain || table.records * fields.length > MOST_UNPIVOTED_CELLS) return undefined;
  const [name, value] = uniqueNames([...table.names, 'name', 'value']).slice(-2);
  return {
    unpivot: { fields, name, value },
    rows: [name],
    columns: [],
    values: [{ agg: 'avg', field: value, format: { style: 'percent', decimals: 1 } }],
    sort: { descending: true },
  };
}

/** Unpivots the fields that are really the keys of one measure, and spreads them again as a column key. */
export function unpivoted(whole: Survey, layouts: () => Layout[], can: Abilities): Opening | undefined {
  const series = numbered(whole);
  const fields = series.length > 0 ? series : terms(whole);
  const parts = whole.columns.filter(({ name, numbers }) => numbers && fields.includes(name));
  if (parts.length === 0 || fields.length > MOST_FIELDS || whole.table.records * fields.length > MOST_UNPIVOTED_CELLS)
    return undefined;
  if (parts.some(hasPlaceholder)) return undefined;
  const isKept = ({ key }: Label): boolean => !fields.includes(key.field);
  const survey = { ...whole, labels: whole.labels.filter(isKept) };
  const kept = survey.table.names.filter((name) => !fields.includes(name));
  const period = fields.every((field) => /^(?:19|20)\d\d$/.test(field)) && !kept.includes('year') ? 'year' : undefined;
  const [name, value] = uniqueNames([...kept, period ?? (kept.includes('name') ? 'field' : 'name'), 'value']).slice(-2);
  let measure = { ...jointMeasure(survey, parts), name: value };

  const spread = {
    unpivot: { fields, ...(name !== 'name' && { name }), ...(value !== 'value' && { value }) },
    columns: [shortest({ field: name, ...orderOf(fields, survey, can) })],
  };

  const hierarchy = hierarchyOf(survey.labels);
  let rows =
    hierarchy ?? listing(survey, measure, isKept) ?? (PERIOD.test(wordsOf(fields[0])) ? headingsOf(survey) : undefined);
  const isEmpty = measure.filled < 0.6 && survey.records > LONGEST_LIST;
  // Rows that are mostly empty or are very many say less than their groups do.
  const isEndless = rows && !survey.isWhole && cross(survey.records, rows).size === survey.records;
  if (!hierarchy && (!rows || isEmpty || isEndless)) {
    // Terms that name no rows are just the measures of a list of records.
    if (series.length === 0) return undefined;
    if (measure.kind === 'value' && isTally(measure)) measure = { ...measure, kind: 'stock' };
    const singles = layouts().filter(({ rows, columns }) => columns.length === 0 && rows.every(isKept));
    rows = summaries(survey, singles, measure).at(0)?.rows ?? rows;
  }
  if (!rows) {
    const pivot = overview(whole, can);
    return pivot && { pivot };
  }
  const { pivot, bolder } = openingOf(survey, { rows, columns: [], measures: [measure] }, can);
  const hasValue = pivot.values.some(({ field }) => field === value);
  return hasValue ? { pivot: { ...pivot, ...spread }, bolder: bolder && { ...bolder, ...spread } } : undefined;
}

/** The row headings of a short table that leaves some of them blank. */
function headingsOf({ labels, grain, records }: Survey): Label[] | undefined {
  const texts = labels.filter(({ column }) => column.type === 'text').slice(0, 3);
  return !grain && records <= LONG_LIST && texts.some(({ keys }) => keys.includes(null)) ? texts : undefined;
}

/** A row for each record, unless the records have only a number to go by. */
function listing(survey: Survey, measure: Measure, isKept: (label: Label) => boolean): Label[] | undefined {
  const { grain, labels, records, isWhole } = survey;
  const keys = grain ? keysOf(grain) : [];
  const isLaidOut = grain && keys.every(isKept) && grain.others.length <= 3 && (isWhole || grain.density >= 0.25);
  // A name says more than a code, even if a few names repeat.
  const name = best(labels.filter(isTitle), ({ merit }) => merit);
  const needsName = measure.kind === 'value' && (!isLaidOut || keys.some(({ merit }) => merit < -0.5));
  if (needsName && name && records <= LONGEST_LIST) return [name];
  const isUnnamed = keys.length === 1 && !keys[0].time && keys[0].merit < (records > LONG_LIST ? -0.5 : -2);
  return isLaidOut && !isUnnamed ? [...rowsOf(survey, grain.others, measure), ...timeKeys(grain, 'rows')] : undefined;
}

/** The fields as one measure. Its numbers are those of the fullest field. */
function jointMeasure({ grain }: Survey, parts: Column[]): Measure {
  const names = parts.map(({ name }) => kindOf(name));
  const isOneKind = names.every((kind) => kind === names[0]);
  const kind = isOneKind && names[0] && names[0] !== 'unknown' ? names[0] : 'value';
  const spreads = parts.map(({ numbers }) => ({ ...spreadOf(numbers!), numbers: numbers! }));
  const fullest = best(spreads.toReversed(), ({ filled }) => filled)!;
  const [whole, isPartial] = [spreads.every((part) => part.whole), parts.some((part) => part.isPartial)];
  const measure: Measure = { ...fullest, whole, isPartial, name: '', kind, interest: 0 };
  return grain ? seenOverTime([measure], keysOf(grain), true)[0] : measure;
}

/** The order of the file, but the latest years first where the earliest have little in them. */
function orderOf(fields: string[], { columns }: Survey, can: Abilities): Pick<KeySpec, 'order' | 'startMonth'> {
  if (isAscending(fields)) {
    const filled = columns
      .filter(({ name }) => fields.includes(name))
      .map(({ numbers }) => numbers?.filter(Boolean).length ?? 0);
    return PERIOD.test(fields[0]) && startsEmpty(filled) ? { order: 'descending' } : {};
  }
  const order = orderFor(fields);
  const keepsOrder = order?.order === 'calendar' || (order && isAscending(fields.map(naturalText)));
  return can.keepOrder && !keepsOrder ? { order: 'appearance' } : (order ?? {});
}
