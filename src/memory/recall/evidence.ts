import type { NoteCard } from '../ports/passage-index';
import { lessonAmong, type RankedPassage, type Ranking } from './ranking';
import { isBookkeeping, isDecision } from './sections';

/** A later record may have replaced another part of the earlier one. Below this share of its coverage, it did. */
const successorCoverage = 0.6;
/** Of the first passage's score, for a further one. What is cited must bear on the answer; the rest is to look through. */
const shares = { sameNote: 0.5, otherNote: 0.7, unsure: 0.3, coverage: 0.75 };
const asksAboutRecord =
  /\b(status|accepted|approved|proposed|super[sc]ede[sd]?|date|when was|deciders?|authors?|tags?)\b/i;

/** Whether a passage is worth showing. Raising the bars says "not in memory" more often, also for paraphrases. */
export function isClose({ similarity, coverage }: RankedPassage): boolean {
  return similarity === undefined ? coverage >= 0.3 : similarity + 0.3 * coverage >= 0.22;
}

/** Puts what replaced a passage in front of it. Of a replaced note, one passage is enough to show what changed. */
function withSuccessors(passages: RankedPassage[], among: RankedPassage[]): RankedPassage[] {
  const ordered = new Set<RankedPassage>();
  const place = (passage: RankedPassage, earlier: string[]): void => {
    const { id, superseded_by } = passage.note;
    const successor = among.find(({ note }) => note.id === superseded_by && !earlier.includes(note.id));
    if (successor) place(successor, [...earlier, id]);
    const isReplaced = successor && successor.coverage >= passage.coverage * successorCoverage;
    if (!isReplaced || ![...ordered].some(({ note }) => note.id === id)) ordered.add(passage);
  };
  for (const passage of passages) place(passage, []);
  return [...ordered];
}

/** The passages that may be shown, best first. None unless one of the best is close. */
export function passagesIn({ query, notes }: Ranking): RankedPassage[] {
  const all = notes.flat().sort((a, b) => b.score - a.score);
  const telling = asksAboutRecord.test(query.text) ? all : all.filter(({ passage }) => !isBookkeeping(passage));
  const passages = telling.slice(0, 3).some(isClose) ? telling : all;
  return passages.slice(0, 3).some(isClose) ? passages : [];
}

/** What to show: `lead`, what goes with it, and then the passages that score well beside it. */
export function evidenceFrom(passages: RankedPassage[], lead: RankedPassage, isSure: boolean): RankedPassage[] {
  const isOwn = (note: NoteCard): boolean => note === lead.note || note.id === lead.note.superseded_by;
  const own = passages.filter(({ note }) => isOwn(note));
  const companions = [
    lead.note.kind === 'imported' ? lessonAmong(passages) : undefined,
    // A section often names the problem in one passage, and gives the cure in the next.
    own.find(({ key, passage }) => isSure && key === lead.key + 1 && passage.heading === lead.passage.heading),
    // A record's context repeats the question's words more than its decision does.
    own.find(({ passage }) => isDecision(passage)),
  ];
  const least = ({ note }: RankedPassage): number =>
    !isSure ? shares.unsure : isOwn(note) ? shares.sameNote : shares.otherNote;
  // Beside the port of one service, that of the next would read as part of the answer.
  const isAside = ({ note, coverage }: RankedPassage): boolean =>
    isSure && !isOwn(note) && coverage < lead.coverage * shares.coverage;
  const strong = passages.filter((ranked) => ranked.score >= lead.score * least(ranked) && !isAside(ranked));
  return withSuccessors([...new Set([lead, ...companions.flatMap((one) => one ?? []), ...strong])], passages);
}
