// The replies follow SearXNG's search API and Brave's web search API. `find(query, page)` gives the hits' addresses.

export const searxngPages = (find, more = {}) => ({
  '/search': ({ query: { q, format, pageno = '1' } }) => {
    if (format !== 'json') return { status: 403, body: '<h1>Forbidden</h1>' };
    if (!q) return { status: 400, body: { error: 'No query' } };
    const results = find(q, Number(pageno)).map((url) => ({
      url,
      title: 'A result',
      content: 'A snippet',
      engine: 'duckduckgo',
      engines: ['duckduckgo'],
      score: 1,
      category: 'general',
      publishedDate: null,
    }));
    return { body: { query: q, results, answers: [], suggestions: [], unresponsive_engines: [], ...more } };
  },
});

export const braveKey = 'BSA-stand-in-key';

export const braveError = (status, code, detail, headers = {}) => ({
  status,
  headers,
  body: { type: 'ErrorResponse', error: { status, code, detail, meta: {} } },
});

export const bravePages = (find) => ({
  '/res/v1/web/search': ({ query: { q, offset = '0' }, headers }) => {
    if (headers['x-subscription-token'] !== braveKey)
      return braveError(422, 'SUBSCRIPTION_TOKEN_INVALID', 'The provided subscription token is invalid.');
    if (q.length > 400 || q.split(/\s+/).length > 50) return braveError(422, 'VALIDATION', 'The query is too long.');
    const results = find(q, Number(offset) + 1).map((url) => ({ url, title: 'A result', description: 'A snippet' }));
    const web = results.length ? { web: { type: 'search', results } } : {};
    return { body: { type: 'search', query: { original: q, more_results_available: false }, ...web } };
  },
});
