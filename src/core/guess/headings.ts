// Tables made for the eye write a heading once, and leave it blank on the records below.
import type { Table } from '../columns/table';
import { areTwins, cross, groupBy, type Groups } from './groups';
import { labelOf } from './labels';
import { type Column, columnOf } from './sample';

const MOST_RECORDS = 5000;
const FEWEST_HEADINGS = 3;
const MOST_SPELLINGS = 3;
const LEAST_FULLNESS = 0.7;

/**
 * The first fields, if their blanks stand for the heading above. Blanks may as well be missing values, so the next field
 * must go through the same keys under each heading, as days do under months.
 */
export function headingsToFill(table: Table): string[] {
  if (table.records > MOST_RECORDS || table.fields.length < 3) return [];
  const outer = columnOf(table.fields[0]);
  const comeOnce = outer.filled === outer.size - 1 && outer.filled >= FEWEST_HEADINGS;
  if (outer.keys[0] === null || !comeOnce || outer.filled * 2 > table.records + 1) return [];
  if (outer.type !== 'text' && labelOf(outer, table).time !== 'year') return [];
  // A heading may be written in several ways, such as a code and a name, or an era's year and the Western one.
  const next = table.fields.slice(1, Math.min(MOST_SPELLINGS + 1, table.fields.length - 1)).map(columnOf);
  const at = next.findIndex((column) => !areTwins(column, outer) || column.filled !== outer.filled);
  const inner = next[at];
  // A heading on a record of its own may come with the subtotal of those below. Just one is a year yet to come.
  if (at < 0 || inner.filled < table.records - 1) return [];
  const pairs = cross(table.records, [filledDown(outer), inner]).size;
  const keys = inner.keys.filter((key) => key !== null).length;
  const isFull = pairs === table.records && pairs >= outer.filled * keys * LEAST_FULLNESS;
  return isFull ? table.names.slice(0, at + 1) : [];
}

function filledDown({ keys, codes }: Column): Groups {
  let heading = keys[0];
  return groupBy(codes.length, (record) => (heading = keys[codes[record]] ?? heading));
}
