import iconv from 'iconv-lite';
import { appendFileSync, utimesSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { PivotError } from '../../src/core/notice';
import { decodeBytes, fileBytes, readBytes } from '../../src/node/read-file';
import { folderWith } from './folder';

it.each([0, 3, 2 ** 24 + 5])('reads %d bytes', (size) => {
  const bytes = Buffer.alloc(size, 'abcdefg');
  expect(bytes.equals(readBytes(folderWith({ file: bytes })('file')))).toBe(true);
});

it('explains a missing file and a folder', () => {
  const at = folderWith();
  expect(() => readBytes(at('gone.csv'))).toThrow(/no such file.*gone\.csv/);
  expect(() => readBytes(at())).toThrow(PivotError);
});

it('can be cancelled', () => {
  const cancel = () => {
    throw new Error('cancelled');
  };
  expect(() => readBytes(folderWith({ file: 'abc' })('file'), cancel)).toThrow('cancelled');
});

it('reads on in a file that has only grown, and refuses one that has changed otherwise', () => {
  const path = folderWith({ log: 'one\ntwo\n' })('log');
  const bytes = fileBytes(path);
  appendFileSync(path, 'three\n');
  expect(Buffer.from(bytes.subarray(4, 99)).toString()).toBe('two\n');
  for (const content of ['zero\none\ntwo\n', 'one\n', 'ONE\ntwo\n']) {
    writeFileSync(path, content);
    utimesSync(path, 0, 0);
    expect(() => bytes.subarray(4, 8)).toThrow(/changed while it was being read/);
  }
});

it('judges the encoding of a file on disk as that of one in memory', () => {
  const lines = 'id,name\n' + '1,plain text that fills the file\n'.repeat(20_000);
  const content = Buffer.concat([
    Buffer.from(lines),
    iconv.encode('2,東京都の売上と在庫\n'.repeat(9), 'cp932'),
    Buffer.of(0x81, 0x0a),
  ]);
  const { text, encoding, notices } = decodeBytes(fileBytes(folderWith({ file: content })('file')), undefined);
  expect([encoding, notices[0].lines, text.chunks.length > 1]).toEqual(['shift_jis', [20_011], true]);
  expect(notices).toEqual(decodeBytes(content, undefined).notices);
  expect(content.equals(text.bytes())).toBe(true);
});
