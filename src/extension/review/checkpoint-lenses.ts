import { ViewColumn } from 'vscode';
import type { Client } from '../../client/client';
import type { Note } from '../../protocol/notes/note';
import type { Checkpoint, Warning } from '../../protocol/review/checkpoint';
import { documentUri } from '../documents/addresses';
import type { Lens } from '../documents/lenses';
import { inert, oneLine } from '../labels';
import { counterpartNamedBy, counterpartOf } from './counterpart';
import { counterpartUri } from './review-tabs';

function actionsOf({ warnings, cross_project }: Checkpoint, existing: Note | undefined): Lens[] {
  const title = oneLine(existing?.title ?? '');
  const isWantedElsewhere = !cross_project && warnings.some(({ code }) => code === 'cross_project');
  const actions: (Lens | false | undefined)[] = [
    { title: '$(check) Approve', command: 'holdover.approve' },
    existing?.kind !== 'imported' &&
      existing && { title: '$(merge) Merge', command: 'holdover.merge', tooltip: `Add this text to “${title}”` },
    existing && { title: '$(arrow-swap) Supersede', command: 'holdover.supersede', tooltip: `Replace “${title}”` },
    { title: '$(circle-slash) Reject…', command: 'holdover.reject' },
    isWantedElsewhere && { title: '$(globe) Approve for Other Projects Too', command: 'holdover.approveForAll' },
  ];
  return actions.filter((action) => !!action);
}

function outcomeOf({ status, reason }: Checkpoint): Lens[] {
  const title = status === 'approved' ? 'Approved' : `Rejected${reason ? `: ${inert(reason)}` : ''}`;
  return [{ title: '$(discard) Undo', command: 'holdover.undo' }, { title }];
}

function factsOf({ status, payload, project_id, agent_id, cross_project }: Checkpoint): Lens[] {
  const category = { title: `$(tag) ${inert(payload.category)}` };
  return [
    status === 'pending' ? { ...category, command: 'holdover.changeCategory', tooltip: 'Change Category' } : category,
    ...(cross_project ? [{ title: '$(globe) For other projects too' }] : []),
    ...[...(payload.origin ? [payload.origin] : []), ...payload.files].map((file) => ({
      title: `$(file) ${inert(file)}`,
      command: 'holdover.openReference',
      arguments: [project_id, file],
    })),
    ...(agent_id ? [{ title: `Proposed by ${inert(agent_id)}` }] : []),
  ];
}

/** Pressing a warning opens what it is about. */
async function warningLens(client: Client, projectId: string, warning: Warning): Promise<Lens> {
  const lens = { title: `$(warning) ${inert(warning.message)}`, tooltip: warning.message };
  const counterpart = await counterpartNamedBy(client, warning);
  if (counterpart) return { ...lens, command: 'vscode.open', arguments: [counterpartUri(counterpart), ViewColumn.Two] };
  return warning.path ? { ...lens, command: 'holdover.openReference', arguments: [projectId, warning.path] } : lens;
}

async function replacedNote(client: Client, id: string | null): Promise<Lens[]> {
  const note = id && (await client.call('readNote', { id }).catch(() => undefined));
  if (!note) return [];
  const title = `$(history) Replaces “${inert(note.title)}”`;
  return [{ title, command: 'vscode.open', arguments: [documentUri('note', note)] }];
}

/** The rows above a checkpoint's text: what can be done, its warnings, and what it is. */
export async function checkpointLenses(client: Client, id: string): Promise<Lens[][]> {
  const checkpoint = await client.call('readCheckpoint', { id });
  const { status, project_id, payload, warnings } = checkpoint;
  const existing = (await counterpartOf(client, checkpoint))?.note;
  return [
    status === 'pending' ? actionsOf(checkpoint, existing) : outcomeOf(checkpoint),
    await Promise.all(warnings.map((warning) => warningLens(client, project_id, warning))),
    [...(await replacedNote(client, payload.supersedes)), ...factsOf(checkpoint)],
  ];
}
