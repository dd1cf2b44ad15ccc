import { workspace } from 'vscode';
import { HoldoverError } from '../../protocol/api/errors';
import { defaults } from '../../protocol/api/limits';
import type { Turn } from '../../protocol/editor/chat';
import type { AskRequest } from '../../protocol/recall/answer';
import { addressProblem } from '../keys/address';
import type { KeyStore } from '../keys/key-store';
import { findEditorModel } from '../models/editor-model';
import { addressOf, keyFromEnvironment } from '../models/endpoint-key';
import { chosenModel, type ModelChoice } from '../models/model-choice';
import { type TurnEvent, writtenAnswer } from '../models/written-answer';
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
    for await (const event of client.stream(route, request, { signal })) {
      if (event.event !== 'done' || !event.data.prompt || !choice) {
        yield event;
        continue;
      }
      const { prompt: _prompt, ...answer } = event.data;
      yield* writtenAnswer(answer, event.data.prompt, {
        name: choice.name,
        find: () => findEditorModel(choice.name),
        check: (reply, model) => client.call('checkReply', { answer, reply, model, budget }, { signal }),
        budget,
        signal,
      });
    }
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
