import assert from 'node:assert/strict';
import { webRoutes } from '../../../src/features/web/protocol/routes';
import { webBackend } from './support';
import { braveError, braveKey, bravePages, searxngPages } from './support/search-services';
import { providerDocs, testSite } from './support/web-site';
import { talk, youtubeEnv, youtubePages } from './support/youtube-site';

const question = 'When do idempotency keys expire?';

async function withSearxng(paths, { address = (url) => url, more = {} } = {}) {
  const site = await testSite(providerDocs());
  const service = await testSite(searxngPages(() => paths.map((path) => new URL(path, site.url).href), more));
  // The service is on a private address too, and needs no allowing, since the user set it.
  return { site, service, memory: await webBackend([site], { env: { HOLDOVER_SEARXNG_URL: address(service.url) } }) };
}

async function withBrave(key = braveKey) {
  const site = await testSite(providerDocs());
  const service = await testSite(
    bravePages((q) => (q.includes('idempotency') ? [`${site.url}/docs/idempotency`] : [])),
  );
  const env = { HOLDOVER_BRAVE_API_KEY: key, HOLDOVER_BRAVE_URL: `${service.url}/res/v1/` };
  return { service, memory: await webBackend([site], { env }) };
}

describe('research through SearXNG', () => {
  it("ranks the results by their pages' text, and lists those that it may not or cannot read", async () => {
    const internal = await testSite(providerDocs());
    const hits = [
      '/docs/refunds',
      `${internal.url}/docs/idempotency`,
      '/missing',
      '/blog/launch',
      '/docs/idempotency',
      '/docs/idempotency#expiry',
    ];
    const { site, service, memory } = await withSearxng(hits);
    site.pages['/robots.txt'] = 'User-agent: *\nDisallow: /blog/';
    const result = await memory.researchWeb(question);
    assert.deepEqual(
      [result.source, result.pages_read, result.findings[0].title],
      ['searxng', 2, 'Idempotent requests'],
    );
    assert.deepEqual(result.skipped.map(({ reason }) => /private|404|robots/.exec(reason)[0]).sort(), [
      '404',
      'private',
      'robots',
    ]);
    assert.deepEqual([internal.requests, service.requests.map(({ query }) => query.q)], [[], [question]]);
    assert.deepEqual(await memory.agent.call(webRoutes.webStatus, {}), { search: 'searxng', video_search: false });
  });

  it('searches several ways when deep, and follows links to a page that no search found', async () => {
    const { service, memory } = await withSearxng(['/docs/refunds']);
    const twoParts = 'When do idempotency keys expire, and what happens then?';
    assert.deepEqual((await memory.researchWeb(twoParts)).findings, []);
    const { findings } = await memory.researchWeb(twoParts, { mode: 'deep' });
    assert(findings.some(({ title, good_match }) => title === 'Idempotent requests' && good_match));
    const searches = service.requests.slice(1).map(({ query }) => `${query.pageno} ${query.q}`);
    for (const search of [`1 ${question}`, `2 ${twoParts}`]) assert(searches.includes(search), `${searches}`);
  });

  it('reads a video among the results by its transcript', async () => {
    const youtube = await testSite(youtubePages());
    const service = await testSite(searxngPages(() => [`https://youtu.be/${talk}`]));
    const memory = await webBackend([], { env: { ...youtubeEnv(youtube), HOLDOVER_SEARXNG_URL: service.url } });
    assert.match((await memory.researchWeb('Why add jitter to a backoff?')).findings[0].excerpt, /^Add jitter/);
  });

  it('reaches the service through the proxy', async () => {
    const proxy = await testSite(searxngPages(() => []));
    // Only the proxy is ever asked for this name.
    const memory = await webBackend([], {
      env: { HOLDOVER_SEARXNG_URL: 'http://search.invalid', HTTP_PROXY: proxy.url },
    });
    await memory.researchWeb(question);
    assert.deepEqual(
      proxy.requests.map(({ url }) => url.host),
      ['search.invalid'],
    );
  });

  it('sends the question as text, without operators or secrets, and a login as a header', async () => {
    const { service, memory } = await withSearxng([], {
      address: (url) => `${url.replace('//', '//ann:p%40ss@')}/search`,
    });
    await memory.researchWeb('!!g :de C++ & a=b#c postgres://app:w8Kq2zLp0@db.example.com');
    const [{ query, headers }] = service.requests;
    assert.equal(query.q, 'g de C++ & a=b#c postgres://app:[REDACTED password]@db.example.com');
    assert.equal(headers.authorization, `Basic ${btoa('ann:p@ss')}`);
  });

  it('tells of engines that did not answer, and explains each refusal', async () => {
    const unresponsive_engines = [['google', 'CAPTCHA']];
    const { service, memory } = await withSearxng(['/docs/refunds'], { more: { unresponsive_engines } });
    assert.match((await memory.researchWeb(question)).notices[0], /google \(CAPTCHA\)/);
    for (const [reply, expected] of [
      [{ status: 403 }, { message: /does not give JSON/, hint: /search\.formats/ }],
      [{ status: 429 }, { hint: /limiter/ }],
      [{ status: 500, body: { error: 'search error' } }, { message: /failed \(500\): search error\.$/ }],
      [{ body: { results: [], unresponsive_engines } }, { message: /no answer from its engines/ }],
      ['<html>A front page</html>', { message: /not understood/ }],
    ]) {
      service.pages['/search'] = reply;
      await assert.rejects(memory.researchWeb(question), expected);
    }
  });
});

describe('research through Brave', () => {
  it('finds pages, cuts a long question to what Brave takes, and takes no results for an answer', async () => {
    const { service, memory } = await withBrave();
    const result = await memory.researchWeb(`${question} ${'key '.repeat(200)}`);
    assert.deepEqual([result.source, result.findings[0].title], ['brave', 'Idempotent requests']);
    assert.deepEqual((await memory.researchWeb('Tomatoes')).findings, []);
    assert.deepEqual(
      service.requests.map(({ query }) => query.operators),
      ['false', 'false'],
    );
  });

  it("waits out the limit for a second, and tells it from the month's", async () => {
    const { service, memory } = await withBrave();
    const path = '/res/v1/web/search';
    const limited = (remaining) =>
      braveError(429, 'RATE_LIMITED', 'Too fast.', {
        'x-ratelimit-limit': '1, 2000',
        'x-ratelimit-remaining': remaining,
        'x-ratelimit-reset': '0, 86400',
      });
    const answer = service.pages[path];
    service.pages[path] = (request) => (service.requests.length === 1 ? limited('0, 5') : answer(request));
    assert.equal((await memory.researchWeb(question)).findings.length, 1);
    service.pages[path] = limited('0, 5');
    await assert.rejects(memory.researchWeb(question), /over its rate limit/);
    service.pages[path] = limited('0, 0');
    await assert.rejects(memory.researchWeb(question), /no quota left/);
  });

  it('names a bad key, and keeps the key out of errors, jobs and redirects', async () => {
    const { service, memory } = await withBrave('BSA-wrong-key');
    await assert.rejects(memory.researchWeb(question), { message: /refused the key/, hint: /brave_api_key/ });
    service.pages['/res/v1/web/search'] = braveError(500, 'INTERNAL', 'Lost track of BSA-wrong-key.');
    await assert.rejects(memory.researchWeb(question), /Lost track of \[hidden\]/);
    const other = await testSite();
    service.pages['/res/v1/web/search'] = { status: 302, headers: { location: other.url } };
    await assert.rejects(memory.researchWeb(question), /redirects elsewhere/);
    assert.deepEqual(other.requests, []);
    assert.doesNotMatch(JSON.stringify(await memory.reviewer.call('listJobs', {})), /wrong-key/);
  });
});
