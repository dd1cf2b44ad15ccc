import type { z } from 'zod';
import type { Memory } from '../memory/memory';
import { formatFileReference } from '../protocol/notes/file-reference';
import type { Note } from '../protocol/notes/note';
import { type Fields, hashOf, type Page, textField, tidied } from './page';
import type { Pass } from './pass';

/** The part of a note that can be edited in its file. */
export type NoteText = Pick<Note, 'title' | 'category' | 'content'>;

export const hashOfText = ({ title, category, content }: NoteText): string =>
  // Reading a file drops these two, so they are no edit.
  hashOf([title, category, tidied(content.replaceAll('\x1a', ''))]);

export function textIn(page: Page, otherwise: Omit<NoteText, 'content'>): NoteText {
  return {
    title: textField(page, 'title') ?? otherwise.title,
    category: textField(page, 'category') ?? otherwise.category,
    content: tidied(page.body),
  };
}

export function fieldsOf(pass: Pass, note: Note): Fields {
  return {
    id: note.id,
    title: note.title,
    category: note.category,
    project: pass.link(note.project_id),
    origin: note.origin ?? undefined,
    date: note.date,
    state: note.state === 'superseded' ? note.state : undefined,
    superseded_by: pass.link(note.superseded_by),
    pinned: note.pinned,
    personal: note.personal,
    expires: note.expires,
    branch: note.branch,
    anchors: note.anchors.length ? note.anchors.map(formatFileReference) : undefined,
  };
}

/** A file comes in by no route, so it is held to a request's limits and rid of secrets here. */
export async function admitted(
  { redact }: Memory,
  text: NoteText,
  limits: z.ZodType,
): Promise<{ text: NoteText; secrets: string[] }> {
  const [issue] = limits.safeParse(text).error?.issues ?? [];
  if (issue) throw new Error(`Its ${issue.path.join('.')} ${issue.message}`);
  const results = await redact([text.title, text.category, text.content]);
  const [title = '', category = '', content = ''] = results.map((result) => result.text);
  return { text: { title, category, content }, secrets: results.flatMap(({ kinds }) => kinds) };
}
