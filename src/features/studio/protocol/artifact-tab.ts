import type { Hit } from '../../../protocol/recall/answer';
import type { ArtifactDetail } from '../../shared/protocol/artifact';

/** What the editor tells an artifact's page. */
export interface ToArtifactPage {
  artifact: ArtifactDetail;
  /** Its file, if that is a picture. */
  picture?: Uint8Array;
}

export type FromArtifactPage = { type: 'ready' | 'save' } | { type: 'open' | 'openOriginal'; hit: Hit };
