import { HoldoverError } from '../../protocol/api/errors';
import type { Page } from '../../protocol/api/fields';
import type { Paging } from '../values/paging';

interface Owned {
  project_id: string | null;
}

type Method<First, Rest extends unknown[], Result> = (first: First, ...rest: Rest) => Promise<Result>;

const rowsPerRead = 200;

export function beyondTheKey(): HoldoverError {
  return new HoldoverError('forbidden', 'This needs a key for all projects.');
}

/** The rule for a method that only a key for all projects may use. */
export const closed = (): Promise<never> => Promise.reject(beyondTheKey());

/** One page of the items that pass. Its cursor is the store's own, which only a read that ends there can give. */
export async function filteredPage<Item>(
  read: (paging: Paging) => Promise<Page<Item>>,
  { limit, cursor }: Paging,
  passes: (item: Item) => boolean,
): Promise<Page<Item>> {
  const items: Item[] = [];
  for (;;) {
    let page = await read({ limit: Math.max(limit, rowsPerRead), cursor });
    const surplus = page.items.filter(passes)[limit - items.length];
    if (surplus) page = await read({ limit: Math.max(1, page.items.indexOf(surplus)), cursor });
    items.push(...page.items.filter(passes));
    if (!page.next_cursor || items.length >= limit) return { items, next_cursor: page.next_cursor };
    cursor = page.next_cursor;
  }
}

/** The projects of a key, and the ways to hold a store's methods to them. Any other project seems not to exist. */
export class ProjectSet {
  private readonly ids: Set<string>;

  /** `personalId` is that of the key's own personal notes. */
  constructor(
    ids: string[],
    private readonly personalId?: string,
  ) {
    this.ids = new Set(ids);
  }

  has(id: string | null): boolean {
    return id !== null && (this.ids.has(id) || id === this.personalId);
  }

  readonly owns = ({ project_id }: Owned): boolean => this.has(project_id);

  require(id: string | null): void {
    if (id === null) throw beyondTheKey();
    if (!this.has(id)) throw new HoldoverError('not_found', `There is no project ${id}.`);
  }

  /** For a method whose first argument is a project's id. */
  inProject<Rest extends unknown[], Result>(method: Method<string, Rest, Result>): typeof method {
    return async (id, ...rest) => {
      this.require(id);
      return method(id, ...rest);
    };
  }

  /** For a method whose first argument names the project of each record that it reads or writes. */
  naming<Given extends Owned | Owned[], Rest extends unknown[], Result>(
    method: Method<Given, Rest, Result>,
  ): typeof method {
    return async (given, ...rest) => {
      for (const { project_id } of [given].flat() as Owned[]) this.require(project_id);
      return method(given, ...rest);
    };
  }

  /** For a method whose first argument is the id of something that `find` gives. */
  about<Rest extends unknown[], Result>(
    find: (id: string) => Promise<Owned | undefined>,
    method: Method<string, Rest, Result>,
  ): typeof method {
    return async (id, ...rest) => {
      const subject = await find(id);
      if (subject && !this.owns(subject)) throw new HoldoverError('not_found', `There is no ${id}.`);
      return method(id, ...rest);
    };
  }

  one<Given extends unknown[], Found extends Owned>(
    method: (...given: Given) => Promise<Found | undefined>,
  ): typeof method {
    return async (...given) => {
      const found = await method(...given);
      return found && this.owns(found) ? found : undefined;
    };
  }

  many<Given extends unknown[], Found extends Owned>(method: (...given: Given) => Promise<Found[]>): typeof method {
    return async (...given) => (await method(...given)).filter(this.owns);
  }

  /** For a list of one project, or else of all. */
  paged<Query extends Paging & { project_id?: string }, Item extends Owned>(
    list: (query: Query) => Promise<Page<Item>>,
  ): typeof list {
    return async (query) => {
      const project_id = query.project_id || (this.ids.size === 1 ? [...this.ids][0] : undefined);
      if (project_id) return this.has(project_id) ? list({ ...query, project_id }) : { items: [], next_cursor: null };
      return filteredPage((paging) => list({ ...query, ...paging }), query, this.owns);
    };
  }
}
