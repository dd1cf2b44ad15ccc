import assert from 'node:assert/strict';
import { webRoutes } from '../../../src/features/web/protocol/routes';
import { counts, webBackend } from './support';
import { redirect, testSite } from './support/web-site';
import { apiError, talk, talks, youtubeEnv, youtubeKey, youtubePages } from './support/youtube-site';

const watchUrl = `https://www.youtube.com/watch?v=${talk}`;

async function withYoutube({ videos = talks(), env = {} } = {}) {
  const site = await testSite(youtubePages(videos));
  const memory = await webBackend([], { env: { ...youtubeEnv(site), ...env } });
  const search = (more = {}) => memory.request('POST', '/api/youtube/search', { query: 'retries', ...more });
  const read = (more = {}, client = memory.reviewer) =>
    client.call(webRoutes.readTranscript, { videoId: talk, ...more });
  return { site, memory, search, read };
}

describe('POST /api/youtube/search', () => {
  it('lists videos a page at a time, with plain titles', async () => {
    const { site, search } = await withYoutube({ videos: { ...talks(), secondVideo: { title: 'Second' } } });
    const { body } = await search({ query: 'C++ & key=x', limit: 1, skill: 'youtube-topic-search' });
    assert.deepEqual(body, {
      items: [
        {
          videoId: talk,
          url: watchUrl,
          title: 'Retries & "exactly once"',
          description: 'A conference talk.',
          channelTitle: 'Queue Days',
          publishedAt: '2025-05-06T09:00:00Z',
        },
      ],
      next_cursor: '1',
      skill: 'youtube-topic-search',
    });
    assert.equal(site.requests[0].query.q, 'C++ & key=x');
    const next = (await search({ cursor: body.next_cursor })).body;
    assert.deepEqual([next.items[0].title, next.next_cursor], ['Second', null]);
    for (const bad of [{ limit: 51 }, { query: ' ' }, { cursor: 'other' }])
      assert.equal((await search(bad)).status, 400);
  });

  it('says how to set a missing key, and names a bad one', async () => {
    const none = await withYoutube({ env: { HOLDOVER_YOUTUBE_API_KEY: '' } });
    assert.match((await none.search()).body.error.hint, /config set youtube_api_key/);
    assert.deepEqual(none.site.requests, []);
    const bad = await withYoutube({ env: { HOLDOVER_YOUTUBE_API_KEY: 'wrong' } });
    assert.match((await bad.search()).body.error.message, /refused the key/);
  });

  it('has a message for each refusal, and none holds the key', async () => {
    const { site, search } = await withYoutube();
    for (const [reply, message] of [
      [apiError(403, 'quotaExceeded', 'You have exceeded your quota.'), /today's search quota/],
      [
        apiError(429, 'rateLimitExceeded', "Quota exceeded for limit 'Search Queries per day'."),
        /today's search quota/,
      ],
      [apiError(403, 'rateLimitExceeded', 'Too fast.'), /over its rate limit/],
      [apiError(403, 'forbidden', `Consumer api_key:${youtubeKey} is suspended.`), /blocked the request: .*\[hidden\]/],
      [(_, response) => void response.destroy(), /dropped the connection/],
    ]) {
      site.pages['/youtube/v3/search'] = reply;
      const { status, body } = await search();
      assert.match(body.error.message, message);
      assert.deepEqual([status, JSON.stringify(body).includes(youtubeKey)], [503, false]);
    }
  });
});

describe('POST /api/youtube/transcript', () => {
  it('gives the written captions in the spoken language, and stores nothing', async () => {
    const { memory, read } = await withYoutube();
    const { body } = await memory.request('POST', '/api/youtube/transcript', { videoId: talk, skill: 'any' });
    assert.deepEqual([body.language, body.generated, body.imported, body.skill], ['en-GB', false, null, 'any']);
    assert.match(body.transcript, /It's about Q&A on queues\.[\s\S]*\[1:35\]\s+Add jitter[\s\S]*\[1:01:40\]/);
    assert.deepEqual(await memory.notes(), []);

    let joined = '';
    for (let offset = 0; offset !== null; ) {
      const part = await read({ offset, budget: 100 });
      [joined, offset] = [joined + part.transcript, part.nextOffset];
    }
    assert.equal(joined, body.transcript);
  });

  it('takes the original language of a dubbed or subtitled video, and not the first or the English one', async () => {
    const tracksIn = (...names) => Object.fromEntries(names.map((name) => [name, [[0, name]]]));
    const { read } = await withYoutube({
      videos: {
        dubbedVideo: {
          tracks: tracksIn('ar.asr', 'en.asr', 'ja.asr'),
          audioTracks: ['ar.10', 'en-US.10', 'ja.4'].map((audioTrackId) => ({ audioTrackId })),
          defaultAudioTrackIndex: 1,
        },
        titledVideo: { tracks: tracksIn('af', 'de', 'en'), audioTracks: [{ defaultCaptionTrackIndex: 1 }] },
        plainVideo1: { tracks: tracksIn('af', 'en-US') },
      },
    });
    for (const [videoId, language] of Object.entries({ dubbedVideo: 'ja', titledVideo: 'de', plainVideo1: 'en-US' }))
      assert.equal((await read({ videoId })).language, language);
    assert.equal((await read({ videoId: 'dubbedVideo', language: 'en' })).language, 'en');
  });

  it('imports into a project or its linked notebook, and citations link to the timestamp', async () => {
    const { memory, read } = await withYoutube();
    const { project_id: id, reviewer } = memory;
    assert.deepEqual(counts((await read({ notebookId: id, budget: 10 })).imported), [1, 0, 0, 0, 0]);
    await reviewer.call('editProject', { id, notebook_id: 'linked-notebook' });
    assert.deepEqual(counts((await read({ notebookId: 'linked-notebook' })).imported), [0, 0, 1, 0, 0]);
    await assert.rejects(read({ notebookId: 'unknown' }), { code: 'not_found' });
    const [{ origin, url, seconds, date }] = (await memory.ask('Why add jitter to every backoff?')).citations;
    assert.deepEqual([origin, url, seconds, date], [watchUrl, `${watchUrl}&t=95s`, 95, '2025-05-06T09:00:00.000Z']);
  });

  it("holds an agent's transcript for review, and links to its timestamps once it is approved", async () => {
    const { memory, read } = await withYoutube();
    assert.equal((await read({ notebookId: memory.project_id }, memory.agent)).imported.pending, 1);
    assert.deepEqual(await memory.search('jitter'), []);
    await memory.reviewer.call('approve', { id: (await memory.queue())[0].id });
    assert.equal((await memory.search('jitter'))[0].url, `${watchUrl}&t=95s`);
  });

  it("imports a video's address like any other, and refreshes it in the language that was chosen", async () => {
    const { memory, read } = await withYoutube();
    assert.equal((await memory.importUrls([`https://youtu.be/${talk}?t=9`])).added, 1);
    assert.equal((await read({ notebookId: memory.project_id, language: 'DE' })).imported.updated, 1);
    assert.deepEqual(counts(await memory.refresh()), [0, 0, 1, 0, 0]);
    assert.match((await memory.notes())[0].content, /Willkommen/);
  });

  it('tells a video without captions from one that is gone, locked or in another language', async () => {
    const playability = { status: 'LOGIN_REQUIRED', reason: 'This video may be inappropriate for some users.' };
    const { read } = await withYoutube({
      videos: { ...talks(), silentVideo: { title: 'Silent' }, lockedVideo: { playability } },
    });
    await assert.rejects(read({ videoId: 'silentVideo' }), { code: 'not_found', message: /has no captions\.$/ });
    await assert.rejects(read({ videoId: 'lockedVideo' }), /needs a login/);
    await assert.rejects(read({ videoId: 'absentVideo' }), /is not available/);
    await assert.rejects(read({ language: 'fr' }), { message: /no captions in fr/, hint: 'It has: de, en, en-GB.' });
    await assert.rejects(read({ videoId: '../watch' }), { code: 'invalid_input' });
  });

  it('recognises a block at each of its three requests', async () => {
    const { site, read } = await withYoutube();
    const playabilityStatus = { status: 'LOGIN_REQUIRED', reason: 'Sign in to confirm you’re not a bot' };
    for (const [path, reply] of [
      ['/watch', { status: 429 }],
      ['/watch', '<div class="g-recaptcha"></div>'],
      ['/watch', redirect('/sorry/index')],
      ['/youtubei/v1/player', { body: { playabilityStatus } }],
      ['/api/timedtext', ''],
    ]) {
      Object.assign(site.pages, youtubePages(), { [path]: reply });
      await assert.rejects(read(), { message: 'YouTube blocked the request.' });
    }
  });

  it('gets past a consent page, and says when a reply has changed its form', async () => {
    const { site, read } = await withYoutube();
    site.pages['/watch'] = redirect('/consent');
    assert.match((await read()).transcript, /jitter/);
    site.pages['/api/timedtext'] = { body: { events: [] } };
    await assert.rejects(read(), /not understood/);
  });
});
