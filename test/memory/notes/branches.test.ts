import assert from 'node:assert/strict';
import { join } from 'node:path';
import { restoreMemory } from '../../../src/client/archive';
import { exported } from '../../archive/support';
import { testBackend, titles } from '../../support/backend';
import { user } from '../../support/command';
import { git, repository, scratchFolder, writeFiles } from '../../support/scratch';
import { teamBackend } from '../../support/team';
import { inWorktree } from '../../support/worktree';

const lesson = ['Ledger name', 'The store is called the ledger.'];
const lines = (first, last) => `${first}\n${'const filler = 1;\n'.repeat(12)}${last}\n`;

async function onBranch(backend) {
  const folder = repository({ 'store.ts': lines('const store = 1;', 'const end = 1;') });
  git(folder, 'remote', 'add', 'origin', 'https://example.com/acme/payments.git');
  const here = await inWorktree(backend ?? (await testBackend()), folder);
  const run = (...commands) => {
    for (const command of commands) git(folder, ...command.split(' '));
  };
  const commit = (files) => {
    writeFiles(folder, files);
    run('add -A', 'commit -qm Work');
  };
  run('checkout -qb feature');
  const briefed = async (at = here) =>
    titles((await at.agent.call('bootstrap', { project_id: here.project_id })).citations);
  const rename = () => commit({ 'store.ts': lines('const ledger = 1;', 'const end = 1;') });
  return { ...here, folder, run, commit, briefed, rename };
}

describe('A note that belongs to a branch', () => {
  it('holds there and on what is built on it, and elsewhere is labelled and never sure', async () => {
    const { agent, project_id, save, ask, run, rename, briefed } = await onBranch();
    rename();
    await save(...lesson, { branch: true, files: ['store.ts:1'] });
    assert.equal((await ask('What is the store called?')).citations[0].branch, 'feature');
    run('checkout -qb stacked');
    assert.deepEqual(await briefed(), ['Ledger name']);

    run('checkout -q main');
    assert.deepEqual(await briefed(), []);
    const { found, related } = await ask('What is the store called?');
    assert.deepEqual([found, related[0].state, related[0].inactive], [false, 'stale', 'other_branch']);
    assert.equal((await agent.call('remind', { project_id, files: ['store.ts'] })).context, '');
    assert.deepEqual((await agent.call('listStale', { project_id })).items, []);
  });

  const merges = {
    'a fast-forward': ['merge -q --ff-only feature'],
    'a merge commit': ['merge -q --no-ff -m Merged feature'],
    'a squash': ['merge -q --squash feature', 'commit -qm Squashed'],
    'a rebase': ['cherry-pick main..feature'],
  };
  for (const [how, commands] of Object.entries(merges)) {
    for (const [when, isDeleted] of [
      ['before its first commit', true],
      ['between its commits', false],
    ]) {
      it(`holds everywhere after ${how}, if written ${when} on a branch that is ${isDeleted ? 'deleted' : 'kept'}`, async () => {
        const { agent, save, run, commit, rename, briefed } = await onBranch();
        run('branch older');
        if (!isDeleted) rename();
        const id = await save(...lesson, { branch: true });
        if (isDeleted) rename();
        commit({ 'more.ts': 'const more = 1;\n' });
        run('checkout -q main');
        if (how !== 'a fast-forward') commit({ 'store.ts': lines('const store = 1;', 'const end = 2;') });
        assert.deepEqual(await briefed(), []);

        run(...commands, ...(isDeleted ? ['branch -D feature'] : []));
        commit({ 'store.ts': lines('const ledger = 2;', 'const end = 3;') });
        assert.deepEqual(await briefed(), ['Ledger name']);
        run('checkout -q older');
        const { state, branch } = await agent.call('readNote', { id });
        assert.deepEqual([state, branch], ['current', undefined]);
      });
    }
  }

  it('does not count as merged when the branch has no work of its own, or is reset or deleted unmerged', async () => {
    const { save, run, commit, rename, briefed } = await onBranch();
    await save(...lesson, { branch: true });
    run('checkout -q main');
    commit({ 'other.ts': 'const other = 1;\n' });
    run('checkout -q feature', 'merge -q main', 'checkout -q main');
    assert.deepEqual(await briefed(), []);

    run('checkout -q feature');
    rename();
    run('reset -q --hard main', 'checkout -q main');
    assert.deepEqual(await briefed(), []);
    run('branch -D feature');
    assert.deepEqual(await briefed(), []);
  });

  it('supersedes another on its branch alone, until that is merged', async () => {
    const { save, ask, run, rename, briefed } = await onBranch();
    const supersedes = await save('Store name', 'The store is called the vault.', { pinned: true });
    rename();
    await save(...lesson, { branch: true, supersedes });
    assert.deepEqual(await briefed(), ['Ledger name']);
    run('checkout -q main');
    assert.deepEqual(await briefed(), ['Store name']);
    assert.deepEqual(titles((await ask('What is the store called?')).citations), ['Store name']);
    run('merge -q feature');
    assert.deepEqual(await briefed(), ['Ledger name']);
  });

  it("goes by each worktree's own branch, also after a restore", async () => {
    const backend = await testBackend();
    const { save, folder, rename, briefed } = await onBranch(backend);
    rename();
    await save(...lesson, { branch: true });
    const second = join(scratchFolder(), 'second');
    git(folder, 'worktree', 'add', '-q', second, 'main');

    const copy = await testBackend();
    await restoreMemory(copy.reviewer, await exported(backend.reviewer));
    for (const each of [backend, copy]) {
      const seen = [await briefed(await inWorktree(each, folder)), await briefed(await inWorktree(each, second))];
      assert.deepEqual(seen, [['Ledger name'], []]);
    }
  });

  it('is refused where no branch is checked out', async () => {
    const { propose, run } = await onBranch();
    run('checkout -q --detach');
    await assert.rejects(propose(...lesson, { branch: true }), /No git branch/);
  });

  it("follows what clients tell a team's backend, so that one who never had the branch gets it once merged", async () => {
    const backend = await teamBackend();
    const { save, run, rename, briefed } = await onBranch(backend);
    const colleague = await onBranch(backend);
    colleague.run('checkout -q main', 'branch -D feature');
    rename();
    await save(...lesson, { branch: true });
    assert.deepEqual([await briefed(), await colleague.briefed()], [['Ledger name'], []]);

    run('checkout -q main', 'merge -q --squash feature', 'commit -qm Squashed', 'branch -D feature');
    assert.deepEqual([await briefed(), await colleague.briefed()], [['Ledger name'], ['Ledger name']]);
  });

  it("follows each switch and merge for a team's commands, which keep the branches' places between runs", async () => {
    const backend = await teamBackend();
    const { folder, run, rename } = await onBranch(backend);
    const { json } = user({ cwd: folder, env: { HOLDOVER_URL: backend.url, HOLDOVER_TOKEN: backend.token } });
    rename();
    await json(['checkpoint', '--title', ...lesson, '--branch', '--approve']);
    const seen = [];
    for (const command of ['status', 'checkout -q main', 'status', 'merge -q feature']) {
      run(command);
      seen.push((await json(['bootstrap'])).found);
    }
    assert.deepEqual(seen, [true, false, false, true]);
  });
});
