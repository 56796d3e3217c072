import { withGuess } from '../core/guess/guess';
import { t } from '../core/l10n';
import { Derived } from '../core/lazy';
import { attempt, boundNotices, PivotError } from '../core/notice';
import type { Spec } from '../core/spec/spec';
import { checkMemory as checkOwnMemory } from '../node/memory';
import type { Problem, Update } from '../shared/protocol';
import type { Answers } from './answers';
import { controlAnswers, sourceInfo } from './control-answers';
import { exportResult } from './export';
import { GridAnswers } from './grid-answers';
import { CANCELS, type FromWorker, SPEC_CHANGES, type ToWorker, type WorkerQueries } from '../shared/worker-messages';
import { Interrupted, Monitor } from './monitor';
import { problemOf } from './problem';
import { SourceFeed } from './source-feed';

/**
 * Owns one panel's table and result. Changes only mark it dirty, and one refresh runs at a time, so bursts of
 * edits collapse and an older result can't follow a newer one.
 */
export class Session {
  private readonly monitor: Monitor;
  private readonly feed: SourceFeed;
  private wanted?: Extract<ToWorker, { type: 'spec' }>;
  private readonly grid = new GridAnswers();
  private readonly limitedSpec = new Derived<Spec>();
  private isDirty = false;
  /** The refresh under way, which ends with its problem if it has one. */
  private refreshing?: Promise<Problem | undefined>;
  private isCurrent = false;

  constructor(
    signals: Int32Array,
    private readonly post: (message: FromWorker) => void,
    checkMemory: () => void = checkOwnMemory,
  ) {
    this.monitor = new Monitor(signals, (activity) => post({ type: 'activity', activity }), checkMemory);
    this.feed = new SourceFeed(this.monitor.progress, {
      changed: () => this.invalidate(),
      cursorMoved: () => this.highlight(),
      drifted: (path) => post({ type: 'resend', path }),
    });
  }

  receive(message: Exclude<ToWorker, { type: 'close' }>): void {
    switch (message.type) {
      case 'spec':
        this.monitor.received[SPEC_CHANGES]++;
        this.wanted = message;
        this.feed.check();
        return this.invalidate();
      case 'cancel':
        return this.cancel();
      case 'query':
        return void this.answer(message);
      default:
        return this.feed.receive(message);
    }
  }

  close(): Promise<void> {
    return this.feed.close();
  }

  private cancel(): void {
    this.monitor.received[CANCELS]++;
    this.feed.cancel();
    if (!this.feed.runsJobs && !this.isCurrent)
      this.post({
        type: 'update',
        update: { specId: this.wanted?.specId ?? 0, problem: problemOf(new Interrupted()) },
      });
    this.isDirty = false;
    this.post({ type: 'cancelled' });
  }

  private invalidate(): void {
    this.isDirty = true;
    this.isCurrent = false;
    // Runs after all the messages that are already waiting.
    setImmediate(() => void this.refreshIfDirty());
  }

  private refreshIfDirty(): Promise<Problem | undefined> | undefined {
    if (this.isDirty && !this.refreshing && this.wanted) {
      this.isDirty = false;
      this.refreshing = this.refreshAndPost(this.wanted).finally(() => {
        this.refreshing = undefined;
        setImmediate(() => void this.refreshIfDirty());
      });
    }
    return this.refreshing;
  }

  private async refreshAndPost(wanted: NonNullable<Session['wanted']>): Promise<Problem | undefined> {
    const update: Update = { specId: wanted.specId };
    try {
      await this.monitor.watch('refresh', () => this.refresh(wanted, update));
      this.post({ type: 'update', update });
      this.highlight();
      return undefined;
    } catch (error) {
      const problem = problemOf(error);
      if (this.feed.runsJobs) problem.remedy ??= 'retry';
      // The message behind an interruption arrives next, and is answered then.
      if (!(error instanceof Interrupted)) this.post({ type: 'update', update: { ...update, problem } });
      return problem;
    }
  }

  /** A file can change with no event to tell of it, and what is exported must not be out of date. */
  private async catchUp(): Promise<void> {
    if (this.feed.runsJobs) return;
    this.feed.check();
    const earlier = await this.refreshing;
    const problem = this.isDirty ? await this.refreshIfDirty() : earlier;
    if (problem) throw new PivotError(problem.message);
  }

  /** Fills `update` step by step, so that the fields still arrive when the pivot fails. */
  private async refresh(wanted: NonNullable<Session['wanted']>, update: Update): Promise<void> {
    if (this.feed.runsJobs) this.monitor.show({ stage: 'spark' });
    const source = await this.feed.source();
    update.can = source.can;
    if (!(wanted.spec.rows ?? wanted.spec.columns ?? wanted.spec.values ?? wanted.spec.unpivot)) {
      wanted.spec = update.guessed = withGuess(wanted.spec, await source.guess(wanted.spec));
    }
    // The same object from one edit to the next, since what follows from a spec is kept by it.
    const spec = this.limitedSpec.get(this, [wanted.spec, wanted.maxColumns], () => ({
      maxColumns: wanted.maxColumns,
      ...wanted.spec,
    }));
    const description = await source.describe(spec);
    const { notices } = description;
    update.source = sourceInfo(description);
    update.notices = boundNotices(notices);
    if (wanted.hold)
      throw new PivotError(t('This pivot has not run yet, because it would start a job on the cluster.'));

    const pivoted = await source.pivot(spec);
    Object.assign(update, this.grid.show(pivoted, spec, wanted.specId));
    update.notices = boundNotices([...notices, ...pivoted.notices]);
    this.isCurrent = !this.isDirty;
  }

  private highlight(): void {
    if (!this.isCurrent) return;
    // Finding the record can read the file, and so show that it has changed.
    attempt(
      () => this.post({ type: 'highlight', cell: this.feed.cellAtCursor(this.grid.last.pivoted) }),
      () => this.feed.check(),
    );
  }

  private async answer({ id, name, request }: Extract<ToWorker, { type: 'query' }>): Promise<void> {
    const work = (): Promise<unknown> => this.answers[name](request as never);
    try {
      if (this.feed.runsJobs && !this.refreshing && ['records', 'choices', 'columnChoices'].includes(name))
        this.monitor.show({ stage: 'spark' });
      this.post({ type: 'reply', id, value: await this.monitor.watch('answer', work) });
    } catch (error) {
      this.post({ type: 'reply', id, error: problemOf(error).message });
    }
  }

  private readonly answers: Answers<WorkerQueries> = {
    ...this.grid.answers,
    ...controlAnswers({ source: () => this.feed.source(), spec: () => this.wanted!.spec, grid: this.grid }),
    checkSource: async () => this.feed.check(),
    placeOf: ({ file }) => this.feed.placeOf(this.wanted!.spec, file),
    editorReading: async () => {
      const encoding = this.feed.files.encodingFromEditor;
      return encoding === undefined ? undefined : { encoding };
    },
    code: async ({ target }) => (await this.feed.source()).code(this.grid.last.spec, target),
    export: async (request) => {
      await this.catchUp();
      return exportResult(await this.grid.last.pivoted.whole(), request, this.feed.files.paths, this.monitor.progress);
    },
  };
}
