import { createHash } from 'node:crypto';
import { z } from 'zod';
import type { Shelf } from '../../../memory/ports/shelf';
import type { Records } from '../../../memory/ports/store';
import { clip } from '../../../memory/text/clip';
import { limits } from '../../../protocol/api/limits';
import type { Note } from '../../../protocol/notes/note';
import type { Link } from './links';

/** Written before an upload, so that the source is known as ours even if the reply is lost. It holds none of the note's words. */
const pushedSource = z.object({
  notebookId: z.string(),
  mark: z.string(),
  /** Null until NotebookLM is known to have it. */
  sourceId: z.string().nullable(),
});

export type Pushed = z.infer<typeof pushedSource>;

const markAtEnd = /\s*\[holdover ([\da-f]{12})\]$/;

export const pushedShelf = (records: Records): Shelf<Pushed> => records.shelf('notebooklm-pushed', pushedSource);
export const markIn = (title: string): string | undefined => markAtEnd.exec(title)?.[1];
export const withoutMark = (title: string): string => title.replace(markAtEnd, '');

/** Stands in the source's title, and changes with the note's text. */
function markOf({ id, title, content }: Note): string {
  return createHash('sha256')
    .update(JSON.stringify([id, title, content]))
    .digest('hex')
    .slice(0, 12);
}

export function sourceFor(note: Note): { title: string; content: string } {
  const facts = `Category: ${note.category}. Date: ${note.date.slice(0, 10)}.`;
  return {
    title: `${clip(note.title, 150)} [holdover ${markOf(note)}]`,
    content: `# ${note.title}\n\n${facts}\n\n${note.content}`,
  };
}

export async function pushedTo(records: Records, { projectId, notebookId }: Link): Promise<Pushed[]> {
  const entries = await pushedShelf(records).all(projectId);
  return entries.map(({ value }) => value).filter((pushed) => pushed.notebookId === notebookId);
}

/** The approved checkpoints that nothing has replaced, oldest first, by their marks. */
export async function notesToPush(records: Records, project_id: string): Promise<Map<string, Note>> {
  const notes: Note[] = [];
  let cursor: string | undefined;
  do {
    const page = await records.notes.list({ project_id, kind: 'checkpoint', limit: limits.page, cursor });
    notes.push(...page.items.filter(({ superseded_by }) => !superseded_by));
    cursor = page.next_cursor ?? undefined;
  } while (cursor);
  return new Map(notes.reverse().map((note) => [markOf(note), note]));
}

export async function isStillWanted(records: Records, note: Note): Promise<boolean> {
  const now = await records.notes.get(note.id);
  return now !== undefined && !now.superseded_by && markOf(now) === markOf(note);
}
