import type { Page } from '../../protocol/api/fields';
import type { Hit, SearchRequest } from '../../protocol/recall/answer';
import { keepSourcesFresh } from '../anchors/refresh';
import type { Memory } from '../memory';
import { requireProject } from '../projects/projects';
import { hitOf } from './excerpt';
import { pick } from './picking';
import { queryOf } from './query';
import { rank } from './ranking';

/** One hit for each note, best first. */
export async function search(
  memory: Memory,
  { project_id, q, limit, cursor, mode }: SearchRequest,
): Promise<Page<Hit>> {
  await requireProject(memory.store, project_id);
  await keepSourcesFresh(memory, project_id);
  const skip = Number(cursor ?? 0);
  const end = skip + limit;
  const { query, notes } = await rank(memory, queryOf(q), {
    projectId: project_id,
    limit: end + 1,
    depth: 1,
    keywordOnly: mode === 'keyword',
  });
  return {
    items: notes.slice(skip, end).flatMap(([best]) => (best ? [hitOf(pick(query, best, 0))] : [])),
    next_cursor: notes.length > end && end < 10_000 ? String(end) : null,
  };
}
