import { isInForce } from '../../protocol/notes/in-force';
import type { Memory } from '../memory';
import { personalProjectId } from '../notes/personal-project';
import { isFraming, queryOf } from '../recall/query';
import { type RankedPassage, rank } from '../recall/ranking';
import type { Embedding } from '../vectors/vector-search';
import { barFor, fitsOf, sharesSymptom } from './fit';
import type { Part } from './parts';

export interface Chosen extends RankedPassage {
  /** The words that brought it. */
  text: string;
  meaning?: Embedding;
  /** How far its fit is above the least that would do. */
  margin: number;
  fit: number;
  isForRequest: boolean;
  /** The id of the note that fitted, if that is one which this note supersedes. */
  inPlaceOf?: string;
}

/** More than are shown, because superseded notes take places in the ranking. */
const candidates = 10;
const maxLessons = 20_000;
/** Lower adds notes that only share the best one's subject. Higher loses a needed note that came second. */
const shareOfBest = 0.75;
/** Each costs a call to the embedder. */
const pastedByMeaning = 2;

/** The note in force that stands for this one: itself, or the last of its successors, which a ranking includes. */
function inForceFor(one: RankedPassage, ranked: RankedPassage[]): RankedPassage | undefined {
  if (isInForce(one.note)) return one;
  const others = ranked.filter(({ note }) => note.id !== one.note.id);
  const successor = others.find(({ note }) => note.id === one.note.superseded_by);
  return successor && inForceFor(successor, others);
}

class Chooser {
  private lessons: Set<number> | undefined;

  constructor(
    private readonly memory: Memory,
    private readonly projectId: string,
  ) {}

  /** Each candidate for one part. Lessons are ranked apart from documents, which would take their places. */
  async judge(part: Part, keywordOnly: boolean): Promise<Chosen[]> {
    const { memory, projectId } = this;
    const whole = queryOf(part.text);
    const asked = { ...whole, concepts: whole.concepts.filter(({ term }) => !part.routine?.has(term)) };
    if (asked.concepts.every(isFraming)) return [];
    const scope = { projectId, limit: candidates, depth: 1, keywordOnly };
    const { query, notes } = await rank(memory, asked, scope);
    const totals = await memory.store.index.totals(projectId);
    const documents = notes.flat().filter(({ note }) => note.kind === 'imported');
    const among = documents.length > 0 ? await this.lessonNumbers() : undefined;
    const accept = (number: number): boolean => among?.has(number) ?? true;
    const lessons = !among ? notes : among.size ? (await rank(memory, asked, { ...scope, accept })).notes : [];

    const found = [...lessons.flat(), ...documents];
    const isByMeaning = found.some(({ similarity }) => similarity !== undefined);
    const meaning = isByMeaning ? await memory.vectorSearch?.embed(asked.text) : undefined;
    return [lessons.flat(), documents].flatMap((all) => {
      const ranked = all.filter((one) => inForceFor(one, found));
      const fits = fitsOf(query, ranked, totals.passages);
      return ranked.flatMap((one, at) => {
        // One run's failure is close in meaning to any note on that runner.
        if (part.routine && !sharesSymptom(query, one, part.routine)) return [];
        const [fit, given] = [fits[at] ?? 0, inForceFor(one, found) ?? one];
        const margin = fit - barFor(part, one, among?.size ?? totals.notes);
        const inPlaceOf = given === one ? undefined : one.note.id;
        return { ...given, text: part.text, meaning, fit, margin, isForRequest: part.kind === 'request', inPlaceOf };
      });
    });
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

  const passing = chosen.filter(({ margin }) => margin >= 0).sort((a, b) => b.margin - a.margin);
  // An error fits its note far better than a request does, so each is measured against its like.
  const fitting = passing.filter(({ fit, isForRequest }) => {
    const first = passing.find((other) => other.isForRequest === isForRequest);
    return fit >= (first?.fit ?? 0) * shareOfBest;
  });
  return fitting.filter(({ note }, at) => fitting.findIndex((other) => other.note.id === note.id) === at);
}
