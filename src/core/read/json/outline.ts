import { CLOSE_ARRAY, CLOSE_OBJECT, type JsonCursor, OPEN_ARRAY, OPEN_OBJECT } from './cursor';

/** Where a value lies in a document. Its members are listed only on request. */
export interface Outline {
  key: string;
  /** The value's first byte, which tells its kind. */
  first: number;
  start: number;
  end: number;
  line: number;
  /** How many members it has, and the first byte of the first. */
  size: number;
  firstOfMember: number;
  members: Outline[];
}

/** Records lie no deeper in a wrapper than this, unless a path says so. */
const WRAPPER_DEPTH = 8;
const MEMBERS_LISTED = 1000;

/** Checks one value, and outlines the objects at its top. */
export function outline(cursor: JsonCursor, key = '', depth = 1): Outline {
  return describe(
    cursor,
    key,
    depth,
    (index, inObject) => inObject && depth <= WRAPPER_DEPTH && index < MEMBERS_LISTED,
  );
}

/** All members of an array or object. */
export function membersOf(cursor: JsonCursor, parent: Outline): Outline[] {
  cursor.at = parent.start;
  cursor.line = parent.line - cursor.firstLine;
  return describe(cursor, parent.key, WRAPPER_DEPTH, () => true).members;
}

function describe(
  cursor: JsonCursor,
  key: string,
  depth: number,
  isListed: (index: number, inObject: boolean) => boolean,
): Outline {
  const first = cursor.peek();
  const node: Outline = {
    key,
    first,
    start: cursor.at,
    end: 0,
    line: cursor.sourceLine,
    size: 0,
    firstOfMember: 0,
    members: [],
  };
  if (first === OPEN_OBJECT || first === OPEN_ARRAY) {
    const close = first === OPEN_OBJECT ? CLOSE_OBJECT : CLOSE_ARRAY;
    for (cursor.enter(depth); cursor.hasMember(close); cursor.afterMember(close), node.size++) {
      const name = first === OPEN_OBJECT ? cursor.name() : undefined;
      if (node.size === 0) node.firstOfMember = cursor.peek();
      if (isListed(node.size, name !== undefined))
        node.members.push(outline(cursor, name ?? String(node.size), depth + 1));
      else cursor.skipValue(depth + 1);
    }
  } else cursor.skipValue(depth);
  node.end = cursor.at;
  return node;
}
