import assert from 'node:assert/strict';
import type { Editor } from '../../../editor/support/editor';
import { eventually } from '../../../editor/support/eventually';
import { inScratch, type Scratch } from '../../../editor/support/scratch';
import { photograph } from '../../../editor/support/themes';
import { searxngPages } from '../support/search-services';
import { providerDocs, startSite } from '../support/web-site';
import { talk, youtubeEnv, youtubePages } from '../support/youtube-site';

const architecture = `# Payment architecture

Payments flow through an event queue with at-least-once delivery, so every handler tolerates duplicate deliveries.

## Retry policy

The retry window for a failed charge is 72 hours.
`;

describe('editor: outside knowledge', () => {
  let scratch: Scratch;
  let editor: Editor;
  let folder: string;
  let project_id: string;
  let [docs, wiki, services] = [];

  const origins = async () =>
    (await scratch.client.call('listNotes', { project_id })).items.map(({ origin }) => origin);
  const allowHost = async ({ host }) => {
    const dialog = editor.page.locator('.monaco-dialog-box', { hasText: `${host} is a private address.` });
    await dialog.getByRole('button', { name: 'Allow this host' }).click();
  };
  const ticked = (name: RegExp) => editor.quickInput.getByRole('checkbox', { name, checked: true }).first().waitFor();
  const accept = () => editor.quickInput.getByRole('button', { name: 'OK', exact: true }).click();

  inScratch(async (created) => {
    scratch = created;
    docs = await startSite(providerDocs());
    wiki = await startSite({ '/oncall.md': '# On call\n\nThe pager rotates on Mondays.' });
    services = await startSite({ ...youtubePages(), ...searxngPages(() => [`${docs.url}/docs/disputes`]) });
    Object.assign(scratch.env, youtubeEnv(services));
    folder = scratch.write('payments', { 'docs/architecture.md': architecture });
    await scratch.import(folder);
    project_id = await scratch.projectOf(folder);
    editor = await scratch.openEditor({ target: folder });
    await editor.openViews();
    await scratch.indexed(folder);
  });
  beforeEach(() => editor.tidy());
  after(() => {
    for (const site of [docs, wiki, services]) site?.close();
  });

  it('goes from a gap, through research and an import, to a cited answer and a checkpoint', async () => {
    assert.match(
      await editor.callTool('bootstrap', { task: 'Add idempotency to payment retries' }),
      /72 hours|at-least-once/,
    );

    const question = 'When do idempotency keys expire?';
    const gap = await editor.ask(question);
    assert.doesNotMatch(await gap.innerText(), /24 hours/);
    await gap.getByRole('button', { name: 'Search the web' }).click();
    await editor.pick(/Read a documentation site/);
    await editor.answer('https://docs.example.com/guide/', `${docs.url}/docs/`);
    await editor.page.locator('.monaco-dialog-box').waitFor();
    assert.deepEqual(docs.requests, []);
    await photograph(editor, 'allow-host');
    await allowHost(docs);

    await ticked(/Idempotent requests/);
    assert.match(await editor.quickInput.innerText(), /Idempotency keys expire after 24 hours/);
    await photograph(editor, 'web-findings');
    await accept();

    const answer = editor.chat.locator('article[aria-busy=false]', { hasText: 'expire after 24 hours' });
    await answer.getByRole('button', { name: /^Source 1: Idempotent requests/ }).waitFor();
    assert.deepEqual(await origins(), [`${docs.url}/docs/idempotency`, 'docs/architecture.md']);
    assert.match(await (await editor.ask('How long is the retry window for a failed charge?')).innerText(), /72 hours/);
    await photograph(editor, 'web-answer');

    await editor.callTool('checkpoint', {
      title: 'Late retries charge twice',
      content: 'Our retry window outlasts an idempotency key by two days, so we rotate keys with generation tracking.',
    });
    await editor.statusItem.getByText('1 to review').click();
    await editor.focusedRow('Review', /^Late retries/);
    await editor.page.keyboard.press('a');
    await editor.view('Review').getByText('Nothing to review.').waitFor();
    const briefing = await editor.callTool('bootstrap', { task: 'Idempotency keys and the retry window' });
    assert.match(briefing, /generation tracking/);
  });

  it('searches in one click once a service is set, and looks deeper on request', async () => {
    await scratch.client.call('editSetting', { id: 'searxng_url', value: services.url });
    await scratch.client.call('editSetting', { id: 'allowed_hosts', value: docs.host });
    const gap = await editor.ask('How long can a cardholder dispute a purchase?');
    await gap.getByRole('button', { name: 'Search the web' }).click();
    await ticked(/Disputes/);
    await editor.quickInput.getByRole('button', { name: 'Look Deeper' }).click();
    await editor.quickInput.getByPlaceholder(/^Read 6 pages/).waitFor();
    await accept();
    await editor.chat.locator('article[aria-busy=false]', { hasText: '120 days' }).waitFor();
  });

  it('imports an address once its host is allowed, and keeps the note when the page is gone', async () => {
    await editor.command('Holdover: Import URL');
    await editor.answer('https://…', `${wiki.url}/oncall.md`);
    await allowHost(wiki);
    await editor.notification('Web sources: 1 added.').waitFor();

    delete wiki.pages['/oncall.md'];
    await editor.command('Holdover: Refresh Web Sources');
    await editor.notification(/1 skipped.*oncall\.md.*Its note was kept/).waitFor();
    assert((await origins()).includes(`${wiki.url}/oncall.md`));
  });

  it('imports the transcript of a video picked from a search', async () => {
    await editor.command('Holdover: Import from YouTube');
    await editor.answer("What to search for, or a video's address", 'retries');
    await editor.quickInput.getByText('Retries & "exactly once"').click();
    await ticked(/Retries/);
    await accept();
    await eventually(async () => assert((await origins()).includes(`https://www.youtube.com/watch?v=${talk}`)));
    const turn = await editor.ask('Why add jitter to every backoff?');
    assert.match(await turn.innerText(), /1:35/);
    await turn.locator(`a[href="https://www.youtube.com/watch?v=${talk}&t=95s"]`).first().waitFor();
    await photograph(editor, 'transcript-answer');
  });

  it("starts a backend that goes through the editor's proxy", async () => {
    // The stand-in is the proxy too, and only the proxy is ever asked for this name.
    await scratch.client.call('editSetting', { id: 'searxng_url', value: 'http://search.invalid' });
    await editor.driver.ask('setting', 'http.proxy', services.url);
    await editor.reload();
    await scratch.stopBackend();
    await editor.command('Holdover: Research on the Web');
    await editor.answer('What do you want to find on the web?', 'Disputes by a cardholder');
    await editor.pick(/Fast search/);
    await editor.quickInput.getByPlaceholder(/^Read 1 page/).waitFor();
    assert(services.requests.some(({ url }) => url.host === 'search.invalid'));
  });
});
