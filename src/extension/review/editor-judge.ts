import type { LogOutputChannel } from 'vscode';
import { HoldoverError } from '../../protocol/api/errors';
import type { Checkpoint } from '../../protocol/review/checkpoint';
import type { AnswerSource } from '../chat/answer-source';
import { coalesce } from '../coalesce';
import { Owner } from '../disposable';
import { withinDeadline } from '../models/deadline';
import { findEditorModel } from '../models/editor-model';
import { chosenModel } from '../models/model-choice';
import { patience, wholeReply } from '../models/whole-reply';
import type { WindowProjects } from '../projects/window-projects';

/** Has the model that the user chose judge the checkpoint that they are looking at. The verdict arrives as an event. */
export class EditorJudge extends Owner {
  private readonly closing = new AbortController();
  /** Each state of a checkpoint is asked about once, whatever comes of it. */
  private readonly asked = new Set<string>();
  /** Rows that were passed while the model was busy are not asked about. */
  private readonly judgeLatest = coalesce(() => this.judge());
  private latest: Checkpoint | undefined;

  constructor(
    private readonly projects: WindowProjects,
    private readonly answers: Pick<AnswerSource, 'modelField'>,
    private readonly log: LogOutputChannel,
  ) {
    super();
    this.own({ dispose: () => this.closing.abort() });
  }

  lookingAt(checkpoint: Checkpoint): void {
    if (checkpoint.status !== 'pending' || checkpoint.similar.every(({ verdict }) => verdict)) return;
    this.latest = checkpoint;
    this.judgeLatest().catch((cause: unknown) =>
      this.log.warn(`No model judged checkpoint ${checkpoint.id}: ${HoldoverError.from(cause).explanation}`),
    );
  }

  private async judge(): Promise<void> {
    const choice = chosenModel();
    if (!choice || !this.latest) return;
    const { id, project_id, payload, similar } = this.latest;
    const subject = JSON.stringify([
      choice,
      id,
      payload.title,
      payload.content,
      similar.map(({ excerpt }) => excerpt).sort(),
    ]);
    if (this.asked.has(subject)) return;
    this.asked.add(subject);

    const client = this.projects.clientFor(project_id);
    const { signal } = this.closing;
    const model = await this.answers.modelField(choice);
    const { question } = await client.call('judgeCheckpoint', { id, model }, { signal });
    if (!question) return;
    const writer = await withinDeadline(findEditorModel(choice.name), patience.firstTokenMs, signal);
    const reply = await wholeReply(writer, question.prompt, signal);
    await client.call('takeVerdicts', { id, basis: question.basis, reply, model: writer.name }, { signal });
  }
}
