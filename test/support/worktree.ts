import { collectDocuments } from '../../src/client/documents';
import { importDocuments } from '../../src/client/import';
import { locateWorktree } from '../../src/client/worktree';

/** A person and an agent who work in this folder, on a test backend. */
export async function inWorktree(backend, folder) {
  const { root, locator } = await locateWorktree(folder);
  const [reviewer, agent] = [backend.reviewer.inWorktree(root), backend.agent.inWorktree(root)];
  const project_id = (await agent.call('locateProject', locator)).id;
  const propose = (title, content, more = {}) =>
    agent.call('propose', { project_id, payload: { title, content, ...more } });
  return {
    reviewer,
    agent,
    project_id,
    propose,
    save: async (...proposal) => (await reviewer.call('approve', { id: (await propose(...proposal)).id })).note_id,
    ask: (question) => agent.call('ask', { project_id, question }),
    stale: async () => (await agent.call('listStale', { project_id })).items,
    scan: async () => (await agent.call('scanHealth', { project_id })).items,
    importAll: async () => importDocuments(reviewer, project_id, await collectDocuments(root, [root])),
  };
}
