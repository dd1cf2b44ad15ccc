import assert from 'node:assert/strict';
import { brotliCompressSync, constants, gzipSync } from 'node:zlib';
import { pageFetcher } from '../../../src/features/web/providers/http/page-fetcher';
import { until } from '../../support/scratch';
import { forwarding, htmlPage, redirect, testSite } from './support/web-site';

// Every request here can only reach a server that the test started. No name is ever looked up for real.
const toLoopback = async () => [{ address: '127.0.0.1', family: 4 }];
const unknown = async () => Promise.reject(Object.assign(new Error('getaddrinfo ENOTFOUND'), { code: 'ENOTFOUND' }));

const get = (url, { signal = new AbortController().signal, ...options } = {}) =>
  pageFetcher({ env: {}, allowedHosts: new URL(url).host, resolve: toLoopback, ...options })(url, signal);

describe('fetching a page', () => {
  it('refuses a private host without a request, and says how to allow it', async () => {
    const site = await testSite({ '/': 'Hello' });
    await assert.rejects(get(site.url, { allowedHosts: '' }), {
      code: 'forbidden',
      hint: new RegExp(`--allow-host ${site.host}`),
    });
    assert.deepEqual(site.requests, []);
    assert.equal(`${(await get(site.url)).bytes}`, 'Hello');
  });

  it('refuses a redirect to a private host that is not allowed', async () => {
    const other = await testSite({ '/': 'Internal' });
    const site = await testSite({ '/': redirect(other.url) });
    await assert.rejects(get(site.url), { message: `${other.host} is a private address, so it was not fetched.` });
    assert.deepEqual(other.requests, []);
    assert.equal((await get(site.url, { allowedHosts: `${site.host},${other.host}` })).url, `${other.url}/`);
  });

  it('refuses a public name that leads to a private address', async () => {
    const site = await testSite({ '/': 'Internal' });
    const url = `http://docs.example.invalid:${site.port}/`;
    await assert.rejects(get(url, { allowedHosts: '' }), { code: 'forbidden' });
    assert.deepEqual(site.requests, []);
    assert.equal(`${(await get(url)).bytes}`, 'Internal');
  });

  it('checks as it connects, so a name cannot change its answer after an earlier check', async () => {
    const [site, proxy] = [await testSite({ '/': 'Internal' }), await testSite()];
    const answers = [unknown, toLoopback];
    const env = { HTTP_PROXY: proxy.url, NO_PROXY: 'example.invalid' };
    const fetching = get(`http://docs.example.invalid:${site.port}/`, {
      env,
      allowedHosts: '',
      resolve: () => answers.shift()(),
    });
    await assert.rejects(fetching, { code: 'forbidden' });
    assert.deepEqual([answers, site.requests, proxy.requests], [[], [], []]);
  });

  it('goes through the proxy, which is never asked for a private address', async () => {
    const proxy = await testSite({ '*': ({ url }) => `Proxied ${url}` });
    const options = { env: { http_proxy: proxy.host }, allowedHosts: '' };
    const url = 'http://docs.example.invalid/a?b=1';
    assert.equal(`${(await get(url, { ...options, resolve: unknown })).bytes}`, `Proxied ${url}`);
    await assert.rejects(get(url, options), { code: 'forbidden' });
    assert.equal(proxy.requests.length, 1);
  });

  it('says what is wrong with the proxy, without its password', async () => {
    const proxy = await testSite({ '*': { status: 407 } });
    const tunnels = [];
    proxy.server.on('connect', ({ url, headers }, socket) => {
      tunnels.push([url, headers['proxy-authorization']]);
      socket.on('error', () => {}).end('HTTP/1.1 403 Forbidden\r\ncontent-length: 0\r\n\r\n');
    });
    const through = (scheme, address) =>
      get(`${scheme}://docs.example.invalid/`, { env: { [`${scheme}_proxy`]: address }, resolve: unknown });
    await assert.rejects(through('http', proxy.url), /the proxy needs a user name and password in its address \(407\)/);
    await assert.rejects(through('https', `ann:hush@${proxy.host}`), /the proxy refused the connection \(403\)\.$/);
    assert.deepEqual(tunnels, [['docs.example.invalid:443', `Basic ${btoa('ann:hush')}`]]);
    await assert.rejects(through('https', 'http://ann:hush@'), {
      message: 'docs.example.invalid could not be reached: HTTPS_PROXY or HTTP_PROXY is not the address of a proxy.',
    });
  });

  it('follows a page that only forwards, under the rules for a redirect', async () => {
    const other = await testSite({ '/': 'Internal' });
    const site = await testSite({
      '/docs/': forwarding('0; url=latest/?a=1&amp;b=2'),
      '/docs/latest/': 'Arrived',
      '/shouted': `<NOSCRIPT><META CONTENT="1;URL='/docs/latest/?a=1&b=2'" HTTP-EQUIV=Refresh></NOSCRIPT>`,
      '/inside': forwarding(`0;${other.url}`),
      '/endless/': forwarding('0; url=/endless'),
      '/endless': forwarding('0; url=/endless/'),
    });
    for (const path of ['/docs/', '/shouted'])
      assert.equal((await get(site.url + path)).url, `${site.url}/docs/latest/?a=1&b=2`);
    await assert.rejects(get(`${site.url}/inside`), { code: 'forbidden' });
    assert.deepEqual(other.requests, []);
    await assert.rejects(get(`${site.url}/endless`), /redirects more than 5 times/);
  });

  it('stays on a page that reloads, forwards much later, or has text of its own', async () => {
    const site = await testSite({
      '/reloads': forwarding('5'),
      '/itself': forwarding('0; url=/itself#top'),
      '/later': forwarding('900; url=/logout'),
      '/commented': `<!-- ${forwarding('0; url=/old')} -->`,
      '/article': htmlPage('Refunds', Array(30).fill('A refund takes ten days.')) + forwarding('0; url=/no-scripts'),
    });
    for (const path of Object.keys(site.pages)) assert.equal((await get(site.url + path)).url, site.url + path);
  });

  it('follows five redirects and no more, and none that leaves the web', async () => {
    const site = await testSite({
      '/hop': ({ query: { left } }) => (left === '0' ? 'Arrived' : redirect(`/hop?left=${left - 1}`, 301)),
      '/file': redirect('file:///nothing'),
    });
    assert.equal(`${(await get(`${site.url}/hop?left=5`)).bytes}`, 'Arrived');
    await assert.rejects(get(`${site.url}/hop?left=6`), /redirects more than 5 times/);
    await assert.rejects(get(`${site.url}/file`), /not a web address/);
  });

  it('stops at the size limit, whether the size is declared, endless or compressed', async () => {
    const fastest = { params: { [constants.BROTLI_PARAM_QUALITY]: 1 } };
    const large = Buffer.alloc(11_000_000, 'a');
    const site = await testSite({
      '/declared': { headers: { 'content-length': large.length }, body: large },
      '/endless': (_, response) => void response.on('drain', () => response.write(large)).write(large),
      '/gzip': { headers: { 'content-encoding': 'gzip' }, body: gzipSync(large) },
      '/brotli': { headers: { 'content-encoding': 'br' }, body: brotliCompressSync(large, fastest) },
    });
    for (const path of Object.keys(site.pages))
      await assert.rejects(get(site.url + path), /more than the limit of 10 MB/, path);
    site.pages['/gzip'].headers['content-type'] = 'application/pdf';
    assert((await get(`${site.url}/gzip`)).bytes.equals(large));
  });

  it('gives up on a page that never starts or never ends, and at a cancel', async () => {
    const site = await testSite({ '/silent': () => undefined, '/drip': (_, response) => void response.write('<p>') });
    for (const path of ['/silent', '/drip'])
      await assert.rejects(get(site.url + path, { timeoutMs: 100 }), /did not finish within 0.1 seconds/);

    const cancel = new AbortController();
    const fetching = get(`${site.url}/silent?again=1`, { signal: cancel.signal });
    await until(() => site.requests.some(({ query }) => query.again));
    cancel.abort();
    await assert.rejects(fetching, { name: 'AbortError' });
  });

  it('names what went wrong', async () => {
    const site = await testSite({
      '/locked': { status: 401, headers: { 'www-authenticate': 'Basic' } },
      '/busy': { status: 429 },
      '/broken': { status: 503 },
      '/cut': (_, response) =>
        void response.writeHead(200, { 'content-length': 99 }).write('Half', () => response.destroy()),
      '/damaged': { headers: { 'content-encoding': 'gzip' }, body: 'Not gzip at all' },
    });
    const messages = {
      '/gone': /not there \(404\)/,
      '/locked': /refused access \(401\)/,
      '/busy': /fewer requests/,
      '/broken': /failed \(503\)/,
      '/cut': /dropped the connection/,
      '/damaged': /damaged reply/,
    };
    for (const [path, message] of Object.entries(messages)) await assert.rejects(get(site.url + path), { message });
    await assert.rejects(get('http://docs.example.invalid/', { resolve: unknown }), /is not a known host/);
  });
});
