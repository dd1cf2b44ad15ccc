import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { afterTest } from '../../../support/scratch';

const types = { txt: 'text/plain', md: 'text/markdown', xml: 'application/xml', gz: 'application/gzip' };

/**
 * A web server on loopback that the caller closes. Each path has a body, `{ status, headers, body }`, or a function of
 * the request that gives either. One that gives nothing answers by itself. An object as `body` goes as JSON.
 */
export async function startSite(pages = {}) {
  const requests = [];
  const server = createServer(async (incoming, response) => {
    const url = new URL(incoming.url, site.url);
    const { method, headers: given } = incoming;
    const request = { url, method, path: url.pathname, query: Object.fromEntries(url.searchParams), headers: given };
    requests.push(request);
    request.body = await text(incoming);
    const page = pages[url.pathname] ?? pages['*'] ?? { status: 404 };
    const reply = typeof page === 'function' ? await page(request, response) : page;
    if (reply === undefined) return;
    const { status = 200, headers = {}, body = '' } = typeof reply === 'string' ? { body: reply } : reply;
    const isJson = typeof body === 'object' && !Buffer.isBuffer(body);
    const type = isJson ? 'application/json' : (types[url.pathname.split('.').at(-1)] ?? 'text/html; charset=utf-8');
    response.writeHead(status, { 'content-type': type, ...headers }).end(isJson ? JSON.stringify(body) : body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  const site = {
    server,
    pages,
    requests,
    port,
    host: `127.0.0.1:${port}`,
    url: `http://127.0.0.1:${port}`,
    paths: () => requests.map(({ path }) => path),
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
  return site;
}

/** The same, for the length of one test. */
export async function testSite(pages = {}) {
  const site = await startSite(pages);
  afterTest(site.close);
  return site;
}

export const redirect = (location, status = 302) => ({ status, headers: { location } });

/** What a static host serves in place of a redirect. */
export const forwarding = (content) =>
  `<!doctype html><title>Redirecting</title><meta http-equiv="refresh" content="${content}"><p>Redirecting…</p>`;

/** A page as documentation sites make them, with a menu and a footer around its text. */
export function htmlPage(title, paragraphs, menu = []) {
  return `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>${title}</title></head><body>
<nav><ul>${menu.map((href) => `<li><a href="${href}">Menu entry</a></li>`).join('')}</ul></nav>
<main><article><h1>${title}</h1>${[paragraphs]
    .flat()
    .map((paragraph) => `<p>${paragraph}</p>`)
    .join('\n')}</article></main>
<footer><p>Subscribe to our newsletter.</p></footer></body></html>`;
}

export const providerTopics = {
  refunds: ['Refunds', 'A refund goes back to the original card. It reaches the customer within ten business days.'],
  webhooks: [
    'Webhooks',
    'Each webhook carries a signature. Reject a delivery whose timestamp is over five minutes old.',
  ],
  payouts: ['Payouts', 'Payouts reach your bank account every weekday. The first one takes a week.'],
  disputes: ['Disputes', 'A cardholder can dispute a charge for 120 days. Send your evidence before the deadline.'],
  idempotency: [
    'Idempotent requests',
    'Send an idempotency key with each charge, so that a retry cannot create a second one.',
    'Idempotency keys expire after 24 hours. A request that reuses an expired key creates a new charge.',
  ],
};

/** A payment provider's documentation under /docs/, whose pages all link to each other and to a blog. */
export function providerDocs() {
  const menu = [...Object.keys(providerTopics).map((name) => `/docs/${name}`), '/blog/launch'];
  const topics = Object.entries(providerTopics).map(([name, [title, ...paragraphs]]) => [
    `/docs/${name}`,
    htmlPage(title, paragraphs, menu),
  ]);
  return {
    '/docs/': htmlPage('Provider documentation', 'Everything about taking payments with our API.', menu),
    '/blog/launch': htmlPage('We have launched', 'Idempotency keys expire, and other news from the launch party.'),
    ...Object.fromEntries(topics),
  };
}
