import fc from 'fast-check';
import { expect, it } from 'vitest';
import { PivotError } from '../../../src/core/notice';
import { runPivot } from '../../../src/core/engine/run';
import { SourceText } from '../../../src/core/formats/source-text';
import { TableReader } from '../../../src/core/formats/table-reader';
import { recordsOf, rowsOf } from '../../helpers';

const SPEC = { version: 1, rows: ['g'], columns: ['k'], values: [{ agg: 'sum', field: 'v' }], totals: true };
const USES = [
  { field: 'g', as: 'keys' },
  { field: 'v', as: 'numbers' },
];

function orError(work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof PivotError)) throw error;
    return { error: error.message, line: error.line };
  }
}

const readText = (reader, text, name, uses) =>
  reader.read({ text, encoding: 'utf-8', hasByteOrderMark: false, notices: [] }, name, {}, uses);

/** All that a user can see of one version of a file. */
function answer(reader, text, name, uses = []) {
  return orError(() => {
    const { table, reading, notices } = readText(reader, text, name, uses);
    const lines = table.blocks.flatMap(({ records }, block) =>
      Array.from({ length: records }, (_, record) => table.lineOf({ block, record })),
    );
    const pivot = orError(() => {
      const run = runPivot(table, SPEC);
      return [rowsOf(run.result), run.notices];
    });
    return {
      records: recordsOf(table),
      types: table.fields.map((field) => field.type()),
      lines,
      reading,
      notices,
      pivot,
    };
  });
}

const record = fc.record({
  g: fc.constantFrom('a', 'A', 'b', '東京', '😀', 'x,y', 'two\nlines', 'say "hi"', 'Total', ''),
  k: fc.constantFrom('2024-01-05', '2024/1/6', '02/03/2024', '25/03/2024'),
  v: fc.constantFrom(1, 2, 3, 2.5, 1.234, -7, null),
});
const quote = (cell) => (/[",\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
const TYPED = ['', '', '1', '.5', 'x', ' ', ',', '"', '""', '\n', '\r', '\r\n', '\\', '😀', '99999999999999999'];
const FORMS = {
  'data.csv': {
    write: (records, end) => ['g,k,v', ...records.map(({ g, k, v }) => `${quote(g)},${k},${v ?? ''}`)].join(end),
    typed: [';', '#', '\\"', '\nTotal,,6\n', '\n※ note\n', 'Title\n', '\ng,k,v\n', '"1,5"'],
  },
  'data.json': {
    write: (records, end) => `[${records.map((each) => JSON.stringify(each)).join(`,${end}`)}]`,
    typed: [...'{}[]:', '/*', '*/', '//', 'null', '"n":{"m":1},', '{"v":"x"},'],
  },
  'data.jsonl': {
    write: (records, end) => records.map((each) => JSON.stringify(each)).join(end),
    typed: [...'{}[]:', '/*', '*/', 'null', '"v":4,', '{"w":1}\n'],
  },
};

/** Places edits as an editor does: last first, apart, and never inside a surrogate pair. */
function editsOf(text, cursors) {
  const whole = (at) => (/[\udc00-\udfff]/.test(text.charAt(at)) ? at + 1 : at);
  const placed = cursors.map(([at, length, typed]) => ({ offset: whole(at % (text.length + 1)), length, text: typed }));
  let limit = text.length;
  return placed
    .sort((a, b) => b.offset - a.offset)
    .map((edit) => {
      const end = whole(Math.min(limit, edit.offset + edit.length));
      limit = edit.offset;
      return { ...edit, length: end - edit.offset };
    });
}

it.each(Object.keys(FORMS))('edits to %s give what a fresh read gives, whatever the chunk size', (name) => {
  const { write, typed } = FORMS[name];
  const cursor = fc.tuple(fc.nat(), fc.constantFrom(0, 0, 0, 1, 1, 3, 30, 500), fc.constantFrom(...TYPED, ...typed));
  const step = fc.oneof(fc.array(cursor, { minLength: 1, maxLength: 3 }), fc.constant('undo'));
  const document = fc.tuple(
    fc.array(record, { minLength: 2, maxLength: 12, size: 'max' }),
    fc.constantFrom('\n', '\r\n'),
  );
  const property = fc.property(
    document,
    fc.integer({ min: 1, max: 48 }),
    fc.array(step, { maxLength: 8 }),
    (parts, chunkBytes, steps) => {
      let plain = write(...parts);
      let text = SourceText.ofString(plain, chunkBytes);
      const reader = new TableReader();
      const undos = [];
      const apply = ({ offset, length, text: inserted }) => {
        const undo = { offset, length: inserted.length, text: plain.slice(offset, offset + length) };
        plain = plain.slice(0, offset) + inserted + plain.slice(offset + length);
        text = text.edit({ offset, length, text: inserted });
        return undo;
      };
      for (const cursors of [[], ...steps]) {
        if (cursors === 'undo') undos.pop()?.forEach(apply);
        else undos.push(editsOf(plain, cursors).map(apply).reverse());
        expect(text.length).toBe(plain.length);
        expect(answer(reader, text, name, USES)).toEqual(answer(new TableReader(), SourceText.ofString(plain), name));
      }
    },
  );
  fc.assert(property, { seed: 5, numRuns: 250 });
});

it('rereads only the blocks that an edit touches', () => {
  const reader = new TableReader();
  const text = SourceText.ofString(`g,k,v\n${'a,x,1\n'.repeat(1000)}`, 256);
  const before = readText(reader, text, 'data.csv').table.blocks;
  const after = readText(reader, text.edit({ offset: 3000, length: 1, text: 'b' }), 'data.csv').table.blocks;
  expect(before.length).toBeGreaterThan(20);
  expect(after.filter((block) => !before.includes(block))).toHaveLength(1);
});

it('forgets JSON names that edits removed, which would count towards the limit', () => {
  const reader = new TableReader();
  const wide = (prefix) =>
    JSON.stringify([Object.fromEntries(Array.from({ length: 10_001 }, (_, i) => [prefix + i, 1]))]);
  readText(reader, SourceText.ofString(wide('a')), 'data.json');
  expect(readText(reader, SourceText.ofString(wide('b')), 'data.json').table.names).toHaveLength(10_001);
});

it('edits far into long chunks keep the text, its lengths and its records', () => {
  const lines = Array.from({ length: 14_000 }, (_, i) => `${['東京', '😀', 'é'][i % 3]},k${i % 7},${i}\r\n`);
  const typed = fc.constantFrom('', '1', '😀', '\n', '\r', 'a,k,1\n'.repeat(9000));
  const cursor = fc.tuple(fc.nat(), fc.constantFrom(0, 1, 2, 40_000), typed);
  const property = fc.property(fc.array(cursor, { minLength: 5, maxLength: 8 }), (cursors) => {
    let plain = `g,k,v\r\n${lines.join('')}`;
    let text = SourceText.ofString(plain, 2 ** 16);
    const reader = new TableReader();
    const seen = (own, content) => {
      const { table, notices } = readText(own, content, 'data.csv', USES);
      const block = table.blocks.findLastIndex(({ records }) => records > 0);
      const lastLine = table.lineOf({ block, record: table.blocks[block].records - 1 });
      return [orError(() => rowsOf(runPivot(table, SPEC).result)), notices, lastLine];
    };
    for (const one of cursors) {
      const [edit] = editsOf(plain, [one]);
      plain = plain.slice(0, edit.offset) + edit.text + plain.slice(edit.offset + edit.length);
      text = text.edit(edit);
      expect([text.length, text.byteLength]).toEqual([plain.length, Buffer.byteLength(plain)]);
      expect(Buffer.from(plain).equals(text.bytes())).toBe(true);
      expect(seen(reader, text)).toEqual(seen(new TableReader(), SourceText.ofString(plain)));
    }
  });
  fc.assert(property, { seed: 15, numRuns: 6 });
});

it('an edit may start or end inside a surrogate pair', () => {
  const word = fc.array(fc.constantFrom('😀', '😁', '🈀', 'a', '\n'), { maxLength: 6 }).map((all) => all.join(''));
  const property = fc.property(word, word, fc.constantFrom(4, 64), (before, after, chunkBytes) => {
    // The smallest edit in UTF-16 units.
    const most = Math.min(before.length, after.length);
    let [head, tail] = [0, 0];
    while (head < most && before[head] === after[head]) head++;
    while (head + tail < most && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
    const edit = { offset: head, length: before.length - head - tail, text: after.slice(head, after.length - tail) };
    const text = SourceText.ofString(before, chunkBytes).edit(edit);
    expect([Buffer.from(text.bytes()).toString(), text.length]).toEqual([after, after.length]);
  });
  fc.assert(property, { seed: 15, numRuns: 500, examples: [['😀', '😁😀', 64]] });
});
