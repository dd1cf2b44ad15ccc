import { z } from 'zod';
import { HoldoverError } from '../../protocol/api/errors';
import type { Briefing } from '../../protocol/recall/answer';
import { withdrawnReason } from '../../protocol/review/checkpoint';
import type { Memory } from '../memory';
import type { CheckpointRecord } from '../ports/checkpoint-records';
import type { Shelf } from '../ports/shelf';
import type { Records } from '../ports/store';
import { clip } from '../text/clip';
import { daysBefore } from '../values/time';

const rejectionDays = 7;
const maxTold = 5;
const maxRead = 200;

/** For each project, the recent rejections that a briefing has told of. */
const toldOf = (records: Records): Shelf<string[]> => records.shelf('told_rejections', z.array(z.string()));

/** A checkpoint that is reopened and rejected again is news again. */
const decisionOf = ({ id, decided_at }: CheckpointRecord): string => `${id} ${decided_at}`;

async function untold(
  records: Records,
  projectId: string,
  agentId: string | null,
  since: string,
): Promise<{ news: CheckpointRecord[]; told: string[] }> {
  const { items } = await records.checkpoints.list({ project_id: projectId, status: 'rejected', limit: maxRead });
  const recent = items.filter(
    ({ decided_at, reason }) => reason && reason !== withdrawnReason && (decided_at ?? '') >= since,
  );
  if (recent.length === 0) return { news: [], told: [] };
  const stored = new Set((await toldOf(records).get(projectId))?.value);
  return {
    news: recent.filter((item) => item.agent_id === agentId && !stored.has(decisionOf(item))).slice(0, maxTold),
    told: recent.map(decisionOf).filter((decision) => stored.has(decision)),
  };
}

/** Why this agent's recent checkpoints were turned down, so that it proposes better ones. Each is told once. */
export async function takeRejections(
  { store, now }: Memory,
  projectId: string,
  agentId: string | null,
): Promise<Briefing['rejections']> {
  const since = daysBefore(now(), rejectionDays);
  // Most briefings have none, and need no turn at writing.
  if ((await untold(store, projectId, agentId, since)).news.length === 0) return [];
  try {
    return await store.transaction(async (tx) => {
      const { news, told } = await untold(tx, projectId, agentId, since);
      await toldOf(tx).put({ id: projectId, project_id: projectId, value: [...told, ...news.map(decisionOf)] });
      return news.map(({ payload, reason }) => ({ title: clip(payload.title, 80), reason: clip(reason ?? '', 200) }));
    });
  } catch (cause) {
    if (HoldoverError.from(cause).code === 'storage_full') return [];
    throw cause;
  }
}
