import { expect, it } from 'vitest';
import { PivotError } from '../../src/core/notice';
import { readBytes } from '../../src/node/read-file';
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
