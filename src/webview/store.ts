import { useTranslations } from '../core/l10n';
import type { Notice } from '../core/notice';
import type { CellPosition } from '../core/layout/result';
import type { Spec } from '../core/spec/spec';
import { listen, send, storedState, storeState } from './host';
import { unpackWindow } from '../shared/packed-window';
import type { Activity, Problem, SourceInfo, TableSummary, TableWindow, Update } from '../shared/protocol';
import type { Capabilities } from '../sources/source';
import { sameTable, withRead } from './field-edits';
import { needsNewJob, sameSpec, unguessed, withRunnableValues } from './spec-edits';

const UNDO_STEPS = 50;
/** A file that fails to open has told nothing, and reading options may be the way out. */
const UNTIL_KNOWN: Capabilities = {
  keepOrder: true,
  takeReadOptions: true,
  mergeKeys: true,
  answerAtOnce: true,
  codeTargets: [],
};

const tableId = ({ input }: SourceInfo): string => JSON.stringify([input?.sheet, input?.table]);

export interface State {
  can: Capabilities;
  /** What the controls show. Where a change starts a job, it is a draft until it is applied. */
  spec: Spec;
  applied: Spec;
  specId: number;
  past: Spec[];
  future: Spec[];
  source?: SourceInfo;
  /** How often the source has been described. The records may differ each time. */
  updates: number;
  table?: TableSummary;
  window?: TableWindow;
  notices: Notice[];
  problem?: Problem;
  activity?: Activity;
  highlight?: CellPosition;
}

/** The panel's state, and the only place that changes it. */
export class Store {
  state!: State;
  /** The last change that turned to another sheet or table. */
  private otherTableSpecId?: number;
  /** The last pivot that worked on each sheet or table. */
  private readonly pivots = new Map<string, Spec>();

  constructor(private readonly render: (store: Store) => void) {
    listen((message) => {
      if (message.type === 'init') {
        useTranslations(message.translations);
        const { target, spec, specId } = message;
        const before = this.state as State | undefined;
        const history = before ?? storedState()?.history ?? { past: [], future: [] };
        const past = before && !sameSpec(before.spec, spec) ? [...history.past, before.spec] : history.past;
        storeState({ target });
        this.set({
          notices: [],
          updates: 0,
          can: UNTIL_KNOWN,
          ...before,
          spec,
          applied: spec,
          specId,
          past,
          future: history.future,
        });
      } else if (!this.state) return;
      else if (message.type === 'update') this.update(message.update);
      else if (message.type === 'activity') this.set({ activity: message.activity });
      else this.set({ highlight: message.cell });
    });
  }

  readonly change = (wanted: Spec): void => {
    const spec = withRunnableValues(wanted);
    const { spec: current, past } = this.state;
    if (!sameSpec(spec, current)) this.adopt({ spec, past: [...past, current].slice(-UNDO_STEPS), future: [] });
  };

  readonly undo = (): void => {
    const { spec, past, future } = this.state;
    if (past.length > 0) this.adopt({ spec: past.at(-1)!, past: past.slice(0, -1), future: [spec, ...future] });
  };

  readonly redo = (): void => {
    const { spec, past, future } = this.state;
    if (future.length > 0) this.adopt({ spec: future[0], past: [...past, spec], future: future.slice(1) });
  };

  readonly apply = (): void => {
    const { spec, applied, specId } = this.state;
    if (!sameTable(spec.read, applied.read)) this.otherTableSpecId = specId + 1;
    send({ type: 'setSpec', spec, specId: specId + 1 });
    this.set({ applied: spec, specId: specId + 1 });
  };

  /** A window that was asked for before the table changed is dropped. */
  readonly showWindow = (window: TableWindow): void => {
    if (window.revision === this.state.table?.revision) this.set({ window });
  };

  private adopt(changes: Pick<State, 'spec' | 'past' | 'future'>): void {
    this.set(changes);
    const { can, spec, applied, problem, activity } = this.state;
    if (can.answerAtOnce || !(problem ?? activity ?? needsNewJob(applied, spec))) this.apply();
  }

  private update({ specId, guessed, problem, window, ...parts }: Update): void {
    const guess = guessed && specId === this.state.specId ? { spec: guessed, applied: guessed } : {};
    // The source was read, so it is the pivot that fails.
    if (specId === this.otherTableSpecId && problem && parts.source) return this.startOn(parts.source);
    if (specId === this.otherTableSpecId) this.otherTableSpecId = undefined;
    const updates = this.state.updates + (parts.source ? 1 : 0);
    const shown = window && { window: unpackWindow(window) };
    this.set({ ...parts, ...shown, ...guess, updates, problem, ...(problem && { highlight: undefined }) });
    if (parts.source && !problem && specId === this.state.specId)
      this.pivots.set(tableId(parts.source), this.state.applied);
  }

  /** Another sheet or table keeps the pivot only if that works on its fields. If not, it gets its own last one, or a guess. */
  private startOn(source: SourceInfo): void {
    const { spec } = this.state;
    const last = this.pivots.get(tableId(source));
    const { sheet, table } = spec.read ?? {};
    this.set({
      spec: last
        ? { ...last, read: { ...last.read, sheet, table } }
        : unguessed(withRead(spec, { types: undefined, fillDown: undefined })),
    });
    this.apply();
  }

  private set(changes: Partial<State>): void {
    this.state = { ...this.state, ...changes };
    const { applied, past, future } = this.state;
    if (changes.applied) storeState({ spec: applied, history: { past, future } });
    this.render(this);
  }
}
