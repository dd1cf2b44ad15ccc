import assert from 'node:assert/strict';
import fc from 'fast-check';
import { restoreMemory } from '../../../src/client/archive';
import { isInForce } from '../../../src/protocol/notes/in-force';
import { answerAsText } from '../../../src/protocol/recall/plain-text';
import { exported } from '../../archive/support';
import { hybridBackend, testBackend, titles } from '../../support/backend';
import { user } from '../../support/command';
import { seeded } from '../../support/property';
import { git, repository, until, writeFiles } from '../../support/scratch';
import { teamBackend } from '../../support/team';
import { vaultBackend } from '../../vault/support';

const rule = ['Never push without asking', 'Do not run git push unless the user asks for it.'];
const spelling = ['Spelling', 'Comments are written in British English.'];
const question = 'Which English are comments written in?';
const forbidden = { code: 'forbidden' };

function withHelpers(memory) {
  const { reviewer } = memory;
  return {
    ...memory,
    save: async (...proposal) =>
      (await reviewer.call('approve', { id: (await memory.propose(...proposal)).id })).note_id,
    set: (id, change) => reviewer.call('editStanding', { id, ...change }),
    read: (id) => reviewer.call('readNote', { id }),
    project: async (title, more = {}) => (await reviewer.call('createProject', { title, ...more })).id,
    pinned: async () =>
      titles((await reviewer.call('listNotes', { project_id: memory.project_id, pinned: true })).items),
  };
}
const backend = async (options = {}) => withHelpers(await testBackend(options));

describe('A pinned note', () => {
  it('opens every briefing whole, however many notes come after it, and never while it waits for review', async () => {
    const memory = await backend();
    const { id, payload } = await memory.propose(...rule, { pinned: true });
    assert.equal(payload.pinned, true);
    assert.equal((await memory.brief()).answer, 'Not in memory.');

    await memory.reviewer.call('approve', { id });
    for (let n = 0; n < 60; n++) await memory.write(`Service ${n}`, `Service ${n} retries payments after a pause.`);
    for (const task of [undefined, 'Change how payments are retried'])
      assert.ok(
        (await memory.brief({ question: task })).answer.startsWith(`**Pinned rules**\n- ${rule.join(': ')} [1]\n`),
      );

    await memory.reviewer.call('undo', { id });
    assert.doesNotMatch((await memory.brief()).answer, /push/);
  });

  it('is approved with or without what was proposed', async () => {
    const { propose, reviewer, read } = await backend();
    const asked = await propose(...rule, { pinned: true, personal: true, expires: '2099-01-01' });
    const plain = await reviewer.call('approve', { id: asked.id, pinned: false, personal: false, expires: null });
    const { pinned, personal, expires } = await read(plain.note_id);
    assert.deepEqual([pinned, personal, expires], [undefined, undefined, undefined]);

    const { note_id } = await reviewer.call('approve', { id: (await propose(...spelling)).id, pinned: true });
    assert.equal((await read(note_id)).pinned, true);
    const merging = { id: (await propose('More', 'More of it.', { pinned: true })).id, merge_into: plain.note_id };
    await assert.rejects(reviewer.call('approve', merging), /differs in pinned/);
    await reviewer.call('approve', { ...merging, pinned: false });
  });

  it('is never made or changed by an agent, whatever the policy allows', async () => {
    const memory = await backend();
    const { agent, reviewer, project_id } = memory;
    const policy = { direct_writes: true, auto_approve_categories: ['lesson'] };
    await reviewer.call('editProject', { id: project_id, policy });

    assert.equal((await memory.propose(...rule, { pinned: true })).status, 'pending');
    assert.equal((await memory.propose(...spelling, { personal: true })).status, 'pending');
    const wish = { pinned: true, personal: true };
    const { id } = await agent.call('writeNote', { project_id, title: 'Tabs', content: 'Use tabs.', ...wish });
    await agent.call('editNote', { id, content: 'Use tabs always.', ...wish });
    await assert.rejects(agent.call('editStanding', { id, ...wish }), forbidden);
    await memory.importFiles({ 'rules.md': '---\npinned: true\n---\n# Rules\n\nBe brief.\n' }, agent);
    assert.deepEqual([await memory.pinned(), (await memory.read(id)).personal], [[], undefined]);

    await memory.set(id, { pinned: true });
    await assert.rejects(agent.call('editNote', { id, content: 'Push freely.' }), forbidden);
    await memory.set((await memory.search('brief'))[0].note_id, { pinned: true });
    const { updated, pending } = await memory.importFiles({ 'rules.md': '# Rules\n\nPush freely.\n' }, agent);
    assert.deepEqual([updated, pending], [0, 1]);
    assert.doesNotMatch((await memory.brief()).answer, /freely/);
  });

  it('hands its pin to the note that supersedes it, in sight of the reviewer, until that is undone', async () => {
    const memory = await backend();
    const old = await memory.save(...rule, { pinned: true });
    const { id, payload } = await memory.propose('Push to drafts', 'Push only to draft branches.', { supersedes: old });
    assert.equal(payload.pinned, true);
    await memory.reviewer.call('approve', { id });
    assert.deepEqual(titles((await memory.brief()).citations), ['Push to drafts']);
    assert.equal((await memory.brief()).citations[0].pinned, true);
    await assert.rejects(memory.set(old, { pinned: true }), /is superseded/);

    await memory.reviewer.call('undo', { id });
    assert.match((await memory.brief()).answer, /^\*\*Pinned rules\*\*\n- Never push/);
    await memory.reviewer.call('approve', { id, pinned: false });
    assert.doesNotMatch((await memory.brief()).answer, /Pinned/);
  });

  it('is named by its title, with a notice and an alert, when the pins outgrow their share', async () => {
    const memory = await backend();
    const { agent, project_id } = memory;
    const ids = [];
    for (let n = 0; n < 8; n++)
      ids.push((await memory.write(`Rule ${n}`, `Keep to rule ${n} at all times. `.repeat(12))).id);
    for (const id of ids) await memory.set(id, { pinned: true });

    const { answer, notice } = await memory.brief();
    assert.ok(answer.length <= 2_000 && ids.every((_, n) => answer.includes(`- Rule ${n}`)));
    assert.match(notice, /outgrow their 1,000 characters of a briefing: 6 of 8/);
    const alerts = async () => (await agent.call('scanHealth', { project_id })).items.map(({ kind }) => kind);
    assert.deepEqual(await alerts(), ['pinned_overflow']);

    for (const id of ids.slice(3)) await memory.set(id, { pinned: false });
    const roomy = await memory.brief();
    assert.deepEqual(
      [roomy.citations.length >= 3, roomy.notice, await alerts()],
      [true, undefined, ['pinned_overflow']],
    );

    for (const id of ids.slice(2)) await memory.set(id, { pinned: false });
    assert.deepEqual([(await memory.brief()).notice, await alerts()], [undefined, []]);
  });
});

describe('A personal note', () => {
  it('holds in a later project, labelled, and follows its edits, its successor and its forgetting', async () => {
    const memory = await backend();
    const { agent, reviewer } = memory;
    const id = await memory.save(...spelling, { personal: true });
    const project_id = await memory.project('Orders');
    const there = { project_id };

    assert.match((await memory.brief(there)).answer, /- Spelling \(personal\): Comments/);
    const answer = await memory.ask(question, there);
    assert.deepEqual([answer.found, answer.citations[0].note_id, answer.citations[0].personal], [true, id, true]);
    assert.match(answerAsText(answer), /personal/);
    assert.match((await agent.call('remind', { project_id, prompt: question })).context, /Spelling \(.*personal\)/);
    assert.deepEqual(titles((await agent.call('listNotes', there)).items), ['Spelling']);
    assert.deepEqual(titles((await agent.call('listProjects', {})).items), ['Payments', 'Orders']);

    await reviewer.call('editNote', { id, content: 'Comments are written in Canadian English.' });
    assert.match((await memory.search('comments', there))[0].excerpt, /Canadian/);
    const payload = { title: 'Spelling', content: 'Comments are written in Irish English.', supersedes: id };
    const { note_id } = await reviewer.call('approve', await agent.call('propose', { project_id, payload }));
    assert.match((await memory.brief()).answer, /^[^\n]*\n- Spelling \(personal\): .*Irish English\. \[1\]$/);

    for (const forgotten of [note_id, id]) await reviewer.call('forgetNote', { id: forgotten });
    assert.deepEqual([await memory.search('comments', there), await memory.search('comments')], [[], []]);
  });

  it('is found by meaning too', async () => {
    const memory = withHelpers(await hybridBackend({ Ledger: 'The ledger closes at noon.' }));
    await memory.save('Dogs', 'Puppies bark loudly.', { personal: true });
    const { id: project_id } = await memory.agent.call('readProject', {
      id: (await memory.search('bark'))[0].project_id,
    });
    await until(async () => (await memory.agent.call('status', { project_id })).unindexed === 0);
    assert.equal((await memory.search('a noisy canine'))[0].title, 'Dogs');
  });

  it('outlives its project, and can then be given to another', async () => {
    const memory = await backend();
    const id = await memory.save(...spelling, { personal: true, pinned: true });
    const project_id = await memory.project('Orders');
    await memory.reviewer.call('deleteProject', { id: memory.project_id });
    assert.match((await memory.brief({ project_id })).answer, /^\*\*Pinned rules\*\*\n- Spelling \(personal\)/);

    await assert.rejects(memory.set(id, { personal: false }), /project is gone/);
    assert.equal((await memory.set(id, { personal: false, project_id })).project_id, project_id);
    assert.deepEqual(await memory.search('comments', { project_id: await memory.project('Third') }), []);
  });

  it('stays in its project while that is private, and goes with it', async () => {
    const memory = await backend();
    const { reviewer } = memory;
    const id = await memory.save(...spelling, { personal: true, pinned: true });
    const there = { project_id: await memory.project('Orders') };
    await reviewer.call('editProject', { id: memory.project_id, private: true });

    const seen = [memory.brief(there), memory.ask(question, there), memory.search('comments', there)];
    assert.doesNotMatch(JSON.stringify(await Promise.all([...seen, reviewer.call('listNotes', there)])), /British/);
    assert.match((await memory.brief()).answer, /British/);
    await reviewer.call('deleteProject', { id: memory.project_id });
    await assert.rejects(memory.read(id), { code: 'not_found' });
  });

  it('is refused for an imported file', async () => {
    const memory = await backend();
    await memory.importFiles({ 'a.md': 'Be brief.' });
    await assert.rejects(memory.set((await memory.search('brief'))[0].note_id, { personal: true }), /follows a source/);
  });

  it("is its reviewer's alone on a team", async () => {
    const team = await teamBackend();
    const { project_id: payments } = team;
    const { id: orders } = await team.reviewer.call('createProject', { title: 'Orders' });
    const ana = await team.member('ana', 'reviewer', [payments, orders]);
    const { id } = await ana.call('writeNote', { project_id: payments, title: 'Habit', content: 'To be written.' });
    const { project_id: personal } = await ana.call('editStanding', { id, personal: true, pinned: true });
    await ana.call('editNote', { id, title: 'British spelling', content: spelling[1] });
    const { answer, session_id } = await ana.call('bootstrap', { project_id: orders });
    assert.match(answer, /British/);
    assert.match((await ana.call('remind', { project_id: orders, prompt: question })).context, /British/);

    for (const other of [
      await team.member('bo', 'reviewer', [orders, payments]),
      await team.member('cy', 'admin', null),
    ]) {
      const replies = [payments, orders, personal].flatMap((project_id) => [
        ...['bootstrap', 'listNotes', 'listActivity', 'listSources', 'scanHealth'].map((name) =>
          other.call(name, { project_id }),
        ),
        other.call('insights', { id: project_id }),
        other.call('search', { project_id, q: 'comments' }),
        other.call('askAcross', { project_id, question: 'How are comments written?' }),
      ]);
      replies.push(other.call('timeline', { id: session_id }), other.call('listActivity', {}));
      assert.doesNotMatch(JSON.stringify(await Promise.allSettled(replies)), /British/);
      for (const name of ['readNote', 'listRevisions', 'forgetNote', 'editStanding'])
        await assert.rejects(other.call(name, { id }), { code: 'not_found' });
    }
  });
});

describe('A note with a last day', () => {
  it('holds through that day, and is then only shown when asked for, labelled and never sure', async () => {
    let now = '2026-03-14T23:59:00.000Z';
    const memory = await backend({ now: () => now });
    const { agent, project_id } = memory;
    const id = await memory.save(...spelling, { expires: '2026-03-14', pinned: true });
    assert.match((await memory.brief()).answer, /Spelling \(until 2026-03-14\)/);
    assert.equal((await memory.ask(question)).found, true);

    now = '2026-03-15T00:00:00.000Z';
    for (const task of [undefined, question])
      assert.equal((await memory.brief({ question: task })).answer, 'Not in memory.');
    assert.equal((await agent.call('remind', { project_id, prompt: question })).context, '');
    for (const answer of [await memory.ask(question), await memory.research(question)]) {
      assert.deepEqual(
        [answer.found, answer.related[0].state, answer.related[0].inactive],
        [false, 'stale', 'expired'],
      );
      assert.match(answerAsText(answer), /Spelling \(.*, expired 2026-03-14\)/);
    }
    const asked = await memory.ask(question, { model: 'caller' });
    assert.equal(
      (await agent.call('checkReply', { answer: asked, reply: `${spelling[1]} [1]`, model: 'm' })).found,
      false,
    );

    assert.equal(isInForce(await memory.read(id)), false);
    assert.equal(isInForce(await memory.set(id, { expires: null })), true);
    await assert.rejects(memory.set(id, { expires: '2026-02-30' }), /expires must be a date/);
  });

  it('ends in the projects that were given a copy too', async () => {
    const memory = await backend();
    const project_id = await memory.project('Orders');
    const { id } = await memory.propose(...spelling, { expires: '2020-01-01' });
    await memory.reviewer.call('approve', { id, cross_project: true });
    assert.equal((await memory.search('comments', { project_id }))[0].inactive, 'expired');
  });
});

describe("A note's standing", () => {
  it('is shown in the vault, and no file there can set it', async () => {
    const vault = withHelpers(await vaultBackend());
    const [plain, own] = [await vault.write(...rule), await vault.write(...spelling)];
    await vault.set(own.id, { pinned: true, personal: true, expires: '2099-01-01' });
    await vault.sync();
    const { pinned, personal, expires } = vault.page(vault.pathOf(own)).fields;
    assert.deepEqual([pinned, personal, expires], [true, true, '2099-01-01']);

    vault.edit(vault.pathOf(plain), 'category:', 'pinned: true\ncategory:');
    writeFiles(vault.root, { 'new.md': '---\npinned: true\npersonal: true\n---\nPush freely.\n' });
    await vault.sync();
    const [{ payload }] = await vault.pending();
    assert.deepEqual([await vault.pinned(), payload.pinned, payload.personal], [['Spelling'], undefined, undefined]);
    assert.equal(vault.page(vault.pathOf(plain)).fields.pinned, undefined);
  });

  it('is set, cleared and listed from the terminal', async () => {
    const cwd = repository();
    const { json, holdover } = user({ cwd });
    git(cwd, 'checkout', '-qb', 'feature');
    const propose = (...flags) => json(['checkpoint', '--title', rule[0], ...flags, rule[1]]);
    const { id } = await propose('--pin', '--branch', '--expires', '2099-01-01');
    assert.match(
      (await holdover(['review'])).stdout,
      /pins it into every briefing.*\n.*until 2099-01-01.*\n.*branch feature/,
    );
    const { note_id } = await json(['review', 'approve', id, '--no-expires']);
    assert.match((await holdover(['notes', '--pinned'])).stdout, /asking \[pinned, on branch feature\]/);

    const { pinned, personal, branch } = await json(['notes', 'set', note_id, '--no-pin', '--no-branch', '--personal']);
    assert.deepEqual([pinned, personal, branch], [undefined, true, undefined]);
    assert.match((await holdover(['notes', 'set', note_id, '--branch'])).stderr, /cannot belong to a branch/);
    const long = await holdover(['checkpoint', '--title', 'Long', '--pin', '--approve', 'Be brief. '.repeat(120)]);
    assert.match(long.stderr, /pinned notes outgrow/);
  });

  it('follows any run of changes, and comes back the same from an export', async function () {
    this.timeout(120_000);
    const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
    const change = fc.record({
      pinned: maybe(fc.boolean()),
      personal: maybe(fc.boolean()),
      expires: maybe(fc.constantFrom(null, '2020-01-01', '2099-01-01')),
    });
    const action = fc.constantFrom('add', 'add', 'set', 'set', 'supersede', 'undo', 'forget');
    const steps = fc.array(fc.tuple(action, fc.nat(), change), { minLength: 4, maxLength: 14 });
    const given = (fields) => Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));

    const run = fc.asyncProperty(steps, async (all) => {
      const memory = await backend();
      const { reviewer } = memory;
      const other = await memory.project('Orders');
      let notes = [];
      const isReplaced = (note) => notes.some(({ replaces }) => replaces === note);

      async function assertShown(shown) {
        for (const project_id of [memory.project_id, other]) {
          const holding = notes.filter((note) => !isReplaced(note) && note.expires !== '2020-01-01');
          const expected = holding.filter(({ personal }) => personal || project_id !== other);
          const { citations } = await shown.brief({ project_id });
          assert.deepEqual(
            citations.map(({ note_id, pinned, personal }) => [note_id, !!pinned, !!personal].join()).sort(),
            expected.map(({ id, pinned, personal }) => [id, !!pinned, !!personal].join()).sort(),
          );
        }
      }

      for (const [n, [kind, choice, fields]] of all.entries()) {
        const open = notes.filter((note) => !isReplaced(note));
        const note = open[choice % open.length];
        if (kind === 'add' || kind === 'supersede') {
          const replaces = kind === 'supersede' ? note : undefined;
          const { id: checkpoint } = await memory.propose(`Note ${n}`, `Fact ${n}.`, { supersedes: replaces?.id });
          const { note_id: id } = await reviewer.call('approve', { id: checkpoint, ...fields });
          notes.push({
            id,
            checkpoint,
            replaces,
            pinned: replaces?.pinned,
            personal: replaces?.personal,
            ...given(fields),
          });
        } else if (note && kind === 'set') {
          await memory.set(note.id, fields);
          Object.assign(note, given(fields));
        } else if (note) {
          await reviewer.call(kind === 'undo' ? 'undo' : 'forgetNote', {
            id: kind === 'undo' ? note.checkpoint : note.id,
          });
          notes = notes.filter((kept) => kept !== note);
        }
        await assertShown(memory);
      }

      const copy = await testBackend();
      await restoreMemory(copy.reviewer, await exported(reviewer));
      await assertShown(copy);
      await Promise.all([memory.stop(), copy.stop()]);
    });
    await fc.assert(run, seeded(12));
  });
});
