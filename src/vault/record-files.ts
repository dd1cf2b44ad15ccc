import type { CheckpointRecord } from '../memory/ports/checkpoint-records';
import { withoutPersonal } from '../memory/review/queue';
import { compare } from '../memory/review/similar/similar';
import type { Activity } from '../protocol/projects/activity';
import type { Tracked } from './ledger';
import { hashOf, tidied } from './page';
import { everyItem, type Pass } from './pass';
import { alertPage, crossPage, dayPage, queuePage, type RecordPage, sessionPages } from './records';

function isEdited(pass: Pass, { path, stamp, agreed }: Tracked): boolean {
  const now = pass.files.get(path);
  return Boolean(now && agreed && now !== stamp && hashOf(tidied(pass.folder.read(path).body)) !== agreed);
}

async function writePage(pass: Pass, page: RecordPage, tracked: Tracked): Promise<void> {
  const { path } = tracked;
  const stamp = pass.files.get(path);
  const fields = { id: page.id, generated_by: 'holdover', ...page.fields };
  const body = await page.body();
  const shown = hashOf([fields, body]);
  if (stamp ? stamp === tracked.stamp && shown === tracked.shown : tracked.stamp && !pass.isGone(path)) return;
  if (isEdited(pass, tracked))
    throw new Error(
      'It shows a record that cannot be edited here, and is no longer updated. Delete it to get it afresh',
    );
  tracked.stamp = pass.write(path, fields, body, stamp ? pass.folder.read(path) : undefined);
  Object.assign(tracked, { shown, agreed: hashOf(tidied(body)) });
}

/** All get their places first, because they link to each other. */
export async function writePages(pass: Pass, pages: RecordPage[]): Promise<void> {
  const places = pages.map(({ id, folder, name }) => pass.place(pass.ledger.pages, id, folder, name));
  for (const [at, tracked] of places.entries())
    await pass.onFile(tracked.path, () => writePage(pass, pages[at] as RecordPage, tracked));
}

export async function pagesOfDays(pass: Pass): Promise<RecordPage[]> {
  const days = new Map<string, Activity[]>();
  for await (const event of everyItem((paging) => pass.memory.store.journal.activity(paging))) {
    const day = event.created_at.slice(0, 10);
    if (!pass.projects.has(event.project_id)) continue;
    if (!days.get(day)?.push(event)) days.set(day, [event]);
  }
  return [...days].map(([day, events]) => dayPage(pass, day, events.reverse()));
}

async function queuePages(pass: Pass, project_id: string): Promise<RecordPage[]> {
  const { memory } = pass;
  const pages: RecordPage[] = [];
  const pending: CheckpointRecord[] = [];
  for await (const item of everyItem((paging) => memory.store.checkpoints.list({ project_id, ...paging }))) {
    if (item.status === 'pending') pending.push(item);
    else pages.push(queuePage(pass, item));
  }
  for (const { checkpoint } of await compare(memory, pending))
    pages.push(queuePage(pass, { ...checkpoint, warnings: await withoutPersonal(memory.store, checkpoint.warnings) }));
  return pages;
}

export async function pagesOfRecords(pass: Pass): Promise<RecordPage[]> {
  const { journal, alerts, anchors, crossAnswers } = pass.memory.store;
  const pages: RecordPage[] = [];
  for (const project_id of pass.projects.keys()) {
    pages.push(...(await queuePages(pass, project_id)));
    for await (const item of everyItem((paging) => journal.sessions({ project_id, ...paging })))
      pages.push(...sessionPages(pass, item));
    const [worktree = ''] = await anchors.worktrees(project_id);
    for (const alert of await alerts.of(project_id, worktree)) pages.push(alertPage(pass, alert));
  }
  for await (const item of everyItem((paging) => crossAnswers.list(paging))) pages.push(crossPage(pass, item));
  // The oldest gets the plain name.
  return pages.reverse();
}

/** Removes the pages whose records are gone. One that was edited stays, as a file of the user's. */
export async function dropPagesBut(pass: Pass, ids: Set<string>): Promise<void> {
  const { pages, strangers } = pass.ledger;
  for (const [id, tracked] of pages) {
    if (ids.has(id)) continue;
    await pass.onFile(tracked.path, () => {
      // Without `agreed` it came from another machine's memory, and is not this one's to remove.
      if (tracked.agreed && !isEdited(pass, tracked)) pass.remove(tracked.path);
      const stamp = pass.files.get(tracked.path);
      if (stamp) strangers.set(tracked.path, { stamp, isPrivate: true });
      pages.delete(id);
    });
  }
}
