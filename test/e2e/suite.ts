import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { openWorkbench } from './workbench.mjs';

export const EXAM = [
  ['taker_no', '国語', '数学', '英語'],
  ['1', '85', '100', '65'],
  ['2', '45', '70', '55'],
  ['3', '95', '65', '75'],
  ['4', '30', '45', '75'],
  ['5', '55', '15', '80'],
  ['6', '50', '35', '40'],
];

export const SMALL = 'g,k,v\na,x,1\na,y,2\nb,x,3\nb,y,4\n';
export const SMALL_PIVOT = [
  ['g', 'x', 'y'],
  ['a', '1', '2'],
  ['b', '3', '4'],
];

/** One VS Code for a test file. A pivot is remembered per file, so each test uses files of its own. */
export function useWorkbench(files, onOpen, options = {}) {
  let workbench;
  beforeAll(async () => onOpen((workbench = await openWorkbench(files, options))));
  afterEach(async ({ task }) => {
    if (task.result?.state === 'fail')
      await workbench.screenshot(`failed-${task.name.replace(/\W+/g, '-').slice(0, 60)}`);
    if (!options.keepEditors) await workbench.reset();
    expect(workbench.faults.splice(0)).toEqual([]);
  });
  afterAll(() => workbench?.close());
}

export const eventually = (read) => expect.poll(read, { timeout: 30_000 });
