import { HoldoverError } from '../../../protocol/api/errors';
import type { Job } from '../../../protocol/jobs/job';
import type { ImportResult } from '../../../protocol/notes/import';
import type { Call } from '../../../server/calls/capability';
import type { Artifact } from '../protocol/artifact';
import type { ArtifactKind, LocalKind } from '../protocol/artifact-kinds';
import type { ResearchMode } from '../protocol/research-mode';

export interface ArtifactSubject<Kind extends ArtifactKind = ArtifactKind> {
  project_id: string;
  kind: Kind;
  topic?: string | null;
  source_ids?: string[] | null;
}

export interface WebQuestion {
  project_id: string;
  question: string;
  mode: ResearchMode;
  from?: string;
  importAll?: boolean;
}

/** The part of a web research job's result that other features read. */
export interface WebFindings {
  findings: { url: string; title: string; good_match: boolean; in_memory: boolean }[];
}

/** What one feature does for another. Features never import each other, so that any of them can be left out. */
export interface Offers {
  studio?: {
    jobKind: string;
    startArtifact(call: Call, subject: ArtifactSubject<LocalKind>): Promise<Job<Artifact>>;
  };
  notebooklm?: {
    startArtifact(call: Call, subject: ArtifactSubject): Promise<Job<Artifact>>;
  };
  web?: {
    researchJobKind: string;
    startResearch(call: Call, question: WebQuestion): Promise<Job<WebFindings>>;
    startImport(call: Call, pages: { project_id: string; urls: string[]; title?: string }): Promise<Job<ImportResult>>;
  };
}

export const offersOf = (call: Call): Offers => call.offers;

export function requireOffer<Name extends keyof Offers>(call: Call, name: Name): NonNullable<Offers[Name]> {
  const offer = offersOf(call)[name];
  if (offer) return offer;
  throw new HoldoverError('not_found', `This needs the ${name} feature, which this build leaves out.`);
}
