// The entry point of the bundle that holds gRPC and Arrow.
import { generate } from '../../core/codegen/generate';
import type { CodeTarget, GeneratedCode } from '../../core/codegen/targets';
import type { Table } from '../../core/columns/table';
import { planPivot } from '../../core/engine/run';
import { AGGREGATES } from '../../core/functions/aggregates';
import { quoted, t } from '../../core/l10n';
import { cached } from '../../core/lazy';
import { type Notice, PivotError } from '../../core/notice';
import type { Plan } from '../../core/plan/plan';
import type { Spec } from '../../core/spec/spec';
import type { Key } from '../../core/values/key-order';
import type { Choices, Pivoted, Source } from '../source';
import { TableSource } from '../table-source';
import { Connection } from './connection';
import { LastAnswer } from './last-answer';
import { listOnSpark } from './listing';
import { sampleNotices } from './notices';
import { pivotOnSpark } from './pivot';
import { choicesSql } from './queries';
import { openRelation } from './relation';
import { readSample, type Sample } from './sample';
import { SPARK_CAPABILITIES, type SparkConnection } from './table';

export interface SparkSource extends Source {
  /** Interrupts the running job. Whatever waits for it fails with a PivotError. */
  cancel(): void;
  /** Resolves when the server has been told to stop any job. */
  close(): Promise<void>;
}

export function openSparkSource(options: SparkConnection): SparkSource {
  return new ConnectSource(options);
}

/** These say how values are written. The other reading options are about a file's layout. */
const NOTATION_OPTIONS = ['decimal', 'dateOrder', 'types'];

/** Its fields, previews and first guess come from a sample, and its pivots from Spark. */
class ConnectSource extends TableSource implements SparkSource {
  override readonly can = SPARK_CAPABILITIES;
  private readonly connection: Connection;
  private readonly samples = new LastAnswer<Sample>();
  private readonly answers = new Map<string, LastAnswer<Key[][]>>();

  constructor(private readonly options: SparkConnection) {
    super();
    this.connection = new Connection(options);
  }

  async read({ read }: Spec): Promise<{ table: Table; notices: Notice[] }> {
    return { table: (await this.sample()).firstRecords(read), notices: [] };
  }

  override async pivot(spec: Spec): Promise<Pivoted & { plan: Plan }> {
    checkReadOptions(spec);
    const sample = await this.sample();
    const input = await sample.inputFor(spec);
    const draft = planPivot(input.table, spec, () => []);
    checkSupported(draft);
    const notices = [...sample.relation.notices, ...sampleNotices(input.table, spec)];
    const job = { spec, input, maxCells: this.options.maxCells, fetch: this.fetch };
    const pivoted = await (draft.listing ? listOnSpark : pivotOnSpark)(job, draft);
    return { ...pivoted, notices: [...notices, ...pivoted.notices] };
  }

  override async choices(
    { version, read, unpivot, computed }: Spec,
    field: string,
    search: string,
    limit: number,
  ): Promise<Choices> {
    const spec = { version, read, unpivot, computed, rows: [field] };
    const input = await (await this.sample()).inputFor(spec);
    const rows = await this.fetch('choices', choicesSql(planPivot(input.table, spec), input, search.trim(), limit + 1));
    const items = rows.slice(0, limit).map(([key, records]) => ({ keys: [key], records: Number(records) }));
    return { items, more: rows.length > limit };
  }

  async code(spec: Spec, target: CodeTarget): Promise<GeneratedCode> {
    if (!this.can.codeTargets.includes(target))
      throw new PivotError(t('Code for a Spark table is PySpark or Spark SQL. DuckDB and pandas need a local file.'));
    const { plan, whole } = await this.pivot(spec);
    const sample = await this.sample();
    return generate(plan, { ...(await sample.inputFor(spec)), origin: sample.relation.origin }, target, await whole());
  }

  cancel(): void {
    this.connection.cancel();
    for (const answer of [this.samples, ...this.answers.values()]) answer.dropPending();
  }

  close(): Promise<void> {
    return this.connection.close();
  }

  private sample(): Promise<Sample> {
    return this.samples.get('', async () => readSample(await openRelation(this.connection, this.options.table)));
  }

  private readonly fetch = async (purpose: string, sql: string): Promise<Key[][]> => {
    const { query } = (await this.sample()).relation;
    return cached(this.answers, purpose, () => new LastAnswer<Key[][]>()).get(sql, () => query(sql));
  };
}

function checkReadOptions({ read = {} }: Spec): void {
  const [name] =
    Object.entries(read).find(([option, value]) => value !== undefined && !NOTATION_OPTIONS.includes(option)) ?? [];
  if (name) throw new PivotError(t('The reading option {0} applies to local files only.', quoted(name)));
}

function checkSupported({ rows, columns, aggregates }: Plan): void {
  const keys = [...rows, ...columns];
  if (keys.some(({ merge }) => merge)) throw new PivotError(t('Similar keys can be merged in local files only.'));
  const ordered = keys.some(({ order }) => order === 'appearance')
    ? 'appearance'
    : aggregates.find((aggregate) => AGGREGATES[aggregate.function].needsOrder)?.function;
  if (ordered) throw new PivotError(t('{0} needs the order of a file, and a Spark table has none.', quoted(ordered)));
}
