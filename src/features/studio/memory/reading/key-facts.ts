import type { NoteCard, StoredPassage } from '../../../../memory/ports/passage-index';
import { leansOnPrevious } from '../../../../memory/recall/picking';
import { termsOf } from '../../../../memory/text/terms';
import { type Fact, inline } from '../outline';
import { factAt } from './facts';
import { isHeading, isItem, kindAt, type StatementRef, statementRefsIn, wordsAt } from './statement-refs';

export type FactKind = 'gist' | 'reason' | 'consequence';

const lengths: Record<FactKind, number> = { gist: 300, reason: 220, consequence: 220 };
/** The words that mark the sentence in which a section comes to its point. */
const cues: Record<FactKind, RegExp | undefined> = {
  gist: /\b(we('ll|'ve| will| shall| should| are going to| are using| (have )?(decided|chose|chosen|agreed))|chosen|decided|will (be|use)|must)\b/i,
  reason:
    /\b(needs?|wants?|problems?|because|cannot|can't|unable|no longer|risks?|costly|expensive|undesirable|dangerous|difficult|conflicts?|however|too)\b/i,
  consequence: undefined,
};
/** What was weighed or turned down, or what a text says about itself. */
const aside =
  /\b(discussed|considered|discounted|rejected|decided against|yet to be|options?:|(this|the) (adr|record|document|proposal)|super[sc]eded by)/i;
/** What a note says of itself in a line at its top: a known field, or any whose value is a date. */
const field =
  /^((date|status|authors?|deciders|consulted|informed|reviewers?|tags|owners?|version|(last )?(updated|reviewed)|technical story|super[sc]ede(s|d by)|amend(s|ed by)|replaces|related( to)?)\s*:|[\p{L} ]{2,24}:\s*\d{4}-\d\d-\d\d\W*$)/iu;
const placeholder = /^[^\p{L}\p{N}]*((tb[acd]|todo|none|n\/a)[^\p{L}\p{N}]*)?$/iu;
/** Later sentences are seldom the point, and each costs a parse. */
const candidates = 14;

function scoreOf(statement: StatementRef, place: number, facet: FactKind, title: Set<string>): number {
  const words = wordsAt(statement);
  if (kindAt(statement) === 'metadata' || field.test(words) || placeholder.test(words)) return -Infinity;
  // Later statements lose a point for each place, and still come before a heading.
  if (kindAt(statement) === 'sentence' && isHeading(statement)) return -100 - place;
  if (kindAt(statement) !== 'sentence') return -4 - place;
  const terms = new Set(termsOf(words));
  const signs: [boolean, number][] = [
    [place === 0, facet === 'reason' ? 0.8 : 1.2],
    [cues[facet]?.test(words) ?? false, 1.5],
    [aside.test(words), -2.5],
    [place > 0 && leansOnPrevious.test(words), -0.5],
    [place > 0 && isItem(statement), -1.5],
    [facet === 'gist' && /\b(will not|won't)\b/i.test(words), -1],
    [terms.size < 3, -2],
    [words.endsWith('?') && facet !== 'reason', -2],
  ];
  const onSubject = [...title].filter((term) => terms.has(term)).length / (title.size || 1);
  return signs.reduce((sum, [holds, weight]) => sum + (holds ? weight : 0), 1.5 * onSubject - 0.2 * place);
}

/** The statement that says most in these passages, with what it needs to be understood. */
export function keyFact(note: NoteCard, passages: StoredPassage[], facet: FactKind, isRecord = true): Fact | undefined {
  const title = new Set(termsOf(note.title));
  const statements = statementRefsIn(passages.slice(0, candidates))
    .slice(0, candidates * 2)
    .filter((statement) => scoreOf(statement, 0, facet, title) > -Infinity)
    .slice(0, candidates);
  // Only a decision record builds up to its point. Other notes open with it.
  const ranked = statements
    .map((statement, place) => ({ statement, score: scoreOf(statement, isRecord ? place : place * 5, facet, title) }))
    .sort((a, b) => b.score - a.score);
  const facts = ranked
    .slice(0, 4)
    .map(({ statement }) => factAt({ note, passages }, statement, lengths[facet], facet === 'gist'));
  return facts.find((fact) => inline(fact) && !fact.text.endsWith(': …')) ?? facts.find((fact) => inline(fact));
}
