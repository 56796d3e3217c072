import { once } from 'node:events';
import { PivotError } from '../core/notice';
import { usesWhileReading } from '../core/pivot/field-uses';
import { guessPivot } from '../core/pivot/guess';
import { refuseCollisions, runPivot } from '../core/pivot/run';
import { hasPivot } from '../core/pivot/vocabulary';
import { TableReader } from '../core/read/table-reader';
import { type Output, render } from '../core/write/formats';
import { sheetOf } from '../core/write/sheet';
import type { Result } from '../core/pivot/result';
import { checkMemory, isAllocationFailure, outOfMemoryMessage } from '../node/memory';
import { decodeBytes, readBytes } from '../node/read-file';
import { type Arguments, parseArguments, USAGE, UsageError } from './arguments';
import { type Job, jobOf } from './job';
import { reportError, reportNotices, say } from './report';

declare const PACKAGE_VERSION: string;

async function run(args: Arguments): Promise<void> {
  const { flags } = args;
  if (flags.help || flags.version) return void process.stdout.write(flags.help ? USAGE : `${PACKAGE_VERSION}\n`);
  if (args.format === 'xlsx' && !flags.out && process.stdout.isTTY)
    throw new UsageError('--format xlsx needs --out FILE.');
  const job = jobOf(args);
  const { pieces, notices } = await pivotFile(job, args);
  reportNotices(notices);
  if (flags.out !== undefined) return (await import('../node/save-file')).saveFile(flags.out, pieces, job.inputs);
  for (const piece of pieces) if (!process.stdout.write(piece)) await once(process.stdout, 'drain');
}

async function pivotFile({ spec: given, dataFile }: Job, args: Arguments): Promise<Output> {
  if (dataFile === undefined) {
    if (args.file ?? args.flags.spec)
      throw new PivotError('The saved pivot has no "source". Name the data file as well.');
    throw new UsageError('Name a CSV or JSON file.');
  }
  const opened = decodeBytes(readBytes(dataFile), given.read?.encoding);
  const read = new TableReader(checkMemory).read(opened, dataFile, given.read, usesWhileReading(given));
  let pivoted;
  const spec = hasPivot(given) || given.unpivot ? given : { ...given, ...guessPivot(read.table) };
  try {
    pivoted = runPivot(read.table, spec);
    refuseCollisions(pivoted);
  } catch (error) {
    // How the file was read often explains the error.
    reportNotices(read.notices);
    throw error;
  }
  const output = await write(pivoted.result, args);
  return { ...output, notices: [...read.notices, ...pivoted.notices, ...output.notices] };
}

function write(result: Result, { format, flags }: Arguments): Promise<Output> {
  const bom = flags.bom ? 'always' : flags['no-bom'] || flags.out === undefined ? 'never' : 'auto';
  return render(sheetOf(result, checkMemory), format, { bom, guardFormulas: !flags['no-formula-guard'] });
}

function fail(error: unknown): void {
  process.exitCode = error instanceof UsageError ? 2 : 1;
  if (error instanceof PivotError) reportError(error);
  else if (isAllocationFailure(error)) say(`error: ${outOfMemoryMessage()}`);
  else say(`error: ${error instanceof Error ? error.message : String(error)}`);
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
