import { expect, test } from 'vitest';
import { abridged } from '../../src/core/text';

test.each([
  ['price', 5, 'price'],
  ['satisfied with the price', 12, 'satisf…price'],
  ['satisfied with the speed', 13, 'satisf… speed'],
  [`a${'𠮷'.repeat(20)}b`, 5, 'a𠮷…𠮷b'],
  ['𠮷野家𠮷野家𠮷', 4, '𠮷野…𠮷'],
])('%s in %d letters is %s', (name, most, expected) => expect(abridged(name, most)).toBe(expected));
