import { describe, expect, it } from 'vitest';
import { isYearly, surveyOf } from '../../../src/core/guess/survey';
import { grid, guessOf, noise, ofRegions, pick, shown, tableOf, valuesOf } from './tables';

describe('records with no numbers', () => {
  it('shows what a code stands for', () => {
    const records = grid(30).map(([i]) => [`Q${900 - i * 7}`, `Ward ${i}`]);
    expect(shown('code,name', records).slice(1, 3)).toEqual(['Ward 0,Q900', 'Ward 1,Q893']);
  });

  it('lists both entries of a name that comes twice', () => {
    const records = grid(30).map(([i]) => [`Q${900 - i * 7}`, `Ward ${Math.min(i, 28)}`]);
    expect(shown('code,name', records).at(-1)).toMatch(/^Ward 28,Q704.+Q697$/);
  });

  it('lists the names, and does not count by how they are kept', () => {
    const records = grid(30).map(([i]) => [`Hall ${i}`, ['csv', 'json', 'xml'][i % 3]]);
    expect(shown('name,format', records)[2]).toBe('Hall 1,json');
  });

  it('fills a grid in which every count would be 1 with the field that is left', () => {
    const records = grid(['Mon', 'Tue', 'Wed'], ['early', 'late', 'night', 'spare']).map((keys, i) => [
      ...keys,
      `P${i}`,
    ]);
    expect(shown('day,shift,worker', records).join()).toMatch(/P0.*P11|P11.*P0/);
  });
});

describe('matches', () => {
  const TEAMS = ['Ash', 'Birch', 'Cedar', 'Elm', 'Fir'];
  const games = grid(TEAMS, TEAMS).filter(([home, away]) => home !== away);

  it('puts written scores in a table of home by away', () => {
    const records = games.map(([home, away], i) => [1 + (i % 10), home, `${i % 4}-${i % 3}`, away]);
    expect(shown('Round,Team 1,FT,Team 2', records)[1]).toBe('Ash,,0-0,1-1,2-2,3-0');
  });

  it('shows the scores of both sides', () => {
    const records = games.slice(0, 9).map(([home, away], i) => [home, i + 2, i % 3, away]);
    const more = [
      ['Elm', 4, 0, 'Ash'],
      ['Fir', 7, 1, 'Elm'],
    ];
    expect(shown('home,home_score,away_score,away', [...records, ...more])[1]).toBe('Ash,Birch,2,0');
  });
});

describe('one record', () => {
  it('is shown as it is', () => {
    expect(shown('id,name,town,score', [[7, 'Ann', 'Kobe', 81]])).toEqual([
      'name,first(id),first(town),first(score)',
      'Ann,7,Kobe,81',
    ]);
  });

  it('of a series keeps all its periods, however many', () => {
    const years = grid(150).map(([i]) => 1870 + i);
    const lines = shown(['series', ...years].join(), [['rate', ...years.map((_, i) => i % 7)]]);
    expect([lines.length - 1, lines.at(-1)]).toEqual([150, '2019,2']);
  });
});

it('a number that is given up takes the keys that it needed with it', () => {
  const records = grid(1200).map(([i]) => [
    `Club ${i % 1190}`,
    pick(['sport', 'arts', 'school'], i % 1190),
    `Street ${(i % 1190) % 800}`,
    i % 10 ? noise(i, 7000) : 's/n',
  ]);
  expect(guessOf('name,type,street,num_street', records)).toMatchObject({ rows: ['type'], values: [{ agg: 'count' }] });
});

it('numbered goals that are mostly flags leave the count of sessions in front', () => {
  const records = ofRegions((i) => [
    noise(i, 8) ** 2,
    ...[0, 1, 2].map((k) => +(noise(i + k * 999, 30) === 1)),
    i % 50 ? 0 : 1 + (i % 100) / 50,
  ]);
  expect(valuesOf('region,sessions,goal1done,goal2done,goal3done,goal4done', records)).toEqual(['sum sessions']);
});

describe('what is no table of statistics', () => {
  it('is a short list of names that two other keys tell apart by chance', () => {
    const records = grid(20).map(([i]) => [
      `Jo ${'abcdefghijklmnopqrst'[i]}`,
      'ABCDEFG'[i % 7].repeat(4),
      'pqrstuvw'[i % 8].repeat(4),
      20 + noise(i, 60),
    ]);
    expect(surveyOf(tableOf('who,unit,site,score', records)).grain.others.map(({ key }) => key.field)).toEqual(['who']);
  });

  it('is a roll of many people who each come in a few years', () => {
    const records = grid(600, 3).map(([who, i]) => [
      `P ${who}`,
      2000 + ((who + i) % 15),
      pick(['x', 'y'], who),
      noise(who + i, 90),
    ]);
    expect(isYearly(surveyOf(tableOf('player,year,hand,hits', records)))).toBe(false);
  });
});
