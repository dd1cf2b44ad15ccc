import assert from 'node:assert/strict';
import { artifactRoutes } from '../../../src/features/shared/protocol/routes';
import { studioRoutes } from '../../../src/features/studio/protocol/routes';
import { startModelServer } from '../../support/model-server';
import { afterTest } from '../../support/scratch';
import { payments, quotedKinds, studio } from './support';

const decision = { category: 'decision' };

describe('Studio: what must stay out', () => {
  it("shows no pending, rejected, forgotten or other project's note, to a reader or to a model", async () => {
    const { make, propose, write, importFiles, reviewer, agent } = await studio(payments);
    await propose('Pending zebra', 'The provider timeout is a zebra.', decision);
    const rejected = await propose('Rejected okapi', 'The provider is an okapi.', decision);
    await reviewer.call('reject', { id: rejected.id });
    await importFiles({ 'agent.md': '# Ibex\n\nThe provider timeout suits an ibex.' }, agent);
    const forgotten = await write('Forgotten tapir', 'The provider keeps a tapir.', decision);
    await reviewer.call('forgetNote', { id: forgotten.id });
    const other = await reviewer.call('createProject', { title: 'Secret' });
    await reviewer.call('editProject', { id: other.id, private: true });
    const hidden = await write('Private gecko', 'The provider timeout is a gecko.', {
      project_id: other.id,
      ...decision,
    });
    await write('Approved heron', 'The provider timeout is watched by a heron.', decision);

    const server = await startModelServer();
    afterTest(server.close);
    const model = { provider: 'openai', name: 'stand-in', url: server.url };
    const animals = /zebra|okapi|ibex|tapir|gecko/i;
    for (const kind of quotedKinds) {
      for (const more of [{}, { topic: 'provider timeout', model }]) {
        const { all } = await make(kind, more);
        assert.match(all, /heron/, kind);
        assert.doesNotMatch(all, animals, kind);
      }
    }
    const sent = server.requests.map(({ prompt }) => prompt.user).join('\n');
    assert.match(sent, /heron/);
    assert.doesNotMatch(sent, animals);
    for (const { id } of [hidden, forgotten, rejected])
      await assert.rejects(make('report', { source_ids: [id] }), { code: 'not_found', message: /has no note/ });
  });

  it('removes the artifacts and drafts of a note that is forgotten, and no others', async () => {
    const { make, write, reviewer, artifacts, project_id } = await studio();
    const [tapir, heron] = [await write('Tapir', 'A tapir guards the vault.'), await write('Heron', 'A heron flies.')];
    const made = [];
    for (const kind of quotedKinds) made.push(await make(kind));
    const kept = await make('report', { source_ids: [heron.id] });
    const draft = await reviewer.call(studioRoutes.draftArtifact, { project_id, kind: 'report' });
    await reviewer.call('forgetNote', { id: tapir.id });

    assert.deepEqual(
      (await artifacts()).map(({ id }) => id),
      [kept.id],
    );
    for (const { id } of made) {
      await assert.rejects(reviewer.call(artifactRoutes.readArtifact, { id }), { code: 'not_found' });
      await assert.rejects(reviewer.download(artifactRoutes.artifactFile, { id }), { code: 'not_found' });
    }
    await assert.rejects(reviewer.call(studioRoutes.finishDraft, { id: draft.id, model: 'm', replies: [] }), {
      code: 'not_found',
    });
  });

  it('removes an artifact when the approval of a note in it is undone', async () => {
    const { make, propose, reviewer, artifacts } = await studio(payments);
    const { id } = await propose('Zebra', 'A zebra signs the refunds.');
    await reviewer.call('approve', { id });
    assert.match((await make('report')).text, /zebra/);
    await reviewer.call('undo', { id });
    assert.deepEqual(await artifacts(), []);
  });

  it('stores nothing if a note is forgotten while a model writes', async () => {
    const { make, write, reviewer, artifacts } = await studio(payments);
    const { id } = await write('Tapir', 'A tapir guards the vault.');
    const server = await startModelServer({ text: 'A tapir guards the vault [1].', end: 'hang' });
    const making = make('report', { model: { provider: 'openai', name: 'stand-in', url: server.url } });
    const refused = assert.rejects(making, { code: 'conflict', message: /forgotten while/ });
    await server.request();
    await reviewer.call('forgetNote', { id });
    await server.close();
    await refused;
    assert.deepEqual(await artifacts(), []);
  });
});
