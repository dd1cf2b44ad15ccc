import type { Page } from '../../protocol/api/fields';
import type { Note, NoteFilters, NoteQuery } from '../../protocol/notes/note';
import { markStale } from '../anchors/staleness';
import type { Memory } from '../memory';
import type { NoteFilter, NoteOutline } from '../ports/standing-records';
import { requireProject } from '../projects/projects';
import { notesOnPaths } from './on-paths';
import { personalProjectId } from './personal-project';

/** A category as people write it: in any letter case, and with or without a plural's `s`. */
function spellingsOf(category: string): string[] {
  const singular = category.trim().replace(/s$/i, '');
  // The databases fold the case of ASCII letters alone.
  const asStored = singular.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  return [asStored, singular.toLowerCase()].flatMap((spelling) => [spelling, `${spelling}s`]);
}

export const hasFilters = ({ file, category, since, before, pinned }: NoteFilters): boolean =>
  [file, category, since, before, pinned].some((given) => given !== undefined);

/** The notes that pass, of the project and of the caller's personal ones, newest first. */
export async function chooseNotes(
  memory: Memory,
  projectId: string,
  { file, category, since, before, pinned }: NoteFilters,
  more: Omit<NoteFilter, 'project_id'> = {},
): Promise<NoteOutline[]> {
  const filter = { since, before, pinned, categories: category ? spellingsOf(category) : undefined, ...more };
  const chosen: NoteOutline[][] = [];
  for (const project_id of new Set([projectId, personalProjectId(memory.actor)])) {
    const own = { ...filter, project_id, holding_in: project_id === projectId ? undefined : projectId };
    chosen.push(await (file === undefined ? memory.store.notes.outlines(own) : notesOnPaths(memory, own, [file])));
  }
  const byDate = (a: NoteOutline, b: NoteOutline): number => (more.by_date ? b.date.localeCompare(a.date) : 0);
  return chosen
    .flat()
    .sort((a, b) => byDate(a, b) || b.number - a.number)
    .slice(0, more.limit);
}

export async function listChosenNotes(memory: Memory, query: NoteQuery): Promise<Page<Note>> {
  const { project_id, kind, preview, limit, cursor } = query;
  await requireProject(memory.store, project_id);
  const paging = { below: cursor ? Math.max(Number(cursor), 1) : undefined, limit: limit + 1 };
  const chosen = await chooseNotes(memory, project_id, query, { kinds: kind && [kind], ...paging });
  const shown = chosen.slice(0, limit);
  const items = await memory.store.notes.withIds(
    shown.map(({ id }) => id),
    preview,
  );
  await markStale(memory, project_id, items);
  return { items, next_cursor: chosen.length > limit ? String(shown.at(-1)?.number) : null };
}
