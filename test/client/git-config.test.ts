import assert from 'node:assert/strict';
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { readGitFacts } from '../../src/client/git-config';
import { askGit } from '../../src/client/git-program';
import { locateWorktree } from '../../src/client/worktree';
import { seeded } from '../support/property';
import { git, repository, scratchFolder } from '../support/scratch';

const origin = '[remote "origin"]\n\turl = git@git.example:acme/api.git';
const sections = [
  origin,
  '[Remote "a.fork"] # mine\r\nURL=https://git.example/me/api\r\n  url = https://git.example/second\r',
  '[remote "upstream"]\n\tfetch = +refs/heads/*:refs/remotes/upstream/*\n\turl = ../up stream',
  '[remote "quoted"]\n\turl = "https://git.example/quoted" ; why',
  '[remote "short"] url = https://git.example/short',
  '[alias]\n\tx = "!echo \\\n[remote \\"no\\"]"',
  '[url "https://mirror.example/"]\n\tinsteadOf = git@git.example:',
  '[url "https://mirror.example/"]\n\tinsteadOf = elsewhere:',
  '[include]\n\tpath = more',
  '# [remote "commented"]',
];

describe("Reading git's files", () => {
  it("gives git's own answer, or none", async () => {
    const root = repository();
    const file = join(root, '.git', 'config');
    const start = readFileSync(file, 'utf8');
    let answered = 0;
    const some = fc.shuffledSubarray(sections, { maxLength: 4 });
    await fc.assert(
      fc.asyncProperty(some, fc.constantFrom(...sections.slice(0, 8)), async (own, included) => {
        writeFileSync(file, `${start}${own.join('\n')}\n`);
        writeFileSync(join(root, '.git', 'more'), `${included}\n`);
        const facts = readGitFacts(root, {});
        if (facts) assert.deepEqual(facts, await askGit(root));
        if (facts) answered++;
      }),
      seeded(80),
    );
    assert.ok(answered > 20, `${answered} answers`);
  });

  it("needs no git for a worktree, and leaves it to git when the user's settings rewrite the address", async () => {
    const [root, worktree] = [repository(), join(scratchFolder(), 'feature')];
    appendFileSync(join(root, '.git', 'config'), `${origin}\n`);
    git(root, 'worktree', 'add', '-q', worktree);
    const remotes = [['origin', 'git@git.example:acme/api.git']];
    assert.deepEqual(readGitFacts(worktree, {}), { commonFolder: join(root, '.git'), remotes });

    const GIT_CONFIG_GLOBAL = join(scratchFolder({ config: sections[6] }), 'config');
    assert.equal(readGitFacts(root, { GIT_CONFIG_GLOBAL }), undefined);
    appendFileSync(join(root, '.git', 'config'), sections[6]);
    assert.equal((await locateWorktree(worktree)).locator.key, 'remote:mirror.example/acme/api');
  });
});
