import assert from 'node:assert/strict';
import { mediaKinds } from '../../../src/features/shared/protocol/artifact-kinds';
import { artifactRoutes } from '../../../src/features/shared/protocol/routes';
import { studioRoutes } from '../../../src/features/studio/protocol/routes';
import { linked } from '../notebooklm/support/linked';
import { installFirst } from '../notebooklm/support/program';
import { payments, studio } from '../studio/support';

describe('Studio in a project that is not linked', () => {
  it('says that audio, video and infographics need NotebookLM, and starts no job', async () => {
    const { start, reviewer, project_id } = await studio(payments);
    for (const kind of mediaKinds)
      await assert.rejects(start(kind), { message: /needs NotebookLM.*not linked/, hint: /holdover notebooklm link/ });
    assert.deepEqual((await reviewer.call('listJobs', { project_id })).items, []);
  });
});

describe('A project that is linked to NotebookLM', () => {
  installFirst();

  it("makes Studio's audio there", async () => {
    const { reviewer, finish, notebook, project_id, google } = await linked();
    google.addSource(notebook, { title: 'Decisions' });
    const { id } = await finish(studioRoutes.makeArtifact, { project_id, kind: 'podcast', topic: 'Refunds' });
    assert.equal(notebook.artifacts[0].order[6][1][0], 'Refunds');
    assert.deepEqual(
      (await reviewer.call(artifactRoutes.listArtifacts, { project_id })).items.map((item) => item.id),
      [id],
    );
  });
});
