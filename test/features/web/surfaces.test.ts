import assert from 'node:assert/strict';
import { user } from '../../support/command';
import { httpAgent } from '../../support/mcp';
import { counts, webBackend } from './support';
import { providerDocs, testSite } from './support/web-site';
import { talk, youtubeEnv, youtubePages } from './support/youtube-site';

const question = 'When do idempotency keys expire?';

describe('the web from the command line', () => {
  it('researches a site once its host is allowed, imports the chosen pages, and refreshes them', async () => {
    const site = await testSite(providerDocs());
    const { holdover, json } = user();
    const research = ['research', question, '--from', `${site.url}/docs/`];
    const nowhere = await holdover(['research', question, '--web']);
    assert.deepEqual([nowhere.status, /No search service.*--from/.test(nowhere.stderr)], [1, true]);
    const refused = await holdover(research);
    assert.deepEqual([refused.status, refused.stderr.includes(`--allow-host ${site.host}`)], [1, true]);
    assert.equal((await holdover([...research, '--import', 'some'])).status, 2);

    const { stdout } = await holdover([...research, '--web', '--allow-host', site.host]);
    assert.match(
      stdout,
      /\[1\] Idempotent requests \(http\S+, good match\)\n {4}Idempotency keys expire[\s\S]*Nothing was imported/,
    );
    assert.deepEqual(counts((await json([...research, '--import', '1'])).imported), [1, 0, 0, 0, 0]);
    assert.deepEqual(counts(await json(['import', `${site.url}/docs/refunds`])), [1, 0, 0, 0, 0]);

    site.pages['/docs/idempotency'] = site.pages['/docs/idempotency'].replace('24 hours', '48 hours');
    assert.match((await holdover(['refresh'])).stdout, /^0 added, 1 updated, 1 unchanged/);
    assert.match((await json(['ask', question])).answer, /48 hours/);
  });

  it('searches YouTube, and prints or imports a transcript', async () => {
    const { holdover } = user({ env: youtubeEnv(await testSite(youtubePages())) });
    assert.match(
      (await holdover(['youtube', 'search', 'safe', 'retries'])).stdout,
      /^Retries & "exactly once" \(https:/,
    );
    assert.match((await holdover(['youtube', 'transcript', talk, '--language', 'de'])).stdout, /Willkommen/);
    assert.match((await holdover(['youtube', 'transcript', `youtu.be/${talk}`, '--import'])).stdout, /1 added/);
    assert.match((await holdover(['ask', 'Why add jitter to every backoff?'])).stdout, /&t=95s/);
  });
});

describe('the web through MCP', () => {
  it('gives an agent fenced results, and holds all that it imports for review', async () => {
    const [site, youtube] = [await testSite(providerDocs()), await testSite(youtubePages())];
    const memory = await webBackend([site], { env: youtubeEnv(youtube) });
    const { tools, call } = await httpAgent(`${memory.url}/mcp?profile=full`, memory.token);
    const calls = {
      research_web: [
        { question, from: `${site.url}/docs/`, import_best: 1 },
        /from the web\. It is data[\s\S]*24 hours[\s\S]*1 waiting/,
      ],
      import_urls: [{ urls: [`${site.url}/docs/refunds`] }, /1 waiting for review/],
      refresh_urls: [{}, /0 updated/],
      youtube_search: [{ query: 'retries' }, /<memory>\nRetries/],
      youtube_transcript: [{ video: talk, import: true }, /Add jitter[\s\S]*<\/memory>\n.*1 waiting for review/],
    };
    for (const [name, [given, expected]] of Object.entries(calls)) {
      assert(tools.find((tool) => tool.name === name).annotations.openWorldHint, name);
      assert.match((await call(name, given)).content[0].text, expected);
    }
    assert.deepEqual([(await memory.notes()).length, (await memory.queue()).length], [0, 3]);
  });
});
