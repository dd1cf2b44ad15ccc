import { commands, window } from 'vscode';
import type { Client } from '../../client/client';
import { inert } from '../labels';

/** Follows a change that succeeded, so a check that fails must not be reported as its failure. */
export async function warnOfPinOverflow(client: Client, project_id: string): Promise<void> {
  const overflow = (await client.call('checkPins', { project_id }).catch(() => undefined))?.overflow;
  if (!overflow) return;
  void window
    .showWarningMessage(inert(overflow), 'Show Notes')
    .then((choice) => choice && commands.executeCommand('holdover.notes.focus'));
}
