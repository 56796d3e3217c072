// The steps of generated code, before a language is chosen. Each makes a named table from earlier ones.
import type { Code, OrderTerm } from '../functions/code/code';
import type { Reader } from './readers/reader';

export interface Column {
  name: string;
  code: Code;
  comment?: string;
}

/** The keys of rows or of columns, for a grouping that has totals. */
export interface Grouping {
  /** Per key, outermost first, its columns. */
  levels: string[][];
  /** How many keys each set of groups has. The other keys are blank in it. */
  depths: number[];
  /** The column that tells a group's depth, if there are several depths. */
  depth?: string;
}

export type Step = { name: string; comment?: string } & (
  | { kind: 'read'; reader: Reader }
  /** `only` drops the other columns. `replace` sets columns that are there already. */
  | { kind: 'select'; from: string; columns: Column[]; mode: 'only' | 'add' | 'replace' }
  | { kind: 'filter'; from: string; test: Code }
  /** `fields` are the columns to stack and their labels. Absent, all are stacked that aren't kept. */
  | { kind: 'unpivot'; from: string; kept: string[]; fields?: [string, string][]; label: string; value: string }
  | { kind: 'group'; from: string; groupings: Grouping[]; columns: Column[] }
  /** Keeps every row of `from`. Blanks match, and with nothing to match on each row meets each other. */
  | { kind: 'join'; from: string; other: string; on: string[]; taken: string[] }
  | { kind: 'table'; names: string[]; rows: (string | number | null)[][] }
  /** Finds out whether no row passes the test. */
  | { kind: 'fact'; from: string; unless: Code }
);

/** Turns one row per cell into one per row of the result. */
export interface Spreading {
  /** The columns that tell rows apart or order them. */
  rows: string[];
  heading: string;
  order: OrderTerm[];
  /** Today's headings, for a target that must list them. */
  headings: string[];
}

/** The target's own pivot of the records, by one aggregate. */
export interface Pivoting {
  /** The columns that tell rows apart or order them. */
  rows: string[];
  /** The column whose keys become headings, in the order of their text. */
  key: string;
  /** Today's keys, for a target that must list them. */
  keys: (string | null)[];
}

export interface Ending {
  from: string;
  /** The headers of the row keys, and the columns that hold their labels. */
  labels: [header: string, column: string][];
  values: Column[];
  order: OrderTerm[];
  /** One of these two is present if there are column keys. */
  spreading?: Spreading;
  pivoting?: Pivoting;
}

export interface Program {
  steps: Step[];
  ending: Ending;
}

/** The name of the blank key's column. */
export const BLANK_LABEL = 'null';
export const REPEATED_NAME = 'Another column has this name: ';
export const UNLISTED_KEY = 'The code lists no column for: ';

export function keysOf(groupings: Grouping[]): string[] {
  return groupings.flatMap(({ levels }) => levels.flat());
}

export function depthsOf(groupings: Grouping[]): string[] {
  return groupings.flatMap(({ depth }) => depth ?? []);
}

/** The printers add the first two, and pandas can't assign to the last. */
export const PRINTERS_NAMES = ['pivot_row', 'pair', 'self'];

/** Hands out names that stay apart when case is ignored, as it is in SQL. */
export class Names {
  private readonly taken: Set<string>;

  constructor(taken: string[] = []) {
    this.taken = new Set(taken.map((name) => name.toLowerCase()));
  }

  has(name: string): boolean {
    return this.taken.has(name.toLowerCase());
  }

  take(wanted: string): string {
    let name = wanted;
    for (let suffix = 2; this.has(name); suffix++) name = `${wanted}_${suffix}`;
    this.taken.add(name.toLowerCase());
    return name;
  }
}
