// A join gives a parent a record for each of its details. A left join gives one without any a record too, blank in all their fields.
import { best, determines, type Groups, sums } from './groups';
import { nameSuggests } from './names';
import type { Column, Sample } from './sample';

const FEWEST_FIELDS = 3;
const LEAST_SHARE = 0.1;
const FEWEST_RECORDS = 20;

/** The ID of the parents, if the keys are all theirs, so that a count of records would pass for a count of parents. */
export function parentToCount({ columns, records }: Sample, keys: Groups[]): Column | undefined {
  const [id, ...others] = columns.filter(({ size }) => size > 1);
  if (!id || id.size < FEWEST_RECORDS || id.size > records * (1 - LEAST_SHARE) || id.filled < records) return undefined;
  const isJoined = others.filter((other) => determines(id, other)).length >= Math.max(FEWEST_FIELDS, others.length / 2);
  const areItsKeys = keys.every((key) => key.size < id.size && determines(id, key));
  return nameSuggests('surelyCode', id.name) && isJoined && areItsKeys ? id : undefined;
}

/** The field to count in place of the records, if many of them only stand for a parent that has no details. */
export function detailToCount({ columns, records }: Sample): Column | undefined {
  const last = columns.findLastIndex(({ keys }) => keys.some(Boolean));
  const isBlankIn = ({ keys, codes }: Column, record: number): boolean => keys[codes[record]] === null;
  // The details come after their parent, so they are the last fields that are blank together.
  const start = columns.findIndex((column, index) => {
    if (index + FEWEST_FIELDS > last + 1 || !column.keys.includes(null)) return false;
    const later = columns.slice(index + 1);
    const blanks = [...column.codes.keys()].filter((record) => isBlankIn(column, record));
    const bare = blanks.filter((record) => later.every((other) => isBlankIn(other, record)));
    return (
      bare.length >= Math.max(FEWEST_RECORDS, records * LEAST_SHARE, blanks.length * 0.9) && blanks.length < records
    );
  });
  if (start < 0) return undefined;
  const hasDetail = Float64Array.from(columns[start].codes, (_, record) => +!isBlankIn(columns[start], record));
  const isJoined = columns.slice(0, start).some((parent) => isParent(parent, hasDetail));
  const detail = isJoined ? typicalOf(columns.slice(start, last + 1)) : undefined;
  // Fields that hardly any record has are extras, as in a log of which few entries went further.
  return detail && detail.filled >= records * LEAST_SHARE ? detail : undefined;
}

/** A text that is filled as often as most of the details are. Some belong to headings, and some are optional. */
function typicalOf(details: Column[]): Column | undefined {
  const filled = details.map((column) => column.filled);
  const median = filled.toSorted((a, b) => a - b)[filled.length >> 1];
  const support = (count: number): number =>
    count >= Math.max(1, median) ? filled.filter((other) => Math.abs(other - count) <= count / 100).length : 0;
  return best(details, (column) => support(filled[details.indexOf(column)]) + (column.type === 'text' ? 0.5 : 0));
}

/** Whether its keys repeat for their details, but have no more than one record without any. */
function isParent(parent: Column, hasDetail: Float64Array): boolean {
  const [counts, details] = [sums(parent), sums(parent, hasDetail)];
  const bare = counts.map((count, code) => count - details[code]).filter(Boolean);
  const detailed = details.filter(Boolean);
  const shareOverOne = (some: Float64Array): number => some.filter((count) => count > 1).length / some.length;
  return shareOverOne(bare) < 0.02 && shareOverOne(detailed) > 0.2;
}
