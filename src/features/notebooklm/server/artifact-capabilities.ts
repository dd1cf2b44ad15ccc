import { z } from 'zod';
import { pageOf } from '../../../protocol/api/fields';
import { resultOf } from '../../../protocol/jobs/job-state';
import { asData } from '../../../server/calls/agent-text';
import { type Capability, define } from '../../../server/calls/capability';
import { download } from '../../../server/http/download';
import { artifactFile } from '../../shared/memory/artifacts';
import { artifact } from '../../shared/protocol/artifact';
import { notebookKindNames } from '../protocol/kinds';
import { notebookRoutes } from '../protocol/routes';
import {
  artifactDownload,
  artifactFileQuery,
  artifactListQuery,
  artifactReference,
  artifactWait,
  asTask,
  generation,
  notebookArtifact,
  taskOf,
} from '../protocol/work';
import {
  awaitNotebookArtifact,
  downloadNotebookArtifact,
  listNotebookArtifacts,
  readNotebookArtifact,
} from './artifacts';
import { startGeneration } from './generating';
import { atGoogle, inLinkedNotebook } from './tools';

/** Several clients give up on a tool after a minute. */
const toolSeconds = 30;

const keptAs = (id: string, name: string): string => `Kept as ${name}. \`holdover studio save ${id}\` writes the file.`;

export const notebookArtifactCapabilities: Capability[] = [
  define(notebookRoutes.generateInNotebook, {
    summary: "Start making an artifact from a notebook's sources. The job ends once Holdover has the file.",
    role: 'agent',
    input: generation,
    output: taskOf(artifact),
    handle: async (request, call) => asTask(await startGeneration(request, call)),
    tool: {
      ...atGoogle,
      name: 'notebooklm_generate',
      title: 'Generate with NotebookLM',
      description:
        "Have NotebookLM make audio, video, an infographic or a document from the project's notebook, if the user allows agents that. A day allows only a few.",
      readOnly: false,
      waitsForJob: true,
      arguments: generation
        .pick({ instructions: true, sourceIds: true, language: true, options: true, fileFormat: true })
        .extend({ type: z.enum(notebookKindNames) }),
      toInput: inLinkedNotebook,
      toText: (job) => keptAs(resultOf(job).id, resultOf(job).file_name),
    },
  }),
  define(notebookRoutes.listNotebookArtifacts, {
    summary: "List a notebook's artifacts.",
    role: 'agent',
    input: artifactListQuery,
    output: pageOf(notebookArtifact),
    handle: listNotebookArtifacts,
    tool: {
      ...atGoogle,
      name: 'notebooklm_artifacts',
      title: 'List NotebookLM artifacts',
      description: "List what has been generated in the project's NotebookLM notebook.",
      readOnly: true,
      arguments: z.object({}),
      toInput: (_, context) => inLinkedNotebook({}, context),
      toText: ({ items }) =>
        items.length
          ? asData(
              items.map(({ id, title, type, status }) => `${id}: ${title} (${type}, ${status})`).join('\n'),
              'NotebookLM',
            )
          : 'The notebook has no artifacts.',
    },
  }),
  define(notebookRoutes.readNotebookArtifact, {
    summary: 'Tell how an artifact stands.',
    role: 'agent',
    input: artifactReference,
    output: notebookArtifact,
    handle: readNotebookArtifact,
  }),
  define(notebookRoutes.awaitNotebookArtifact, {
    summary: 'Wait until an artifact is made, for at most `timeoutSeconds`.',
    role: 'agent',
    input: artifactWait,
    output: notebookArtifact,
    handle: awaitNotebookArtifact,
  }),
  define(notebookRoutes.downloadNotebookArtifact, {
    summary: "Fetch an artifact's file from NotebookLM and keep it. `file.url` then serves it.",
    role: 'agent',
    input: artifactDownload,
    output: notebookArtifact,
    handle: downloadNotebookArtifact,
    tool: {
      ...atGoogle,
      name: 'notebooklm_download',
      title: 'Download from NotebookLM',
      description: 'Fetch an artifact that notebooklm_artifacts lists, and keep it where read_artifact finds it.',
      readOnly: false,
      arguments: artifactDownload.pick({ artifactId: true, fileFormat: true }),
      toInput: (given, context) => inLinkedNotebook({ ...given, timeoutSeconds: toolSeconds }, context),
      toText: ({ id, file, error }) =>
        file ? keptAs(file.id, file.name) : (error ?? `Still running. Call wait_for_job with id ${id}.`),
    },
  }),
  define(notebookRoutes.notebookArtifactFile, {
    summary: 'Serve the file of an artifact that Holdover keeps.',
    role: 'agent',
    input: artifactFileQuery,
    output: download,
    handle: ({ artifactId }, { memory }) => artifactFile(memory, artifactId),
  }),
];
