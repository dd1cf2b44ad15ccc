import assert from 'node:assert/strict';
import { testBackend } from '../../support/backend';
import { user } from '../../support/command';

describe('Forgetting a correction', () => {
  it('names the note that is current again, beforehand too, and none while another successor is left', async () => {
    const memory = await testBackend();
    const call = (name, id) => memory.reviewer.call(name, { id });
    const correct = async (title, supersedes) =>
      (await call('approve', (await memory.propose(title, `${title}.`, { supersedes })).id)).note_id;
    const first = await memory.write('Releases are on Monday', 'At noon.');
    const second = await correct('Releases are on Tuesday', first.id);
    const third = await correct('Releases are on Friday', second);

    assert.deepEqual((await call('forgetNote', second)).current_again, []);
    const current_again = [{ id: first.id, title: first.title }];
    assert.deepEqual(await call('previewForget', third), { current_again });
    assert.deepEqual(await call('forgetNote', third), { id: third, deleted: true, current_again });
    assert.equal((await call('readNote', first.id)).state, 'current');
  });

  it('says so in the terminal', async () => {
    const { holdover, json } = user();
    const save = async (title, ...more) =>
      (await json(['checkpoint', '--approve', '--title', title, `${title}.`, ...more])).note_id;
    const correction = await save('Ship on Friday', '--supersedes', await save('Ship on Monday'));
    assert.match((await holdover(['forget', correction])).stdout, /"Ship on Monday", which it superseded, is current/);
  });
});
