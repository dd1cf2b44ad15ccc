import { type QuickPickItem, window } from 'vscode';
import type { Client } from '../../client/client';
import { HoldoverError } from '../../protocol/api/errors';
import { labelsOf } from '../../protocol/notes/in-force';
import type { Project } from '../../protocol/projects/project';
import type { Hit } from '../../protocol/recall/answer';
import { describePlace } from '../../protocol/recall/plain-text';
import { Owner } from '../disposable';
import { inert } from '../labels';

type Result = QuickPickItem & { hit?: Hit };

const resultLimit = 20;

function resultOf(hit: Hit): Result {
  const place = describePlace(hit) ?? hit.date.slice(0, 10);
  const fromMatch = hit.excerpt.split('\n').slice(hit.focus_line - hit.lines[0]);
  return {
    hit,
    label: inert(hit.title),
    description: inert([...labelsOf(hit), place].join(' · ')),
    detail: inert(fromMatch.join(' ') || hit.excerpt),
    alwaysShow: true,
  };
}

/** Searches as the user types, and returns the hit that they pick. */
export function pickHit(client: Client, project: Project): Promise<Hit | undefined> {
  const owner = new Owner();
  const box = owner.own(window.createQuickPick<Result>());
  let searching: AbortController | undefined;

  const search = async (q: string): Promise<void> => {
    searching?.abort();
    searching = new AbortController();
    const { signal } = searching;
    box.busy = true;
    const results = await resultsFor(q, signal).catch((cause: unknown): Result[] => [
      { label: `$(error) ${inert(HoldoverError.from(cause).explanation)}`, alwaysShow: true },
    ]);
    if (signal.aborted) return;
    box.items = results;
    box.busy = false;
  };

  const resultsFor = async (q: string, signal: AbortSignal): Promise<Result[]> => {
    if (!q.trim()) return [];
    const { items } = await client.call('search', { project_id: project.id, q, limit: resultLimit }, { signal });
    return items.length ? items.map(resultOf) : [{ label: 'No notes match.', alwaysShow: true }];
  };

  box.placeholder = `Search the memory of ${inert(project.title)}`;
  // Not in the stable typings. Without it, the editor puts titles that resemble the query above better hits.
  Object.assign(box, { sortByLabel: false });
  return new Promise<Hit | undefined>((resolve) => {
    owner.own(box.onDidChangeValue(search));
    owner.own(box.onDidAccept(() => box.selectedItems[0]?.hit && resolve(box.selectedItems[0].hit)));
    owner.own(box.onDidHide(() => resolve(undefined)));
    box.show();
  }).finally(() => {
    searching?.abort();
    owner.dispose();
  });
}
