import { once } from 'node:events';
import { messageOf, type Notice, PivotError } from '../core/notice';
import type { Spec } from '../core/spec/spec';
import type { Source } from '../sources/source';
import { type Output, render } from '../core/export/formats';
import { sheetOf } from '../core/export/sheet';
import { checkMemory, isAllocationFailure, outOfMemoryMessage } from '../node/memory';
import { guessFlags } from './advice';
import { type Arguments, parseArguments, UsageError } from './arguments';
import { savedPivot } from './emit-spec';
import { helpText } from './help';
import { type Job, jobOf, needsGuess, specInEffect } from './job';
import { reportError, reportNotices, say } from './report';
import { openSource, wouldBePart } from './source';

declare const PACKAGE_VERSION: string;

/** The pivot as far as it is settled. Advice is worded from its keys. */
let current: Spec | undefined;

async function run(args: Arguments): Promise<void> {
  const { flags } = args;
  if (flags.help || flags.version) return void process.stdout.write(flags.help ? helpText() : `${PACKAGE_VERSION}\n`);
  if (args.format === 'xlsx' && !flags.out && process.stdout.isTTY)
    throw new UsageError('--format xlsx needs --out FILE.');
  const job = jobOf(args);
  const opened = await openSource(job, args);
  const { pieces, notices } = await produce(opened.source, job, args)
    .catch((error: unknown) => {
      // How the file was read often explains the error.
      reportNotices(opened.notices, current);
      throw error;
    })
    .finally(opened.close);
  reportNotices([...opened.notices, ...notices], current);
  const inputs = job.specFile ? [...opened.files, job.specFile] : opened.files;
  if (flags.out !== undefined && wouldBePart(flags.out, job.paths))
    say('notice: --out is in a source folder, so the next run would read the result as records.');
  if (flags.out !== undefined) return (await import('../node/save-file')).saveFile(flags.out, pieces, inputs);
  for (const piece of pieces) if (!process.stdout.write(piece)) await once(process.stdout, 'drain');
}

async function produce(source: Source, job: Job, args: Arguments): Promise<Output> {
  const { emit, format, flags } = args;
  const spec = (current = await specInEffect(job.spec, source, args));
  if (emit === 'spec') {
    // Running the pivot checks it, which isn't worth a job on a cluster.
    const notices = source.can.answerAtOnce ? (await source.pivot(spec)).notices : [];
    return { pieces: [savedPivot(spec, args.spark ? [] : job.paths, flags.out)], notices };
  }
  if (needsGuess(job.spec)) {
    const filters = spec.filters?.slice(job.spec.filters?.length);
    const computed = spec.computed?.slice(job.spec.computed?.length);
    const read = spec.read === job.spec.read ? undefined : spec.read;
    // A table doesn't name its value, and no format shows that records were left out or read in another way.
    if ((format === 'table' && !emit) || filters?.length || read)
      say(`notice: Guessed: ${guessFlags({ ...spec, read, computed, filters })}`);
  }
  const pivoted = await source.pivot(spec);
  if (flags.where && pivoted.selectedRecords === 0) say('notice: No record passes the filters.');
  if (emit) {
    const { code, differences, limits } = await source.code(spec, emit);
    const notices = [...differences, ...limits].map((message): Notice => ({ kind: 'export', message }));
    return { pieces: [code], notices: [...pivoted.notices, ...notices] };
  }
  const bom = flags.bom ? 'always' : flags['no-bom'] || flags.out === undefined ? 'never' : 'auto';
  const sheet = sheetOf(await pivoted.whole(), checkMemory);
  const { pieces, notices } = await render(sheet, format, { bom, guardFormulas: !flags['no-formula-guard'] });
  return { pieces, notices: [...pivoted.notices, ...notices] };
}

function fail(error: unknown): void {
  process.exitCode ??= error instanceof UsageError ? 2 : 1;
  if (error instanceof PivotError) reportError(error, current);
  else if (isAllocationFailure(error)) say(`error: ${outOfMemoryMessage()}`);
  else say(`error: ${messageOf(error)}`);
  if (error instanceof UsageError) say('See pivot-this-file --help.');
}

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` that has seen enough is no fault.
  if (error.code !== 'EPIPE') fail(error);
  process.exit();
});

Promise.resolve()
  .then(() => run(parseArguments(process.argv.slice(2))))
  .catch(fail);
