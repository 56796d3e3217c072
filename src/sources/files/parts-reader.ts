import type { FieldUse } from '../../core/columns/table';
import { checkFileSize, checkPartCount, checkRecordCount, EmptyFileError } from '../../core/formats/file-kind';
import type { PartTable } from '../../core/formats/parts/part-table';
import { blameFile } from '../../core/formats/parts/places';
import { SharedByParts, TableReader } from '../../core/formats/table-reader';
import { t } from '../../core/l10n';
import { cached, Latest } from '../../core/lazy';
import { MAX_FILE_BYTES } from '../../core/limits';
import { PivotError } from '../../core/notice';
import type { Progress } from '../../core/progress';
import type { ReadOptions } from '../../core/read-options';
import { type Content, ContentOpener, textContent } from './contents';
import type { Part, PartList } from './part';

interface Opened {
  part: Part;
  content: Content;
  name: string;
}

/** Reads a list of parts again and again, and each time only those that are new. */
export class PartsReader {
  private readonly contents = new WeakMap<Part, Latest<Content[] | undefined>>();
  private readonly savedContents = new WeakMap<Part, { contents: Content[]; unpackedBytes: number }>();
  private readonly tables = new WeakMap<Content, Latest<PartTable | undefined>>();
  /** By name, since a reader knows which of a file's text an edit left alone. */
  private readers = new Map<string, TableReader>();
  private readonly shared = new SharedByParts();
  private position = { done: 0, all: 1 };

  constructor(
    private readonly progress: Progress,
    private readonly hasSizeLimit: boolean,
  ) {}

  /** `isSeveral` holds for a folder or a list even when only one part has records. */
  async read(
    { parts, folder }: PartList,
    options: ReadOptions,
    uses: readonly FieldUse[],
  ): Promise<{ tables: PartTable[]; isSeveral: boolean }> {
    const isList = parts.length !== 1 || folder !== undefined;
    // All are opened before any is scanned, so that passing a limit shows at once.
    const opener = new ContentOpener(this.progress);
    const opened: Opened[] = [];
    for (const part of parts) {
      const contents = await this.open(part, opener, options.encoding).catch((error: unknown) => {
        throw isList ? blameFile(error, part.name) : error;
      });
      for (const content of contents) opened.push({ part, content, name: nameOf(part, content, isList) });
      checkPartCount(opened.length);
    }
    const isSeveral = isList || opened.length > 1;
    if (this.hasSizeLimit) checkTextSize(opened, isSeveral);

    this.readers = new Map(opened.map(({ name }) => [name, this.readers.get(name) ?? this.newReader(isSeveral)]));
    const tables = opened.flatMap((one, done) => {
      this.position = { done, all: opened.length };
      return this.tableOf(one, options, uses, isSeveral) ?? [];
    });
    checkRecordCount(tables.reduce((sum, { format, table }) => sum + (format === 'parquet' ? table.records : 0), 0));
    const filled = tables.filter(({ table }) => table.records > 0);
    if (tables.length === 0) throw new PivotError(t('There is no file with data in it.'));
    return { tables: filled.length > 0 ? filled : tables, isSeveral };
  }

  private async open(part: Part, opener: ContentOpener, encoding: string | undefined): Promise<Content[]> {
    const edited = cached(this.contents, part, () => new Latest<Content[] | undefined>()).get(encoding ?? '', () => {
      const text = part.text?.(encoding);
      return text && [textContent(part.name, text.text.byteLength, () => text)];
    });
    if (edited) return edited;
    const known = this.savedContents.get(part);
    if (known) {
      opener.unpackedBytes += known.unpackedBytes;
      return known.contents;
    }
    const before = opener.unpackedBytes;
    const contents = await opener.open(part.bytes(), part.name);
    this.savedContents.set(part, { contents, unpackedBytes: opener.unpackedBytes - before });
    return contents;
  }

  private tableOf(
    { part, content, name }: Opened,
    options: ReadOptions,
    uses: readonly FieldUse[],
    isSeveral: boolean,
  ): PartTable | undefined {
    const key = JSON.stringify([name, options, isSeveral]);
    return cached(this.tables, content, () => new Latest<PartTable | undefined>()).get(key, () => {
      const { compression, member } = content;
      try {
        return { ...content.read(this.readers.get(name)!, options, uses), path: part.path, name, compression, member };
      } catch (error) {
        if (!isSeveral) throw error;
        if (error instanceof EmptyFileError) return undefined;
        throw blameFile(error, name);
      }
    });
  }

  private newReader(isSeveral: boolean): TableReader {
    const progress: Progress = (stage, fraction) => {
      const { done, all } = this.position;
      this.progress(stage, stage === 'reading' ? (done + fraction) / all : fraction);
    };
    return new TableReader(progress, isSeveral ? this.shared : undefined);
  }
}

function nameOf(part: Part, { member }: Content, isList: boolean): string {
  if (member === undefined) return part.name;
  return isList ? `${part.name}/${member}` : member;
}

function checkTextSize(opened: Opened[], isSeveral: boolean): void {
  const bytes = opened.reduce((sum, { content }) => sum + content.textBytes, 0);
  if (!isSeveral) return checkFileSize(bytes);
  if (bytes <= MAX_FILE_BYTES) return;
  throw new PivotError(
    t('The files are too large: {0} MB together, and the limit is 2 GB.', Math.ceil(bytes / 2 ** 20)),
  );
}
