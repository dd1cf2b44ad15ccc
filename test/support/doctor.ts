import assert from 'node:assert/strict';
import { user } from './command';

/** No program of this machine's is found. */
export const patient = (options = {}) => user({ ...options, env: { PATH: '/nonexistent', ...options.env } });

/** Each finding as `status: message fix`, having checked what holds for every report. */
export async function findings(person, ...flags) {
  const { status, stdout, stderr } = await person.holdover(['doctor', '--json', ...flags]);
  const { ok, items } = JSON.parse(stdout);
  const hasFailed = items.some((item) => item.status === 'failed');
  assert.deepEqual([status, ok, stderr], [hasFailed ? 1 : 0, !hasFailed, '']);
  for (const item of items) assert.equal(Boolean(item.fix), !['ok', 'skipped'].includes(item.status), item.id);
  return Object.fromEntries(items.map((item) => [item.id, `${item.status}: ${item.message} ${item.fix ?? ''}`]));
}

export function assertFindings(found, expected) {
  for (const [id, pattern] of Object.entries(expected)) assert.match(found[id], pattern, `${id} is ${found[id]}`);
}
