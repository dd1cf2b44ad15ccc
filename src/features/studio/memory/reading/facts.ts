import type { NoteCard, StoredPassage } from '../../../../memory/ports/passage-index';
import { hitOf, textOf } from '../../../../memory/recall/excerpt';
import { leansOnPrevious } from '../../../../memory/recall/picking';
import type { Hit } from '../../../../protocol/recall/answer';
import type { Fact } from '../outline';
import { listIn } from './lists';
import { continues, isItem, kindAt, type StatementRef, statementRefsIn, wordsAt } from './statement-refs';

/** A note with some of its passages, in order. */
export interface NoteText {
  note: NoteCard;
  passages: StoredPassage[];
}

/** The statements from this one on, into the next passage if that goes on under the same heading. */
function statementsFrom({ passage, at }: StatementRef, passages: StoredPassage[]): StatementRef[] {
  const next = passages.filter(({ key, heading }) => key === passage.key + 1 && heading === passage.heading);
  return statementRefsIn([passage, ...next]).slice(at);
}

/** One citation for each passage that these statements stand in. */
function hitsOn(note: NoteCard, statements: StatementRef[]): Hit[] {
  return [...new Set(statements.map(({ passage }) => passage))].map((passage) => {
    const places = statements.filter((statement) => statement.passage === passage).map(({ at }) => at);
    const span = { first: Math.min(...places), last: Math.max(...places) };
    return hitOf({ note, passage, focus: span.first, score: 1, ...span }, textOf(passage, span).length);
  });
}

/**
 * What a note says in this statement: with the one that it leans on, about `length` characters, and what they lead
 * into. `withExample` takes a list, table or code that follows them even without a colon.
 */
export function factAt({ note, passages }: NoteText, focus: StatementRef, length: number, withExample = false): Fact {
  const leans = focus.at > 0 && continues(focus) && leansOnPrevious.test(wordsAt(focus));
  const start = leans ? { ...focus, at: focus.at - 1 } : focus;
  const rest = statementsFrom(start, passages);
  const sentences = kindAt(start) === 'sentence' && (leans || !isItem(start)) ? rest.splice(0, leans ? 2 : 1) : [];
  const said = (): string =>
    sentences
      .map(wordsAt)
      .join(' ')
      .replace(/([。！？]) /g, '$1');
  const leadsOn = (): boolean => /[:：]$|^$/.test(said());
  while (!leadsOn() && rest[0] && continues(rest[0]) && said().length + wordsAt(rest[0]).length < length)
    sentences.push(...rest.splice(0, 1));

  const text = said();
  const isIllustrated = rest[0] !== undefined && (kindAt(rest[0]) !== 'sentence' || isItem(rest[0]));
  const { taken, ...list } = listIn(leadsOn() || (isIllustrated && withExample) ? rest : [], length);
  const sources = hitsOn(note, [start, ...sentences, ...taken]);
  const [only, second] = list.items;
  if (!text && only && !second && !list.table && !list.code) return { text: only, items: [], sources };
  return { text: text && leadsOn() && !only ? `${text} …` : text, ...list, sources };
}
