import { useEffect, useState } from 'preact/hooks';
import type { Page } from '../../../protocol/api/fields';
import type { InputOf, OutputOf } from '../../../protocol/api/routes';
import { useLive } from './use-live';

/** One page of a list. A page replaces the last, so that no list grows however far it is read. */
export interface Pages<T> {
  items?: T[];
  /** Counted from 1. */
  number: number;
  previous?: () => void;
  next?: () => void;
}

export interface LivePages<T> extends Pages<T> {
  error?: string;
  reload: () => void;
}

type ListRoute = 'listActivity' | 'listAlerts' | 'listCrossAnswers' | 'listSessions';

/** Pages through a list that the backend holds. */
export function useLivePages<Name extends ListRoute>(
  route: Name,
  input: InputOf<Name>,
  projectId?: string,
): LivePages<OutputOf<Name>['items'][number]> {
  const [cursors, setCursors] = useState<string[]>([]);
  const { data, error, reload } = useLive(route, { ...input, cursor: cursors.at(-1) }, projectId);
  const page: Page<OutputOf<Name>['items'][number]> | undefined = data;
  const following = page?.next_cursor;
  const previous = cursors.length ? (): void => setCursors(cursors.slice(0, -1)) : undefined;
  const next = following
    ? (): void => setCursors(cursors.includes(following) ? cursors : [...cursors, following])
    : undefined;
  useEffect(() => void (page?.items.length === 0 && !following && previous?.()), [page]);
  return { items: page?.items, number: cursors.length + 1, previous, next, error, reload };
}

/** Pages through a list that is already here. */
export function usePages<T>(all: T[] | undefined, size: number): Pages<T> {
  const [wanted, setWanted] = useState(1);
  const last = Math.max(1, Math.ceil((all?.length ?? 0) / size));
  const number = Math.min(wanted, last);
  return {
    items: all?.slice((number - 1) * size, number * size),
    number,
    previous: number > 1 ? () => setWanted(number - 1) : undefined,
    next: number < last ? () => setWanted(number + 1) : undefined,
  };
}
