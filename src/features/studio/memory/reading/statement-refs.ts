import type { StoredPassage } from '../../../../memory/ports/passage-index';
import { textOf } from '../../../../memory/recall/excerpt';
import { plainText, underline } from './plain';

/** A statement of a note. */
export interface StatementRef {
  passage: StoredPassage;
  at: number;
}

const listMarker = /^(?:[-*+•▪]|\d{1,3}[.)]|[a-z]\))\s+(?:\[[ x]\]\s+)?/;

export const rawAt = ({ passage, at }: StatementRef): string => textOf(passage, { first: at, last: at });
export const kindAt = ({ passage, at }: StatementRef): string | undefined => passage.statements[at]?.kind;
export const wordsAt = (statement: StatementRef): string =>
  plainText(rawAt(statement).replace(listMarker, '').replace(/^#+ /, ''));
/** A heading is a statement when nothing stands under it, or when it is very long, as one with badges is. */
export const isHeading = (statement: StatementRef): boolean =>
  /^#{1,6} /.test(rawAt(statement)) || underline.test(rawAt(statement));
export const isItem = (statement: StatementRef): boolean =>
  kindAt(statement) === 'sentence' && listMarker.test(rawAt(statement));

export const statementRefsIn = (passages: StoredPassage[]): StatementRef[] =>
  passages.flatMap((passage) => passage.statements.map((_, at) => ({ passage, at })));

/** The white space before a statement. A passage mostly opens a paragraph. */
const gapBefore = ({ passage: { text, statements }, at }: StatementRef): string =>
  at === 0 ? '\n\n' : text.slice(statements[at - 1]?.end, statements[at]?.start);

export const continues = (statement: StatementRef): boolean =>
  kindAt(statement) === 'sentence' && !isItem(statement) && !/\n\s*\n/.test(gapBefore(statement));
export const isWithinItem = (statement: StatementRef): boolean =>
  continues(statement) || kindAt(statement) === 'code' || /\n[ \t]+$/.test(gapBefore(statement));
