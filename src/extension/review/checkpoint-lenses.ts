import { type Uri, ViewColumn } from 'vscode';
import type { Client } from '../../client/client';
import { proposedStanding } from '../../protocol/notes/in-force';
import type { Checkpoint, Warning } from '../../protocol/review/checkpoint';
import { verdictAsText } from '../../protocol/review/similar-text';
import { titleAndSize } from '../../protocol/review/superseding';
import { documentUri } from '../documents/addresses';
import type { Lens } from '../documents/lenses';
import { standingIcon } from '../documents/standing-picker';
import { tabUri } from '../documents/tabs';
import { inert, shortened } from '../labels';
import { counterpartNamedBy } from './counterpart';
import { proposalOf } from './proposed-standing';
import { counterpartUri } from './review-tabs';

/** Three notes share one row. */
const titleLength = 32;

function actionsOf(checkpoint: Checkpoint): Lens[] {
  const { warnings, similar, cross_project } = checkpoint;
  const isPlain = !proposalOf(checkpoint);
  const isWantedElsewhere = !cross_project && warnings.some(({ code }) => code === 'cross_project');
  const actions: (Lens | false)[] = [
    { title: `$(check) Approve${isPlain ? '' : ' as Proposed'}`, command: 'holdover.approve' },
    !isPlain && { title: 'Approve as a Plain Note', command: 'holdover.approvePlain' },
    similar.some(({ origin }) => !origin) && {
      title: '$(merge) Merge',
      command: 'holdover.merge',
      tooltip: 'Add this text to a similar note',
    },
    similar.length > 0 && {
      title: '$(arrow-swap) Supersede',
      command: 'holdover.supersede',
      tooltip: 'Replace a similar note',
    },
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

function proposalLenses(checkpoint: Checkpoint): Lens[] {
  const { status, payload } = checkpoint;
  const proposal = proposalOf(checkpoint);
  if (status !== 'pending' || !proposal) return [];
  const title = `$(${standingIcon(payload)}) If approved: ${inert(proposal)}`;
  return [{ title, tooltip: proposedStanding(payload).join('\n'), command: 'holdover.approveWithStanding' }];
}

const beside = (uri: Uri): Partial<Lens> => ({ command: 'vscode.open', arguments: [uri, ViewColumn.Two] });

/** Pressing a warning opens what it is about. */
async function warningLens(client: Client, projectId: string, warning: Warning): Promise<Lens> {
  const lens = { title: `$(warning) ${inert(warning.message)}`, tooltip: warning.message };
  if (warning.path) return { ...lens, command: 'holdover.openReference', arguments: [projectId, warning.path] };
  const counterpart = await counterpartNamedBy(client, warning);
  return { ...lens, ...(counterpart && beside(counterpartUri(counterpart))) };
}

/** A model's reason is in the warning, if it led to one. */
function similarLenses({ similar, warnings }: Checkpoint): Lens[] {
  return similar.flatMap(({ note_id, title, origin, excerpt, verdict }) => {
    const warning = warnings.find((one) => one.note_id === note_id);
    if (warning && (!verdict || warning.message.includes(verdict.reason))) return [];
    const judged = verdict ? `: ${verdict.relation}, ${inert(verdict.reason)}` : '';
    return {
      title: `$(${verdict ? 'sparkle' : 'references'}) Similar${origin ? ' document' : ''}: ${inert(shortened(title, titleLength))}${judged}`,
      tooltip: [`Similar note: ${title}`, verdict && verdictAsText(verdict), excerpt].filter(Boolean).join('\n\n'),
      ...beside(tabUri('note', { id: note_id, title })),
    };
  });
}

async function replacedNote(client: Client, id: string | null): Promise<Lens[]> {
  const note = id && (await client.call('readNote', { id }).catch(() => undefined));
  if (!note) return [];
  const title = `$(history) Replaces ${inert(titleAndSize(note))}`;
  return [{ title, command: 'vscode.open', arguments: [documentUri('note', note)] }];
}

/** The rows above a checkpoint's text: what can be done, its warnings and similar notes, and what it is. */
export async function checkpointLenses(client: Client, checkpoint: Checkpoint): Promise<Lens[][]> {
  const { status, project_id, payload, warnings } = checkpoint;
  const warningLenses = await Promise.all(warnings.map((warning) => warningLens(client, project_id, warning)));
  const similar = similarLenses(checkpoint);
  // A warning fills its row, so the similar notes then go in the next.
  const [second, third] = warnings.length ? [warningLenses, similar] : [similar, []];
  return [
    status === 'pending' ? actionsOf(checkpoint) : outcomeOf(checkpoint),
    [...proposalLenses(checkpoint), ...second],
    [...(await replacedNote(client, payload.supersedes)), ...third, ...factsOf(checkpoint)],
  ];
}
