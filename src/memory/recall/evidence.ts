import { allTermsOf, type NoteCard } from '../ports/passage-index';
import { wordsOf } from '../text/terms';
import { isName } from './gaps';
import { isFraming, type Query } from './query';
import { peerShare } from './quoting';
import { lessonAmong, type RankedPassage, type Ranking } from './ranking';
import { isBookkeeping, isDecision } from './sections';

/** A later record may have replaced another part of the earlier one. Below this share of its coverage, it did. */
const successorCoverage = 0.6;
/** Of the first passage's score, for a further one. What is cited must bear on the answer; the rest is to look through. */
const shares = { sameNote: 0.5, otherNote: 0.7, unsure: 0.3, coverage: 0.75, statement: 0.6 };
/** A lesson beside a sure answer has this share of its coverage, or is this close in meaning. One word in common is neither. */
const lessonBar = { coverage: 0.5, similarity: 0.55, most: 2 };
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

const subjectWords = (text: string): string =>
  wordsOf(text)
    .flatMap((word) => (isFraming(word) ? [] : `${word.term} `))
    .join('');

/** Puts first a passage with a statement that opens with the question's very words. Others have them in passing. */
function statedFirst({ question }: Query, passages: RankedPassage[]): RankedPassage[] {
  const asked = subjectWords(question);
  if (!/ ./.test(asked)) return passages;
  const best = passages[0]?.score ?? 0;
  const stating = passages.find(
    ({ score, coverage, passage: { heading, text, statements } }) =>
      score >= best * shares.statement &&
      coverage >= shares.coverage &&
      (subjectWords(heading).includes(asked) ||
        statements.some(
          ({ kind, start, end }) => kind === 'sentence' && subjectWords(text.slice(start, end)).startsWith(asked),
        )),
  );
  return stating ? [{ ...stating, score: best }, ...passages.filter((other) => other !== stating)] : passages;
}

/** The lessons that add to a sure answer: any beside a document, and beside a lesson those that came after it. */
function lessonsBeside(
  passages: RankedPassage[],
  lead: RankedPassage,
  hasNames: (one: RankedPassage) => boolean,
): RankedPassage[] {
  const bearing = passages.filter((ranked) => {
    const { note, coverage, similarity = 0 } = ranked;
    if (note.kind === 'imported' || note.state === 'superseded' || note === lead.note) return false;
    const isLater = (note.date.localeCompare(lead.note.date) || note.number - lead.note.number) > 0;
    const bears = coverage >= lead.coverage * lessonBar.coverage || similarity >= lessonBar.similarity;
    return bears && (lead.note.kind === 'imported' || (isLater && hasNames(ranked)));
  });
  return bearing.slice(0, lessonBar.most);
}

/** The passages that may be shown, best first. None unless one of the best is close. */
export function passagesIn({ query, notes }: Ranking): RankedPassage[] {
  const all = notes.flat().sort((a, b) => b.score - a.score);
  const telling = asksAboutRecord.test(query.text) ? all : all.filter(({ passage }) => !isBookkeeping(passage));
  const passages = telling.slice(0, 3).some(isClose) ? telling : all;
  return passages.slice(0, 3).some(isClose) ? statedFirst(query, passages) : [];
}

/** What to show: `lead`, what goes with it, and then the passages that score well beside it. */
export function evidenceFrom(
  query: Query,
  passages: RankedPassage[],
  lead: RankedPassage,
  isSure: boolean,
): RankedPassage[] {
  const isOwn = (note: NoteCard): boolean => note === lead.note || note.id === lead.note.superseded_by;
  const names = query.concepts.filter((word) => isName(word, query.question));
  const hasNames = ({ passage }: RankedPassage): boolean =>
    names.every(({ term }) => allTermsOf(passage).includes(term));
  const own = passages.filter(({ note }) => isOwn(note));
  const companions = [
    ...(isSure
      ? lessonsBeside(passages, lead, hasNames)
      : [lead.note.kind === 'imported' ? lessonAmong(passages) : undefined]),
    // The answer may be a list of things, each with a section of its own.
    ...own
      .filter(({ score, coverage }) => isSure && coverage >= lead.coverage && score >= lead.score * peerShare)
      .slice(0, 2),
    // A section often names the problem in one passage, and gives the cure in the next.
    own.find(({ key, passage }) => isSure && key === lead.key + 1 && passage.heading === lead.passage.heading),
    // A record's context repeats the question's words more than its decision does.
    own.find(({ passage }) => isDecision(passage)),
  ];
  const least = ({ note }: RankedPassage): number =>
    !isSure ? shares.unsure : isOwn(note) ? shares.sameNote : shares.otherNote;
  // Beside the port of one service, that of the next would read as part of the answer.
  const isAside = (ranked: RankedPassage): boolean =>
    isSure &&
    ranked.coverage < lead.coverage * shares.coverage &&
    !(isOwn(ranked.note) && (ranked.passage.heading === lead.passage.heading || hasNames(ranked)));
  const strong = passages.filter((ranked) => ranked.score >= lead.score * least(ranked) && !isAside(ranked));
  return withSuccessors([...new Set([lead, ...companions.flatMap((one) => one ?? []), ...strong])], passages);
}
