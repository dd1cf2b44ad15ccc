import {
  CancellationTokenSource,
  type LanguageModelChat,
  LanguageModelChatMessage,
  type LanguageModelChatSelector,
  lm,
} from 'vscode';
import type { Turn } from '../../protocol/editor/chat';
import { chosenModel } from './model-choice';
import type { Writer } from './whole-reply';

export const settingNameOf = ({ vendor, id }: LanguageModelChat): string => `${vendor}/${id}`;

/** A fork of the editor may have no such API. */
export async function editorModels(selector?: LanguageModelChatSelector): Promise<LanguageModelChat[]> {
  return (await lm?.selectChatModels?.(selector)) ?? [];
}

/** The editor's first model, for a user who has chosen none. */
export async function modelToOffer(): Promise<Turn['offeredModel']> {
  const [model] = chosenModel() ? [] : await editorModels().catch(() => []);
  return model && { name: settingNameOf(model), label: model.name };
}

/** The editor's model that the settings name. */
export async function findEditorModel(name: string): Promise<Writer> {
  const [vendor, ...id] = name.split('/');
  const [model] = vendor && id.length ? await editorModels({ vendor, id: id.join('/') }) : [];
  if (!model) throw new Error('the editor does not offer it now');
  return writerOf(model, 'Holdover has the passages from your notes judged, and answers written from them.');
}

/** The editor shows the justification when it asks the user for consent. */
export function writerOf(model: LanguageModelChat, justification: string): Writer {
  return {
    name: model.name,
    async *write({ system, user }, signal): AsyncGenerator<string> {
      signal.throwIfAborted();
      const cancellation = new CancellationTokenSource();
      const release = (): void => {
        cancellation.cancel();
        cancellation.dispose();
      };
      signal.addEventListener('abort', release, { once: true });
      // Extensions cannot send a system message.
      const messages = [system, user].map((text) => LanguageModelChatMessage.User(text));
      yield* (await model.sendRequest(messages, { justification }, cancellation.token)).text;
    },
  };
}
