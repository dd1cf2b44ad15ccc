// The Data API follows Google's reference. The watch page, the player and the captions follow what the libraries
// youtube-transcript-api and youtube-transcript-plus send and read.

export const youtubeKey = 'stand-in-data-api-key';
export const talk = 'aB3_dE-5gH7';

export const escaped = (text) =>
  text.replace(/[&<>"']/g, (sign) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' })[sign]);

export const captionsXml = (cues) =>
  `<?xml version="1.0" encoding="utf-8" ?><transcript>${cues
    .map(([start, text]) => `<text start="${start}" dur="2.5">${escaped(escaped(text))}</text>`)
    .join('')}</transcript>`;

export const apiError = (status, reason, message) => ({
  status,
  body: { error: { code: status, message, errors: [{ message, domain: 'global', reason }] } },
});

/** A track is named by its language, with `.asr` after one that speech recognition made. */
export const talks = () => ({
  [talk]: {
    title: 'Retries & "exactly once"',
    tracks: {
      de: [[0, 'Willkommen zu diesem Vortrag.']],
      'en.asr': [[0, 'welcome two this talk']],
      'en-GB': [
        [0, "Welcome to this talk. It's about Q&A on queues."],
        [95.4, 'Add jitter to every backoff, or all clients retry at the same moment.'],
        [3700, 'Thank you for listening.'],
      ],
    },
  },
});

export function youtubePages(videos = talks()) {
  return {
    '/youtube/v3/search': ({ query: { key, part, type, maxResults, pageToken = '0' } }) => {
      if (key !== youtubeKey) return apiError(400, 'badRequest', 'API key not valid. Please pass a valid API key.');
      if (part !== 'snippet' || type !== 'video') return apiError(400, 'missingRequiredParameter', 'No filter.');
      if (!/^\d+$/.test(pageToken))
        return apiError(400, 'invalidPageToken', 'The request specifies an invalid page token.');
      const all = Object.entries(videos).map(([videoId, { title }]) => ({
        kind: 'youtube#searchResult',
        id: { kind: 'youtube#video', videoId },
        snippet: {
          title: escaped(title),
          description: 'A conference talk.',
          channelId: 'UC0',
          channelTitle: 'Queue Days',
          publishedAt: '2025-05-06T09:00:00Z',
        },
      }));
      const end = Number(pageToken) + Number(maxResults);
      return {
        body: { items: all.slice(Number(pageToken), end), nextPageToken: end < all.length ? `${end}` : undefined },
      };
    },
    '/watch':
      '<html><script>ytcfg.set({"INNERTUBE_API_KEY":"page-key"});p={"publishDate":"2025-05-06T02:00:00-07:00"}</script>',
    '/youtubei/v1/player': ({ body }) => {
      const { videoId, context } = JSON.parse(body);
      const video = videos[videoId];
      const playabilityStatus = video
        ? (video.playability ?? { status: 'OK' })
        : { status: 'ERROR', reason: 'This video is unavailable' };
      if (playabilityStatus.status !== 'OK') return { body: { playabilityStatus } };
      const needsToken = context.client.clientName === 'ANDROID' ? '' : '&exp=xpe';
      const captionTracks = Object.keys(video.tracks ?? {}).map((name) => ({
        baseUrl: `https://captions.invalid/api/timedtext?v=${videoId}&lang=${name}&fmt=srv3${needsToken}`,
        languageCode: name.split('.')[0],
        kind: name.split('.')[1],
      }));
      const { audioTracks = [{}], defaultAudioTrackIndex = 0 } = video;
      const list = { captionTracks, audioTracks, defaultAudioTrackIndex };
      const captions = captionTracks.length ? { playerCaptionsTracklistRenderer: list } : undefined;
      return {
        body: {
          playabilityStatus,
          captions,
          videoDetails: { videoId, title: video.title ?? '', author: 'Queue Days' },
        },
      };
    },
    '/api/timedtext': ({ query: { v, lang, fmt, exp } }) => {
      if (exp) return '';
      return fmt ? '<timedtext format="3"><body/></timedtext>' : captionsXml(videos[v].tracks[lang]);
    },
  };
}

export const youtubeEnv = ({ url }) => ({
  HOLDOVER_YOUTUBE_URL: url,
  HOLDOVER_YOUTUBE_API_URL: url,
  HOLDOVER_YOUTUBE_API_KEY: youtubeKey,
});
