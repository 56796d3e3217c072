import { isCommentText } from '../../infer/shape/titles';
import { tableWidth } from '../../infer/shape/widths';

/** In order of preference when they fit equally well. */
const DELIMITERS = ['\x01', '\t', ';', ',', '|'];
/** R's write.table puts spaces between quoted names. Elsewhere a space is no sign of anything. */
const SPACED_NAMES = /^"[^"\r\n]+"(?: "[^"\r\n]+")+[\r\n]/;
const QUOTED_CELL = /(?<=^|[,;\t|]) ?"[^"]*"(?:"[^"]*")*(?= *(?:[,;\t|]|$))/gm;

/** Picks the delimiter that cuts the most lines into the same number of cells. */
export function sniffDelimiter(text: string, fallback: string): string {
  if (SPACED_NAMES.test(text)) return ' ';
  const lines = text
    .replace(QUOTED_CELL, 'q')
    .split(/[\r\n]+/)
    .filter((line) => line.trim() !== '' && !isCommentText(line));
  let best = { delimiter: fallback, score: -Infinity };
  const present = DELIMITERS.filter((one) => text.includes(one));
  for (const delimiter of present) {
    const widths = lines.map((line) =>
      present.length > 1 && hasOnlyNumberCommas(line, delimiter) ? 1 : cellsIn(line, delimiter),
    );
    const width = tableWidth(widths);
    if (width === 1) continue;
    const table = widths.slice(widths.findIndex((cells) => cells > 1));
    const fit = table.reduce((sum, cells) => sum + (cells === width ? 2 : cells > 1 ? 1 : -1), 0);
    const score = fit + 1 - 1 / width;
    if (score > best.score) best = { delimiter, score };
  }
  return best.delimiter;
}

/** Beside another delimiter, commas that all stand between digits belong to numbers. */
function hasOnlyNumberCommas(line: string, delimiter: string): boolean {
  return delimiter === ',' && /[;\t|]/.test(line) && !/(?<!\d),|,(?![\d-])/.test(line);
}

function cellsIn(line: string, delimiter: string): number {
  let cells = 1;
  for (let at = line.indexOf(delimiter); at >= 0; at = line.indexOf(delimiter, at + 1)) cells++;
  return cells;
}
