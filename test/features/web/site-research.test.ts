import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { followJob } from '../../../src/client/jobs';
import { webRoutes } from '../../../src/features/web/protocol/routes';
import { realEmbedder } from '../../support/backend';
import { until } from '../../support/scratch';
import { counts, webBackend } from './support';
import { htmlPage, providerDocs, providerTopics, redirect, testSite } from './support/web-site';

const question = 'When do idempotency keys expire?';
const pathsOf = ({ findings }) => findings.map(({ url }) => new URL(url).pathname);
const sitemap = (tag, urls) =>
  `<?xml version="1.0"?><${tag}>${urls.map((url) => `<url><loc>${url}</loc></url>`).join('')}</${tag}>`;

async function researching(pages, options = {}) {
  const site = await testSite(pages);
  const memory = await webBackend([site], options);
  const research = (more = {}, client) => memory.researchWeb(question, { from: `${site.url}/docs/`, ...more }, client);
  return { site, memory, research };
}

describe('research on a documentation site', () => {
  it('follows links within its folder, ranks the pages with an excerpt each, and imports nothing', async () => {
    const elsewhere = await testSite();
    const pages = providerDocs();
    pages['/docs/'] = htmlPage('Start', 'Read on.', [
      '/docs/refunds',
      `${elsewhere.url}/docs/idempotency`,
      '/docs/logo.png',
    ]);
    const { site, memory, research } = await researching(pages);
    const result = await research();
    const { n, url, title, excerpt, good_match, in_memory } = result.findings[0];
    assert.deepEqual(
      [n, url, title, good_match, in_memory],
      [1, `${site.url}/docs/idempotency`, 'Idempotent requests', true, false],
    );
    assert.match(excerpt, /^Idempotency keys expire after 24 hours\./);
    assert.deepEqual([result.source, result.search, result.pages_read, result.skipped], ['site', 'keyword', 6, []]);
    assert.equal(new Set(site.paths()).size, site.requests.length);
    assert.deepEqual(
      [site.paths().filter((path) => /blog|png/.test(path)), elsewhere.requests, await memory.notes()],
      [[], [], []],
    );

    await memory.importUrls([url]);
    assert((await research()).findings[0].in_memory);
  });

  it('spends a small page limit on the page that llms.txt describes best', async () => {
    const others = Array.from({ length: 30 }, (_, at) => `- [Topic ${at}](/docs/${at}.md): Something else`);
    const { site, research } = await researching({
      '/docs/': htmlPage('Start', 'Read on.'),
      '/llms.txt': [
        '\ufeff# Provider',
        ...others,
        '- [Safe retries](docs/safe.md): How long idempotency keys last',
      ].join('\r\n'),
      '/docs/safe.md': '# Safe retries\n\nIdempotency keys expire after 24 hours.',
    });
    const result = await research({ max_pages: 2 });
    assert.deepEqual(pathsOf(result), ['/docs/safe.md']);
    assert.deepEqual(
      site.paths().filter((path) => !path.endsWith('.txt')),
      ['/docs/', '/docs/safe.md'],
    );
    assert.deepEqual(result.notices, ['The site has more pages than the limit of 2.']);
    assert.deepEqual(pathsOf(await research({ from: `${site.url}/llms.txt`, max_pages: 1 })), ['/docs/safe.md']);
  });

  it('goes by the text of links whose addresses say nothing', async () => {
    const topics = Object.values(providerTopics);
    const menu = topics.map(([, first], at) => `<a href="view?id=${at}">${first}</a>`);
    const { research } = await researching({
      '/docs/': htmlPage('Wiki', menu),
      '/docs/view': ({ query: { id } }) => htmlPage(topics[id][0], topics[id].slice(1)),
    });
    assert.match((await research({ max_pages: 2 })).findings[0].excerpt, /24 hours/);
  });

  it('finds the chapters of a book whose menu needs a script, and passes over its print view', async () => {
    const { site, research } = await researching({
      ...providerDocs(),
      '/docs/': htmlPage('Start', ['Read on.', '<a href="print.html"><svg></svg></a>']),
      '/docs/toc.html': '<!doctype html><ol><li><a href="idempotency">Keys</a></li></ol>',
    });
    assert.equal(pathsOf(await research())[0], '/docs/idempotency');
    assert(!site.paths().includes('/docs/print.html'));
  });

  it('finds an unlinked page through the zipped sitemaps that robots.txt names', async () => {
    const { site, research } = await researching({
      '*': htmlPage('Start', 'This page is served for every unknown address.'),
      '/robots.txt': ({ url }) => `Sitemap: ${url.origin}/maps/all.xml`,
      '/maps/all.xml': ({ url }) => sitemap('sitemapindex', [`${url.origin}/maps/docs.xml.gz`]),
      '/maps/docs.xml.gz': ({ url }) => ({
        body: gzipSync(
          sitemap(
            'urlset',
            ['/blog/idempotency', '/docs/copy', '/docs/idempotency'].map((path) => url.origin + path),
          ),
        ),
      }),
      '/docs/idempotency': htmlPage('Keys', 'Idempotency keys expire after 24 hours.'),
    });
    const result = await research();
    assert.deepEqual([pathsOf(result), result.pages_read], [['/docs/idempotency'], 2]);
    assert(!site.paths().includes('/blog/idempotency'));
  });

  it('reads nothing that robots.txt forbids, even through a redirect', async () => {
    const { site, research } = await researching({
      ...providerDocs(),
      '/robots.txt':
        '\ufeffUser-agent: *\r\nDisallow: /\r\n\r\nUser-agent: Holdover\r\nCrawl-delay: 0.01\r\nDisallow: /docs/idem\r\n',
      '/docs/refunds': redirect('/docs/idempotency'),
    });
    const { skipped, pages_read } = await research();
    assert.deepEqual([pages_read, skipped.map(({ reason }) => /robots\.txt/.test(reason))], [4, [true, true]]);
    await assert.rejects(research({ from: `${site.url}/docs/idempotency` }), /robots\.txt .* does not allow/);
    assert(!site.paths().includes('/docs/idempotency'));
  });

  it('reads nothing while robots.txt fails', async () => {
    const { site, research } = await researching({ ...providerDocs(), '/robots.txt': { status: 503 } });
    await assert.rejects(research(), /Cannot read .*robots\.txt.*503/);
    assert.deepEqual(site.paths(), ['/robots.txt']);
  });

  it('fails clearly for a site that is private or not there, and with nowhere to look', async () => {
    const other = await testSite(providerDocs());
    const { memory, research } = await researching({});
    await assert.rejects(research({ from: other.url }), { code: 'forbidden', hint: /--allow-host/ });
    assert.deepEqual(other.requests, []);
    await assert.rejects(research(), /not there \(404\)/);
    await assert.rejects(memory.start(webRoutes.researchWeb, { question }), {
      message: 'No search service is set.',
      hint: /--from/,
    });
  });

  it('stops at the page limit on a site without end', async () => {
    const endless = ({ query: { p = '1' } }) => htmlPage(`Day ${p}`, `Nothing on day ${p}.`, [`?p=${p}0`, `?p=${p}1`]);
    const { site, research } = await researching({ '/docs/': endless });
    const result = await research({ max_pages: 7 });
    assert.deepEqual([site.paths().filter((path) => path === '/docs/').length, result.findings], [7, []]);
  });

  it("imports the good matches when asked, and holds an agent's for review", async () => {
    const { memory, research } = await researching(providerDocs());
    assert.deepEqual(counts((await research({ import_best: 3 }, memory.agent)).imported), [0, 0, 0, 1, 0]);
    assert.deepEqual([(await memory.notes()).length, (await memory.queue()).length], [0, 1]);
    assert.deepEqual(counts((await research({ import_best: 3 })).imported), [1, 0, 0, 0, 0]);
  });

  it("keeps a page's secrets out of the job", async () => {
    const page = htmlPage(
      'Keys',
      'Idempotency keys expire in postgres://app:w8Kq2zLp0@db.example.com/keys after a day.',
    );
    const { research } = await researching({ '/docs/': page });
    assert.match((await research()).findings[0].excerpt, /app:\\?\[REDACTED/);
  });

  it('can be cancelled, and goes on from there after a restart', async () => {
    const pages = providerDocs();
    const [last] = Object.keys(providerTopics).slice(3);
    const { site, memory } = await researching({ ...pages, [`/docs/${last}`]: () => undefined });
    const { id } = await memory.start(webRoutes.researchWeb, { question, from: `${site.url}/docs/` });
    await until(() => site.paths().includes(`/docs/${last}`));
    assert.equal((await memory.reviewer.call('cancelJob', { id })).status, 'cancelled');
    await memory.stop();

    Object.assign(site.pages, pages);
    const { reviewer } = await webBackend([site], { home: memory.home });
    const result = await followJob(reviewer, await reviewer.call('retryJob', { id }));
    assert.deepEqual([pathsOf(result)[0], result.pages_read], ['/docs/idempotency', 6]);
    assert.deepEqual(
      site.paths().filter((path) => /\/$|idempotency/.test(path)),
      ['/docs/', '/docs/idempotency'],
    );
  });

  it('ranks by meaning when the question has other words than the page', async () => {
    const { site, memory } = await researching(providerDocs(), { embedder: realEmbedder() });
    const from = `${site.url}/docs/`;
    const result = await memory.researchWeb('How soon is a buyer reimbursed?', { from });
    assert.deepEqual([result.search, pathsOf(result)[0]], ['hybrid', '/docs/refunds']);
    const unrelated = await memory.researchWeb('Which tomatoes grow in shade?', { from });
    assert(!unrelated.findings.some(({ good_match }) => good_match));
  });
});
