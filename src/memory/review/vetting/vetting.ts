import type { Warning } from '../../../protocol/review/checkpoint';
import { worktreeOf } from '../../anchors/worktree-choice';
import { otherProjects } from '../../cross-project/reach';
import type { Memory } from '../../memory';
import type { CheckpointRecord } from '../../ports/store';
import { requireProject } from '../../projects/projects';
import { closeness } from '../../recall/confidence';
import { queryOf } from '../../recall/query';
import { rank } from '../../recall/ranking';
import { againstRepository } from './in-repository';
import { againstNotes, againstPending, digestOf, type Proposed, wordingOf } from './known';

export type Vetted = Pick<CheckpointRecord, 'warnings' | 'terms' | 'vector'>;

// How close another project's note must be to show that the subject matters there too.
const wantedCloseness = 0.5;
const wantedCoverage = 0.45;
const maxProjectsAsked = 20;

async function wantedElsewhere(memory: Memory, proposed: Proposed): Promise<Warning[]> {
  if ((await requireProject(memory.store, proposed.project_id)).private) return [];
  const query = queryOf(wordingOf(proposed));
  for (const { id, title } of (await otherProjects(memory.store, proposed.project_id)).slice(-maxProjectsAsked)) {
    const [[best] = []] = (await rank(memory, query, { projectId: id, limit: 1, depth: 1 })).notes;
    if (best && ((closeness(best) ?? 0) >= wantedCloseness || best.coverage >= wantedCoverage)) {
      return [
        {
          code: 'cross_project',
          message: `The project ${title} has notes on this subject, and may want this one too.`,
          project_id: id,
        },
      ];
    }
  }
  return [];
}

/** What a reviewer should know before deciding: the closest case of each kind. */
export async function vet(memory: Memory, proposed: Proposed & { cross_project: boolean }): Promise<Vetted> {
  const embedding = await memory.vectorSearch?.embed(wordingOf(proposed));
  const found = [
    ...(await againstNotes(memory, proposed)),
    ...(await againstRepository(await worktreeOf(memory, proposed.project_id), proposed)),
    ...(proposed.cross_project ? [] : await wantedElsewhere(memory, proposed)),
    // Last, so that it sees what was proposed while the others were checked.
    ...(await againstPending(memory, proposed, embedding)),
  ];
  const warnings = found.filter(({ code }, at) => found.findIndex((other) => other.code === code) === at);
  return { warnings, terms: digestOf(proposed), vector: embedding?.vector ?? null };
}
