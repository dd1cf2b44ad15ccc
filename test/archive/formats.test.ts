import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { migrations } from '../../src/store/migrations';
import { repository, writeFiles } from '../support/scratch';
import { anchoredFiles, anchoredProject, samples } from './format-sample';
import { releasedSamples } from './released-samples';

/** What a feature stored in a project is compared by that feature's tests. */
const ofCore = ({ projects, ...rest }) => ({
  ...rest,
  projects: projects.map(([project, { notes, conversations, handovers }]) => [
    project,
    { notes, conversations, handovers },
  ]),
});

describe('What a release stored', () => {
  it('has a sample in the present format', () => assert.ok(readdirSync(samples).includes(String(migrations.length))));

  for (const { name, open } of releasedSamples)
    it(`opens whole: ${name}`, async () => {
      const { client, before, present } = await open();
      assert.deepEqual(ofCore(present), ofCore(before));

      const root = repository(anchoredFiles);
      const here = client.inWorktree(root);
      const { id: project_id } = await here.call('locateProject', { ...anchoredProject, root });
      const state = async () =>
        (await here.call('ask', { project_id, question: 'What does the gateway ban?' })).citations[0].state;
      assert.equal(await state(), 'current');
      writeFiles(root, { 'retry.ts': anchoredFiles['retry.ts'].replace('3', '40') });
      assert.equal(await state(), 'stale');
    });
});
