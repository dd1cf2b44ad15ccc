import assert from 'node:assert/strict';
import { assertFindings, findings, patient } from '../../support/doctor';
import { searxngPages } from './support/search-services';
import { testSite } from './support/web-site';
import { youtubeEnv, youtubeKey, youtubePages } from './support/youtube-site';

const both = (pattern) => ({ web_search: pattern, youtube: pattern });

describe('holdover doctor', () => {
  it('finds web search and YouTube off in a new installation', async () => {
    assertFindings(await findings(patient()), both(/^off: /));
  });

  it('tries web search and YouTube once they are set, unless offline, and shows no key', async () => {
    const pages = { ...searxngPages(() => []), ...youtubePages() };
    const site = await testSite(pages);
    const person = patient({ env: { ...youtubeEnv(site), HOLDOVER_SEARXNG_URL: site.url } });
    assertFindings(await findings(person, '--offline'), both(/^skipped/));
    assert.deepEqual(site.requests, []);
    assertFindings(await findings(person), both(/^ok/));

    await person.json(['stop']);
    const refusing = await testSite({ ...pages, '/search': () => ({ status: 403, body: 'Forbidden' }) });
    Object.assign(person.env, { HOLDOVER_SEARXNG_URL: refusing.url, HOLDOVER_YOUTUBE_API_KEY: `${youtubeKey}-old` });
    const found = await findings(person);
    assertFindings(found, {
      web_search: /^failed: .*search\.formats/,
      youtube: /^failed: .*refused the key.*holdover config set youtube_api_key/,
    });
    assert.doesNotMatch(JSON.stringify(found), new RegExp(youtubeKey));
  });

  it('blames a wrong setting on its own provider alone', async () => {
    const found = await findings(patient({ env: { HOLDOVER_SEARXNG_URL: 'nonsense' } }));
    assert.deepEqual(
      Object.keys(found).filter((id) => found[id].startsWith('failed')),
      ['web_search'],
    );
  });
});
