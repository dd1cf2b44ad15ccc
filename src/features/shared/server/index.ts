import type { ServerFeature } from '../../../server/feature';
import { artifactCapabilities } from './artifact-capabilities';

/** Serves the artifacts that Studio and NotebookLM both make. */
export const shared: ServerFeature = { capabilities: artifactCapabilities };
