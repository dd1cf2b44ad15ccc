import type { Checkpoint, Warning } from '../../../protocol/review/checkpoint';
import type { Memory } from '../../memory';
import { textOf } from '../../recall/excerpt';
import { pick } from '../../recall/picking';
import { queryOf } from '../../recall/query';
import { type RankedPassage, rank } from '../../recall/ranking';
import { clip } from '../../text/clip';
import type { Embedding } from '../../vectors/vector-search';
import { type Relation, relationOf, shareIn, subjectTerms } from './likeness';

export type Proposed = Pick<Checkpoint, 'id' | 'project_id' | 'payload'>;

const compared = 5;
/** Only so much of a checkpoint is compared. A lesson makes its point at the start. */
const comparedLength = 1_500;

export const wordingOf = ({ payload }: Pick<Proposed, 'payload'>): string =>
  clip(`${payload.title}\n${payload.content}`, comparedLength);

/** Titles are labels, and often hold a date, so only the contents are compared word for word. */
const contentOf = ({ payload }: Pick<Proposed, 'payload'>): string => clip(payload.content, comparedLength);

function warningFor(relation: NonNullable<Relation>, what: string, quoted: string): Warning {
  return relation === 'repeats'
    ? { code: 'duplicate', message: `It repeats ${what}.` }
    : { code: 'conflict', message: `It differs from ${what}, which says: ${clip(quoted.replace(/\s+/g, ' '), 200)}` };
}

/** The current notes that a proposal repeats or contradicts, closest first. */
export async function notesLike(
  memory: Memory,
  projectId: string,
  proposed: Proposed,
): Promise<{ ranked: RankedPassage; relation: NonNullable<Relation>; quoted: string }[]> {
  const { query, notes } = await rank(memory, queryOf(wordingOf(proposed)), { projectId, limit: compared, depth: 2 });
  const content = contentOf(proposed);
  return notes.flat().flatMap((ranked) => {
    if (ranked.note.state === 'superseded' || ranked.note.id === proposed.payload.supersedes) return [];
    // A document says many things, so the proposal is set against as much of it as the proposal is long.
    const quoted =
      ranked.note.kind === 'imported'
        ? textOf(ranked.passage, pick(query, ranked, content.length * 1.3))
        : ranked.passage.text;
    const relation = relationOf(content, quoted, Math.max(ranked.similarity ?? 0, ...ranked.statements));
    return relation ? [{ ranked, relation, quoted }] : [];
  });
}

export async function againstNotes(memory: Memory, proposed: Proposed): Promise<Warning[]> {
  return (await notesLike(memory, proposed.project_id, proposed)).map(({ ranked: { note }, relation, quoted }) => {
    const isInRepository =
      relation === 'repeats' && note.kind === 'imported' && note.origin && !note.origin.includes('://');
    const warning: Warning = isInRepository
      ? { code: 'in_repository', message: `${note.origin} says this already.`, path: note.origin ?? undefined }
      : warningFor(relation, `the note "${note.title}"`, quoted);
    return { ...warning, note_id: note.id };
  });
}

/** An agent that learns the same lesson every day proposes it every day, long before anyone reviews. */
export async function againstPending(
  { store }: Memory,
  proposed: Proposed,
  embedding: Embedding | undefined,
): Promise<Warning[]> {
  const terms = subjectTerms(contentOf(proposed));
  const closest = (await store.checkpoints.digests(proposed.project_id))
    .filter(({ id }) => id !== proposed.id)
    .map(({ id, vector, terms: theirs }) => {
      const [similarity] = (vector && embedding?.similarities(vector)) ?? [];
      return { id, similarity, closeness: Math.max(similarity ?? 0, shareIn(terms, new Set(theirs.split(' ')))) };
    })
    .sort((a, b) => b.closeness - a.closeness)
    .slice(0, compared);

  const warnings: Warning[] = [];
  for (const { id, similarity } of closest) {
    const other = await store.checkpoints.get(id);
    const relation = other && relationOf(contentOf(proposed), contentOf(other), similarity);
    if (other && relation)
      warnings.push({
        ...warningFor(relation, `the pending checkpoint "${other.payload.title}"`, other.payload.content),
        checkpoint_id: id,
      });
  }
  return warnings;
}

export const digestOf = (proposed: Proposed): string => [...subjectTerms(contentOf(proposed))].join(' ');
