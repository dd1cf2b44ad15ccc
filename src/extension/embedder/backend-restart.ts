import { window } from 'vscode';
import type { Client } from '../../client/client';
import { findBackend, stopBackend } from '../../client/running-backend';
import { homeFolder } from '../../protocol/backend/discovery';
import type { LiveFeed } from '../live-feed';

/** The backend reads its embedder when it starts. One that a person started is left to them. */
export async function restartBackend(client: Client, feed: LiveFeed, env: NodeJS.ProcessEnv): Promise<void> {
  // A backend that is starting now has the old settings, and cannot be found until it listens.
  await client.call('status', {}).catch(() => undefined);
  const home = homeFolder(env);
  const backend = env.HOLDOVER_URL ? undefined : await findBackend(home);
  if (env.HOLDOVER_URL || backend?.health.on_demand === false) {
    void window.showInformationMessage(
      'This backend runs by itself and keeps its embedder. Set HOLDOVER_EMBEDDINGS where it is started.',
    );
    return;
  }
  if (backend) await stopBackend(home, backend);
  feed.connect();
}
