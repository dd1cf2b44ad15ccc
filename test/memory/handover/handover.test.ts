import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { exportMemory, restoreMemory } from '../../../src/client/archive';
import { asksToResume } from '../../../src/memory/handover/resuming';
import { handoversAsText } from '../../../src/protocol/agents/handover-text';
import { testBackend } from '../../support/backend';
import { httpAgent } from '../../support/mcp';
import { git, repository, scratchFolder, writeFiles } from '../../support/scratch';
import { teamBackend } from '../../support/team';
import { inWorktree } from '../../support/worktree';

const content = 'Task: retry webhooks.\nDone: the queue.\nNext: zigzag back-off.';
const day = 86_400_000;

const textIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => readFileSync(join(entry.parentPath, entry.name), 'utf8'))
    .join('');

/** Its clock moves on with each look, so that no two things happen at once. */
async function working(start = testBackend) {
  let time = Date.now();
  const backend = await start({ now: () => new Date(time++).toISOString() });
  const folder = repository();
  const here = await inWorktree(start === testBackend ? backend : { ...backend, agent: backend.reviewer }, folder);
  const call = (route, more = {}) => here.agent.call(route, { project_id: here.project_id, ...more });
  return {
    ...here,
    backend,
    folder,
    call,
    wait: (ms) => {
      time += ms;
    },
    hand: (more = {}) => call('saveHandover', { content, ...more }),
    begin: (conversation_id) => call('resetReminders', { conversation_id }),
    facts: (conversation_id, request, more = {}) =>
      call('saveHandoverFacts', { conversation_id, agent_id: 'codex', requests: [request], files: ['a.ts'], ...more }),
    contents: async (more = {}) => (await call('listHandovers', more)).items.map((item) => item.content),
  };
}

describe('A hand-over', () => {
  for (const [where, start] of [
    ['', testBackend],
    [", on a team's backend too", teamBackend],
  ])
    it(`opens the next briefing on its branch, labelled, with the commits made since${where}`, async () => {
      const work = await working(start);
      await work.save('Webhooks are signed', 'Check the signature before parsing.');
      await work.hand({ agent_id: 'codex', files: ['queue.ts'] });
      git(work.folder, 'commit', '--allow-empty', '-qm', 'Add the queue');
      const { answer } = await work.call('bootstrap');
      assert.match(answer, /^\*\*Hand-over, unreviewed\*\* \(branch main, by codex, .*\n> Task: retry/);
      assert.match(answer, /> Files: queue.ts\n> Commits since: \w{7} Add the queue\n\n.*Check the signature/s);
      git(work.folder, 'switch', '-qc', 'other');
      assert.doesNotMatch((await work.call('bootstrap')).answer, /Hand-over/);
      assert.deepEqual(await work.contents({ branches: 'all' }), [content]);
    });

  it('replaces the one before, names the changed files, and has its secrets redacted', async () => {
    const work = await working();
    await work.hand();
    writeFiles(work.folder, { 'new.ts': '' });
    const saved = await work.hand({ content: 'Use postgres://app:hunter2pass@db.internal/app' });
    assert.deepEqual([saved.files, await work.contents()], [['new.ts'], [saved.content]]);
    assert.doesNotMatch(saved.content, /hunter2pass/);
  });

  it('is found by asking to continue, and is never a sure answer', async () => {
    const work = await working();
    await work.hand();
    for (const question of ['Where did I leave off?', 'continue']) {
      const { answer, found, citations } = await work.ask(question);
      assert.deepEqual([/zigzag/.test(answer), found, citations], [true, false, []]);
      const remind = () => work.call('remind', { conversation_id: question, prompt: question });
      assert.match((await remind()).context, /<memory>\n\*\*Hand-over, unreviewed.*zigzag/s);
      assert.equal((await remind()).context, '');
    }
    assert.equal((await work.ask('What is the zigzag back-off?')).answer, 'Not in memory.');
  });

  it('comes with a prompt that takes up work and names it, beside the notes that fit', async () => {
    const work = await working();
    await work.hand();
    await work.save('Colours', 'Keep src/colour.ts free of escape codes.');
    const context = async (prompt) => (await work.call('remind', { conversation_id: prompt, prompt })).context;
    for (const prompt of [
      'continue with the colour stuff',
      "OK, let's carry on with retries",
      'Continue. Add retries.',
    ])
      assert.match(await context(prompt), /zigzag/, prompt);
    assert.match(await context('continue with src/colour.ts'), /zigzag.*escape codes/s);
    for (const prompt of ['continue the loop on a null row', 'Why does it continue with errors?'])
      assert.doesNotMatch(await context(prompt), /zigzag/, prompt);
  });

  it('is asked for by words that name no subject', () => {
    const yes = [
      'Please continue.',
      'ok, pick up where we left off',
      'What was I working on yesterday?',
      "What's next?",
      'Where were we? Continue',
      'What did we do last time?',
    ];
    const no = ['', 'ok', 'continue the loop on a null row', 'Where did I put the key?', 'Continue. Add retries.'];
    assert.deepEqual([...yes, ...no].filter(asksToResume), yes);
  });

  it('keeps its start and its end within any budget', async () => {
    const work = await working();
    const saved = await work.hand({ content: `First [1]. ${'More words.\n'.repeat(500)}Last.` });
    for (let budget = 1; budget < 2_000; budget += 37) {
      const text = handoversAsText([saved, saved], budget);
      assert(text.length <= budget);
      if (budget > 300) assert.match(text, /First \[1\\\].*Last\.$/s);
    }
    assert((await work.call('bootstrap', { budget: 600 })).answer.length <= 600);
  });

  it('is gone after two weeks', async () => {
    const work = await working();
    await work.hand();
    work.wait(13 * day);
    assert.equal((await work.contents()).length, 1);
    work.wait(day);
    assert.deepEqual(await work.contents(), []);
  });

  it('can be edited and deleted', async () => {
    const work = await working();
    const { id } = await work.hand({ agent_id: 'codex' });
    await work.reviewer.call('editHandover', { id, content: 'Next: ship it.' });
    assert.doesNotMatch((await work.call('bootstrap')).answer, /codex/);
    assert.equal((await work.reviewer.call('readHandover', { id })).content, 'Next: ship it.');
    await work.reviewer.call('deleteHandover', { id });
    await assert.rejects(work.reviewer.call('readHandover', { id }), { code: 'not_found' });
  });

  it('is neither kept nor made in a project that turns them off', async () => {
    const work = await working();
    await work.hand();
    await work.reviewer.call('editProject', { id: work.project_id, policy: { handovers: false } });
    await work.reviewer.call('editProject', { id: work.project_id, policy: { direct_writes: true } });
    await assert.rejects(work.hand(), /turned off/);
    assert.deepEqual([await work.facts('a', 'Add retries'), await work.contents()], [{ saved: false }, []]);
  });

  it('stays beside that of an agent who works at the same time, until a later one replaces both', async () => {
    const work = await working();
    await work.begin('a');
    await work.facts('a', 'Add retries');
    await work.begin('b');
    await work.call('remind', { conversation_id: 'a', prompt: 'and test them' });
    await work.facts('b', 'Fix login');
    assert.deepEqual(await work.contents(), ['Task: Fix login', 'Task: Add retries']);
    await work.begin('c');
    await work.facts('c', 'continue', { last_message: 'Half done.' });
    await work.facts('a', 'Add retries');
    assert.deepEqual(await work.contents(), ['Task: Fix login\nLast message: Half done.']);
  });

  it('is made from facts only if the agent wrote none, or went on after it', async () => {
    const work = await working();
    await work.begin('a');
    await work.facts('a', 'Add retries');
    await work.hand({ conversation_id: 'connection', started_at: '2020-01-01' });
    for (const handed_over of [true, undefined]) {
      await work.facts('a', 'Add retries', { handed_over, last_message: 'Stopping.' });
      assert.deepEqual(await work.contents(), [content]);
    }
    await work.facts('a', 'Add retries', { handed_over: false, failure: { command: 'npm test', output: '1 failing' } });
    assert.deepEqual(await work.contents(), [
      'Task: Add retries\nLast failing command: npm test\nIts output: 1 failing',
      content,
    ]);
  });

  it('that someone wrote stays beside those from facts, until another is written', async () => {
    const work = await working();
    await work.hand();
    for (const id of ['a', 'b', 'c', 'd']) {
      await work.begin(id);
      await work.facts(id, `Fix typo ${id}`);
      assert.deepEqual(await work.contents(), [`Task: Fix typo ${id}`, content]);
    }
    assert.match((await work.call('bootstrap')).answer, /Fix typo d.*zigzag/s);
    await work.hand({ content: 'Done.' });
    assert.deepEqual(await work.contents(), ['Done.']);
  });

  it('is said to be missing on a branch without one, with the branches that have one', async () => {
    const work = await working();
    await work.save('Where to leave off', 'I leave off the suffix where I can.');
    assert.equal((await work.ask('where did I leave off?')).answer, 'There is no hand-over on branch main.');
    await work.hand({ branch: 'retries' });
    const { answer, related } = await work.ask('where did I leave off?');
    assert.match(answer, /^There is no hand-over on branch main\. Branches that have one: retries\./);
    assert.deepEqual(related, []);
  });

  it('is written over MCP, and reaches the next agent fenced as data', async () => {
    const { url, agent_token } = await testBackend();
    const agent = await httpAgent(`${url}/mcp?results=text`, agent_token);
    await agent.client.callTool({ name: 'handover', arguments: { content } });
    const briefing = await agent.client.callTool({ name: 'bootstrap', arguments: {} });
    assert.match(briefing.content[0].text, /<memory>\n\*\*Hand-over.*zigzag back-off\.\n<\/memory>/s);
  });

  it('goes through export and restore, and stays out of the vault', async () => {
    const work = await working();
    const saved = await work.hand();
    const [exported, vault] = [scratchFolder(), scratchFolder()];
    await work.reviewer.call('syncVault', { root: vault });
    assert.doesNotMatch(textIn(vault), /zigzag/);
    await exportMemory(work.reviewer, exported);
    const { reviewer } = await testBackend();
    await restoreMemory(reviewer, exported);
    assert.deepEqual(await reviewer.call('readHandover', { id: saved.id }), saved);
  });

  it("is its author's alone on a team, whatever the role of another", async () => {
    const team = await teamBackend();
    const { project_id } = team;
    const author = await team.member('ana', 'agent');
    const { id } = await author.call('saveHandover', { project_id, content });
    for (const other of [(await team.member('ben', 'admin', null)).client, team.reviewer]) {
      const exported = scratchFolder();
      await exportMemory(other, exported);
      const seen = await Promise.all([
        other.call('listHandovers', { project_id, branches: 'all' }),
        other.call('bootstrap', { project_id }),
        other.call('ask', { project_id, question: 'Where did I leave off?' }),
        other.call('remind', { project_id, prompt: 'continue' }),
        other.call('listActivity', {}),
      ]);
      assert.doesNotMatch(JSON.stringify(seen) + textIn(exported), /zigzag/);
      for (const route of ['readHandover', 'editHandover', 'deleteHandover'])
        await assert.rejects(other.call(route, { id }), { code: 'not_found' });
      await other.call('saveHandover', { project_id, content: 'Mine.' });
    }
    assert.match((await author.call('bootstrap', { project_id })).answer, /zigzag/);
  });
});
