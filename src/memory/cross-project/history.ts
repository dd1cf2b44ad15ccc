import { HoldoverError } from '../../protocol/api/errors';
import type { Page } from '../../protocol/api/fields';
import { limits } from '../../protocol/api/limits';
import type { CrossAnswer } from '../../protocol/recall/cross-project';
import { record } from '../activity/activity';
import type { Memory } from '../memory';
import type { Records } from '../ports/store';
import { enqueue } from '../review/queue';
import { clip } from '../text/clip';
import type { Paging } from '../values/paging';

async function privateIds(records: Records): Promise<Set<string>> {
  return new Set((await records.projects.listed()).filter((project) => project.private).map(({ id }) => id));
}

/** A project that was made private afterwards leaves the history too, for as long as it stays so. */
const isShown = ({ project_id: asker, results }: CrossAnswer, hidden: Set<string>): boolean =>
  results.every(({ project_id }) => project_id === asker || !hidden.has(project_id));

export async function listCrossAnswers({ store }: Memory, paging: Paging): Promise<Page<CrossAnswer>> {
  const hidden = await privateIds(store);
  const page = await store.crossAnswers.list(paging);
  return { ...page, items: page.items.filter((answer) => isShown(answer, hidden)) };
}

export async function requireCrossAnswer(records: Records, id: string): Promise<CrossAnswer> {
  const answer = await records.crossAnswers.get(id);
  if (answer && isShown(answer, await privateIds(records))) return answer;
  throw new HoldoverError('not_found', `There is no cross-project answer ${id}.`);
}

function asCheckpoint({ question, answer, citations, results }: CrossAnswer): { title: string; content: string } {
  const sources = citations.map(
    (hit) => `${hit.title} (${results.find(({ project_id }) => project_id === hit.project_id)?.title})`,
  );
  const content = `${answer.replace(/\s?(?<!\\)\[\d+\](?!\()/g, '')}\n\nFrom: ${[...new Set(sources)].join('; ')}.`;
  return { title: clip(question.replace(/\s+/g, ' '), limits.title), content };
}

/** Proposes the synthesis to each project that took part, once. What a private project said goes to no other. */
export function syncCrossAnswer(memory: Memory, id: string): Promise<CrossAnswer> {
  return memory.store.transaction(async (tx) => {
    const answer = await requireCrossAnswer(tx, id);
    if (answer.synced) return answer;
    if (!answer.found)
      throw new HoldoverError('conflict', 'No project had a sure answer, so there is nothing to sync.');

    const hidden = await privateIds(tx);
    const quotesPrivate = answer.citations.some(({ project_id }) => hidden.has(project_id));
    const payload = {
      ...asCheckpoint(answer),
      category: 'cross-project',
      files: [],
      supersedes: null,
      origin: null,
      date: null,
    };
    for (const { project_id } of answer.results) {
      if ((quotesPrivate && !hidden.has(project_id)) || !(await tx.projects.get(project_id))?.listed) continue;
      await enqueue(memory, tx, { project_id, payload, agent_id: 'cross-qa' });
      await record(memory, tx, { project_id, type: 'cross_qa.synced', message: answer.question });
    }
    await tx.crossAnswers.markSynced(id);
    return { ...answer, synced: true };
  });
}
