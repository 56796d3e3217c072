export const RUNS = Number(process.env.BENCH_RUNS ?? 7);

export function median(values) {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Median milliseconds of each piece of work. They take turns, so that a slow spell of the machine hits all alike. */
export async function timeInTurns(works, runs = RUNS) {
  const times = works.map(() => []);
  for (let run = -1; run < runs; run++) {
    for (const [index, work] of works.entries()) {
      const start = performance.now();
      await work(run + 1);
      // The first round warms the file cache and the compiler.
      if (run >= 0) times[index].push(performance.now() - start);
    }
  }
  return times.map(median);
}

export const ms = (time) => `${time < 100 ? time.toFixed(1) : Math.round(time).toLocaleString('en-US')} ms`;

export const ratio = (ours, theirs, decimals = 2) => `${(ours / theirs).toFixed(decimals)}x`;

export function printHead(title, columns) {
  console.log(`\n### ${title}\n`);
  printRow(columns);
  printRow(columns.map(() => '---'));
}

export const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`);

/** Both are maps from "row,column" to a number. */
export function checkAgreement(name, ours, theirs) {
  if (ours.size === 0 || ours.size !== theirs.size)
    throw new Error(`${name}: ${ours.size} cells against ${theirs.size}`);
  for (const [key, value] of ours) {
    if (!(Math.abs(value - theirs.get(key)) <= 1e-9 * Math.max(1, Math.abs(value))))
      throw new Error(`${name}: ${key} is ${value}, not ${theirs.get(key)}`);
  }
}
