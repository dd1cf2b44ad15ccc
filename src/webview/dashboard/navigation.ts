import { createContext, type RefObject } from 'preact';
import { useContext, useLayoutEffect, useRef } from 'preact/hooks';
import type { DashboardView } from '../../protocol/editor/dashboard';

/** One arrival at a page. */
export interface Visit {
  view: DashboardView;
  focus: boolean;
  /** The project whose page was just left. */
  fromProjectId?: string;
}

export const Navigation = createContext<{ visit?: Visit; go: (view: DashboardView) => void }>({ go: () => undefined });

export function useOpenProject(): (projectId: string) => void {
  const { go } = useContext(Navigation);
  return (projectId) => go({ page: 'project', projectId });
}

/** Marks where the keyboard starts on a page. */
export function useArrival<T extends HTMLElement>(): RefObject<T | null> {
  const { visit } = useContext(Navigation);
  const start = useRef<T>(null);
  useLayoutEffect(() => void (visit?.focus && start.current?.focus()), [visit]);
  return start;
}
