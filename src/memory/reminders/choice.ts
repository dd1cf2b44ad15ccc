import { isInForce } from '../../protocol/notes/in-force';
import type { Memory } from '../memory';
import { personalProjectId } from '../notes/personal-project';
import { isFraming, queryOf } from '../recall/query';
import { type RankedPassage, rank } from '../recall/ranking';
import type { Embedding } from '../vectors/vector-search';
import { barFor, fitsOf } from './fit';
import type { Part } from './parts';

export interface Chosen extends RankedPassage {
  /** The words that brought it. */
  text: string;
  meaning?: Embedding;
  /** How far its fit is above the least that would do. */
  margin: number;
}

/** More than are shown, because superseded notes take places in the ranking. */
const candidates = 10;
const maxLessons = 20_000;
/** Lower adds notes that only share the best one's subject. */
const shareOfBest = 0.6;
/** Each costs a call to the embedder. */
const pastedByMeaning = 2;

class Chooser {
  private lessons: Set<number> | undefined;

  constructor(
    private readonly memory: Memory,
    private readonly projectId: string,
  ) {}

  /** Each candidate for one part. Lessons are ranked apart from documents, which would take their places. */
  async judge(part: Part, keywordOnly: boolean): Promise<Chosen[]> {
    const { memory, projectId } = this;
    const asked = queryOf(part.text);
    if (asked.concepts.every(isFraming)) return [];
    const scope = { projectId, limit: candidates, depth: 1, keywordOnly };
    const { query, notes } = await rank(memory, asked, scope);
    const totals = await memory.store.index.totals(projectId);
    const documents = notes.flat().filter(({ note }) => note.kind === 'imported');
    const among = documents.length > 0 ? await this.lessonNumbers() : undefined;
    const accept = (number: number): boolean => among?.has(number) ?? true;
    const lessons = !among ? notes : among.size ? (await rank(memory, asked, { ...scope, accept })).notes : [];

    const isByMeaning = [...lessons.flat(), ...documents].some(({ similarity }) => similarity !== undefined);
    const meaning = isByMeaning ? await memory.vectorSearch?.embed(asked.text) : undefined;
    const judged = [lessons.flat(), documents].flatMap((all) => {
      const ranked = all.filter(({ note }) => isInForce(note));
      const fits = fitsOf(query, ranked, totals.passages);
      const least = Math.max(...fits) * shareOfBest;
      return ranked.flatMap((one, at) => {
        const fit = fits[at] ?? 0;
        return fit >= least ? { ...one, margin: fit - barFor(part, one, among?.size ?? totals.notes) } : [];
      });
    });
    return judged.map((one) => ({ ...one, text: part.text, meaning }));
  }

  private async lessonNumbers(): Promise<Set<number>> {
    const { store, actor } = this.memory;
    this.lessons ??= new Set([
      ...(await store.index.lessonNumbers(this.projectId, maxLessons)),
      ...(await store.index.lessonNumbers(personalProjectId(actor), maxLessons)),
    ]);
    return this.lessons;
  }
}

/** The best passage of each note that an agent should see for these words, best first. Most often there is none. */
export async function chooseNotes(
  memory: Memory,
  projectId: string,
  parts: Part[],
  keywordOnly: boolean,
): Promise<Chosen[]> {
  const chooser = new Chooser(memory, projectId);
  const chosen: Chosen[] = [];
  const pasted: { part: Part; judged: Chosen[]; best: number }[] = [];
  for (const part of parts) {
    const judged = await chooser.judge(part, keywordOnly || part.kind === 'pasted');
    if (part.kind === 'pasted')
      pasted.push({ part, judged, best: Math.max(-1, ...judged.map(({ margin }) => margin)) });
    else chosen.push(...judged);
  }
  for (const { part, judged } of pasted.sort((a, b) => b.best - a.best).slice(0, pastedByMeaning))
    chosen.push(...(keywordOnly || !memory.vectorSearch ? judged : await chooser.judge(part, false)));

  const fitting = chosen.filter(({ margin }) => margin >= 0).sort((a, b) => b.margin - a.margin);
  return fitting.filter(({ note }, at) => fitting.findIndex((other) => other.note.id === note.id) === at);
}
