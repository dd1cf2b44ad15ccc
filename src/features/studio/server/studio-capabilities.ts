import { z } from 'zod';
import { HoldoverError } from '../../../protocol/api/errors';
import { jobOf } from '../../../protocol/jobs/job';
import { resultOf } from '../../../protocol/jobs/job-state';
import { type Capability, define } from '../../../server/calls/capability';
import { artifact } from '../../shared/protocol/artifact';
import { isLocalKind, localKinds } from '../../shared/protocol/artifact-kinds';
import { requireOffer } from '../../shared/server/offers';
import { draftArtifact, finishDraft } from '../memory/drafts';
import { studioRoutes } from '../protocol/routes';
import { draft, draftReplies, studioRequest, studioSubject } from '../protocol/studio';
import { startLocalArtifact } from './job';
import { writeDeck } from './slides';

export const studioCapabilities: Capability[] = [
  define(studioRoutes.makeArtifact, {
    summary: 'Start making a cited document from memory. Audio, video and infographics come from NotebookLM.',
    role: 'agent',
    input: studioRequest,
    output: jobOf(artifact),
    async handle({ kind, ...request }, call) {
      if (isLocalKind(kind)) return startLocalArtifact(call, { ...request, kind });
      return requireOffer(call, 'notebooklm').startArtifact(call, { ...request, kind });
    },
    tool: {
      name: 'studio',
      title: 'Make a document from memory',
      description:
        "Make a cited onboarding report, decision timeline, mind map, data table, flashcards, slide deck or quiz from this project's memory. A quiz needs a model on the backend.",
      profile: 'full',
      readOnly: false,
      needsProject: true,
      waitsForJob: true,
      arguments: studioSubject.pick({ topic: true, source_ids: true }).extend({ kind: z.enum(localKinds) }),
      toInput: (given, { project_id }) => ({ ...given, project_id }),
      toText(job) {
        const { id, file_name, citation_count, notice } = resultOf(job);
        const next = `Read it with read_artifact { id: "${id}" }. \`holdover studio save ${id}\` writes the file.`;
        return [`Made ${file_name}, with ${citation_count} citations.`, notice, next].filter(Boolean).join('\n');
      },
    },
  }),
  define(studioRoutes.draftArtifact, {
    summary: "Get the prompts with which the caller's own model can word an artifact.",
    role: 'agent',
    input: studioSubject,
    output: draft,
    async handle({ kind, ...subject }, { memory }) {
      if (isLocalKind(kind)) return draftArtifact(memory, { ...subject, kind });
      throw new HoldoverError('invalid_input', `kind must be one of ${localKinds.join(', ')}.`);
    },
  }),
  define(studioRoutes.finishDraft, {
    summary: "Check what the caller's own model wrote, and store the artifact.",
    role: 'agent',
    input: draftReplies,
    output: artifact,
    handle: (input, { memory }) => finishDraft(memory, input, writeDeck),
  }),
];
