import type { CellSyntax } from '../../columns/block';
import { Dictionary } from '../../columns/dictionary';
import type { Charset } from '../../infer/encoding/charset';
import { CELLS_JUDGED, type Kind, ROWS_JUDGED } from '../../infer/shape/cell-kind';
import type { Division } from '../../infer/shape/table-top';
import { Body } from '../../infer/shape/evidence';
import { labelGround } from '../../infer/totals/total-label';
import { csvSyntax, type Dialect } from './cell';
import { type Endings, labelEndings } from './endings';

/** What the top of a table leads us to expect of its rows. Blocks are read again when it changes. */
export interface Expectation {
  width: number;
  /** With the trailing separators that rows usually have. */
  paddedWidth: number;
  header: string[] | undefined;
  typed: [column: number, kind: Kind][];
  /** A column in which records have a value that starts with a digit, or -1. */
  probe: number;
}

const HASH = 0x23;
/** Fewer rows than this share don't make a number of cells usual. */
const USUAL_SHARE = 0.2;

export function expectationOf({ header, body, names, hasRowNames }: Division): Expectation {
  const width = names.length;
  const rows = body.slice(0, ROWS_JUDGED).map(({ cells }) => cells);
  const typed = [...new Body(rows).typed].filter(([column]) => column < width);
  const values = typed.map(([column]) => rows.filter((row) => /^[-+$]?\d/.test(row[column] ?? '')).length);
  const most = Math.max(1, ...values);
  const lengths = rows.map((row) => row.length).filter((length) => length >= width);
  const usual = lengths.filter(
    (length) => lengths.filter((other) => other === length).length >= lengths.length * USUAL_SHARE,
  );
  return {
    width,
    paddedWidth: Math.max(header[0]?.cells.length ?? 0, usual.length > 0 ? Math.min(...usual) : width),
    header: header[0]?.cells.slice(0, hasRowNames ? width - 1 : width),
    typed,
    probe: typed[values.lastIndexOf(most)]?.[0] ?? -1,
  };
}

/** What all blocks of a table share. */
export class CsvShape {
  readonly syntax: CellSyntax;
  readonly body: Body;
  /** In how many columns, from the first, a label such as Total is looked for. */
  readonly labelColumns: number;
  /** Of total labels and of the header's names. */
  readonly endings: Endings;
  /** First bytes of rows that may be blank or comments. */
  readonly blankStarts = new Uint8Array(256).fill(1, 0, 0x21);
  private readonly notableCells: Dictionary;
  private readonly meanings: Meaning[] = [];

  constructor(
    readonly dialect: Dialect,
    charset: Charset,
    readonly expected: Expectation,
    /** Per field, its column under this header or -1, if the fields are those of another header. */
    readonly columnOfField?: readonly number[],
  ) {
    const { width, header = [], typed } = expected;
    this.syntax = csvSyntax(charset, dialect);
    this.notableCells = new Dictionary(this.syntax);
    this.body = new Body([], new Map(typed));
    this.labelColumns = Math.min(width, CELLS_JUDGED);

    const delimiter = dialect.delimiter.charCodeAt(0);
    // Files that were joined repeat their byte-order mark along with the header.
    const names = header.slice(0, CELLS_JUDGED).filter((name, column) => column === 0 || /\D/.test(name));
    this.endings = labelEndings(charset, delimiter).with([...names, `\ufeff${header[0] ?? ''}`]);
    this.blankStarts[HASH] = this.blankStarts[delimiter] = 1;
    this.blankStarts[charset.encode('\u3000')[0]] = 1;
  }

  /** Decodes each distinct cell once, since a word such as Hospital ends like a label in every record. */
  meaningOf(bytes: Uint8Array, start: number, end: number): Meaning | undefined {
    if (!this.endings.holds(bytes, start, end)) return undefined;
    const code = this.notableCells.code(bytes, start, end);
    if (code === this.meanings.length) {
      const text = this.notableCells.text(code);
      this.meanings.push({
        text,
        isLabel: labelGround(text) !== undefined,
        isName: this.expected.header?.includes(text.trim()) ?? false,
      });
    }
    return this.meanings[code];
  }
}

interface Meaning {
  text: string;
  isLabel: boolean;
  isName: boolean;
}
