import { describe, expect, it } from 'vitest';
import { grid, shown } from './tables';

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
