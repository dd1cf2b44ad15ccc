import { z } from 'zod';
import { clip } from '../../../memory/text/clip';
import { byId, deleted, id, pageOf } from '../../../protocol/api/fields';
import { asData } from '../../../server/calls/agent-text';
import { type Capability, define } from '../../../server/calls/capability';
import { download } from '../../../server/http/download';
import { artifactFile, deleteArtifact, listArtifacts, readArtifact } from '../memory/artifacts';
import { artifact, artifactDetail, artifactQuery } from '../protocol/artifact';
import { artifactRoutes } from '../protocol/routes';

/** A table of 500 notes would fill an agent's context. */
const maxToolText = 40_000;

export const artifactCapabilities: Capability[] = [
  define(artifactRoutes.listArtifacts, {
    summary: "List a project's artifacts, newest first.",
    role: 'agent',
    input: artifactQuery,
    output: pageOf(artifact),
    handle: (query, { memory }) => listArtifacts(memory, query),
    tool: {
      name: 'list_artifacts',
      title: 'List artifacts',
      description: 'List the reports, timelines, decks and other documents that Studio has made for this project.',
      profile: 'full',
      readOnly: true,
      needsProject: true,
      arguments: z.object({}),
      toInput: (_, { project_id }) => ({ project_id }),
      toText: ({ items }) =>
        items.length
          ? asData(items.map((item) => `${item.id}: ${item.title} (${item.created_at.slice(0, 10)})`).join('\n'))
          : 'There is no artifact yet. Make one with studio.',
    },
  }),
  define(artifactRoutes.readArtifact, {
    summary: 'Read an artifact as Markdown, with its citations.',
    role: 'agent',
    input: byId,
    output: artifactDetail,
    handle: (input, { memory }) => readArtifact(memory, input.id),
    tool: {
      name: 'read_artifact',
      title: 'Read an artifact',
      description: 'Read what a Studio artifact says, with its sources.',
      profile: 'full',
      readOnly: true,
      needsProject: false,
      arguments: z.object({ id }),
      toInput: (given) => given,
      toText: (found) =>
        found.text === null
          ? `It is a file of type ${found.media_type}. \`holdover studio save ${found.id}\` saves it.`
          : asData([found.notice, clip(found.text, maxToolText)].filter(Boolean).join('\n\n')),
    },
  }),
  define(artifactRoutes.artifactFile, {
    summary: "Download an artifact's file.",
    role: 'agent',
    input: byId,
    output: download,
    handle: (input, { memory }) => artifactFile(memory, input.id),
  }),
  define(artifactRoutes.deleteArtifact, {
    summary: 'Delete an artifact.',
    role: 'reviewer',
    input: byId,
    output: deleted,
    async handle(input, { memory }) {
      await deleteArtifact(memory, input.id);
      return { id: input.id, deleted: true as const };
    },
  }),
];
