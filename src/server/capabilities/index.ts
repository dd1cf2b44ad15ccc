import { batchCapabilities } from '../../features/batch/server/capabilities';
import { notebookCapabilities } from '../../features/notebooklm/server';
import { artifactCapabilities } from '../../features/studio/server/artifact-capabilities';
import { studioCapabilities } from '../../features/studio/server/studio-capabilities';
import { webCapabilities } from '../../features/web/server/web-capabilities';
import { youtubeCapabilities } from '../../features/web/server/youtube-capabilities';
import type { Capability } from '../calls/capability';
import { anchorCapabilities } from './anchors';
import { archiveCapabilities } from './archive';
import { backendCapabilities } from './backend';
import { conversationCapabilities } from './conversations';
import { crossProjectCapabilities } from './cross-project';
import { healthCapabilities } from './health';
import { jobCapabilities } from './jobs';
import { keyCapabilities } from './keys';
import { modelCapabilities } from './models';
import { noteCapabilities } from './notes';
import { projectCapabilities } from './projects';
import { recallCapabilities } from './recall';
import { reviewCapabilities } from './review';
import { sessionCapabilities } from './sessions';
import { settingCapabilities } from './settings';
import { sourceCapabilities } from './sources';
import { vaultCapabilities } from './vault';

export const capabilities: Capability[] = [
  ...recallCapabilities,
  ...modelCapabilities,
  ...reviewCapabilities,
  ...noteCapabilities,
  ...sourceCapabilities,
  ...batchCapabilities,
  ...anchorCapabilities,
  ...crossProjectCapabilities,
  ...healthCapabilities,
  ...studioCapabilities,
  ...artifactCapabilities,
  ...webCapabilities,
  ...youtubeCapabilities,
  ...notebookCapabilities,
  ...projectCapabilities,
  ...sessionCapabilities,
  ...conversationCapabilities,
  ...archiveCapabilities,
  ...vaultCapabilities,
  ...jobCapabilities,
  ...keyCapabilities,
  ...settingCapabilities,
  ...backendCapabilities,
];
