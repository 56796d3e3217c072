import fc from 'fast-check';
import { expect, test } from 'vitest';
import { changeBetween, middleOf, Remap, sharedEnds, withMiddle } from '../../src/core/splice';

const list = fc.array(fc.nat(2), { maxLength: 6 });

test('one version becomes the next by its middle alone', () => {
  const property = fc.property(list, list, (before, now) => {
    const ends = sharedEnds([before], [now]);
    expect(withMiddle(before, ends, middleOf(now, ends))).toEqual(now);
    expect(ends.head + ends.tail).toBeLessThanOrEqual(Math.min(before.length, now.length));
  });
  fc.assert(property, { seed: 15 });
});

test('lists side by side share the ends that all of them do', () => {
  const same = [...'abcde'];
  const before = [same, [...'abcde'], [...'abcde']];
  expect(sharedEnds(before, [same, [...'aXcde'], [...'abcXe']])).toEqual({ head: 1, tail: 1 });
  expect(sharedEnds([same, undefined], [same, same])).toEqual({ head: 0, tail: 0 });
});

test('items that stay between two changes are no change', () => {
  expect(changeBetween([...'abcde'], [...'XbcdYZ'])).toEqual({ removed: [...'ae'], added: [...'XYZ'] });
});

test('a remap works on new items only, and tells their places', () => {
  const remap = new Remap();
  const seen = [];
  const upper = (item, index) => (seen.push(index), item.toUpperCase());
  const first = [...'abcd'];
  remap.of(first, upper);
  seen.length = 0;
  expect(remap.of([...'axycd'], upper)).toEqual([...'AXYCD']);
  expect(remap.of(first, upper)).toEqual([...'ABCD']);
  expect(seen).toEqual([1, 2]);
});
