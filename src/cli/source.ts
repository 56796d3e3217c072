import { isAbsolute, join, relative, sep } from 'node:path';
import { isPassedOver } from '../core/formats/file-kind';
import { useHelpers } from '../core/helpers';
import { useKeeper } from '../core/kept';
import { type Notice, PivotError } from '../core/notice';
import { FilesSource } from '../sources/files/files-source';
import type { Part } from '../sources/files/part';
import type { Source } from '../sources/source';
import type { SparkTable } from '../sources/spark/table';
import { checkMemory } from '../node/memory';
import { helperThreads } from '../node/helper-threads';
import { listFiles } from '../node/list-files';
import { overflowingKeeper } from '../node/overflow';
import { fileBytes, readStandardInput } from '../node/read-file';
import { type Arguments, UsageError } from './arguments';
import type { Job } from './job';

export interface OpenSource {
  source: Source;
  /** What reading the source gave rise to. */
  notices: Notice[];
  /** The files that were read, which must not be overwritten. */
  files: string[];
  close?(): void;
}

/** What a shell reports for a program that Ctrl-C ended. */
const INTERRUPTED = 130;
const STANDARD_INPUT = '-';
/** Enough for two keys and a value of 10M records. */
const DECODED_BYTES_HELD = 2 ** 27;

export async function openSource(job: Job, args: Arguments): Promise<OpenSource> {
  return args.spark ? openSpark(args.spark, args.maxCells) : openFiles(job);
}

async function openFiles({ spec, specFile, paths }: Job): Promise<OpenSource> {
  if (paths.length === 0) {
    if (specFile) throw new PivotError('The saved pivot has no "source". Name the data file as well.');
    throw new UsageError('Name a file or a folder, or - for standard input.');
  }
  useHelpers(helperThreads(join(__dirname, 'helper.js')));
  useKeeper(overflowingKeeper(DECODED_BYTES_HELD));
  const { files, folder, notices } = listFiles(paths.filter((path) => path !== STANDARD_INPUT));
  const parts = files.map(({ path, name }): Part => ({ path, name, bytes: () => fileBytes(path) }));
  if (paths.includes(STANDARD_INPUT)) {
    const bytes = await readStandardInput();
    const part = { path: '/dev/stdin', name: STANDARD_INPUT, bytes: () => bytes };
    const earlier = listFiles(paths.slice(0, paths.indexOf(STANDARD_INPUT))).files.length;
    parts.splice(earlier, 0, part);
  }
  const source = new FilesSource(
    () => ({ parts, notices, folder: paths.length === 1 ? folder : undefined }),
    checkMemory,
    { hasSizeLimit: false },
  );
  return { source, notices: (await source.read(spec)).notices, files: files.map(({ path }) => path) };
}

async function openSpark(table: SparkTable, maxCells: number): Promise<OpenSource> {
  const endpoint = process.env.SPARK_REMOTE;
  if (!endpoint) throw new UsageError('Set SPARK_REMOTE to a Spark Connect endpoint, such as sc://localhost:15002.');
  const { openSparkSource } = await import('../sources/spark/client');
  const source = openSparkSource({ endpoint, table, maxCells });
  const interrupt = (): void => {
    process.exitCode = INTERRUPTED;
    source.cancel();
  };
  // Once only: a second Ctrl-C ends the program without waiting for Spark.
  process.once('SIGINT', interrupt);
  const close = (): void => {
    process.off('SIGINT', interrupt);
    void source.close();
  };
  return { source, notices: [], files: [], close };
}

/** Whether a file would be read along with one of these folders. */
export function wouldBePart(file: string, paths: string[]): boolean {
  // `..`, the first step of a way that leads outside, is passed over as any name with a dot in front is.
  return paths
    .map((path) => relative(path, file))
    .some((way) => way !== '' && !isAbsolute(way) && !way.split(sep).some(isPassedOver));
}
