import fc from 'fast-check';
import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { rankKeys, reviseRanks, shiftBetween } from '../../../src/core/columns/key-ranks';

const CODES = 400;
const textOf = (code) => String((code * 37) % 300).padStart(3, '0');
const compare = (a, b) => a.localeCompare(b);

/** Two codes can have one text. */
function ranksOf(codes) {
  const texts = codes.map(textOf);
  const order = Int32Array.from(texts.keys()).sort((a, b) => compare(texts[a], texts[b]));
  return rankKeys(texts, Int32Array.from(codes), order, CODES, false);
}

test('keys that come and go end up as a fresh sort has them', () => {
  const all = [...Array(CODES).keys()];
  const few = fc.uniqueArray(fc.nat(CODES - 1), { maxLength: 30 });
  const property = fc.property(few, few, (absent, toggled) => {
    const earlier = all.filter((code) => !absent.includes(code));
    const later = all.filter((code) => absent.includes(code) === toggled.includes(code));
    const [before, fresh] = [ranksOf(earlier), ranksOf(later)];
    const isUsed = Uint8Array.from(all, (code) => Number(later.includes(code)));
    const added = new Map(later.filter((code) => absent.includes(code)).map((code) => [code, textOf(code)]));
    const { shift, ...revised } = reviseRanks(before, isUsed, added, compare);
    expect(revised).toEqual(fresh);

    const newRanks = before.keys.map((key) => fresh.keys.indexOf(key));
    expect(before.keys.map((_, rank) => shift.newRank(rank))).toEqual(newRanks);
    const sorted = Int32Array.from([...before.keys.keys()].flatMap((rank) => Array(rank % 3).fill(rank)));
    const moved = new Int32Array(sorted.length);
    shift.moveSorted(sorted, moved);
    expect(moved).toEqual(sorted.map((rank) => newRanks[rank]));
    const places = fresh.keys.map((_, rank) => shift.placeOf(rank));
    expect(places).toEqual(places.toSorted((a, b) => a - b));
    expect(places.map((place) => (place % 2 === 0 ? place / 2 : -1))).toEqual(
      fresh.keys.map((key) => before.keys.indexOf(key)),
    );

    const found = shiftBetween(before, fresh);
    const shared = earlier.filter((code) => later.includes(code));
    expect(shared.map((code) => found.newRank(before.rankOfCode[code]))).toEqual(
      shared.map((code) => fresh.rankOfCode[code]),
    );
  });
  fc.assert(property, { seed: 15, numRuns: 40 });
});

test.each([
  ['swap places', ['b', 'a', 'c'], [1, 0, 2]],
  ['merge', ['a', 'c'], [0, 0, 1]],
])('there is no shift when keys %s', (_, keys, ranks) => {
  const before = { keys: ['a', 'b', 'c'], rankOfCode: Int32Array.of(0, 1, 2) };
  const now = { keys, rankOfCode: Int32Array.from(ranks) };
  expect([shiftBetween(before, now), shiftBetween(now, before)]).toEqual([undefined, undefined]);
});

test('the first ranks, which untouched blocks hold on to, keep none of the later ones alive', async () => {
  const first = ranksOf([0, 1]);
  const later = new WeakRef(reviseRanks(first, new Uint8Array(CODES).fill(1, 0, 1), new Map(), compare).rankOfCode);
  await setImmediate();
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
  expect([first.keys.length, later.deref()]).toEqual([2, undefined]);
});
