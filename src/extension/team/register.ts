import { commands, Disposable, type LogOutputChannel, window } from 'vscode';
import type { Client } from '../../client/client';
import { plainHttpWarning } from '../../client/team/plain-http';
import { registerHandlers } from '../command-handlers';
import type { KeyStore } from '../keys/key-store';
import { inert } from '../labels';
import type { LiveFeed } from '../live-feed';
import { connectToTeam } from './connect-command';
import { showOutbox } from './outbox-reports';
import { offerReload, onTeamUrlChange } from './team-server';

export interface TeamParts {
  client: Client;
  feed: LiveFeed;
  keys: KeyStore;
  log: LogOutputChannel;
}

export function registerTeam({ client, feed, keys, log }: TeamParts): Disposable {
  const url = client.outboxSender?.outbox.url;
  const warning = url && plainHttpWarning(url);
  if (warning) log.warn(warning);
  void commands.executeCommand('setContext', 'holdover.isRemote', Boolean(url));

  let isConnecting = false;
  const refusals = feed.onDidFail(async ({ code, message }) => {
    if (!url || code !== 'unauthorized') return;
    refusals.dispose();
    if (await window.showWarningMessage(inert(`${url}: ${message}`), 'Enter Key'))
      await commands.executeCommand('holdover.connectToTeam');
  });

  return Disposable.from(
    refusals,
    onTeamUrlChange(() => isConnecting || offerReload("Holdover's server has changed.")),
    registerHandlers(log, {
      showOutbox: () => showOutbox(client),
      async connectToTeam() {
        isConnecting = true;
        const outcome = await connectToTeam(keys).finally(() => {
          isConnecting = false;
        });
        if (outcome) void offerReload(outcome);
      },
    }),
  );
}
