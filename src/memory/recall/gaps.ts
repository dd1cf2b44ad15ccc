import type { Gap } from '../../protocol/recall/answer';
import { clip } from '../text/clip';
import { isIdentifier, termsOf, type Word } from '../text/terms';
import { type Pick, textOf } from './excerpt';
import { isFraming } from './query';
import type { Ranking } from './ranking';

/** A gap, with the question that would close it, if asking memory again could. */
export interface OpenQuestion extends Gap {
  followUp?: string;
}

const subjectLength = 120;

/** A word that has no synonyms, so that its absence says something. */
export function isName(word: Word, question: string): boolean {
  return isIdentifier(word) || (/^\p{Lu}/u.test(word.text) && !question.trimStart().startsWith(word.text));
}

/** Tells the asker that other wording will not help. */
function unknownNames({ query, period }: Ranking): OpenQuestion[] {
  const known = new Set(query.terms.map(({ term }) => term));
  const names = query.concepts.filter(
    (concept) =>
      !concept.inherited &&
      !isFraming(concept) &&
      isName(concept, query.question) &&
      !period?.terms.includes(concept.term) &&
      !known.has(concept.term) &&
      !(concept.parts.length > 0 && concept.parts.every((part) => known.has(part))),
  );
  const subject = clip(names.map(({ text }) => text).join(', '), subjectLength);
  return subject ? [{ kind: 'uncovered', subject, message: `No note mentions ${subject}.` }] : [];
}

/** The answer's best sentence names something that is the title of another note, which the answer does not show. */
function namedNotes({ query, notes }: Ranking, picks: Pick[]): OpenQuestion[] {
  const [lead] = picks;
  if (!lead) return [];
  const sentence = textOf(lead.passage, { first: lead.focus, last: lead.focus });
  const asked = new Set(query.concepts.map(({ term }) => term));
  return notes.flatMap(([best]): OpenQuestion[] => {
    if (!best || best.note.state === 'superseded' || picks.some(({ note }) => note === best.note)) return [];
    const subject = best.note.title;
    const isNew = termsOf(subject).some((term) => !asked.has(term));
    if (
      !isNew ||
      !sentence
        .replace(/[`*.,;:()[\]]/g, ' ')
        .concat(' ')
        .includes(` ${subject} `)
    )
      return [];
    const message = `${subject} has a note of its own.`;
    return [{ kind: 'undefined_reference', subject, message, followUp: `What is ${subject}?` }];
  });
}

export function unansweredPart(part: string): OpenQuestion {
  const subject = clip(part, subjectLength);
  return { kind: 'uncovered', subject, message: `No sure answer to: ${subject}`, followUp: part };
}

/** What an answer leaves open: only what the index shows to be so, and what tells the asker where to go next. */
export function gapsOf(ranking: Ranking, picks: Pick[], found: boolean): OpenQuestion[] {
  return found ? namedNotes(ranking, picks) : unknownNames(ranking);
}
