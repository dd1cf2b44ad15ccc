import type { HostMessage, WebviewAction, WebviewMessage } from '../protocol/editor/chat';

interface SavedState {
  question: string;
}

declare function acquireVsCodeApi(): {
  postMessage(message: WebviewMessage): void;
  getState(): SavedState | undefined;
  setState(state: SavedState): void;
};

const editor = acquireVsCodeApi();

export const send = (message: WebviewMessage): void => editor.postMessage(message);
export const run = (action: WebviewAction): void => send({ type: 'action', action });

/** The question being typed, which outlasts the page. */
export const savedQuestion = (): string => editor.getState()?.question ?? '';
export const saveQuestion = (question: string): void => editor.setState({ question });

/** Returns the function that stops listening. */
export function listen(receive: (message: HostMessage) => void): () => void {
  const listener = ({ data }: MessageEvent<HostMessage>): void => receive(data);
  window.addEventListener('message', listener);
  return () => window.removeEventListener('message', listener);
}
