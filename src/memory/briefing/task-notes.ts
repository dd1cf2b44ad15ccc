import { otherProjects } from '../cross-project/reach';
import type { Memory } from '../memory';
import type { Pick } from '../recall/excerpt';
import { pick } from '../recall/picking';
import type { Query } from '../recall/query';
import { asLabel } from '../recall/quoting';
import { rank } from '../recall/ranking';
import type { Section } from './points';

// A task names many things, and a note on any one of them may matter, so these bars are lower than an answer's.
// Another project's note must clear higher ones, since it was written about other code.
const ownBar = { coverage: 0.25, words: 1.5, closeness: 0.35 };
const foreignBar = { coverage: 0.4, words: 2.5, closeness: 0.45 };
const relevantScore = 0.4;
const quoteLength = 330;
const foreignNotes = 2;

/** The best passage of each note that bears on the task, how sure that is, and the lessons that come next. */
export async function notesOnTask(
  memory: Memory,
  projectId: string,
  task: Query,
  limit: number,
  bar = ownBar,
): Promise<Section & { confidence: number; near: Pick[] }> {
  const { query, notes } = await rank(memory, task, { projectId, limit, depth: 1 });
  const best = notes.flatMap(([passage]) => passage ?? []);
  const topScore = Math.max(0, ...best.map(({ score }) => score));
  const leastCoverage = Math.min(bar.coverage, bar.words / query.concepts.length);
  const relevant = best.filter(
    (passage) =>
      passage.score >= topScore * relevantScore &&
      (passage.coverage >= leastCoverage || (passage.similarity ?? 0) >= bar.closeness),
  );
  const replacements = new Set(relevant.map(({ note }) => note.superseded_by));
  const shown = best.filter((passage) => relevant.includes(passage) || replacements.has(passage.note.id));
  // A lesson often corrects what a document says.
  shown.sort((a, b) => Number(a.note.kind === 'imported') - Number(b.note.kind === 'imported'));
  const confidence = Math.max(0, ...relevant.map((passage) => Math.max(passage.coverage, passage.similarity ?? 0)));
  const near = best.filter((passage) => passage.note.kind !== 'imported' && !shown.includes(passage));
  const picksOf = (passages: typeof best): Pick[] => passages.map((passage) => pick(query, passage, quoteLength));
  return { label: 'On the task', picks: picksOf(shown), confidence, near: picksOf(near) };
}

/** What other projects know about the task, under their titles. */
export async function notesElsewhere(memory: Memory, projectId: string, task: Query): Promise<Section[]> {
  const sections = await Promise.all(
    (await otherProjects(memory.store, projectId)).map(async ({ id, title }) => ({
      ...(await notesOnTask(memory, id, task, foreignNotes, foreignBar)),
      label: `From ${asLabel(title)}`,
    })),
  );
  return sections.sort((a, b) => b.confidence - a.confidence);
}
