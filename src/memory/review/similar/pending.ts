import type { Warning } from '../../../protocol/review/checkpoint';
import type { Memory } from '../../memory';
import type { CheckpointRecord } from '../../ports/checkpoint-records';
import { pendingWarning, relationOf, titledWording } from '../vetting/plain-warnings';
import { closenessIn, type Digest, digestOf, veryClose } from './closeness';

const pendingCompared = 5;

/** An agent that learns the same lesson every day proposes it every day, long before anyone reviews. */
export async function againstPending(
  memory: Memory,
  proposed: Pick<CheckpointRecord, 'id' | 'project_id' | 'payload'>,
  digest: Digest,
): Promise<{ warnings: Warning[]; rivals: CheckpointRecord[] }> {
  const { store } = memory;
  const closeness = await closenessIn(memory);
  const closest = (await store.checkpoints.digests(proposed.project_id))
    .filter(({ id }) => id !== proposed.id)
    .map((other) => ({ id: other.id, score: closeness(digest, digestOf(other)) }))
    .sort((a, b) => b.score - a.score)
    .slice(0, pendingCompared);
  const wording = titledWording(proposed.payload);
  const warnings: Warning[] = [];
  const rivals: CheckpointRecord[] = [];
  for (const { id, score } of closest) {
    const other = await store.checkpoints.get(id);
    if (!other) continue;
    const relation = other.payload.origin ? undefined : relationOf(wording, titledWording(other.payload));
    if (relation) warnings.push(pendingWarning(relation, other));
    if (relation || score >= veryClose) rivals.push(other);
  }
  return { warnings, rivals };
}
