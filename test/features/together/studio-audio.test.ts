import assert from 'node:assert/strict';
import { artifactRoutes } from '../../../src/features/shared/protocol/routes';
import { studioRoutes } from '../../../src/features/studio/protocol/routes';
import { linked } from '../notebooklm/support/linked';
import { installFirst } from '../notebooklm/support/program';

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
