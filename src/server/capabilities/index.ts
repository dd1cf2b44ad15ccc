import { settingsWith } from '../../protocol/backend/setting-definitions';
import type { Capability } from '../calls/capability';
import { coreProbes } from '../calls/provider-probes';
import type { ServerFeature } from '../feature';
import { anchorCapabilities } from './anchors';
import { archiveCapabilities } from './archive';
import { backendCapabilities } from './backend';
import { conversationCapabilities } from './conversations';
import { crossProjectCapabilities } from './cross-project';
import { handoverCapabilities } from './handovers';
import { healthCapabilities } from './health';
import { jobCapabilities } from './jobs';
import { keyCapabilities } from './keys';
import { modelCapabilities } from './models';
import { noteCapabilities } from './notes';
import { projectCapabilities } from './projects';
import { recallCapabilities } from './recall';
import { reminderCapabilities } from './reminders';
import { reviewCapabilities } from './review';
import { sessionCapabilities } from './sessions';
import { settingCapabilities } from './settings';
import { sourceCapabilities } from './sources';
import { vaultCapabilities } from './vault';

export const capabilitiesWith = (features: ServerFeature[]): Capability[] => [
  ...recallCapabilities,
  ...modelCapabilities,
  ...reviewCapabilities,
  ...noteCapabilities,
  ...sourceCapabilities,
  ...anchorCapabilities,
  ...crossProjectCapabilities,
  ...reminderCapabilities,
  ...handoverCapabilities,
  ...healthCapabilities,
  ...projectCapabilities,
  ...sessionCapabilities,
  ...conversationCapabilities,
  ...archiveCapabilities,
  ...vaultCapabilities,
  ...jobCapabilities,
  ...keyCapabilities,
  ...settingCapabilities(settingsWith(features)),
  ...backendCapabilities(Object.assign({}, coreProbes, ...features.map(({ probes }) => probes))),
  ...features.flatMap(({ capabilities }) => capabilities),
];
