import { z } from 'zod';
import { importAsText } from '../../../protocol/notes/import-result';
import { asData } from '../../../server/calls/agent-text';
import { type Capability, define } from '../../../server/calls/capability';
import { readTranscript } from '../memory/transcripts';
import { webRoutes } from '../protocol/routes';
import { webSettings } from '../protocol/settings';
import { videosAsText } from '../protocol/text';
import { type Transcript, transcript, transcriptRequest, videoPage, videoSearchRequest } from '../protocol/youtube';
import { searchVideos } from '../providers/youtube/video-search';
import { webFor } from './outside';

/** Clients cut a tool's result at about 25,000 tokens, and the text is in it twice. */
const toolBudget = 16_000;

function transcriptAsText({ transcript: text, nextOffset, imported }: Transcript): string {
  const more = nextOffset !== null && `There is more. Go on with offset ${nextOffset}.`;
  return [asData(text, 'YouTube'), more, imported && importAsText(imported)].filter(Boolean).join('\n');
}

export const youtubeCapabilities: Capability[] = [
  define(webRoutes.searchVideos, {
    summary: 'Search YouTube through its Data API, which needs a key.',
    role: 'agent',
    input: videoSearchRequest,
    output: videoPage,
    async handle(request, { settings, signal }) {
      const api = {
        key: settings.get(webSettings.youtube_api_key),
        address: settings.get(webSettings.youtube_api_url),
        env: settings.env,
      };
      return { ...(await searchVideos(api, request, signal)), skill: request.skill ?? null };
    },
    tool: {
      name: 'youtube_search',
      title: 'Search YouTube',
      description: 'Find videos on a topic. The quota is about 100 searches a day.',
      profile: 'full',
      readOnly: true,
      needsProject: false,
      openWorld: true,
      arguments: videoSearchRequest.pick({ query: true, limit: true }),
      toInput: (given) => given,
      toText: ({ items }) => asData(videosAsText(items), 'YouTube'),
    },
  }),
  define(webRoutes.readTranscript, {
    summary: "Fetch a video's transcript, and import it if a notebook is named. An agent's import waits for review.",
    role: 'agent',
    input: transcriptRequest,
    output: transcript,
    handle: (request, { memory, settings, signal, role }) =>
      readTranscript({ memory, signal, web: webFor(settings, memory) }, request, role),
    tool: {
      name: 'youtube_transcript',
      title: 'Read a YouTube transcript',
      description: "Read a video's transcript with timestamps. With `import` it also goes to memory, after review.",
      profile: 'full',
      readOnly: false,
      needsProject: true,
      openWorld: true,
      arguments: transcriptRequest
        .pick({ language: true, offset: true })
        .extend({ video: transcriptRequest.shape.videoId, import: z.boolean().optional() }),
      toInput: ({ video, import: isKept, ...given }, { project_id }) => ({
        ...given,
        videoId: video,
        notebookId: isKept ? project_id : undefined,
        budget: toolBudget,
      }),
      toText: transcriptAsText,
    },
  }),
];
