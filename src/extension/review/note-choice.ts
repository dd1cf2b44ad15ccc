import { ViewColumn, window } from 'vscode';
import { allPages, type Client } from '../../client/client';
import { HoldoverError } from '../../protocol/api/errors';
import type { Checkpoint } from '../../protocol/review/checkpoint';
import { verdictAsText } from '../../protocol/review/similar-text';
import { idOf } from '../documents/addresses';
import { uriInFrontOf } from '../documents/tabs';
import { inert, quoted, shortened } from '../labels';
import { counterpartNamedBy, repeatsOrConflicts } from './counterpart';

async function pickAnyNote(client: Client, project_id: string, placeHolder: string): Promise<string | undefined> {
  const notes = await allPages((paging) => client.call('listNotes', { project_id, preview: 0, ...paging }));
  const choices = notes
    .filter(({ state }) => state !== 'superseded')
    .map(({ id, title, origin, category }) => ({ id, label: inert(title), description: inert(origin ?? category) }));
  if (!choices.length) throw new HoldoverError('not_found', 'This project has no notes yet.');
  return (await window.showQuickPick(choices, { placeHolder, matchOnDescription: true }))?.id;
}

/**
 * The id of the note that Merge or Supersede is meant for. It asks unless the checkpoint is warned of just one,
 * and the reviewer has not turned to another of its similar notes.
 */
export async function chooseNote(client: Client, { id }: Checkpoint, placeHolder: string): Promise<string | undefined> {
  const { project_id, warnings, similar } = await client.call('readCheckpoint', { id });
  const beside = similar.find(({ note_id }) => note_id === idOf('note', uriInFrontOf(ViewColumn.Two)));
  const warned = warnings.filter(repeatsOrConflicts);
  const [only, ...more] = warned.flatMap(({ note_id }) => note_id ?? []);
  if (only && !more.length && only === (beside?.note_id ?? only)) return only;

  const { pending } = (!only && !beside && warned[0] && (await counterpartNamedBy(client, warned[0]))) || {};
  if (pending) {
    throw new HoldoverError(
      'conflict',
      `${quoted(pending.payload.title)} is still pending.`,
      'Decide on that one first.',
    );
  }
  if (!similar.length) return pickAnyNote(client, project_id, placeHolder);

  const choices = similar
    .toSorted((a, b) => Number(b === beside) - Number(a === beside))
    .map(({ note_id, title, origin, excerpt, verdict }) => ({
      note_id,
      label: inert(title),
      description: inert(verdict ? verdictAsText(verdict) : (origin ?? '')),
      detail: inert(shortened(excerpt, 200)),
    }));
  const choice = await window.showQuickPick([...choices, { note_id: '', label: 'Another note…' }], { placeHolder });
  return choice && (choice.note_id || pickAnyNote(client, project_id, placeHolder));
}
