import type { ServerFeature } from '../../../server/feature';
import type { Offers } from '../../shared/server/offers';
import { queuePush } from '../memory/push-queue';
import { notebookSettings } from '../protocol/settings';
import { notebookArtifactCapabilities } from './artifact-capabilities';
import { startNotebookArtifact } from './generating';
import { notebookJobKinds } from './jobs';
import { notebookLinkCapabilities } from './link-capabilities';
import { notebookSourceCapabilities } from './source-capabilities';

export const notebooklm: ServerFeature = {
  capabilities: [...notebookLinkCapabilities, ...notebookSourceCapabilities, ...notebookArtifactCapabilities],
  jobKinds: notebookJobKinds,
  settings: notebookSettings,
  async onNotesChanged(memory, tx, projectId, notes) {
    if (notes.some(({ kind }) => kind === 'checkpoint')) await queuePush(memory, tx, projectId);
  },
  offers: { notebooklm: { startArtifact: startNotebookArtifact } } satisfies Offers,
};
