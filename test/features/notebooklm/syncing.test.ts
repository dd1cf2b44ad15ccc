import assert from 'node:assert/strict';
import { notebookRoutes } from '../../../src/features/notebooklm/protocol/routes';
import { linked, withAccount } from './support/linked';
import { installFirst } from './support/program';

const titlesIn = ({ sources }) => sources.map(({ title }) => title.replace(/ \[holdover \w+\]$/, ''));
// Queued jobs are looked for ten times in a lease.
const eager = { leaseMs: 3_000 };

describe('Pushing checkpoints to NotebookLM', () => {
  installFirst();

  it('sends what is approved, and nothing that is pending, rejected or imported', async () => {
    const { reviewer, link, approved, propose, importFiles, idle, notebook } = await withAccount(eager);
    await approved('Earlier', 'Approved before the link.');
    await propose('Pending', 'Nobody has read this.');
    await reviewer.call('reject', { id: (await propose('Rejected', 'Wrong idea.')).id });
    await importFiles({ 'README.md': '# Readme\n\nText.' });
    await link({ push: true });
    await Promise.all(['One', 'Two'].map((title) => approved(title, `Lesson number ${title}.`)));
    await idle();
    assert.deepEqual(titlesIn(notebook).sort(), ['Earlier', 'One', 'Two']);
    assert.match(notebook.sources[0].content, /^# Earlier\n.*Approved before the link\.$/s);
  });

  it("follows edits, replacements and forgetting, and leaves the user's own sources alone", async () => {
    const { reviewer, google, approved, idle, notebook } = await linked({ push: true }, eager);
    google.addSource(notebook, { title: 'Timeout' });
    const { note_id } = await approved('Timeout', 'The timeout is 30 seconds.');
    await idle();
    await reviewer.call('editNote', { id: note_id, content: 'The timeout is 45 seconds.' });
    await idle();
    assert.deepEqual(
      notebook.sources.map(({ content }) => /\d+ seconds/.exec(content)?.[0]),
      [undefined, '45 seconds'],
    );
    const later = await approved('Longer timeout', 'The timeout is 90 seconds.', { supersedes: note_id });
    await idle();
    assert.deepEqual(titlesIn(notebook), ['Timeout', 'Longer timeout']);
    await reviewer.call('forgetNote', { id: later.note_id });
    await idle();
    assert.ok(!titlesIn(notebook).includes('Longer timeout'));
    assert.equal(notebook.sources[0].title, 'Timeout');
  });

  for (const lands of [true, false]) {
    it(`ends with one copy when an upload's reply is lost and it ${lands ? 'landed' : 'did not land'}`, async () => {
      const { google, approved, finish, notebook, project_id: id } = await linked();
      await approved('Timeout', 'The timeout is 90 seconds.');
      google.spoil('addSource', { status: 503, lands });
      await finish(notebookRoutes.pushToNotebook, { id });
      assert.deepEqual([titlesIn(notebook), google.sent('addSource').length], [['Timeout'], lands ? 1 : 2]);
      assert.deepEqual(await finish(notebookRoutes.pushToNotebook, { id }), { added: 0, removed: 0, unchanged: 1 });
    });
  }

  it('goes on past a note that is refused, and does not take its title for the cause', async () => {
    const { google, approved, finish, notebook, project_id: id } = await linked();
    const { note_id } = await approved('Rate limit', 'Fifty calls a day.');
    await approved('Timeout', 'The timeout is 90 seconds.');
    google.spoil('addSource', { refusal: [3] });
    await assert.rejects(finish(notebookRoutes.pushToNotebook, { id }), {
      message: `NotebookLM refused to add ${note_id}.`,
    });
    assert.deepEqual(titlesIn(notebook), ['Timeout']);
  });

  it('sends each note once when two pushes are asked for together', async () => {
    const { approved, finish, notebook, project_id: id } = await linked();
    await approved('Timeout', 'The timeout is 90 seconds.');
    await Promise.all([finish(notebookRoutes.pushToNotebook, { id }), finish(notebookRoutes.pushToNotebook, { id })]);
    assert.deepEqual(titlesIn(notebook), ['Timeout']);
  });

  it('approves while the login has expired, and catches up afterwards', async () => {
    const { google, approved, idle, jobs, ask, notebook } = await linked({ push: true }, eager);
    await idle();
    google.gate = 'expired';
    await approved('Timeout', 'The provider timeout is 90 seconds.');
    await idle();
    assert.match((await jobs())[0].error.message, /login has expired/);
    assert.match((await ask('What is the provider timeout?')).answer, /90 seconds/);
    google.gate = 'open';
    await approved('Refunds', 'Refunds need a second approval.');
    await idle();
    assert.deepEqual(titlesIn(notebook), ['Timeout', 'Refunds']);
  });
});

describe('Pulling sources from NotebookLM', () => {
  installFirst();

  it("makes an Engram user's notebook local memory, and skips what it cannot or need not copy", async () => {
    const { reviewer, google, notebook, finish, approved, ask, project_id: id } = await linked();
    const lesson = google.addSource(notebook, {
      title: '2026-04-12 — Debugging — Redis pool',
      content: 'The Redis pool holds 20 connections.',
    });
    google.addSource(notebook, { title: 'Broken', status: 3 });
    google.addSource(notebook, { title: 'Picture' });
    await approved('Ours', 'Pushed from here.');
    await finish(notebookRoutes.pushToNotebook, { id });

    const result = await finish(notebookRoutes.pullFromNotebook, { id });
    assert.deepEqual(
      [result.added, result.unchanged, result.skipped.map(({ origin }) => origin)],
      [1, 1, ['Broken', 'Picture']],
    );
    const { citations } = await ask('How many connections does the Redis pool hold?');
    const note = await reviewer.call('readNote', { id: citations[0].note_id });
    assert.deepEqual(
      [note.category, note.date.slice(0, 10), note.content],
      ['debugging', '2026-04-12', lesson.content],
    );
    lesson.content = 'The Redis pool holds 40 connections.';
    const again = await finish(notebookRoutes.pullFromNotebook, { id });
    assert.deepEqual([again.added, again.updated], [0, 1]);
  });

  it("queues an agent's pull for review", async () => {
    const { agent, google, notebook, finish, search, project_id: id } = await linked();
    google.addSource(notebook, { title: 'Pool', content: 'The Redis pool holds 20 connections.' });
    assert.equal((await finish(notebookRoutes.pullFromNotebook, { id }, agent)).pending, 1);
    assert.deepEqual(await search('Redis'), []);
  });
});
