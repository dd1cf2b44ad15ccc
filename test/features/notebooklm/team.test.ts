import assert from 'node:assert/strict';
import { teamBackend } from '../../support/team';

describe("NotebookLM on a team's backend", () => {
  it("takes no program from an admin's key", async () => {
    const root = await (await teamBackend()).member('root', 'admin', null);
    await assert.rejects(root.call('editSetting', { id: 'notebooklm_command', value: process.execPath }), {
      status: 403,
    });
  });
});
