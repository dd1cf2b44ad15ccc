import type { Page } from '../../protocol/api/fields';
import type { Hit, SearchRequest } from '../../protocol/recall/answer';
import { keepSourcesFresh } from '../anchors/refresh';
import { markStale } from '../anchors/staleness';
import type { Memory } from '../memory';
import { gistsInForce, notesToLead, notesToList, type Within } from '../narrowing/narrowed';
import { narrowingIn } from '../narrowing/narrowing';
import { chooseNotes, hasFilters } from '../notes/choosing';
import type { NoteOutline } from '../ports/standing-records';
import { requireProject } from '../projects/projects';
import { hitOf } from './excerpt';
import { gistsOf } from './gists';
import { pick } from './picking';
import { queryOf } from './query';
import { rank } from './ranking';

/** Some notes turn out to be on another branch. */
const spareGists = 20;

/** A leading note keeps the passage that matched, if it has one. Scores still fall from first to last. */
function ledBy(leading: Hit[], hits: Hit[]): Hit[] {
  const isIn = (others: Hit[], { note_id }: Hit): boolean => others.some((hit) => hit.note_id === note_id);
  const first = [...hits.filter((hit) => isIn(leading, hit)), ...leading.filter((hit) => !isIn(hits, hit))];
  const score = hits[0]?.score ?? 1;
  return [...first.map((hit) => ({ ...hit, score })), ...hits.filter((hit) => !isIn(leading, hit))];
}

async function ranked(
  memory: Memory,
  { project_id, q, mode }: SearchRequest,
  limit: number,
  among?: NoteOutline[],
): Promise<Hit[]> {
  const only = (notes?: NoteOutline[]): Within => {
    const numbers = notes && new Set(notes.map(({ number }) => number));
    return { projectId: project_id, keywordOnly: mode === 'keyword', accept: numbers && ((one) => numbers.has(one)) };
  };
  const gistHits = async (notes: NoteOutline[]): Promise<Hit[]> =>
    (await gistsInForce(memory, project_id, notes.slice(0, limit + spareGists))).map((gist) => hitOf(gist));
  const asked = queryOf(q);
  const named = narrowingIn(asked.question, memory.now());
  const chosen = await notesToList(memory, only(among), named);
  // With no note of the kind, its name may be what is searched for.
  const list = chosen?.length || named.span ? chosen : undefined;
  if (list && !named.subject) return gistHits(list);

  const { query, notes } = await rank(memory, asked, { ...only(list ?? among), limit, depth: 1 });
  const hits = notes.flatMap(([best]) => (best ? [hitOf(pick(query, best, 0))] : []));
  return ledBy(await gistHits(list ?? (await notesToLead(memory, only(among), named))), hits);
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
