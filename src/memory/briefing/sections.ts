import { isInForce } from '../../protocol/notes/in-force';
import type { BootstrapRequest } from '../../protocol/recall/answer';
import { markStale } from '../anchors/staleness';
import { worktreeOf } from '../anchors/worktree-choice';
import type { Memory } from '../memory';
import { lessonKinds } from '../narrowing/kinds';
import { todayOf } from '../notes/ending';
import { notesOnPaths } from '../notes/on-paths';
import { personalProjectId } from '../notes/personal-project';
import { noteNumberOf } from '../ports/passage-index';
import type { NoteFilter } from '../ports/standing-records';
import { isBoilerplate } from '../recall/boilerplate';
import type { Pick } from '../recall/excerpt';
import { gistOf } from '../recall/gists';
import { decisionCategories, warningCategories, warningHeading } from '../recall/sections';
import { pathsIn } from '../text/paths';
import { termsOf } from '../text/terms';
import type { Point, Section } from './points';

/** After a rename of a whole folder, say, the rest of the changed files tell nothing more. */
const maxFiles = 100;
const warningTerms = termsOf('warning gotcha pitfall caveat known');

const isFit = ({ note, pick }: Point): boolean =>
  isInForce(note) && (Boolean(note.pinned) || !isBoilerplate(note, pick?.passage));

/** Those of these notes that are in force, in the same order. */
export async function pointsOf(
  memory: Memory,
  projectId: string,
  label: string,
  notes: { id: string }[],
): Promise<Point[]> {
  const cards = await memory.store.index.cardsById(notes.map(({ id }) => id));
  await markStale(memory, projectId, cards);
  const byId = new Map(cards.map((card) => [card.id, card]));
  return notes
    .flatMap(({ id }) => byId.get(id) ?? [])
    .map((note) => ({ label, note }))
    .filter(isFit);
}

export const pointsIn = ({ label, picks }: Section): Point[] =>
  picks.map((pick) => ({ label, note: pick.note, pick })).filter(isFit);

/** The lessons on the files that the task names or that are open, and then on those that are changed. */
export async function onFilesInPlay(memory: Memory, request: BootstrapRequest, limit: number): Promise<Point[]> {
  const { project_id, question, files = [] } = request;
  const filter = { project_id, kinds: lessonKinds, holding_on: todayOf(memory) };
  // Saves starting git.
  if ((await memory.store.notes.outlines({ ...filter, limit: 1 })).length === 0) return [];

  const changed = (await (await worktreeOf(memory, project_id))?.changed()) ?? [];
  const notes: { id: string }[] = [];
  for (const paths of [[...pathsIn(question ?? ''), ...files], changed])
    notes.push(...(await notesOnPaths(memory, filter, paths.slice(0, maxFiles), limit)).slice(0, limit));
  return pointsOf(memory, project_id, 'On the files in play', notes);
}

/** Sections of imported documents whose heading calls them a warning. */
async function documentedWarnings({ store }: Memory, projectId: string, limit: number): Promise<Pick[]> {
  const keys = (await store.index.postings(projectId, warningTerms)).flatMap((matching) => matching.slice(-limit * 5));
  const passages = (await store.index.passages([...new Set(keys)])).filter(({ heading }) =>
    warningHeading.test(heading),
  );
  const notes = await store.index.cards([...new Set(passages.map(({ key }) => noteNumberOf(key)))]);
  return passages.flatMap((passage) => {
    const note = notes.find(({ number }) => number === noteNumberOf(passage.key));
    return (
      (note?.kind === 'imported' &&
        note.category === 'document' &&
        note.state !== 'superseded' &&
        gistOf(note, passage)) ||
      []
    );
  });
}

/** What anyone who starts work should know of, as lists with the newest first. */
export async function overviewOf(memory: Memory, projectId: string, limit: number): Promise<Point[][]> {
  const newest = async (label: string, filter: Partial<NoteFilter>): Promise<Point[]> => {
    const current = { project_id: projectId, holding_on: todayOf(memory), by_date: true, limit };
    return pointsOf(memory, projectId, label, await memory.store.notes.outlines({ ...current, ...filter }));
  };
  const documented = await documentedWarnings(memory, projectId, limit);
  await markStale(
    memory,
    projectId,
    documented.map(({ note }) => note),
  );

  const lists = [
    await newest('Decisions', { categories: decisionCategories }),
    [
      ...(await newest('Warnings', { categories: warningCategories })),
      ...pointsIn({ label: 'Warnings', picks: documented }),
    ],
    await newest('Latest lessons', { kinds: lessonKinds }),
    await newest('Personal notes', { project_id: personalProjectId(memory.actor), holding_in: projectId }),
  ];
  return lists.some(({ length }) => length > 0) ? lists : [await newest(documentsLabel, {})];
}

export const documentsLabel = 'Documents';
