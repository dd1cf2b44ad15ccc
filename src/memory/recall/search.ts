import type { Page } from '../../protocol/api/fields';
import type { Hit, SearchRequest } from '../../protocol/recall/answer';
import { keepSourcesFresh } from '../anchors/refresh';
import { markStale } from '../anchors/staleness';
import type { Memory } from '../memory';
import { chooseNotes, hasFilters } from '../notes/choosing';
import type { NoteOutline } from '../ports/standing-records';
import { requireProject } from '../projects/projects';
import { hitOf } from './excerpt';
import { gistsOf } from './overview';
import { pick } from './picking';
import { queryOf } from './query';
import { rank } from './ranking';

async function ranked(
  memory: Memory,
  { project_id, q, mode }: SearchRequest,
  limit: number,
  among?: NoteOutline[],
): Promise<Hit[]> {
  const numbers = among && new Set(among.map(({ number }) => number));
  const { query, notes } = await rank(memory, queryOf(q), {
    projectId: project_id,
    limit,
    depth: 1,
    keywordOnly: mode === 'keyword',
    accept: numbers && ((number) => numbers.has(number)),
  });
  return notes.flatMap(([best]) => (best ? [hitOf(pick(query, best, 0))] : []));
}

/** What each of these notes chiefly says, in their order. */
export async function listed(memory: Memory, projectId: string, notes: NoteOutline[]): Promise<Hit[]> {
  const cards = await memory.store.index.cards(notes.map(({ number }) => number));
  await markStale(memory, projectId, cards);
  const gists = new Map((await gistsOf(memory, cards)).map((gist) => [gist.note.id, gist]));
  return notes.flatMap(({ id }) => gists.get(id) ?? []).map((gist) => hitOf(gist));
}

/** One hit for each note, best first. With filters and no query, the notes that pass, newest first. */
export async function search(memory: Memory, request: SearchRequest): Promise<Page<Hit>> {
  const { project_id, q, limit, cursor } = request;
  await requireProject(memory.store, project_id);
  await keepSourcesFresh(memory, project_id);
  const skip = Number(cursor ?? 0);
  const end = skip + limit;
  const among = hasFilters(request) ? await chooseNotes(memory, project_id, request, { by_date: true }) : undefined;
  const hits =
    among && !q.trim()
      ? await listed(memory, project_id, among.slice(0, end + 1))
      : await ranked(memory, request, end + 1, among);
  return { items: hits.slice(skip, end), next_cursor: hits.length > end && end < 10_000 ? String(end) : null };
}
