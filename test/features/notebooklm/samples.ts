import { join } from 'node:path';
import { notebookRoutes } from '../../../src/features/notebooklm/protocol/routes';
import type { FeatureSamples } from '../../support/feature-samples';
import { scratchFolder } from '../../support/scratch';

export const samples: FeatureSamples = {
  env: () => ({ HOLDOVER_NOTEBOOKLM_COMMAND: join(scratchFolder(), 'absent') }),
  fields: { type: 'report' },
  revealingRoutes: [notebookRoutes.listNotebooks, notebookRoutes.listNotebookSources],
};
