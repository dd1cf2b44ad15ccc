import assert from 'node:assert/strict';
import { notebookRoutes } from '../../../src/features/notebooklm/protocol/routes';
import { until } from '../../support/scratch';
import { linked } from './support/linked';
import { installFirst } from './support/program';

const content =
  'Charges are events.\nThe provider timeout is 90 seconds, because settlement is slow at night. Nobody retries.\nRefunds need a second approval from finance.';

describe('A linked notebook', () => {
  installFirst();

  it('takes pages, videos, texts and files, and lists them', async () => {
    const { reviewer, notebook, notebookId } = await linked();
    const add = (source) => reviewer.call(notebookRoutes.addNotebookSource, { notebookId, ...source });
    const token = `ghp_${'a1B2c3D4e5F6'.repeat(3)}`;
    const first = await add({ url: 'https://ann:hunter2pass@docs.example/limits?a=1&b=2' });
    assert.equal(first.source.id, notebook.sources[0].id);
    await add({ url: 'https://www.youtube.com/watch?v=abcdefghijk' });
    await add({ title: '-t "支付"', content: `/etc/hostname\n${'é'.repeat(150_000)} ${token}` });
    await add({ title: 'Runbook', file: { name: '../-run book.md', data: Buffer.from('# Run').toString('base64') } });

    const [page, video, text, file] = notebook.sources;
    assert.equal(page.url, 'https://docs.example/limits?a=1&b=2');
    assert.match(video.url, /abcdefghijk/);
    assert.ok(text.content.startsWith(`/etc/hostname\n${'é'.repeat(150_000)}`) && !text.content.includes(token));
    assert.equal(file.content, '# Run');
    const { items, next_cursor } = await reviewer.call(notebookRoutes.listNotebookSources, {
      id: notebookId,
      limit: 2,
      cursor: '2',
    });
    assert.deepEqual(
      items.map(({ title, status }) => [title, status]),
      [
        ['-t "支付"', 'ready'],
        ['Runbook', 'ready'],
      ],
    );
    assert.equal(next_cursor, null);
    await assert.rejects(add({ url: page.url, content: 'Both' }), /one of url, content and file/);
    await assert.rejects(add({ content: 'Nameless' }), /needs a title/);
  });

  it("does not take a refused page's address for the cause", async () => {
    const { reviewer, google, notebookId } = await linked();
    google.spoil('addSource', { refusal: [9] });
    const url = 'https://docs.example/rate-limits';
    await assert.rejects(
      reviewer.call(notebookRoutes.addNotebookSource, { notebookId, url }),
      /did not take the source.*paywall/,
    );
  });

  it('answers with citations, and recovers an excerpt that is cut or missing', async () => {
    const { agent, google, notebook, notebookId } = await linked();
    const source = google.addSource(notebook, { title: 'Decisions', url: 'https://docs.example/adr', content });
    google.answer = {
      text: 'Charges are events [1]. It waits 90 seconds [2]. Finance gives refunds a second approval [3].',
      citations: ['Charges are events.', 'timeout is 90 seconds, because settle', ''].map((quote) => ({
        source,
        quote,
      })),
    };
    const question = '--new\n"Why" 90 s? 支付';
    const answer = await agent.call(notebookRoutes.askNotebook, { notebookId, question });
    assert.equal(google.sent('ask')[0][1], question);
    assert.deepEqual(
      [answer.answer, answer.found, answer.provider, answer.followUps, answer.conversationId],
      [google.answer.text, true, 'notebooklm', ['What about retries?'], notebook.conversation],
    );
    assert.deepEqual(
      answer.citations.map(({ n, excerpt, recovery }) => [n, excerpt, recovery]),
      [
        [1, 'Charges are events.', null],
        [2, 'The provider timeout is 90 seconds, because settlement is slow at night.', 'extended'],
        [3, 'Refunds need a second approval from finance.', 'matched'],
      ],
    );
    assert.deepEqual([answer.citations[0].title, answer.citations[0].origin], ['Decisions', source.url]);
  });

  it('goes on with a conversation, keeps to chosen sources, and says when nothing is cited', async () => {
    const { agent, google, notebook, project_id } = await linked();
    const [, chosen] = ['A', 'B'].map((title) => google.addSource(notebook, { title }));
    const conversationId = '11111111-1111-4111-8111-111111111111';
    const request = {
      notebookId: project_id,
      provider: 'notebooklm',
      question: 'And then?',
      conversationId,
      sourceIds: [chosen.id],
    };
    const answer = await agent.call(notebookRoutes.askNotebook, request);
    const [sent] = google.sent('ask');
    assert.deepEqual([sent[0], sent[4]], [[[[chosen.id]]], conversationId]);
    assert.deepEqual([answer.found, answer.notice], [false, 'NotebookLM cited no source for this answer.']);
  });

  it('keeps an answer whose source cannot be read', async () => {
    const { agent, google, notebook, notebookId } = await linked();
    const source = google.addSource(notebook, { title: 'Decisions', content });
    google.answer = { text: '90 seconds [1].', citations: [{ source, quote: 'timeout is 90' }] };
    google.spoil('readSource', { refusal: [5] });
    const { citations, notice } = await agent.call(notebookRoutes.askNotebook, { notebookId, question: 'How long?' });
    assert.equal(citations[0].excerpt, 'timeout is 90');
    assert.match(notice, /^Some citations are incomplete/);
  });

  it('searches Drive, and imports on a later wait', async () => {
    const { reviewer, google, notebook, notebookId } = await linked();
    const status = () => reviewer.call(notebookRoutes.readNotebookResearch, { notebookId });
    assert.equal((await status()).status, 'no_research');
    const { taskId } = await reviewer.call(notebookRoutes.startNotebookResearch, {
      notebookId,
      query: '-rate limits',
      source: 'drive',
    });
    const found = await reviewer.call(notebookRoutes.awaitNotebookResearch, { notebookId });
    assert.deepEqual([found.taskId, found.status, found.sources.length, found.imported], [taskId, 'completed', 2, 0]);
    assert.deepEqual(google.sent('fastResearch')[0][0], ['-rate limits', 2]);
    assert.equal(
      (await reviewer.call(notebookRoutes.awaitNotebookResearch, { notebookId, taskId, importAll: true })).imported,
      2,
    );
    assert.deepEqual([(await status()).imported, notebook.sources.length], [2, 2]);
    await assert.rejects(
      reviewer.call(notebookRoutes.startNotebookResearch, { notebookId, query: 'x', source: 'drive', mode: 'deep' }),
      /web only/,
    );
  });

  it("adds a deep run's report once, though the notebook has older runs", async () => {
    const { reviewer, finish, notebook, notebookId } = await linked();
    notebook.runs.push({ id: 'older', query: 'Other', source: 1, status: 2 });
    await finish(notebookRoutes.startNotebookResearch, { notebookId, query: 'limits', mode: 'deep', importAll: true });
    const state = await reviewer.call(notebookRoutes.awaitNotebookResearch, { notebookId, importAll: true });
    assert.deepEqual([state.imported, state.report], [3, '# Limits\n\nFifty a day.']);
    assert.deepEqual(notebook.sources.map(({ title }) => title).sort(), [
      'About limits',
      'About retries',
      'Report on limits',
    ]);
  });

  it('tells of research that is under way, and of research that failed', async () => {
    const { reviewer, google, notebook, notebookId } = await linked();
    google.outcome.research = 1;
    const { id } = await reviewer.call(notebookRoutes.startNotebookResearch, { notebookId, query: 'slow' });
    assert.equal(
      (await reviewer.call(notebookRoutes.awaitNotebookResearch, { notebookId, timeoutSeconds: 0 })).status,
      'in_progress',
    );
    await until(() => google.sent('pollResearch').length);
    await reviewer.call('cancelJob', { id });
    notebook.runs[0].status = 3;
    await reviewer.call('retryJob', { id });
    const { status, error } = await reviewer.call(notebookRoutes.awaitNotebookResearch, { notebookId });
    assert.deepEqual([status, notebook.runs.length], ['failed', 1]);
    assert.match(error, /could not finish/);
  });
});
