import { t } from './l10n';
import type { ReadOptions } from './read-options';

/** A one-click remedy offered beside a notice or an error. */
export type Fix = { label: string } & (
  | { action: 'read'; read: ReadOptions }
  | { action: 'mergeKeys'; field: string }
  | { action: 'removeField'; field: string }
  /** Adds a `notIn` filter. */
  | { action: 'exclude'; field: string; values: (string | null)[] }
  /** Keeps the top keys of a column key. */
  | { action: 'top'; field: string; count: number }
  | { action: 'swap' }
  /** Ends any sort of that axis, and gives its innermost key this order. */
  | { action: 'timeOrder'; axis: 'rows' | 'columns'; order?: 'calendar' }
  | { action: 'reopen'; encoding: string; file?: string }
);

export type NoticeKind =
  | 'encoding'
  | 'badBytes'
  | 'editorEncoding'
  | 'missingFile'
  | 'header'
  | 'skippedLines'
  | 'shortRow'
  | 'longRow'
  | 'strayQuote'
  | 'footnote'
  | 'totalsRow'
  | 'jsonLayout'
  | 'repeatedKey'
  | 'notNumber'
  | 'missingMark'
  | 'decimalMark'
  | 'mixedUnits'
  | 'dateOrder'
  | 'notDate'
  | 'similarKeys'
  | 'unlistedColumns'
  | 'sort'
  | 'fieldType'
  | 'filledDown'
  | 'leftOutKeys'
  | 'missingPeriod'
  | 'repeatedValue'
  | 'otherTables'
  | 'parts'
  | 'workbook'
  | 'spark'
  | 'export'
  | 'more';

/** Something that was dropped, changed or guessed. One notice stands for all events of its kind. */
export interface Notice {
  kind: NoticeKind;
  message: string;
  count?: number;
  /** The first few source lines, counted from 1. */
  lines?: number[];
  /** Per line, its file, when the source has several. */
  files?: string[];
  fixes?: Fix[];
}

export const LINES_PER_NOTICE = 5;
const MAX_NOTICES = 20;

/** A tally as it comes from another thread. */
export type Counted = Pick<Tally, 'count' | 'lines'>;

/** Counts events and keeps the lines of the first few. */
export class Tally {
  count = 0;
  readonly lines: number[] = [];

  add(line: number): void {
    this.count++;
    if (this.lines.length < LINES_PER_NOTICE && this.lines.at(-1) !== line) this.lines.push(line);
  }

  merge(other: Counted, firstLine: number): void {
    const total = this.count + other.count;
    for (const line of other.lines) this.add(firstLine + line);
    this.count = total;
  }

  /** No notice when nothing was counted. */
  notices(kind: NoticeKind, message: (count: number) => string, fixes?: Fix[]): Notice[] {
    if (this.count === 0) return [];
    return [{ kind, message: message(this.count), count: this.count, lines: this.lines, fixes }];
  }
}

/** Drops repeats, which arise when a field is used twice, and bounds the number. */
export function boundNotices(notices: Notice[]): Notice[] {
  const distinct = [...new Map(notices.map((notice) => [notice.message, notice])).values()];
  if (distinct.length <= MAX_NOTICES) return distinct;
  const rest = distinct.length - MAX_NOTICES + 1;
  return [...distinct.slice(0, MAX_NOTICES - 1), { kind: 'more', message: t('{0} more notices.', rest) }];
}

/** Input or a spec that can't give a result. Its message is written for the user. */
export class PivotError extends Error {
  /** Set when the source has several files. */
  file?: string;

  constructor(
    message: string,
    readonly line?: number,
    readonly fixes?: Fix[],
  ) {
    super(message);
  }
}

/** Runs a step. With `onError`, bad input goes there and isn't thrown. */
export function attempt(step: () => unknown, onError: ((error: PivotError) => void) | undefined): void {
  try {
    step();
  } catch (error) {
    if (!onError || !(error instanceof PivotError)) throw error;
    onError(error);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
