import type { Checkpoint, Warning } from '../../../protocol/review/checkpoint';
import { clip } from '../../text/clip';
import { type Change, lengthOf, type PlainRelation, plainRelation, type Wording, wordingOf } from './wording';

export interface TitledWording {
  title: Wording;
  content: Wording;
}

/** A text shorter than this, such as "8443", says nothing without its title. A title this long can state a fact. */
const statementLength = 4;

export const titledWording = ({ title, content }: { title: string; content: string }): TitledWording => ({
  title: wordingOf(title),
  content: wordingOf(content),
});

const quoting = (text: string): string => clip(text, 200);

/** Titles are mostly labels, so they count only where the contents are the same. */
export function relationOf(proposed: TitledWording, known: TitledWording): PlainRelation | undefined {
  const relation = plainRelation(proposed.content, known.content);
  if (relation?.kind !== 'same') return relation;
  const titles = plainRelation(proposed.title, known.title);
  const isRestated = titles?.kind === 'changed' && titles.known && titles.proposed;
  if (isRestated && lengthOf(proposed.title) >= statementLength) return titles;
  return lengthOf(proposed.content) > 1 || titles?.kind === 'same' ? relation : undefined;
}

function differenceOf({ known, proposed }: Change): string {
  if (!known) return `"${proposed}" added`;
  return proposed ? `"${quoting(proposed)}" for "${quoting(known)}"` : `"${known}" left out`;
}

export function plainWarning(relation: PlainRelation, what: string): Warning {
  if (relation.kind === 'same') return { code: 'duplicate', message: `It repeats ${what}.` };
  const message = `It differs (${differenceOf(relation)}) from ${what}, which says: ${quoting(relation.quote)}`;
  return { code: 'conflict', message };
}

export function pendingWarning(relation: PlainRelation, { id, payload }: Pick<Checkpoint, 'id' | 'payload'>): Warning {
  return { ...plainWarning(relation, `the pending checkpoint "${payload.title}"`), checkpoint_id: id };
}

export function repositoryWarning(path: string, quote: string): Warning {
  return { code: 'in_repository', message: `${path} says this already: ${quoting(quote)}`, path };
}
