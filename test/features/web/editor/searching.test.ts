import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import { webRoutes } from '../../../../src/features/web/protocol/routes';
import { greenhouse } from '../../../editor/support/documents';
import type { Editor } from '../../../editor/support/editor';
import { eventually } from '../../../editor/support/eventually';
import { inScratch, type Scratch } from '../../../editor/support/scratch';
import { checkInThemes, photograph } from '../../../editor/support/themes';

const frostPage =
  '<title>Frost</title><main><h1>Frost</h1><p>Fleece protects the lemon trees down to minus four degrees.</p></main>';

describe('editor: a web search, its settings and its job', () => {
  let editor: Editor;
  let scratch: Scratch;
  let project_id: string;
  let site = '';

  /** A search service that answers only when a test says so, and a page. */
  const searches: ServerResponse[] = [];
  const server = createServer(({ url = '' }, response) => {
    if (url.startsWith('/search')) searches.push(response);
    else if (url === '/frost') response.setHeader('content-type', 'text/html').end(frostPage);
    else response.writeHead(404).end();
  });
  const nextSearch = () => eventually(() => searches.shift() ?? assert.fail('Nothing was searched.'));
  const setting = async (name: string) =>
    (await scratch.client.call('listSettings', {})).items.find(({ id }) => id === name);

  async function pressOnJob(standing: RegExp, button: string) {
    await eventually(async () => {
      await editor.row('Jobs', standing).hover();
      await editor.row('Jobs', standing).getByRole('button', { name: button }).click({ timeout: 2_000 });
    });
  }

  inScratch(async (given) => {
    scratch = given;
    await once(server.listen(0, '127.0.0.1'), 'listening');
    site = `http://127.0.0.1:${server.address().port}`;
    const folder = scratch.write('greenhouse', greenhouse);
    await scratch.import(folder);
    project_id = await scratch.projectOf(folder);
    editor = await scratch.openEditor({ target: folder });
    await editor.driver.ask('offerModel');
    await editor.openViews();
    await scratch.indexed(folder);
  });
  beforeEach(() => editor.tidy());
  after(() => {
    server.closeAllConnections();
    server.close();
  });

  it('changes backend settings, asks again after a bad value, and hides a key', async () => {
    await editor.command('Holdover: Backend Settings');
    await editor.quickInput.getByRole('option', { name: /searxng_url/ }).waitFor();
    await photograph(editor, 'settings');
    await editor.pick(/searxng_url/);
    await editor.answer('A SearXNG instance', 'nonsense');
    await editor.quickInput.getByText('is not an http or https address').waitFor();
    await editor.answer('A SearXNG instance', site);
    await eventually(async () => assert.equal((await setting('searxng_url'))?.value, site));

    const configured = editor.driver.ask('run', 'holdover.configure', 'youtube_api_key');
    await editor.quickInput.locator('input[type=password]').waitFor();
    await editor.answer('A YouTube Data API key', 'a-key');
    await configured;
    assert.equal((await setting('youtube_api_key'))?.source, 'stored');
  });

  it('shows a job as it runs, cancels it, retries it and gives its whole error', async () => {
    await scratch.client.call('editSetting', { id: 'searxng_url', value: site });
    const { id } = await scratch.client.call(webRoutes.researchWeb, { project_id, question: 'What protects lemons?' });
    await nextSearch();
    await editor.view('Jobs').locator('.pane-header').click();
    const { progress } = await scratch.client.call('readJob', { id });
    await editor.row('Jobs', progress.message).waitFor();
    await pressOnJob(/lemons/, 'Cancel Job');
    await pressOnJob(/Cancelled$/, 'Retry Job');
    (await nextSearch()).writeHead(403).end();
    await editor.row('Jobs', /Failed: /).click();
    const { error } = await scratch.client.call('readJob', { id });
    const { text } = await editor.showing({ scheme: 'holdover-job', text: /Failed: / });
    assert(error && text.includes(error.message) && text.includes(error.hint ?? ''), text);
    await photograph(editor, 'jobs');
  });

  it('fills a gap from the web, asks again and links to the page', async () => {
    await scratch.client.call('editSetting', { id: 'searxng_url', value: site });
    await scratch.client.call('editSetting', { id: 'allowed_hosts', value: new URL(site).host });
    const turn = await editor.ask('Down to what temperature does fleece protect the lemon trees?');
    await turn.getByRole('button', { name: 'Search the web' }).click();
    const results = [{ url: `${site}/frost`, title: 'Frost', content: 'Fleece' }];
    (await nextSearch()).setHeader('content-type', 'application/json').end(JSON.stringify({ results }));
    await editor.tick('Tick the pages to import');
    const link = editor.lastTurn.getByRole('link', { name: `Open ${site}/frost` });
    assert.match((await link.first().getAttribute('href')) ?? '', /\/frost/);
    assert.match(await editor.lastTurn.innerText(), /minus four degrees/);
    await checkInThemes(editor, 'web-source');
  });

  it('is offered by @holdover when memory has no answer', async () => {
    await editor.driver.ask('run', 'workbench.action.chat.open', {
      query: '@holdover Who audits the penguin ledger?',
      modelSelector: { vendor: 'holdover-test' },
      blockOnResponse: true,
    });
    const reply = editor.page.locator('.interactive-response.chat-most-recent-response');
    await reply.getByRole('button', { name: 'Search the Web' }).waitFor();
    await photograph(editor, 'participant-gap');
  });
});
