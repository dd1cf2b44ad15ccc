import { workspace } from 'vscode';
import { HoldoverError } from '../../protocol/api/errors';
import { defaults } from '../../protocol/api/limits';
import type { Turn } from '../../protocol/editor/chat';
import { passesControls } from '../../protocol/models/controls';
import type { AskRequest } from '../../protocol/recall/answer';
import { addressProblem } from '../keys/address';
import type { KeyStore } from '../keys/key-store';
import { withinDeadline } from '../models/deadline';
import { findEditorModel } from '../models/editor-model';
import { addressOf, keyFromEnvironment } from '../models/endpoint-key';
import { chosenModel, type ModelChoice } from '../models/model-choice';
import { patience, type Writer, wholeReply } from '../models/whole-reply';
import { failureOf, type TurnEvent, withNotice, writtenAnswer } from '../models/written-answer';
import { openOrigins } from '../projects/origins';
import type { WindowProjects } from '../projects/window-projects';

export interface Inquiry extends Pick<Turn, 'route' | 'question'> {
  project_id: string;
  conversation_id?: string;
  /** Empty for all notes. A briefing always draws on all. */
  source_ids?: string[];
}

/** Streams answers from the backend, in the words of the model that the user chose, if any. */
export class AnswerSource {
  private readonly reliable = new Set<string>();

  constructor(
    private readonly projects: WindowProjects,
    private readonly keys: KeyStore,
    private readonly env: NodeJS.ProcessEnv,
  ) {}

  async *stream({ route, ...inquiry }: Inquiry, signal: AbortSignal): AsyncGenerator<TurnEvent> {
    const client = this.projects.clientFor(inquiry.project_id);
    const budget = workspace.getConfiguration('holdover').get<number>('answerBudget', defaults.budget);
    if (route === 'bootstrap') {
      const { project_id, question } = inquiry;
      const files = openOrigins(this.projects.find(project_id)?.root);
      return yield* client.stream(route, { project_id, question: question || undefined, files, budget }, { signal });
    }

    const choice = chosenModel();
    const request = { ...inquiry, budget, model: await this.modelField(choice) };
    if (choice?.provider !== 'editor') return yield* client.stream(route, request, { signal });

    const find = (): Promise<Writer> => findEditorModel(choice.name);
    const { project_id, conversation_id, question } = inquiry;
    // A backend that cannot give the prompt still answers, and reports what is wrong with the question.
    const task = conversation_id
      ? await client
          .call('followUpPrompt', { project_id, conversation_id, question }, { signal })
          .catch(() => undefined)
      : undefined;
    let follow_up: AskRequest['follow_up'];
    let failure: string | undefined;
    if (task?.prompt) {
      let model = choice.name;
      try {
        const writer = await withinDeadline(find(), patience.firstTokenMs, signal);
        model = writer.name;
        yield { event: 'step', data: { kind: 'judge', message: `Reading the question with ${model}` } };
        follow_up = { model, reply: await wholeReply(writer, task.prompt, signal) };
      } catch (cause) {
        signal.throwIfAborted();
        failure = failureOf(model, cause);
      }
    }

    for await (const event of client.stream(route, { ...request, follow_up }, { signal })) {
      if (event.event !== 'done') {
        yield event;
        continue;
      }
      const { prompt, ...answer } = event.data;
      if (failure || !prompt) return yield { event: 'done', data: failure ? withNotice(answer, failure) : answer };
      yield* writtenAnswer(answer, prompt, {
        name: choice.name,
        find,
        isReliable: (writer) => this.isReliable(choice.name, writer, signal),
        check: (reply, model) => client.call('checkReply', { answer, reply, model, budget }, { signal }),
        budget,
        signal,
      });
    }
  }

  /** A pass holds for this window. A model that failed is tried again, which takes one request as a rule. */
  private async isReliable(name: string, writer: Writer, signal: AbortSignal): Promise<boolean> {
    if (!this.reliable.has(name) && (await passesControls((prompt) => wholeReply(writer, prompt, signal))))
      this.reliable.add(name);
    return this.reliable.has(name);
  }

  async modelField(choice: ModelChoice | undefined): Promise<AskRequest['model']> {
    if (!choice) return 'none';
    const { provider, name, url } = choice;
    if (provider === 'editor') return 'caller';
    const problem = url && addressProblem(url);
    if (problem) throw new HoldoverError('invalid_input', problem, 'Correct the setting holdover.model.url.');
    const endpoint = { provider, name, url };
    return { ...endpoint, key: (await this.keys.get(addressOf(endpoint))) ?? keyFromEnvironment(endpoint, this.env) };
  }
}
