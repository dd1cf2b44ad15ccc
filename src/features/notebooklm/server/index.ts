import type { Capability } from '../../../server/calls/capability';
import { notebookArtifactCapabilities } from './artifact-capabilities';
import { notebookLinkCapabilities } from './link-capabilities';
import { notebookSourceCapabilities } from './source-capabilities';

export const notebookCapabilities: Capability[] = [
  ...notebookLinkCapabilities,
  ...notebookSourceCapabilities,
  ...notebookArtifactCapabilities,
];
