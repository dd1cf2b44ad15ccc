import type { LanguageModel } from '../../../memory/ports/language-model';
import { HoldoverError } from '../../../protocol/api/errors';
import type { Job } from '../../../protocol/jobs/job';
import type { Call } from '../../../server/calls/capability';
import { askingFor, modelAt } from '../../../server/calls/writers';
import type { JobKind, JobRun } from '../../../server/jobs/kind';
import { artifactIdFor } from '../../shared/memory/artifacts';
import type { Artifact } from '../../shared/protocol/artifact';
import { kindLabels } from '../../shared/protocol/artifact-kinds';
import { dropDraft, keepDraft, repliesIn } from '../memory/drafts';
import type { Outline } from '../memory/outline';
import { type LocalSubject, outlineOf } from '../memory/outlining';
import { applyReplies, askModel } from '../memory/prose/wording';
import { publish } from '../memory/publishing';
import type { StudioRequest } from '../protocol/studio';
import { writeDeck } from './slides';

interface Input extends LocalSubject {
  /** The model that was to word it. */
  model?: string;
  /** The root of the worktree in which staleness is judged. Stored jobs have it under this name. */
  checkout?: string;
}

const quizNeedsModel = (): HoldoverError =>
  new HoldoverError(
    'invalid_input',
    'A quiz needs a language model, to write its wrong answers.',
    'Set HOLDOVER_MODEL, or run "Holdover: Choose Model" in the editor. Flashcards need none.',
  );

/** A key is never stored, so a job that runs again cannot reach a model that its request named. */
const outOfReach = (name: string): LanguageModel => ({
  name,
  write() {
    const message = `${name} is not known to a resumed job, because its key is never stored.`;
    throw new HoldoverError('unavailable', message, 'Make the artifact anew to use it.');
  },
});

/** Each reply is kept as it comes, so that a job which runs again does not ask for it twice. */
async function inWordsOf(name: string, quoted: Outline, job: JobRun): Promise<Outline> {
  const { memory } = job;
  const id = artifactIdFor(job.id);
  const model = job.model?.name === name ? modelAt(job.model) : outOfReach(name);
  const keep = (replies: string[]): Promise<void> => keepDraft(memory, id, quoted, replies);
  const written = await askModel(model, quoted, { ...job, keep, known: await repliesIn(memory, id) });
  // Replies that gave nothing would give nothing on a retry either.
  return applyReplies(quoted, written).finally(() => dropDraft(memory, id));
}

export const studioJob: JobKind<Input, Artifact> = {
  name: 'studio',
  timeoutMs: 20 * 60_000,
  async run({ model, checkout, ...subject }, job) {
    const memory = { ...job.memory, worktreeRoot: checkout };
    await job.progress('Reading the notes');
    const quoted = await outlineOf(memory, subject);
    const outline = model ? await inWordsOf(model, quoted, job) : quoted;
    await job.progress('Making the file');
    return publish(memory, artifactIdFor(job.id), outline, writeDeck);
  },
};

/** Starts making an artifact from local memory. */
export function startLocalArtifact(
  call: Call,
  { model: chosen, ...subject }: LocalSubject & Pick<StudioRequest, 'model'>,
): Promise<Job<Artifact>> {
  const { project_id, kind, topic } = subject;
  const { writer } = askingFor({ model: chosen }, call);
  const name = typeof writer === 'object' ? writer.name : undefined;
  if (kind === 'quiz' && !name) throw quizNeedsModel();
  const title = [kindLabels[kind], topic?.trim()].filter(Boolean).join(': ');
  const input = { ...subject, model: name, checkout: call.memory.worktreeRoot };
  const model = typeof chosen === 'object' ? chosen : undefined;
  return call.jobs.start(studioJob, { project_id, title, input }, { ...call, model });
}
