import { quoted, t } from '../../l10n';
import { type Notice, PivotError } from '../../notice';
import type { Start } from '../block-reader';
import { join } from '../bytes';
import { UTF8 } from '../encoding/charset';
import { emptyFileError } from '../file-kind';
import type { JsonLayout } from '../format';
import type { SourceText } from '../source-text';
import { END, JsonCursor, NEED_MORE, OPEN_ARRAY, OPEN_OBJECT } from './cursor';
import { membersOf, outline, type Outline } from './outline';
import { fromColumns, fromIndex, fromSplit, type Reshaped } from './reshape';

/** Where a JSON file keeps its records. */
export interface Location {
  layout: JsonLayout;
  start: Start;
  path?: string;
  reshaped?: Reshaped;
  notices: Notice[];
}

const HEAD_BYTES = 2 ** 16;
const TOP: Location = { layout: 'lines', start: { offset: 0, line: 1 }, notices: [] };
const ARRAY_PER_LINE = /^\[[^[{\n]*\]\s*\n\s*\[/;
/** `[{"page": 1}, [records]]`, as some statistics services answer. */
const PAGE_THEN_RECORDS = /^\[\s*\{[^{}[\]]*\}\s*,\s*\[\s*\{/;

export function locateRecords(text: SourceText, path: string | undefined): Location {
  const head = text.head(HEAD_BYTES);
  if (!path && head.length === HEAD_BYTES) {
    // Arrays and JSON Lines show at the top, so an edit needn't go through the whole document.
    try {
      return locate(new JsonCursor(head, false, 1), path);
    } catch (error) {
      if (error !== NEED_MORE) throw error;
    }
  }
  return locate(new JsonCursor(join(text.chunks), true, 1), path);
}

function locate(cursor: JsonCursor, path: string | undefined): Location {
  const first = cursor.peek();
  if (first === END) throw emptyFileError();
  if (first !== OPEN_ARRAY && first !== OPEN_OBJECT) cursor.fail('"[" / "{"');
  const opening = UTF8.decode(cursor.bytes.subarray(cursor.at, cursor.at + HEAD_BYTES / 2));
  if (first === OPEN_ARRAY && !path) {
    if (ARRAY_PER_LINE.test(opening)) return TOP;
    if (PAGE_THEN_RECORDS.test(opening)) return locate(cursor, '1');
    return { ...TOP, layout: 'array', start: { offset: cursor.at + 1, line: cursor.sourceLine } };
  }

  const root = outline(cursor);
  if (cursor.peek() !== END) {
    if (!path) return TOP;
    throw new PivotError(t('A records path needs one JSON document, and another starts here.'), cursor.sourceLine);
  }
  if (!path) return layoutOf(cursor, root, '') ?? TOP;
  const target = follow(cursor, root, path);
  const found = target && layoutOf(cursor, target, path);
  if (found) return found;
  throw new PivotError(t('There are no records at the path {0}.', quoted(path)), target?.line, [
    { label: t('Find the records automatically'), action: 'read', read: { path: undefined } },
  ]);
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

const isContainer = (first: number): boolean => first === OPEN_ARRAY || first === OPEN_OBJECT;

function layoutOf(cursor: JsonCursor, node: Outline, path: string): Location | undefined {
  const at = (layout: JsonLayout, reshaped: Reshaped): Location => ({
    ...TOP,
    layout,
    reshaped,
    path: path || undefined,
  });
  if (node.first === OPEN_ARRAY)
    return { ...TOP, layout: 'array', start: { offset: node.start + 1, line: node.line }, path };
  if (node.first !== OPEN_OBJECT) return undefined;
  cursor.at = node.start;
  cursor.line = node.line - cursor.firstLine;
  const table = path ? outline(cursor) : node;
  const { members } = table;

  const [columns, data, index] = ['columns', 'data', 'index'].map((key) => members.find((m) => m.key === key));
  if (
    columns?.first === OPEN_ARRAY &&
    data?.first === OPEN_ARRAY &&
    (data.size === 0 || data.firstOfMember === OPEN_ARRAY)
  ) {
    return at('split', fromSplit(cursor, columns, data, index));
  }

  // Arrays of objects come first: beside them, arrays of arrays are usually coordinates.
  const arrays = recordArrays(table, path).sort(
    (a, b) => b.node.firstOfMember - a.node.firstOfMember || b.node.size - a.node.size,
  );
  if (arrays.length > 0) return { ...layoutOf(cursor, arrays[0].node, arrays[0].path)!, notices: otherArrays(arrays) };
  if (members.length === 0) return undefined;
  if (members.every(({ first, size }) => first === OPEN_ARRAY && size === members[0].size)) {
    return members[0].size > 0
      ? at('columns', fromColumns(cursor, table))
      : layoutOf(cursor, members[0], under(path, members[0]));
  }
  if (members.every(({ first }) => first === OPEN_OBJECT)) {
    if (members.length === 1 && members[0].firstOfMember === OPEN_OBJECT)
      return layoutOf(cursor, members[0], under(path, members[0]));
    return holdsColumns(members) ? at('columns', fromColumns(cursor, table)) : at('index', fromIndex(cursor, table));
  }
  const empty = members.filter(({ first, size }) => first === OPEN_ARRAY && size === 0);
  return empty.length === 1 && /^(?:data|items|results|records|rows)$/i.test(empty[0].key)
    ? layoutOf(cursor, empty[0], under(path, empty[0]))
    : undefined;
}

const under = (path: string, member: Outline): string => (path ? `${path}.${member.key}` : member.key);

interface Candidate {
  node: Outline;
  path: string;
}

function recordArrays(node: Outline, path: string): Candidate[] {
  if (node.first === OPEN_ARRAY) return isContainer(node.firstOfMember) ? [{ node, path }] : [];
  return node.members.flatMap((member) => recordArrays(member, under(path, member)));
}

function otherArrays([chosen, ...others]: Candidate[]): Notice[] {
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

/** Objects inside an object are columns when row numbers are inside, or when each holds one kind of value. */
function holdsColumns(members: Outline[]): boolean {
  const numbered = (nodes: Outline[]): boolean => nodes.every(({ key }) => /^\d+$/.test(key));
  if (numbered(members[0].members)) return true;
  if (numbered(members)) return false;
  const isText = ({ first }: Outline): boolean => first === 0x22;
  return members.every((member) => {
    const values = member.members.filter(({ first }) => first !== 0x6e);
    return values.every((value) => isText(value) === isText(values[0]));
  });
}
