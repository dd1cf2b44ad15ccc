import { useEffect, useState } from 'preact/hooks';
import type { InputOf, OutputOf } from '../../../protocol/api/routes';
import type { DashboardRoute } from '../../../protocol/editor/dashboard';
import { call, explanationOf, listenToHost } from './host-link';

export interface Live<T> {
  /** The last that was read. It stays through a new read and through a failure. */
  data?: T;
  error?: string;
  reload: () => void;
}

/** Reads a route, and again whenever the given project changes or, without one, any project. */
export function useLive<Name extends DashboardRoute>(
  route: Name,
  input: InputOf<Name>,
  projectId?: string,
): Live<OutputOf<Name>> {
  const [state, setState] = useState<Omit<Live<OutputOf<Name>>, 'reload'>>({});
  const [round, setRound] = useState(0);

  useEffect(() => {
    let [isWanted, isReading, isOutdated] = [true, false, false];
    async function refresh(): Promise<void> {
      isOutdated = true;
      if (isReading) return;
      isReading = true;
      while (isWanted && isOutdated) {
        isOutdated = false;
        const began = performance.now();
        const outcome = await call(route, input).then(
          (data) => ({ data, error: undefined }),
          (cause: unknown) => ({ error: explanationOf(cause) }),
        );
        if (isWanted) setState((before) => ({ ...before, ...outcome }));
        // Resting as long as the read took leaves a busy backend time for the agents that keep it busy.
        await new Promise((resolve) => setTimeout(resolve, performance.now() - began));
      }
      isReading = false;
    }
    const stop = listenToHost((message) => {
      if (message.type !== 'changed') return;
      if (!projectId || !message.projectIds || message.projectIds.includes(projectId)) void refresh();
    });
    void refresh();
    return () => {
      isWanted = false;
      stop();
    };
  }, [route, JSON.stringify(input), projectId, round]);

  return { ...state, reload: () => setRound((before) => before + 1) };
}
