import { vi } from 'vitest';
import { unpackWindow } from '../../src/shared/packed-window';
import { Session } from '../../src/worker/session';

export const SPEC = { version: 1, rows: ['g'], columns: ['k'], values: [{ agg: 'sum', field: 'v' }] };

/** A worker's session, driven as the extension host drives it. `messages` describe the source. */
export function startSession(messages, spec = SPEC) {
  const signals = new Int32Array(2);
  const posted = [];
  const session = new Session(signals, (message) => posted.push(message));
  for (const message of messages) session.receive(message);
  session.receive({ type: 'spec', spec, specId: 0, maxColumns: 100 });
  const next = async (type) => {
    const index = await vi.waitUntil(() => posted.findIndex((message) => message.type === type) + 1, {
      interval: 2,
      timeout: 20_000,
    });
    return posted.splice(index - 1, 1)[0];
  };
  const query = (name, request = {}) => {
    session.receive({ type: 'query', id: 1, name, request });
    return next('reply');
  };
  return { session, signals, posted, next, query, update: async () => (await next('update')).update };
}

export function shown(window) {
  const { rows, cells } = unpackWindow(window);
  return rows.map(({ keys }, row) => [...keys, ...cells[row].map((cell) => cell?.text)]);
}
