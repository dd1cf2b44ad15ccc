import assert from 'node:assert/strict';
import { studioRoutes } from '../../../src/features/studio/protocol/routes';
import { jobKinds } from '../../../src/server/parts';
import { teamBackend } from '../../support/team';

describe('A set of projects', () => {
  it('holds for a job that its key starts, which does not run again once that key is revoked', async () => {
    const seen = [];
    const spy = async (_, { memory }) => {
      seen.push((await memory.store.projects.listed()).map(({ title }) => title));
      throw new DOMException('Stopped.', 'AbortError');
    };
    const {
      member,
      project_id: a,
      reviewer: admin,
    } = await teamBackend({ jobKinds: jobKinds.map((kind) => ({ ...kind, run: spy })) });
    const billing = await admin.call('createProject', { title: 'Billing' });
    await admin.call('createProject', { title: 'Secret' });
    const ana = await member('ana', 'reviewer', [a, billing.id]);
    await admin.call('writeNote', {
      project_id: a,
      title: 'Clock',
      content: 'The staging clock drifts by ten seconds.',
    });
    const { id } = await ana.call(studioRoutes.makeArtifact, { project_id: a, kind: 'report' });
    await admin.call('awaitJob', { id, timeout_seconds: 30 });
    await admin.call('revokeKey', { id: 'ana' });
    await admin.call('retryJob', { id });
    assert.match((await admin.call('awaitJob', { id, timeout_seconds: 30 })).error.message, /was revoked/);
    assert.deepEqual(seen, [['Payments', 'Billing']]);
  });
});
