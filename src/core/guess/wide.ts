// Files that are already wide, with a field per year, month, age class or term.
import { uniqueNames } from '../text';
import { naturalText } from '../values/key-order';
import { type Abilities, shortest } from './draft';
import { isAscending, type Ordering, orderFor } from './key-orders';
import { type Opening, openingOf } from './evidence';
import { isPeriod, kindOf, numbered, terms } from './families';
import { keysOf } from './grain';
import { best, cross } from './groups';
import { isTitle, type Label, namesRecords } from './labels';
import { LONG_LIST, LONGEST_LIST } from './lists';
import { hasPlaceholder } from './placeholders';
import { isTally, type Measure, spreadOf } from './measures';
import { seenOverTime } from './over-time';
import { measureNamed } from './measure-names';
import { rowsOf, timeKeys } from './observations';
import { hierarchyOf } from './subtotals';
import { type Layout, summaries } from './summaries';
import type { Column } from './sample';
import { secondTableAt } from './side-by-side';
import { MOST_UNPIVOTED_CELLS, overview } from './spreads';
import type { Survey } from './survey';

const MOST_FIELDS = 2000;
const FEWEST_SECTIONS = 3;

/** Unpivots the fields that are really the keys of one measure, and spreads them again as a column key. */
export function unpivoted(whole: Survey, layouts: () => Layout[], can: Abilities): Opening | undefined {
  const series = numbered(whole);
  const fields = leftmost(whole, series.length > 0 ? series : terms(whole));
  const parts = whole.columns.filter(({ name, numbers }) => numbers && fields.includes(name));
  if (parts.length === 0 || fields.length > MOST_FIELDS || whole.table.records * fields.length > MOST_UNPIVOTED_CELLS)
    return undefined;
  const isKept = ({ key }: Label): boolean => !fields.includes(key.field);
  const survey = { ...whole, labels: whole.labels.filter(isKept) };
  const kept = survey.table.names.filter((name) => !fields.includes(name));
  const period = fields.every((field) => /^(?:19|20)\d\d$/.test(field)) && !kept.includes('year') ? 'year' : undefined;
  const [name, value] = uniqueNames([...kept, period ?? (kept.includes('name') ? 'field' : 'name'), 'value']).slice(-2);
  let measure = { ...jointMeasure(survey, parts), name: value };

  const spread = {
    unpivot: { fields, ...(name !== 'name' && { name }), ...(value !== 'value' && { value }) },
    columns: [shortest({ field: name, ...orderOf(fields, can) })],
  };

  if (whole.table.records === 1 && series.length > 0)
    return {
      pivot: { unpivot: spread.unpivot, rows: spread.columns, columns: [], values: [{ agg: 'avg', field: value }] },
    };

  const hierarchy = hierarchyOf(survey.labels);
  const headings = isPeriod(fields[0]) ? headingsOf(survey) : undefined;
  const lines = isPeriod(fields[0]) ? linesOfSections(survey, parts) : undefined;
  let rows = hierarchy ?? lines ?? listing(survey, measure, isKept) ?? headings;
  const isEmpty = measure.filled < 0.6 && survey.records > LONGEST_LIST;
  // Rows that are mostly empty or are very many say less than their groups do.
  const isEndless = rows && !survey.isWhole && cross(survey.records, rows).size === survey.records;
  if (!hierarchy && !lines && (!rows || isEmpty || isEndless)) {
    // Terms that name no rows are just the measures of a list of records.
    if (series.length === 0) return undefined;
    // Figures of several times can be combined only time by time.
    const times =
      survey.grain && survey.grain.others.length > 0 && survey.grain.times.some(({ time }) => time === 'year')
        ? timeKeys(survey.grain, 'rows')
        : [];
    // Salaries with 0 for none start from nothing too, but then leap.
    const isCounted = isTally(measure) && measure.numbers.some((number) => number > 0 && number * 50 <= measure.high);
    if (measure.kind === 'value' && isCounted && times.length === 0) measure = { ...measure, kind: 'stock' };
    const singles = layouts().filter(({ rows, columns }) => columns.length === 0 && rows.every(isKept));
    // A heading that only the first record of each group has would show that record as the group's figure.
    const group = summaries(survey, singles, measure).find(({ rows: [key] }) => !rows || key.merit > -1.5)?.rows;
    rows = group ? [...group.filter(({ time }) => !time || times.length === 0), ...times] : rows;
  }
  if (!rows) {
    const hasNames = survey.labels.some((label) => !label.column.numbers && namesRecords(label));
    const pivot = hasNames ? undefined : overview(whole, can);
    return pivot && { pivot };
  }
  // A short report by period whose only headings come again has sections, which nothing tells apart.
  const isReport = isPeriod(fields[0]) && !survey.grain && survey.records <= LONG_LIST && survey.labels.length === 1;
  const { pivot, bolder } = openingOf(
    survey,
    {
      rows,
      columns: [],
      measures: [measure],
      isListed: (isReport || rows === headings || rows === lines) && can.keepOrder,
    },
    can,
  );
  const hasValue = pivot.values.some(({ field }) => field === value);
  return hasValue ? { pivot: { ...pivot, ...spread }, bolder: bolder && { ...bolder, ...spread } } : undefined;
}

/** The field that names the lines of a report, if its sections each start with a record that has a name and no figure. */
function linesOfSections({ labels, grain }: Survey, parts: Column[]): Label[] | undefined {
  const isHeading = (record: number): boolean => parts.every(({ numbers }) => Number.isNaN(numbers![record]));
  if (grain || !isHeading(0)) return undefined;
  const named = labels.filter(({ keys }) => keys[0] !== null);
  return named.length === 1 && [...named[0].codes.keys()].filter(isHeading).length >= FEWEST_SECTIONS
    ? named
    : undefined;
}

/** Without the fields of a second table to the right. */
function leftmost({ columns, table }: Survey, fields: string[]): string[] {
  const start = secondTableAt(columns);
  const own = fields.filter((field) => table.names.indexOf(field) < start);
  return own.length > 1 ? own : fields;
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
  const isNumbered =
    keys.length === 1 && !keys[0].time && !isTitle(keys[0]) && keys[0].merit < (records > LONG_LIST ? -0.5 : -2);
  return isLaidOut && !isNumbered ? [...rowsOf(survey, grain.others, measure), ...timeKeys(grain, 'rows')] : undefined;
}

/** The fields as one measure. Its numbers are those of the fullest field. */
function jointMeasure({ grain, measures }: Survey, parts: Column[]): Measure {
  const names = parts.map(({ name }) => kindOf(name));
  const isOneKind = names.every((kind) => kind === names[0]);
  const spreads = parts.map(({ numbers }) => ({ ...spreadOf(numbers!), numbers: numbers! }));
  const fullest = best(spreads.toReversed(), ({ filled }) => filled)!;
  const [whole, isPartial] = [spreads.every((part) => part.whole), parts.some((part) => part.isPartial)];
  // Things are counted whole, so such a name over fractions means something else.
  const isBelied = !whole && measureNamed(parts[0].name)?.isCount;
  const kind = isOneKind && names[0] && names[0] !== 'unknown' && !isBelied ? names[0] : 'value';
  const isSpoilt = parts.some((part) => hasPlaceholder(part, parts));
  const measure: Measure = {
    ...fullest,
    whole,
    isSpoilt,
    isPartial: isPartial === true || isSpoilt,
    name: '',
    kind,
    interest: 0,
  };
  const rising = measures.filter(({ name, kind }) => kind === 'cumulative' && parts.some((part) => part.name === name));
  if (rising.length * 2 > parts.length) return { ...measure, kind: 'cumulative' };
  return grain ? seenOverTime([measure], keysOf(grain), true)[0] : measure;
}

/** The order of the file. */
function orderOf(fields: string[], can: Abilities): Ordering {
  if (isAscending(fields)) return {};
  const order = orderFor(fields);
  const keepsOrder =
    order?.order === 'calendar' || (order?.order === 'natural' && isAscending(fields.map(naturalText)));
  return can.keepOrder && !keepsOrder ? { order: 'appearance' } : (order ?? {});
}
