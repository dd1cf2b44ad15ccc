import { posix } from 'node:path';
import type { Worktree } from '../../protocol/notes/worktree';
import { locateAnchors } from '../anchors/snapshots';
import { worktreeOf } from '../anchors/worktree-choice';
import type { Memory } from '../memory';
import { noteNumberOf } from '../ports/passage-index';
import type { NoteFilter, NoteOutline } from '../ports/standing-records';
import { isShortFor, isWithin, pathsIn, tidyPath } from '../text/paths';
import { wordsOf } from '../text/terms';

type Matches = (path: string) => boolean;

/** Fewer miss an old lesson where many newer documents name the same file. */
const passagesPerFind = 50;

/** The notes whose anchored file is gone, and whose code now stands in a matching one. */
async function movedThere(
  { store }: Memory,
  projectId: string,
  worktree: Worktree,
  notes: NoteOutline[],
  matches: Matches,
): Promise<NoteOutline[]> {
  const paths = [...new Set(notes.flatMap(({ anchors }) => anchors.map(({ path }) => path)))];
  const stats = await worktree.stat(paths);
  const gone = new Set(paths.filter((_, at) => !stats[at]));
  const lost = notes.filter(({ anchors }) => anchors.some(({ path }) => gone.has(path)));
  const snapshots = await store.anchors.snapshots(
    projectId,
    lost.map(({ id }) => id),
  );

  const found: NoteOutline[] = [];
  for (const note of lost) {
    const unplaced = snapshots.get(note.id)?.filter(({ path }) => gone.has(path)) ?? [];
    if ((await locateAnchors(worktree, unplaced)).some(({ path }) => matches(path))) found.push(note);
  }
  return found;
}

/** Terms that the index has for every text which names this file or folder. */
function termsFor(place: string): string[] {
  const name = posix.basename(place);
  const [whole] = /\w\.\w/.test(name) && isShortFor(name, `/${name}`) ? wordsOf(name) : [];
  if (whole) return [whole.term];
  return wordsOf(place.split('/').slice(-2).join(' ')).flatMap(({ term, parts }) => (parts.length ? parts : term));
}

async function passagesWithAll({ store }: Memory, projectId: string, terms: string[]): Promise<number[]> {
  const [first = [], ...rest] = terms.length ? await store.index.postings(projectId, [...new Set(terms)]) : [];
  const others = rest.map((keys) => new Set(keys));
  return first.filter((key) => others.every((keys) => keys.has(key)));
}

/** The numbers of the notes whose title or text names one of the places, in the newest `most` passages that might. */
async function naming(
  memory: Memory,
  projectId: string,
  places: string[],
  matches: Matches,
  most: number,
): Promise<number[]> {
  const { store } = memory;
  const keys: number[][] = [];
  for (const place of places) keys.push(await passagesWithAll(memory, projectId, termsFor(place)));
  const passages = await store.index.passages([...new Set(keys.flat())].sort((a, b) => b - a).slice(0, most));
  const cards = await store.index.cards([...new Set(passages.map(({ key }) => noteNumberOf(key)))]);
  const names = (text: string): boolean =>
    pathsIn(text).some((path) => matches(path) || places.some((place) => isShortFor(path, place)));
  return [
    ...passages.filter(({ text }) => names(text)).map(({ key }) => noteNumberOf(key)),
    ...cards.filter(({ title }) => names(title)).map(({ number }) => number),
  ];
}

/**
 * The notes of a filter that are on these files or folders: first by an anchor, also after a move, or their origin,
 * and then by a path in their text. A place that the worktree lacks may be the end of a path, such as a bare name.
 * The search ends early once it has `enough`.
 */
export async function notesOnPaths(
  memory: Memory,
  filter: NoteFilter,
  given: string[],
  enough = Infinity,
): Promise<NoteOutline[]> {
  const { project_id } = filter;
  const places = [...new Set(given.map(tidyPath))];
  if (places.length === 0) return [];
  if (places.includes('')) return memory.store.notes.outlines(filter);
  const worktree = await worktreeOf(memory, project_id);
  const stats = await worktree?.stat(places);
  const unknown = places.filter((place, at) => !stats?.[at] && posix.extname(place));
  const matches: Matches = (path) =>
    places.some((place) => isWithin(path, place)) || unknown.some((place) => isShortFor(place, path));

  const unpaged = { ...filter, limit: undefined };
  const notes = await memory.store.notes.outlines({ ...unpaged, placed: true });
  const tied = new Set(
    notes.filter(({ origin, anchors }) => anchors.some(({ path }) => matches(path)) || (origin && matches(origin))),
  );
  if (tied.size >= enough) return [...tied];
  const others = notes.filter((note) => note.anchors.length > 0 && !tied.has(note));
  for (const note of worktree ? await movedThere(memory, project_id, worktree, others, matches) : []) tied.add(note);

  const tiedNumbers = new Set([...tied].map(({ number }) => number));
  const named = new Set(await naming(memory, project_id, places, matches, enough * passagesPerFind));
  const numbers = [...named].filter((number) => !tiedNumbers.has(number));
  return [...tied, ...(await memory.store.notes.outlines({ ...unpaged, numbers }))];
}
