import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { normaliseRemote } from '../../src/client/git-remote';
import { fileOf, locateWorktree } from '../../src/client/worktree';
import { testBackend } from '../support/backend';
import { seeded } from '../support/property';
import { git, repository, scratchFolder } from '../support/scratch';

function cloneOf(remote) {
  const folder = repository({ 'src/a.txt': 'a' });
  git(folder, 'remote', 'add', 'origin', remote);
  return folder;
}

async function projectFinder() {
  const { agent } = await testBackend();
  return async (folder) => (await agent.call('locateProject', (await locateWorktree(folder)).locator)).id;
}

describe("Finding a folder's project", () => {
  it('gives one project for an SSH clone, an HTTPS clone, a subfolder and a worktree', async () => {
    const projectOf = await projectFinder();
    const ssh = cloneOf('git@git.example:Acme/api.git');
    const worktree = join(scratchFolder(), 'feature');
    git(ssh, 'worktree', 'add', '-q', worktree);
    const folders = [ssh, cloneOf('https://git.example/acme/api'), join(ssh, 'src'), worktree];
    assert.equal(new Set(await Promise.all(folders.map(projectOf))).size, 1);
  });

  it('gives one project for a repository without a remote, its worktree, a local clone and a link to it', async () => {
    const projectOf = await projectFinder();
    const [main, beside] = [repository(), scratchFolder()];
    git(main, 'worktree', 'add', '-q', join(beside, 'feature'));
    git(beside, 'clone', '-q', main, 'clone');
    symlinkSync(main, join(beside, 'link'), 'junction');
    const folders = [main, ...['feature', 'clone', 'link'].map((name) => join(beside, name))];
    assert.equal(new Set(await Promise.all(folders.map(projectOf))).size, 1);
  });

  it('gives unrelated folders named api a project each', async () => {
    const projectOf = await projectFinder();
    const folders = [
      scratchFolder({}, 'api'),
      scratchFolder({}, 'api'),
      repository(undefined, 'api'),
      cloneOf('git@git.example:a/api'),
      cloneOf('git@git.example:b/api'),
    ];
    assert.equal(new Set(await Promise.all(folders.map(projectOf))).size, 5);
  });

  it('keeps the project when a repository gets its first remote', async () => {
    const projectOf = await projectFinder();
    const folder = repository();
    const before = await projectOf(folder);
    git(folder, 'remote', 'add', 'origin', 'git@git.example:acme/new.git');
    assert.deepEqual(
      [await projectOf(folder), await projectOf(cloneOf('https://git.example/acme/new.git'))],
      [before, before],
    );
  });

  it('reads every spelling of a remote the same, without its credentials', () => {
    const name = fc.stringMatching(/^[a-z][a-z0-9_-]{1,8}$/);
    fc.assert(
      fc.property(name, name, (owner, repo) => {
        const path = `${owner}/${repo}`;
        const spellings = [
          `git@git.example:${path}.git`,
          `ssh://git@git.example:2222/${path}`,
          `https://me:p@ss@GIT.example/${path}.git/`,
          `git://git.example/${path.toUpperCase()}`,
        ];
        assert.deepEqual([...new Set(spellings.map(normaliseRemote))], [`git.example/${path}`]);
      }),
      seeded(),
    );
    assert.equal(
      normaliseRemote('git@ssh.dev.azure.com:v3/org/team/api'),
      normaliseRemote('https://org@dev.azure.com/org/team/_git/api'),
    );
    for (const folder of ['/srv/api.git', '../api', 'C:\\code\\api', 'file:///srv/api'])
      assert.equal(normaliseRemote(folder), undefined, folder);
  });

  it('resolves no origin to a file outside the root', () => {
    const root = scratchFolder();
    assert.deepEqual([fileOf(root, 'docs/a.md'), fileOf(root, '../a.md')], [join(root, 'docs', 'a.md'), undefined]);
  });
});
