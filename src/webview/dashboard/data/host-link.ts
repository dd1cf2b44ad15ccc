import type { InputOf, OutputOf } from '../../../protocol/api/routes';
import type { DashboardRoute, FromDashboard, ToDashboard } from '../../../protocol/editor/dashboard';
import { listen, send } from '../../host';

// A page may acquire the editor's API only once, and the citations that it shares with the sidebar already do.
export const sendToHost = send as (message: unknown) => void as (message: FromDashboard) => void;
export const listenToHost = listen as (receive: (message: never) => void) => () => void as (
  receive: (message: ToDashboard) => void,
) => () => void;

/** Has the extension call the backend. A failure's message is fit to show. */
export function call<Name extends DashboardRoute>(route: Name, input: InputOf<Name>): Promise<OutputOf<Name>> {
  const id = crypto.randomUUID();
  return new Promise((resolve, reject) => {
    const stop = listenToHost((message) => {
      if (!('call' in message) || message.call !== id) return;
      stop();
      if (message.type === 'result') resolve(message.output as OutputOf<Name>);
      else reject(new Error(message.explanation));
    });
    sendToHost({ type: 'call', call: id, route, input });
  });
}

export const explanationOf = (cause: unknown): string => (cause instanceof Error ? cause.message : String(cause));
