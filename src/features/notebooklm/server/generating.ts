import { HoldoverError } from '../../../protocol/api/errors';
import type { Job } from '../../../protocol/jobs/job';
import type { Call } from '../../../server/calls/capability';
import type { Artifact } from '../../shared/protocol/artifact';
import { isLocalKind, kindLabels } from '../../shared/protocol/artifact-kinds';
import { type ArtifactSubject, requireOffer } from '../../shared/server/offers';
import { type Link, requireMayChange } from '../memory/links';
import { formatFor, type GenerationOptions, orderFor } from '../memory/orders';
import { factsOfKind } from '../protocol/kinds';
import type { Generation } from '../protocol/work';
import { linkFor, locateNotebook } from './accounts';
import { generateJob } from './jobs';

function startAt(call: Call, link: Link, generation: GenerationOptions): Promise<Job<Artifact>> {
  requireMayChange(link, call.role);
  const order = orderFor(generation);
  const input = { ...order, notebookId: link.notebookId, format: formatFor(order.kind, generation.fileFormat) };
  const title = `${factsOfKind(order.kind).label} from NotebookLM`;
  return call.jobs.start(generateJob, { project_id: link.projectId, title, input }, call);
}

/** Studio's audio, video and infographics. They are made from the linked notebook's sources. */
export async function startNotebookArtifact(
  call: Call,
  { project_id, kind, topic, source_ids }: ArtifactSubject,
): Promise<Job<Artifact>> {
  const link = await linkFor(call, project_id, kindLabels[kind]);
  if (!source_ids?.length) return startAt(call, link, { type: kind, instructions: topic, options: {} });
  throw new HoldoverError(
    'invalid_input',
    "NotebookLM works from its notebook's sources, so it cannot keep to chosen notes.",
    'Give a topic, or choose among those sources with `holdover notebooklm generate --source`.',
  );
}

export async function startGeneration(request: Generation, call: Call): Promise<Job<Artifact>> {
  const { type: kind, instructions, sourceIds, language, options, fileFormat, revise } = request;
  const { projectId, link } = await locateNotebook(call, request);
  if (link) return startAt(call, link, request);
  if (!isLocalKind(kind)) {
    if (request.provider)
      throw new HoldoverError('invalid_input', `${kindLabels[kind]} needs NotebookLM.`, 'Leave provider out.');
    return startAt(call, await linkFor(call, projectId, kindLabels[kind]), request);
  }
  if (language || fileFormat || revise || Object.keys(options).length)
    throw new HoldoverError('invalid_input', 'A local notebook takes no language, options, fileFormat or revise.');
  return requireOffer(call, 'studio').startArtifact(call, {
    project_id: projectId,
    kind,
    topic: instructions,
    source_ids: sourceIds,
  });
}
