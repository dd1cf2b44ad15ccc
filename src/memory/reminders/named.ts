import { hash } from 'node:crypto';
import { posix } from 'node:path';
import { isInForce } from '../../protocol/notes/in-force';
import type { Note } from '../../protocol/notes/note';
import { markStale } from '../anchors/staleness';
import type { Memory } from '../memory';
import { lessonKinds } from '../narrowing/kinds';
import { gistsInForce, namesCode, notesToLead, notesToList } from '../narrowing/narrowed';
import { narrowingIn } from '../narrowing/narrowing';
import { chooseNotes } from '../notes/choosing';
import { todayOf } from '../notes/ending';
import type { NoteOutline } from '../ports/standing-records';
import type { Pick } from '../recall/excerpt';
import { tidyPath } from '../text/paths';
import type { Offer } from './offer';
import type { Part } from './parts';

/** A note that merely names one of these, or a product such as Node.js, has no bearing on a prompt that does. */
const commonFile = /^(readme|changelog|package|tsconfig|index|main)\.\w+$/i;
const isOwnFile = (path: string): boolean =>
  /\w\.\w+$/.test(path) && !commonFile.test(path) && !/^[A-Z]\w+\.js$/.test(path);

/** The newest lessons in force that name a file and are not anchored in it. */
export async function lessonsNaming(memory: Memory, projectId: string, path: string, limit: number): Promise<Note[]> {
  const file = tidyPath(path);
  if (!file) return [];
  const onFile = await chooseNotes(memory, projectId, { file }, { kinds: lessonKinds, holding_on: todayOf(memory) });
  const naming = onFile.filter(({ anchors }) => anchors.every((anchor) => anchor.path !== file));
  const notes = await memory.store.notes.withIds(naming.slice(0, limit * 2).map(({ id }) => id));
  await markStale(memory, projectId, notes);
  return notes.filter(isInForce).slice(0, limit);
}

/** The notes that a prompt asks to have listed, or that are on the files or the code that it names. */
export async function notesNamedIn(
  memory: Memory,
  projectId: string,
  parts: Part[],
  limit: number,
): Promise<(Omit<Offer, 'note'> & { gist: Pick })[]> {
  const text = parts.flatMap((part) => (part.kind === 'request' ? part.text : [])).join('\n');
  const named = narrowingIn(text, memory.now());
  const within = { projectId, keywordOnly: true };
  // "What did you change today?" is about the agent's own work.
  const list = named.kinds.length > 0 && named.list === 'yes' ? await notesToList(memory, within, named) : undefined;
  const onCode = async (): Promise<NoteOutline[]> => {
    const onFiles = await notesToLead(memory, within, {
      ...named,
      paths: named.paths.filter(isOwnFile),
      symbols: [],
      kinds: [],
      span: undefined,
    });
    const all = await notesToLead(memory, within, named);
    return all.filter(({ id, anchors }) => anchors.length > 0 || onFiles.some((note) => note.id === id));
  };
  const notes = list ?? (namesCode(named) ? await onCode() : []);
  // Hashed, since the note may not have these words.
  const names = [...named.paths.map((path) => posix.basename(path)), ...named.symbols].map((name) =>
    hash('sha256', name).slice(0, 12),
  );
  const why = list
    ? { reason: 'a prompt asked for a list', cue: { terms: named.kinds.map(({ label }) => label) } }
    : { reason: 'a prompt named its code', cue: { terms: names } };
  const gists = await gistsInForce(memory, projectId, notes.slice(0, limit * 2));
  return gists.slice(0, limit).map((gist) => ({ ...why, gist, passage: gist.passage.text }));
}
