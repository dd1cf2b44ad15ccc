import type { Warning } from '../../../protocol/review/checkpoint';
import { worktreeOf } from '../../anchors/worktree-choice';
import { otherProjects } from '../../cross-project/reach';
import type { Memory } from '../../memory';
import type { CheckpointRecord } from '../../ports/checkpoint-records';
import { requireProject } from '../../projects/projects';
import { type Digest, digestOf, openingOf } from '../similar/closeness';
import { nearestAfresh } from '../similar/nearest';
import { againstPending } from '../similar/pending';
import { againstRepository } from './in-repository';

type Proposed = Pick<CheckpointRecord, 'id' | 'project_id' | 'payload' | 'cross_project'>;

interface Vetting {
  vetted: Pick<CheckpointRecord, 'warnings' | 'terms' | 'vector' | 'nearest'>;
  /** The pending checkpoints that are very close to it. */
  rivals: CheckpointRecord[];
}

/** How close another project's note must be to show that the subject matters there too. */
const wantedCloseness = 0.55;
const maxProjectsAsked = 20;

async function wantedElsewhere(memory: Memory, proposed: Proposed, digest: Digest): Promise<Warning[]> {
  if (proposed.cross_project || (await requireProject(memory.store, proposed.project_id)).private) return [];
  for (const { id, title } of (await otherProjects(memory.store, proposed.project_id)).slice(-maxProjectsAsked)) {
    if ((await nearestAfresh(memory, id, proposed.payload, digest)).best < wantedCloseness) continue;
    const message = `The project ${title} has notes on this subject, and may want this one too.`;
    return [{ code: 'cross_project', message, project_id: id }];
  }
  return [];
}

/** What is found once, when a text is proposed or edited. How it stands to the notes is worked out on each reading. */
export async function vet(memory: Memory, proposed: Proposed): Promise<Vetting> {
  const { project_id, payload } = proposed;
  const { text, terms } = openingOf(payload);
  const vector = (await memory.vectorSearch?.embed(text))?.vector ?? null;
  const digest = digestOf({ terms, vector });
  const { nearest } = await nearestAfresh(memory, project_id, payload, digest);
  const warnings = [
    ...(await againstRepository(await worktreeOf(memory, project_id), payload)),
    ...(await wantedElsewhere(memory, proposed, digest)),
  ];
  // Last, so that it sees what was proposed while the others were checked.
  const pending = await againstPending(memory, proposed, digest);
  return { vetted: { terms, vector, nearest, warnings: [...warnings, ...pending.warnings] }, rivals: pending.rivals };
}
