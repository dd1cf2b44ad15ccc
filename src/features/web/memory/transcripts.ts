import { requireNotebooks } from '../../../memory/cross-project/reach';
import { importSources } from '../../../memory/notes/importing';
import { cutPoint } from '../../../memory/text/clip';
import type { Role } from '../../../memory/values/role';
import { HoldoverError } from '../../../protocol/api/errors';
import { videoIdOf } from '../../shared/protocol/video-id';
import type { Transcript, TranscriptRequest } from '../protocol/youtube';
import type { Reader } from './pages';

/** A video's transcript, or a part of it. With a notebook, the whole of it is imported too. */
export async function readTranscript(
  { memory, web, signal }: Reader,
  { videoId: given, notebookId, language: wanted, offset, budget = Infinity, skill = null }: TranscriptRequest,
  role: Role,
): Promise<Transcript> {
  const videoId = videoIdOf(given);
  if (!videoId) {
    const hint = 'Give its address, or the 11 characters after v= in it.';
    throw new HoldoverError('invalid_input', 'videoId does not name a YouTube video.', hint);
  }
  const project = notebookId
    ? ((await memory.store.projects.get(notebookId)) ?? (await requireNotebooks(memory.store, [notebookId]))[0])
    : undefined;
  const { source, language, generated } = await web.transcript(videoId, wanted, signal);
  const imported = project ? { ...(await importSources(memory, project.id, [source], role)), skipped: [] } : null;
  const rest = source.content.slice(offset);
  const length = Math.max(cutPoint(rest, budget), 1);
  return {
    videoId,
    url: source.origin,
    title: source.title,
    language,
    generated,
    transcript: rest.slice(0, length),
    nextOffset: length < rest.length ? offset + length : null,
    imported,
    skill,
  };
}
