import { ProgressLocation, window } from 'vscode';
import type { Client } from '../../../client/client';
import { signalOf } from '../../../extension/cancellation';
import type { AnswerSource } from '../../../extension/chat/answer-source';
import { hasCode } from '../../../extension/failures';
import { withJob } from '../../../extension/jobs/with-job';
import { inert } from '../../../extension/labels';
import { findEditorModel } from '../../../extension/models/editor-model';
import { chosenModel } from '../../../extension/models/model-choice';
import { HoldoverError } from '../../../protocol/api/errors';
import type { Artifact } from '../../shared/protocol/artifact';
import { isLocalKind, kindLabels } from '../../shared/protocol/artifact-kinds';
import { studioRoutes } from '../protocol/routes';
import type { StudioSubject } from '../protocol/studio';
import { repliesTo } from './model-replies';

/** The backend cannot call one of the editor's own models. It hands out the prompts, and checks the replies. */
async function withEditorModel(client: Client, subject: StudioSubject, name: string): Promise<Artifact> {
  const options = { location: ProgressLocation.Notification, title: kindLabels[subject.kind], cancellable: true };
  return window.withProgress(options, async (bar, token) => {
    const signal = signalOf(token);
    try {
      const { id, prompts } = await client.call(studioRoutes.draftArtifact, subject, { signal });
      const onPrompt = (model: string, at: number): void =>
        bar.report({ message: inert(`Writing with ${model}`), increment: at ? 100 / prompts.length : undefined });
      const written = await repliesTo(prompts, { name, find: () => findEditorModel(name), signal, onPrompt });
      return await client.call(studioRoutes.finishDraft, { id, ...written }, { signal });
    } catch (cause) {
      throw signal.aborted ? new HoldoverError('cancelled', 'Cancelled.') : cause;
    }
  });
}

/** Makes an artifact in the words of the model that the user chose, if any. */
export async function makeArtifact(client: Client, answers: AnswerSource, subject: StudioSubject): Promise<Artifact> {
  const choice = isLocalKind(subject.kind) ? chosenModel() : undefined;
  const model = await answers.modelField(choice);
  if (model === 'caller') return withEditorModel(client, subject, choice?.name ?? '');
  return withJob(client, await client.call(studioRoutes.makeArtifact, { ...subject, model }));
}

/** The command that supplies what an artifact of this kind lacked, if that is why it failed. */
export function remedyFor({ kind }: StudioSubject, cause: unknown): { title: string; command: string } | undefined {
  if (!isLocalKind(kind))
    return hasCode(cause, 'conflict') ? { title: 'Link a Notebook', command: 'holdover.notebookLM' } : undefined;
  const lacksModel = kind === 'quiz' && !chosenModel() && hasCode(cause, 'invalid_input');
  return lacksModel ? { title: 'Choose Model', command: 'holdover.chooseModel' } : undefined;
}
