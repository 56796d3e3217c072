import { parse } from 'csv-parse/sync';
import type { Dialect } from './cell';

/** A row at the top of the file that has something in it. */
export interface HeadRow {
  cells: string[];
  line: number;
  /** The line after its last. */
  nextLine: number;
}

const DELIMITERS = ['\t', ';', '|', ','];

/** Parses as far as it can: the head may stop inside a quoted cell. */
export function headRows(text: string, firstLine: number, { delimiter, escape }: Dialect): HeadRow[] {
  const rows: HeadRow[] = [];
  let line = firstLine;
  try {
    parse(text, {
      delimiter,
      escape,
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_quotes: true,
      relax_column_count: true,
      ltrim: true,
      on_record: (raw: string[]) => {
        const nextLine = line + raw.join(',').split(/\r\n?|\n/).length;
        // With spaces after a closing quote, csv-parse leaves the quotes on.
        const cells = raw.map((cell) => cell.replace(/^"(.*)"[ \t]+$/s, '$1').trim());
        if (cells.some(Boolean)) rows.push({ cells, line, nextLine });
        line = nextLine;
        return null;
      },
    });
  } catch {
    // The scanner meets the same fault, and knows whether the file goes on.
  }
  return rows;
}

export function mostCommon(values: readonly number[]): { value: number; times: number } {
  const counts = new Map<number, number>();
  let best = { value: 0, times: 0 };
  for (const value of values) {
    const times = (counts.get(value) ?? 0) + 1;
    counts.set(value, times);
    if (times > best.times || (times === best.times && value > best.value)) best = { value, times };
  }
  return best;
}

/** Picks the delimiter that cuts the most rows into the same number of cells. */
export function sniffDelimiter(text: string, fallback: string): string {
  const present = DELIMITERS.filter((delimiter) => text.includes(delimiter));
  let best = { delimiter: fallback, score: 0 };
  for (const delimiter of present) {
    const rows = headRows(text, 1, { delimiter, escape: '"' }).filter(({ cells }) => !/^# /.test(cells[0]));
    const widths = rows.map(({ cells }) => cells.length);
    const start = widths.findIndex((width) => width > 1);
    if (start < 0) continue;
    const split = widths.slice(start).filter((width) => width > 1);
    // A few cells of a one-column file may hold any character.
    if (start > 0 && (split.length < 2 || split.length * 2 < widths.length - start)) continue;
    const { value: width, times } = mostCommon(split);
    const cutQuotes = rows.filter(({ cells }) => cells.some((cell) => /^"|^[^"]*[,;\t|]"[^"]*$/.test(cell))).length;
    // Commas lose ties, because they also occur in numbers.
    const tieBreak = delimiter === fallback && width > 2 ? width - 1.5 : delimiter === ',' ? width / 2 - 1 : width - 1;
    const score = times + split.length - cutQuotes + Math.min(tieBreak / 100, 0.9);
    if (score > best.score) best = { delimiter, score };
  }
  return best.delimiter;
}
