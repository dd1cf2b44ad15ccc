import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { followJob } from '../../../src/client/jobs';
import { allowHosts } from '../../../src/features/web/client/allow-hosts';
import { webRoutes } from '../../../src/features/web/protocol/routes';
import { docxOf, paragraph, pdfOf } from '../../support/office-files';
import { until } from '../../support/scratch';
import { counts, webBackend } from './support';
import { htmlPage, providerDocs, redirect, testSite } from './support/web-site';

describe('web pages as sources', () => {
  it('imports the main content, and cites the page', async () => {
    const site = await testSite(providerDocs());
    const memory = await webBackend([site]);
    const url = `${site.url}/docs/idempotency`;
    assert.deepEqual(counts(await memory.importUrls([`${url}#expiry`, `${url}?utm_source=mail`])), [1, 0, 0, 0, 0]);
    const [note] = await memory.notes();
    assert.deepEqual([note.title, note.origin], ['Idempotent requests', url]);
    assert.doesNotMatch(note.content, /Menu entry|newsletter|<p>/);
    const answer = await memory.ask('When do idempotency keys expire?');
    assert.match(answer.answer, /24 hours/);
    assert.equal(answer.citations[0].url, url);
  });

  it("names a page by its own heading, and not by the site's", async () => {
    const page = htmlPage('Refunds', 'A refund takes ten days.')
      .replace('</title>', ' - Provider Book</title>')
      .replace('<nav>', '<div><h1>Provider Book</h1></div><nav>');
    const site = await testSite({ '/refunds': page });
    const memory = await webBackend([site]);
    await memory.importUrls([`${site.url}/refunds`]);
    assert.equal((await memory.notes())[0].title, 'Refunds');
  });

  it('reads a page in the encoding and with the date that its headers give', async () => {
    const headers = {
      'content-type': 'text/plain; charset=iso-8859-1',
      'last-modified': 'Tue, 03 Feb 2026 10:00:00 GMT',
    };
    const site = await testSite({ '/menu': { headers, body: Buffer.from('The café opens at nine.', 'latin1') } });
    const memory = await webBackend([site]);
    await memory.importUrls([`${site.url}/menu`]);
    const [{ content, date }] = await memory.notes();
    assert.deepEqual([content.trim(), date], ['The café opens at nine.', '2026-02-03T10:00:00.000Z']);
  });

  it('reads a PDF, a Word file and subtitles whatever the server calls them, and links to the page of a PDF', async () => {
    const download = (body) => ({ headers: { 'content-type': 'application/octet-stream' }, body: Buffer.from(body) });
    const site = await testSite({
      '/terms': download(await pdfOf([['Payouts leave every weekday.'], ['A chargeback costs fifteen euros.']])),
      '/handbook': download(await docxOf(paragraph('The pager rotates on Mondays.'))),
      '/talk': download('WEBVTT\r\n\r\n01:35.000 --> 01:38.000\r\nAdd jitter to every backoff.\r\n'),
    });
    const memory = await webBackend([site]);
    const result = await memory.importUrls(Object.keys(site.pages).map((path) => site.url + path));
    assert.deepEqual(counts(result), [3, 0, 0, 0, 0]);
    assert.equal((await memory.search('chargeback'))[0].url, `${site.url}/terms#page=2`);
    assert.match((await memory.search('pager'))[0].excerpt, /rotates on Mondays/);
    assert.equal((await memory.search('jitter'))[0].seconds, 95);
  });

  it('refreshes what changed, passes over a new menu, and keeps the note of a page that is gone', async () => {
    const site = await testSite({
      ...providerDocs(),
      '/': htmlPage('Home', 'Welcome.'),
      '/login': htmlPage('Log in', 'Your name?'),
    });
    const memory = await webBackend([site]);
    await memory.importFiles({ 'README.md': '# Payments\n\nA file, not a page.' });
    const names = ['refunds', 'webhooks', 'payouts', 'disputes', 'idempotency'];
    await memory.importUrls(names.map((name) => `${site.url}/docs/${name}`));
    assert.deepEqual(counts(await memory.refresh()), [0, 0, 5, 0, 0]);

    Object.assign(site.pages, {
      '/docs/refunds': site.pages['/docs/refunds'].replaceAll('Menu entry', 'Another menu'),
      '/docs/idempotency': site.pages['/docs/idempotency'].replace('24 hours', '48 hours'),
      '/docs/webhooks': { status: 410 },
      '/docs/payouts': redirect('/'),
      '/docs/disputes': redirect('/login'),
    });
    const result = await memory.refresh();
    assert.deepEqual(counts(result), [0, 1, 1, 0, 3]);
    assert.deepEqual(result.skipped.map(({ reason }) => /not there|front page|a login/.exec(reason)[0]).sort(), [
      'a login',
      'front page',
      'not there',
    ]);
    assert(result.skipped.every(({ reason }) => reason.endsWith('Its note was kept.')));
    assert.equal((await memory.notes()).length, 6);
    assert.match((await memory.ask('When do idempotency keys expire?')).answer, /48 hours/);
    assert.match((await memory.search('payouts'))[0].excerpt, /every weekday/);
  });

  it("keeps an agent's page, and its change to one, out of memory until it is approved", async () => {
    const site = await testSite(providerDocs());
    const memory = await webBackend([site]);
    const url = `${site.url}/docs/idempotency`;
    for (const _ of [1, 2]) assert.deepEqual(counts(await memory.importUrls([url], memory.agent)), [0, 0, 0, 1, 0]);
    assert.deepEqual(await memory.search('idempotency'), []);
    const approveOnly = async () => {
      const queue = await memory.queue();
      assert.equal(queue.length, 1);
      await memory.reviewer.call('approve', { id: queue[0].id });
    };
    await approveOnly();

    site.pages['/docs/idempotency'] = site.pages['/docs/idempotency'].replace('24 hours', '48 hours');
    assert.deepEqual(counts(await memory.refresh(memory.agent)), [0, 0, 0, 1, 0]);
    assert.match((await memory.notes())[0].content, /24 hours/);
    await approveOnly();
    const [note, ...others] = await memory.notes();
    assert.deepEqual([note.origin, /48 hours/.test(note.content), others], [url, true, []]);
  });

  it('fetches from a private host once the user has allowed it, which an agent cannot', async () => {
    const site = await testSite(providerDocs());
    const memory = await webBackend([]);
    const urls = [`${site.url}/docs/refunds`];
    await assert.rejects(allowHosts(memory.agent, [site.host]), { code: 'forbidden' });
    assert.match((await memory.importUrls(urls)).skipped[0].reason, /private address.*--allow-host/);
    assert.deepEqual(site.requests, []);
    await allowHosts(memory.reviewer, [site.host]);
    assert.equal((await memory.importUrls(urls)).added, 1);
  });

  it('refuses a page that redirects to a private host, in an import, a refresh and a research', async () => {
    const [site, internal] = [await testSite(providerDocs()), await testSite(providerDocs())];
    const memory = await webBackend([site]);
    const url = `${site.url}/docs/refunds`;
    await memory.importUrls([url]);
    site.pages['/docs/refunds'] = redirect(`${internal.url}/docs/payouts`);
    const results = [
      await memory.importUrls([url], memory.agent),
      await memory.refresh(),
      await memory.researchWeb('Refunds', { from: `${site.url}/docs/` }),
    ];
    for (const { skipped } of results) assert(skipped[0].reason.startsWith(`${internal.host} is a private address`));
    assert.deepEqual([internal.requests, await memory.queue()], [[], []]);
    assert.match((await memory.notes())[0].content, /original card/);
  });

  it('says so when the environment decides which hosts are allowed', async () => {
    const site = await testSite();
    const { reviewer } = await webBackend([site]);
    await allowHosts(reviewer, [site.host]);
    await assert.rejects(allowHosts(reviewer, ['wiki.corp']), /HOLDOVER_ALLOWED_HOSTS/);
  });

  it('neither sends nor stores the credentials in an address', async () => {
    const site = await testSite({ ...providerDocs(), '/signed': redirect('/docs/payouts?X-Amz-Signature=hush4') });
    const memory = await webBackend([site]);
    const urls = [`http://ann:hush1@${site.host}/docs/refunds`, `http://hush2@${site.host}/missing?token=hush3`];
    const result = await memory.importUrls(urls);
    await memory.researchWeb('refunds', { from: urls[0], max_pages: 1 });
    assert.deepEqual([result.added, result.warnings.length], [1, 2]);
    assert.doesNotMatch(JSON.stringify(site.requests), /hush|authorization/);
    assert.equal((await memory.importUrls([`${site.url}/signed`])).added, 1);
    await memory.stop();
    for (const file of readdirSync(memory.home, { recursive: true, withFileTypes: true }).filter((entry) =>
      entry.isFile(),
    ))
      assert(!readFileSync(join(file.parentPath, file.name)).includes('hush'), file.name);
  });

  it('lists the pages that cannot be read, imports the rest, and refuses what is no address', async () => {
    const image = {
      headers: { 'content-type': 'image/png' },
      body: Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'),
    };
    const site = await testSite({ ...providerDocs(), '/logo': image });
    const memory = await webBackend([site]);
    const result = await memory.importUrls(['/logo', '/missing', '/docs/refunds'].map((path) => site.url + path));
    assert.deepEqual(counts(result), [1, 0, 0, 0, 2]);
    await assert.rejects(memory.importUrls(['file:///notes.md']), { code: 'invalid_input' });
  });

  it('goes on after a restart without fetching finished pages again', async () => {
    const paths = Array.from({ length: 8 }, (_, at) => `/page-${at}.md`);
    const site = await testSite({ '*': ({ path }) => `# ${path}\n\nText.`, '/page-7.md': () => undefined });
    const first = await webBackend([site]);
    const job = await first.start(webRoutes.importUrls, { urls: paths.map((path) => site.url + path) });
    await until(() => site.paths().includes('/page-7.md'));
    await first.stop();

    delete site.pages['/page-7.md'];
    const second = await webBackend([site], { home: first.home });
    assert.deepEqual(counts(await followJob(second.reviewer, job)), [8, 0, 0, 0, 0]);
    assert.equal(site.paths().filter((path) => path === '/page-0.md').length, 1);
  });
});
