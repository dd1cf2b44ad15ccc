import type { Memory } from '../memory';
import { clip } from '../text/clip';
import { isIdentifier, termsOf, type Word } from '../text/terms';
import { type Pick, textOf } from './excerpt';
import type { Evidence, OpenQuestion } from './outcome';
import { isFraming } from './query';
import type { Ranking } from './ranking';
import { lowerBound } from './shortlist';
import type { WeightedQuery } from './weights';

const subjectLength = 120;
const maxNames = 8;
/** With more to read than this, nothing is claimed. */
const passagesRead = 300;

/** A word that has no synonyms, so that its absence says something. */
export function isName(word: Word, question: string): boolean {
  return isIdentifier(word) || (/^\p{Lu}/u.test(word.text) && !question.trimStart().startsWith(word.text));
}

/** An identifier is not indexed by itself where it is part of a longer one, so the passages with its parts are read. */
async function isMentioned({ store }: Memory, query: WeightedQuery, word: Word): Promise<boolean> {
  const keysOf = (term: string): number[] => query.terms.find((known) => known.term === term)?.keys ?? [];
  if (keysOf(word.term).length > 0) return true;
  const spelling = word.text.toLowerCase().replace(/^v(?=\d)/, '');
  const [first = [], ...rest] = word.parts.filter((part) => !/^v\d/.test(part)).map(keysOf);
  if (!isIdentifier(word) || spelling.includes('/')) return [first, ...rest].every(({ length }) => length > 0);
  const keys = first.filter((key) => rest.every((others) => others[lowerBound(others, key)] === key));
  if (keys.length > passagesRead) return true;
  return (await store.index.passages(keys)).some(
    ({ text, contextTerms }) =>
      text.toLowerCase().includes(spelling) || ` ${contextTerms} `.includes(` ${word.parts.join(' ')} `),
  );
}

/** Tells the asker of an unanswered question that other wording will not help. */
export async function withUnknownNames(memory: Memory, finding: Evidence): Promise<Evidence> {
  const { query, period, found } = finding;
  const names: string[] = [];
  for (const word of found ? [] : query.concepts) {
    const isAsked = !word.inherited && !isFraming(word) && !period?.terms.includes(word.term);
    if (isAsked && names.length < maxNames && isName(word, query.question) && !(await isMentioned(memory, query, word)))
      names.push(word.text);
  }
  const subject = clip(names.join(', '), subjectLength);
  const gap: OpenQuestion = { kind: 'uncovered', subject, message: `No note mentions ${subject}.` };
  return subject ? { ...finding, gaps: [gap, ...finding.gaps] } : finding;
}

/** The answer's best sentence names something that is the title of another note, which the answer does not show. */
export function namedNotes({ query, notes }: Ranking, picks: Pick[]): OpenQuestion[] {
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
