// Every message between the webview and the extension host. The host passes queries on to the worker.
import type { Translations } from '../core/l10n';
import type { Fix, Notice } from '../core/notice';
import type { Caption } from '../core/guess/caption';
import type { Suggestion } from '../core/guess/guess';
import type { Ordering } from '../core/guess/key-orders';
import type { FieldInfo } from '../core/guess/profile';
import type { CellPosition } from '../core/layout/result';
import type { FieldType } from '../core/values/field-type';
import type { KeySpec, Spec } from '../core/spec/spec';
import type { Stage } from '../core/progress';
import type { Capabilities, Choices, InputSummary, RecordPage } from '../sources/source';
import type { CodeTarget } from '../core/codegen/targets';
import type { OutputFormat } from '../core/export/formats';
import type { CellAddress, GridQueries, GridToHost, PackedWindow, TableSummary } from './grid-protocol';
import type { Target } from './panel-state';

export type * from './grid-protocol';
export type * from './panel-state';

export interface SourceInfo {
  sourceFields: string[];
  fields: FieldInfo[];
  input?: InputSummary;
}

export interface Problem {
  message: string;
  line?: number;
  /** The file that holds the line, when the source has several. */
  file?: string;
  fixes?: Fix[];
  /** A way on that isn't a change to the pivot. */
  remedy?: 'retry' | 'chooseFile';
}

/** The outcome of one refresh. What is absent stays as it was. */
export interface Update {
  specId: number;
  can?: Capabilities;
  guessed?: Spec;
  source?: SourceInfo;
  table?: TableSummary;
  window?: PackedWindow;
  notices?: Notice[];
  /** With a problem, the table on screen is stale. */
  problem?: Problem;
}

/** Records per bin, from the lowest value to the highest. */
export interface Histogram {
  low: string;
  high: string;
  counts: number[];
}

export interface FieldSummary {
  /** How many records were looked at. */
  records: number;
  isSample: boolean;
  blanks: number;
  distinct: number;
  commonest: { text: string; records: number }[];
  histogram?: Histogram;
  /** The order that suits it as a key, unless that is ascending. */
  ordering?: Ordering;
}

export interface SummaryRequest {
  field: string;
  computed?: Spec['computed'];
  /** Otherwise a large source is sampled. */
  whole?: boolean;
}

export type Bucketing = Pick<KeySpec, 'bucket' | 'startMonth' | 'size'>;

export interface FormulaRequest {
  /** A field's formula is worked out per record, and a value's per cell. */
  of: 'field' | 'value';
  formula: string;
  /** The pivot that it is to join, which may not have been applied. */
  spec: Spec;
}

export interface FormulaProblem {
  message: string;
  /** The part of the formula that is at fault, where one is. */
  position?: number;
  length?: number;
}

export interface FormulaPreview {
  /** Each row holds the inputs, and then the result. */
  inputs: string[];
  rows: string[][];
  type: FieldType;
  isSample: boolean;
}

export interface ControlQueries {
  /** Without a cell, all records, before any filter. */
  records(request: { cell?: CellAddress; skip: number; limit: number }): RecordPage | undefined;
  choices(request: Bucketing & { field: string; search: string }): Choices;
  columnChoices(request: object): Choices;
  /** The first guess, and then other pivots that may be worth a look. */
  suggestions(request: object): Suggestion[];
  /** Of the table on screen. */
  caption(request: object): Caption;
  fieldSummary(request: SummaryRequest): FieldSummary;
  formula(request: FormulaRequest): { formula: string; problem?: FormulaProblem; preview?: FormulaPreview };
}

export interface Queries extends GridQueries, ControlQueries {}

export type ToHost =
  | GridToHost
  | { type: 'ready' }
  | { type: 'setSpec'; spec: Spec; specId: number }
  | { type: 'query'; id: number; name: keyof Queries; request: unknown }
  | { type: 'cancel' }
  | { type: 'retry' }
  | { type: 'chooseFile' }
  | { type: 'reveal'; line: number; file?: string }
  | { type: 'reopen'; encoding: string; file?: string }
  | { type: 'copyCode'; target: CodeTarget }
  | { type: 'openAsDocument'; format: OutputFormat }
  | { type: 'saveAs'; format: OutputFormat }
  | { type: 'savePivot' };

export interface Activity {
  stage: Stage | 'spark';
  fraction?: number;
}

export type Reply = { id: number; value?: unknown; error?: string };

export type ToWebview =
  | { type: 'init'; translations?: Translations; target: Target; spec: Spec; specId: number }
  | { type: 'update'; update: Update }
  | { type: 'activity'; activity?: Activity }
  | { type: 'highlight'; cell?: CellPosition }
  | ({ type: 'reply' } & Reply);
