import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { readXlsx } from 'hucre';
import { describe, expect, it } from 'vitest';
import { folderWith } from '../node/folder';

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const SALES = 'store,item,amount\n東,pen,0.1\n東,pen,0.2\nWest,=ink,5\n';
const PIVOT = 'sales.csv --rows store --columns item --value sum:amount';
const CSV = "store,'=ink,pen\nWest,5,\n東,,0.3\n";
const saved = (keys) =>
  JSON.stringify({
    version: 1,
    rows: ['store'],
    columns: ['item'],
    values: [{ agg: 'sum', field: 'amount' }],
    ...keys,
  });

function run(line, files = {}, input = '') {
  const at = folderWith({ 'sales.csv': SALES, ...files });
  const args = line.split(' ').filter(Boolean);
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    cwd: at(),
    encoding: 'utf8',
    input,
  });
  return { status, stdout, stderr, file: (name) => readFileSync(at(name)) };
}

describe('output', () => {
  it.each([
    ['', 'store  =ink  pen\n-----  ----  ---\nWest      5\n東           0.3\n'],
    ['--format csv', CSV],
    ['--format tsv --no-formula-guard --bom', '\ufeffstore\t=ink\tpen\nWest\t5\t\n東\t\t0.3\n'],
    [
      '--format json',
      '[\n  {"store": "West", "=ink": 5, "pen": null},\n  {"store": "東", "=ink": null, "pen": 0.3}\n]\n',
    ],
    ['--format md', '| store | =ink | pen |\n| --- | ---: | ---: |\n| West | 5 |  |\n| 東 |  | 0.3 |\n'],
  ])('with "%s"', (flags, stdout) => expect(run(`${PIVOT} ${flags}`)).toMatchObject({ status: 0, stdout, stderr: '' }));

  it('keeps notices on standard error', () => {
    expect(run('sales.csv --value sum:v --format csv', { 'sales.csv': 'g,v\na,1\nb,soon\nc,2\n' })).toMatchObject({
      status: 0,
      stdout: 'sum(v)\n3\n',
      stderr: expect.stringMatching(/^notice: line 3: .*"soon"/),
    });
  });

  it('guesses when no pivot is given', () => {
    expect(run('sales.csv --format csv')).toMatchObject({ stdout: CSV, stderr: '' });
    expect(run('sales.csv --spec {"rows":[],"columns":[],"values":[]} --format csv').stdout).toBe(CSV);
    expect(run('sales.csv').stderr).toBe('notice: Guessed: --rows store --columns item --value sum:amount\n');
  });

  it('names the field that the guess computes', () => {
    const rows = [1, 2, 3, 4, 5, 6].map((n) => `${'ab'[n % 2]},${n}0人\n`);
    const { stderr } = run('sales.csv', { 'sales.csv': `shop,guests\n${rows.join('')}` });
    expect(stderr).toContain(`--compute "guests (人)=split(guests, '人', 1)" --rows shop --value "sum:guests (人)"`);
  });

  it('tells in every format that the guess filled headings down', () => {
    const rows = ['North', 'South', 'West'].map(
      (region, i) => `${region},tea,${i + 1}\n,jam,${i + 4}\n,ink,${i + 9}\n`,
    );
    const { stdout, stderr } = run('sales.csv --format csv', { 'sales.csv': `region,item,sales\n${rows.join('')}` });
    expect(stdout).toContain('West,3,6,11');
    expect(stderr).toContain('Guessed: --fill-down region --rows region');
  });

  it('tells in every format that the guess left records out', () => {
    const rows = [2022, 2023, 2024].map((year) => `${year},Men,2\n${year},Women,3\n${year},Both sexes,9\n`);
    const { stdout, stderr } = run('sales.csv --format csv', { 'sales.csv': `year,sex,deaths\n${rows.join('')}` });
    expect(stdout).toBe('sex,2022,2023,2024\nMen,2,2,2\nWomen,3,3,3\n');
    expect(stderr).toContain('--where "sex not in Both sexes"');
  });

  it('tells when no record passes', () => {
    expect(run('sales.csv --rows store --where store=West,東').stderr).toBe('notice: No record passes the filters.\n');
  });

  it('takes a field with a colon in its name as it is', () => {
    const files = { 'sales.csv': 'at,at:year\n2024-01-02,x\n' };
    expect(run('sales.csv --rows at:year --columns at:month --format csv', files).stdout).toBe(
      'at:year,2024-01\nx,1\n',
    );
  });

  it('can be the spec in effect, which opens from where it is saved', () => {
    const spec = run('sales.csv --totals --emit spec --out to/by.pivot.json', { 'to/x': '' }).file('to/by.pivot.json');
    expect(JSON.parse(spec)).toEqual(JSON.parse(saved({ source: '../sales.csv', totals: true })));
    expect(JSON.parse(run('- --rows store --emit spec', {}, SALES).stdout)).toEqual({ version: 1, rows: ['store'] });
  });

  it('goes to --out in the format of its ending', async () => {
    const csv = run(`${PIVOT} --out out.CSV`);
    expect([csv.status, csv.stdout, csv.file('out.CSV').toString()]).toEqual([0, '', `\ufeff${CSV}`]);
    expect(run(`${PIVOT} --out out.json --format csv --no-bom`).file('out.json').toString()).toBe(CSV);
    const { sheets } = await readXlsx(run(`${PIVOT} --out out.xlsx`).file('out.xlsx'));
    expect(sheets[0].rows[2]).toEqual(['東', null, 0.3]);
  });

  it('ends quietly when the reader has seen enough', async () => {
    const at = folderWith({ 'many.csv': `k,v\n${Array.from({ length: 100_000 }, (_, k) => `${k},1\n`).join('')}` });
    const child = spawn(process.execPath, [CLI, at('many.csv'), '--rows', 'k', '--format', 'json']);
    const errors = child.stderr.toArray();
    child.stdout.once('data', () => child.stdout.destroy());
    expect([(await once(child, 'close'))[0], (await errors).join('')]).toEqual([0, '']);
  });

  it('tells its usage and version', () => {
    expect(run('--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('--rows') });
    expect(run('--version').stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
  });
});

describe('several sources', () => {
  const files = {
    'out/y=1/a.csv': 'g,v\na,1\nb,soon\nb,2\n',
    'out/y=2/b.csv': 'v;g\n4;a\nlate;b\n',
    'out/_SUCCESS': '',
  };

  it.each([
    ['out --rows y', 'y,sum(v)\n1,3\n2,4\n'],
    ['out/y=2/b.csv out/y=1/a.csv --rows _file', '_file,sum(v)\ny=1/a.csv,3\ny=2/b.csv,4\n'],
    ['- --rows g', 'g,sum(v)\nc,8\n'],
    ['out/y=2 - --rows _file', '_file,sum(v)\n-,8\nb.csv,4\n'],
  ])('%s', (line, stdout) => {
    expect(run(`${line} --value sum:v --format csv`, files, 'g,v\nc,8\n')).toMatchObject({ status: 0, stdout });
  });

  it('are named in notices', () => {
    expect(run('out --value sum:v', files).stderr).toMatch(/^notice: y=1\/a.csv line 3; y=2\/b.csv line 3: .*"late"/);
  });

  it('are not joined by the result unnoticed', () => {
    const warns = (out) => run(`out --rows g --out ${out}`, files).stderr.includes('--out is in a source folder');
    expect(['out/x.csv', 'out/_x.csv', 'x.csv'].map(warns)).toEqual([true, false, false]);
  });

  it('are never overwritten', () => {
    const { status, file } = run('out --rows g --out out/y=2/b.csv', files);
    expect([status, file('out/y=2/b.csv').toString()]).toEqual([1, files['out/y=2/b.csv']]);
  });
});

describe('saved pivots', () => {
  const files = {
    'pivots/by.pivot.json': saved({ source: '../sales.csv' }),
    'other.csv': 'store,item,amount\nNorth,pen,9\n',
  };

  it.each([
    ['pivots/by.pivot.json', CSV],
    ['--spec pivots/by.pivot.json', CSV],
    ['other.csv --spec pivots/by.pivot.json', 'store,pen\nNorth,9\n'],
    ['pivots/by.pivot.json --value count --totals', "store,'=ink,pen,Total\nWest,1,,1\n東,,2,2\nTotal,1,2,3\n"],
  ])('%s', (line, stdout) => expect(run(`${line} --format csv`, files)).toMatchObject({ status: 0, stdout }));

  it('give every row, whatever was collapsed in the panel', () => {
    const spec = saved({
      source: 'sales.csv',
      rows: ['store', 'item'],
      columns: [],
      subtotals: true,
      view: { collapsed: true },
    });
    expect(run('by.pivot.json --format csv', { 'by.pivot.json': spec }).stdout).toContain('東,pen,0.3\n東,Total,0.3\n');
  });
});

describe('failures', () => {
  const files = {
    'newer.pivot.json': saved({ version: 2 }),
    'typo.pivot.json': saved({ total: true }),
    'broken.pivot.json': '{\n"version": 1,\n"rows": [',
    'loose.pivot.json': saved({}),
    'broken.json': '[{"a": 1},\n{"a": ]',
  };

  it.each([
    [1, 'gone.csv', /gone\.csv/],
    [1, 'broken.json', /line 2/],
    [1, 'sales.csv --rows region', /"region"/],
    [1, 'sales.csv --value sum:item', /no numbers/],
    [1, 'sales.csv --rows store --value single:amount', /2, 3/],
    [1, `${PIVOT} --max-columns 1`, /maxColumns.*--rows item --columns store/],
    [1, 'sales.csv --spec newer.pivot.json', /newer release/],
    [1, 'sales.csv --spec typo.pivot.json', /unknown key "total"/],
    [1, 'broken.pivot.json', /line 3/],
    [1, 'sales.csv --spec {rows}', /--spec: /],
    [1, 'sales.csv --rows region --emit spec', /"region"/],
    [1, 'loose.pivot.json', /"source"/],
    [2, '', /--help/],
    [2, 'sales.csv --row store', /--row/],
    [2, 'sales.csv --rows', /--rows/],
    [2, 'sales.csv --value mean:amount', /"mean"/],
    [2, 'sales.csv --value sum', /needs a field/],
    [2, 'sales.csv --format pdf', /"pdf"/],
    [1, 'sales.csv broken.json', /broken\.json line 2: /],
    [2, 'sales.csv --spark-table sales', /one source/],
    [2, 'sales.csv --type amount', /code:text/],
    [2, 'sales.csv --type amount:money', /"money"/],
  ])('exit %d for "%s"', (status, line, message) => {
    const result = run(line, files);
    expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) });
    expect(result.stderr).toMatch(/^error: /m);
    expect(result.stderr).not.toMatch(/^\s+at /m);
  });

  it.each([
    [`${PIVOT} --out sales.csv`, 'sales.csv', SALES],
    ['sales.csv --spec loose.pivot.json --out loose.pivot.json', 'loose.pivot.json', saved({})],
    ['sales.csv --rows region --out broken.json', 'broken.json', files['broken.json']],
  ])('"%s" leaves the file as it was', (line, name, content) => {
    const { status, file } = run(line, files);
    expect([status, file(name).toString()]).toEqual([1, content]);
  });
});
