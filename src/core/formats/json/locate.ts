import { quoted, t } from '../../l10n';
import { type Fix, type Notice, PivotError, Tally } from '../../notice';
import type { Start } from '../block-reader';
import { UTF8 } from '../../infer/encoding/charset';
import { emptyFileError } from '../file-kind';
import type { JsonLayout } from '../format';
import type { SourceText } from '../source-text';
import { END, JsonCursor, NEED_MORE, OPEN_ARRAY, OPEN_OBJECT } from './cursor';
import { startsLikeJsonLines } from './detect';
import { fromPages, pathInPage } from './pages';
import { membersOf, outline, type Outline, outlineAgain } from './outline';
import { fromColumns, fromIndex, fromSplit, type Reshaped } from './reshape';
import { type Candidate, findTables, isContainer, splitParts } from './wrapper';

/** Where a JSON file keeps its records. */
export interface Location {
  layout: JsonLayout;
  start: Start;
  path?: string;
  reshaped?: Reshaped;
  isPaged?: boolean;
  notices: Notice[];
}

const HEAD_BYTES = 2 ** 16;
const TOP: Location = { layout: 'lines', start: { offset: 0, line: 1 }, notices: [] };
/** The path that makes each document a record. */
const DOCUMENTS = '.';
/** `[{"page": 1}, [records]]`, as some statistics services answer. */
const PAGE_THEN_RECORDS = /^\[\s*\{[^{}[\]]*\}\s*,\s*\[\s*\{/;

export function locateRecords(text: SourceText, path: string | undefined): Location {
  if (path === DOCUMENTS) return TOP;
  const head = text.head(HEAD_BYTES);
  if (!path && head.length === HEAD_BYTES) {
    // Arrays and JSON Lines show at the top, so an edit needn't go through the whole document.
    try {
      return locate(new JsonCursor(head, false, 1), path);
    } catch (error) {
      if (error !== NEED_MORE) throw error;
    }
  }
  return locate(new JsonCursor(text.bytes(), true, 1), path);
}

function locate(cursor: JsonCursor, path: string | undefined): Location {
  const first = cursor.peek();
  if (first === END) throw emptyFileError();
  const { at, line } = cursor;
  if (first !== OPEN_ARRAY && first !== OPEN_OBJECT) cursor.fail('"[" / "{"');
  const opening = UTF8.decode(cursor.bytes.subarray(cursor.at, cursor.at + HEAD_BYTES / 2));
  if (first === OPEN_ARRAY && !path) {
    if (!/^\[\s*(?:\{|\]\s*\[\s*\{)/.test(opening) && anotherArrayFollows(cursor)) return TOP;
    if (PAGE_THEN_RECORDS.test(opening)) return locate(cursor, '1');
    return { ...TOP, layout: 'array', start: { offset: cursor.at + 1, line: cursor.sourceLine } };
  }

  let root: Outline;
  try {
    root = outline(cursor);
  } catch (error) {
    // The scan of JSON Lines names the record that is broken, and not the line where that shows.
    if (error instanceof PivotError && !path && startsLikeJsonLines(opening)) return TOP;
    throw error;
  }
  if (cursor.peek() !== END) {
    const own = path || pathInPage(root);
    if (!own) return TOP;
    Object.assign(cursor, { at, line });
    return pagesOf(cursor, own, !path);
  }
  if (!path) return layoutOf(cursor, root, '') ?? TOP;
  const target = follow(cursor, root, path);
  const found = target && layoutOf(cursor, target, path);
  if (found) return found;
  throw noRecordsError(path, target?.line, false);
}

const eachDocument = (): Fix => ({
  label: t('Read each document as a record'),
  action: 'read',
  read: { path: DOCUMENTS },
});

function noRecordsError(path: string, line: number | undefined, isGuess: boolean): PivotError {
  return new PivotError(t('There are no records at the path {0}.', quoted(path)), line, [
    isGuess
      ? eachDocument()
      : { label: t('Find the records automatically'), action: 'read', read: { path: undefined } },
  ]);
}

function pagesOf(cursor: JsonCursor, path: string, isGuess: boolean): Location {
  const pages = new Tally();
  const reshaped = fromPages(cursor, (page) => {
    pages.add(page.line);
    const list = follow(cursor, page, path);
    if (list?.first === OPEN_ARRAY) return list;
    throw noRecordsError(path, page.line, isGuess);
  });
  const message = (count: number): string =>
    t('The file holds {0} pages. The records under {1} were read from each.', count, quoted(path));
  return {
    ...TOP,
    path,
    reshaped,
    isPaged: true,
    notices: isGuess ? pages.notices('jsonLayout', message, [eachDocument()]) : [],
  };
}

/** Tells JSON Lines of arrays from one array. */
function anotherArrayFollows({ bytes, at }: JsonCursor): boolean {
  const cursor = new JsonCursor(bytes.subarray(at, at + HEAD_BYTES), true, 1);
  try {
    cursor.skipValue(1);
    return cursor.peek() === OPEN_ARRAY;
  } catch {
    // A long or broken array: the scan of its records will tell.
    return false;
  }
}

/** A name may itself hold dots. */
function follow(cursor: JsonCursor, node: Outline, path: string): Outline | undefined {
  if (!isContainer(node.first)) return undefined;
  for (const member of membersOf(cursor, node)) {
    if (member.key === path) return member;
    const found = path.startsWith(`${member.key}.`) && follow(cursor, member, path.slice(member.key.length + 1));
    if (found) return found;
  }
  return undefined;
}

function layoutOf(cursor: JsonCursor, node: Outline, path: string): Location | undefined {
  if (!isContainer(node.first)) return undefined;
  const tables: Candidate[] =
    node.first === OPEN_ARRAY
      ? [{ layout: 'array', node, path }]
      : findTables(path ? outlineAgain(cursor, node) : node, path);
  if (tables.length === 0) return undefined;
  const [{ layout, node: table }] = tables;
  const found = { ...TOP, layout, path: tables[0].path || undefined, notices: otherTables(tables) };
  if (layout === 'array') return { ...found, start: { offset: table.start + 1, line: table.line } };
  if (layout === 'split') return { ...found, reshaped: fromSplit(cursor, splitParts(table)!) };
  return { ...found, reshaped: layout === 'columns' ? fromColumns(cursor, table) : fromIndex(cursor, table) };
}

function otherTables([chosen, ...others]: Candidate[]): Notice[] {
  if (others.length === 0) return [];
  const paths = others.slice(0, 3).map(({ path }) => path);
  return [
    {
      kind: 'jsonLayout',
      message: t(
        'The records under {0} were read. There are others under {1}.',
        quoted(chosen.path),
        paths.map(quoted).join(', '),
      ),
      lines: [chosen.node.line],
      fixes: paths.map((path) => ({ label: t('Read {0}', quoted(path)), action: 'read', read: { path } })),
    },
  ];
}
